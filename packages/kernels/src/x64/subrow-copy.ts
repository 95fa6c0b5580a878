// Copies between m subrows, the terms, and one subrow, the head, that takes an element from each in turn.
import { range } from '@symgrid/algebra/arrays';
import { BYTES, type Precision, TERM } from '../machine/tables.js';
import type { Assembler } from './assembler.js';
import { PACKED, SCALAR, VSHUFPS, VUNPCKH, VUNPCKL } from './instructions.js';
import { POSITIONS, TURNS_LEFT } from './step-code.js';

const WIDTH = 16;
/** The lanes of two registers of singles. */
const [EVEN, ODD] = [0x88, 0xdd];

/** All heads have one slot, and as many terms in another. */
export function writeSubrowCopy(
  a: Assembler,
  words: Int32Array,
  heads: readonly number[],
  count: number,
  precision: Precision,
  interleave: boolean,
): void {
  const bytes = BYTES[precision];
  const field = (head: number, k: number, offset: number): number => words[(head + k * TERM.size + offset) / 4];
  const m = ((field(heads[0], 0, TERM.end) >>> 0) - heads[0]) / TERM.size - 1;
  const [joint, subrows] = [0, 1].map((k) => POSITIONS[field(heads[0], k, TERM.slot) / 4]);

  const loop = (turns: number, length: number, shuffle: (() => void) | undefined): void => {
    if (turns === 0) return;
    const { load, store } = (shuffle ? PACKED : SCALAR)[precision];
    const move = (instruction: number, register: number, head: number, k: number, inJoint: boolean): void =>
      inJoint
        ? a.vectorAt(instruction, WIDTH, register, 0, joint, field(head, 0, TERM.offset) + k * length)
        : a.vectorAt(instruction, WIDTH, register, 0, subrows, field(head, k + 1, TERM.offset));
    a.set(TURNS_LEFT, turns);
    const top = a.here;
    for (const head of heads) {
      if (shuffle) for (const k of [0, 1]) move(load, k, head, k, !interleave);
      shuffle?.();
      for (const k of range(m)) {
        if (!shuffle) move(load, 2, head, k, !interleave);
        move(store, shuffle ? 2 + k : 2, head, k, interleave);
      }
    }
    a.constant('add', joint, m * length);
    a.constant('add', subrows, length);
    a.constant('sub', TURNS_LEFT, 1);
    a.jumpBack(top, 'unequal');
  };

  const whole = m === 2 ? Math.floor((count * bytes) / WIDTH) : 0;
  loop(whole, WIDTH, () =>
    [VUNPCKL, VUNPCKH].forEach((unpack, k) => {
      if (interleave || precision === 'double') return a.vector(unpack[precision], WIDTH, 2 + k, 0, 1);
      a.vector(VSHUFPS, WIDTH, 2 + k, 0, 1);
      a.bytes([k === 0 ? EVEN : ODD]);
    }),
  );
  loop(count - (whole * WIDTH) / bytes, bytes, undefined);
  a.plain('ret');
}
