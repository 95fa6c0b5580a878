// Runs a parallel step from its tables, as Wasm does. It serves the corners of a grid and the small levels, on any processor
// with AVX2.
import { range } from '@symgrid/algebra/arrays';
import { BYTES, MASK_BYTES, MASK_END, type Precision, STEP, TERM } from '../machine/tables.js';
import type { Assembler } from './assembler.js';
import { PACKED, VBROADCAST, VMASKMOVPS, VXORPS } from './instructions.js';
import * as registers from './registers.js';

const { at, HEAP, inHeap, eax, ecx, edx, esi, r8d, r9, r9d, r11, r11d, rax, rcx, rdi } = registers;

/** The value of STEP.code for a step that is interpreted from its tables. */
export const WALKED: Readonly<Record<Precision, number>> = { single: 1, double: 2 };
/** How much of a row is summed in one walk over the terms. */
export const WALKED_BYTES = MASK_BYTES;

const WIDTH = 32;
const SPARE = 4;

/** `step` holds the step's address in the heap, and `positions` are those of the slots, as 32-bit words. */
export function writeTermWalker(
  a: Assembler,
  precision: Precision,
  step: registers.Register,
  positions: registers.Memory,
): void {
  const [entry, head, term, end, done, length] = [r8d, r9, r11, rdi, edx, esi];
  const locate = (record: registers.Register): void => {
    a.mov(eax, at(record, TERM.slot));
    a.mov(eax, at(positions.base, positions.offset, rax));
    a.binary('add', eax, at(record, TERM.offset));
    a.binary('add', eax, done);
    a.binary('add', rax, HEAP);
  };

  const strip = (registerCount: number): void => {
    const { add, multiply, multiplyAdd } = PACKED[precision];
    const sums = range(registerCount);
    for (const sum of sums) a.vector(VXORPS, 16, sum, sum, sum);
    a.set(r11d, TERM.size);
    a.binary('add', term, head);
    a.whileBelow(term, end, () => {
      locate(term);
      a.vectorAt(VBROADCAST[precision], WIDTH, SPARE, 0, term, TERM.value);
      if (registerCount > 1) for (const sum of sums) a.vectorAt(multiplyAdd, WIDTH, sum, SPARE, rax, sum * WIDTH);
      else {
        // A lone sum waits for each addition, and a plain one is over sooner than a fused one.
        a.vectorAt(multiply, WIDTH, SPARE, SPARE, rax, 0);
        a.vector(add, WIDTH, 0, 0, SPARE);
      }
      a.constant('add', term, TERM.size);
    });
    locate(head);
    // The masks start min(length − done, WALKED_BYTES) before the end of the ones.
    a.mov(ecx, done);
    a.binary('sub', ecx, length);
    a.constant('add', ecx, MASK_END);
    a.constant('cmp', ecx, MASK_END - WALKED_BYTES);
    a.unless('greater', () => a.set(ecx, MASK_END - WALKED_BYTES));
    a.binary('add', rcx, HEAP);
    for (const sum of sums) {
      a.vectorAt(PACKED.single.load, WIDTH, SPARE, 0, rcx, sum * WIDTH);
      a.vectorAt(VMASKMOVPS, WIDTH, sum, SPARE, rax, sum * WIDTH);
    }
  };

  a.mov(length, inHeap(step, STEP.count));
  a.shl(length, Math.log2(BYTES[precision]));
  a.mov(entry, inHeap(step, STEP.list));
  a.whileBelow(entry, inHeap(step, STEP.listEnd), () => {
    a.mov(r9d, inHeap(entry));
    a.binary('add', head, HEAP);
    a.mov(end & ~registers.WIDE, at(head, TERM.end));
    a.binary('add', end, HEAP);
    a.set(done, 0);
    a.constant('cmp', length, WIDTH);
    const long = a.jump('above');
    strip(1);
    const stored = a.jump();
    a.land(long);
    a.whileBelow(done, length, () => {
      strip(WALKED_BYTES / WIDTH);
      a.constant('add', done, WALKED_BYTES);
    });
    a.land(stored);
    a.constant('add', entry, 4);
  });
}
