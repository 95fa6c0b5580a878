// Gives a portable kernel its registers. A word is its register, and a value has one from its definition to its last use.
import { range } from '@symgrid/algebra/arrays';
import type { Arithmetic, Machine, Value, Word } from '../machine/machine.js';
import type { Assembler } from './assembler.js';
import { type Instruction, PACKED, pickPairs, SCALAR, VBROADCAST, VUNPCKH, VUNPCKL, VXORPS } from './instructions.js';
import { ecx, edi, edx, esi, HEAP, inHeap, r12, r13, r14, rbp, rbx, rdi, rsp, WIDE } from './registers.js';
import type { RegisterFile } from './strips.js';

/** The even and the odd pairs of doubles, for registers of 32 and 64 bytes. */
const PAIRS = [
  [0x20, 0x31],
  [0x88, 0xdd],
];
const PARAMETERS = [edi, esi, edx, ecx];
/** All but the stack's and the heap's. */
const WORDS = range(15).filter((register) => (register | WIDE) !== rsp);

export function writePortableKernel(
  a: Assembler,
  file: RegisterFile,
  write: (m: Machine, parameters: readonly Word[]) => void,
): void {
  let taken: Word[] = [...PARAMETERS];
  const made = (source: Word | ReturnType<typeof inHeap>): Word => {
    const register = free(WORDS, taken);
    taken.push(register);
    a.mov(register, source);
    return register;
  };
  const scoped = (body: () => void, alive: readonly Word[] = taken): void => {
    const outer = taken;
    taken = [...alive];
    body();
    taken = outer;
  };
  const machine: Machine = {
    width: file.width,
    cramped: file.count <= 16,
    word: made,
    field: (record, offset) => made(inHeap(record, offset)),
    add: (target, amount) => a.binary('add', target, amount),
    advance: (target, constant) => a.constant('add', target, constant),
    multiply: (target, factor) => a.imul(target, factor),
    whileBelow: (counter, end, body) => a.whileBelow(counter, end, () => scoped(body)),
    ifEqual(word, constant, body) {
      a.constant('cmp', word, constant);
      a.unless('unequal', () => scoped(body));
    },
    apart: (used, body) =>
      a.saving(
        taken.filter((register) => !used.includes(register)),
        () => scoped(body, used),
      ),
    copy(to, from, record, offset) {
      a.vectorInHeap(SCALAR.double.load, 16, 0, from, 0);
      a.vectorInHeap(SCALAR.double.multiply, 16, 0, record, offset);
      a.vectorInHeap(SCALAR.double.store, 16, 0, to, 0);
    },
    straight: (body) => writeStraight(a, file, body),
  };
  // A job comes by its whole address.
  a.binary('sub', rdi, HEAP);
  a.routine([rbx, rbp, r12, r13, r14], () => write(machine, PARAMETERS));
}

function free(all: readonly number[], taken: readonly number[]): number {
  const register = all.find((candidate) => !taken.includes(candidate));
  if (register === undefined) throw new Error('a kernel needs more registers than there are');
  return register;
}

interface PendingInstruction {
  readonly operands: readonly Value[];
  /** Whether the result starts as its first operand, so that the others must outlive that copy. */
  readonly accumulates?: boolean;
  write(target: number, sources: readonly number[]): void;
}

function writeStraight(a: Assembler, { width, count }: RegisterFile, body: (v: Arithmetic) => void): void {
  const { load, store, add, subtract, multiply, multiplyAdd, multiplySubtract } = PACKED.double;
  const pending: PendingInstruction[] = [];
  const defer = (operands: readonly Value[], write: PendingInstruction['write'], accumulates = false): Value =>
    pending.push({ operands, write, accumulates }) - 1;
  const binary = (instruction: Instruction) => (x: Value, y: Value) =>
    defer([x, y], (target, [first, second]) => a.vector(instruction, width, target, first, second));
  body({
    zero: () => defer([], (target) => a.vector(VXORPS, 16, target, target, target)),
    load: (address, offset) => defer([], (target) => a.vectorInHeap(load, width, target, address, offset)),
    splat: (address, offset) =>
      defer([], (target) => a.vectorInHeap(VBROADCAST.double, width, target, address, offset)),
    store: (address, offset, value) =>
      defer([value], (_, [source]) => a.vectorInHeap(store, width, source, address, offset)),
    add: binary(add),
    subtract: binary(subtract),
    multiply: binary(multiply),
    pick: (x, y, odd, wide) =>
      defer([x, y], (target, [first, second]) => {
        a.vector(wide ? pickPairs(width) : (odd ? VUNPCKH : VUNPCKL).double, width, target, first, second);
        if (wide) a.bytes([PAIRS[width === 64 ? 1 : 0][Number(odd)]]);
      }),
    multiplyAdd: (c, sign, x, y) =>
      defer(
        [c, x, y],
        (target, [start, first, second]) => {
          if (target !== start) a.vector(load, width, target, 0, start);
          a.vector(sign > 0 ? multiplyAdd : multiplySubtract, width, target, first, second);
        },
        true,
      ),
  });
  const lastUse = pending.map((_, value) => pending.findLastIndex(({ operands }) => operands.includes(value)));
  const registers: number[] = [];
  pending.forEach(({ operands, accumulates, write }, k) => {
    const sources = operands.map((value) => registers[value]);
    const alive = registers.filter((_, value) => lastUse[value] > k);
    const target = accumulates
      ? free([sources[0], ...range(count)], [...alive, ...sources.slice(1)])
      : free(range(count), alive);
    write(target, sources);
    registers.push(target);
  });
}
