// Runs a step of formulas from its tables. Their coefficients stream from memory, so code of their own would gain nothing.
import { range } from '@symgrid/algebra/arrays';
import {
  BYTES,
  MASK_END,
  OPERATION,
  type OperationName,
  OPERATIONS,
  type Precision,
  STEP,
  type StepKind,
} from '../machine/tables.js';
import { type Assembler, MASKED } from './assembler.js';
import { PACKED, SCALAR, VBROADCAST, VMASKMOVPS, VXORPS } from './instructions.js';
import * as registers from './registers.js';
import { POSITIONS } from './step-code.js';

const { at, inHeap, HEAP, WIDE, ecx, esi, r8d, r9, r9d, r11, r11d, r13d, rax, rcx, rdx, rsp } = registers;

/** The registers of a full strip. Those of `part` come first, then those of `total`. */
const STRIP = 4;
const [VALUE, SPARE] = [2 * STRIP, 2 * STRIP + 1];
const CACHE_LINE = 64;
/** The pass walker leaves the step here. */
const step = r13d;
const [entry, operation, left] = [r8d, r9, r11];
/** A function that calls none may use the bytes below the stack. */
const positionOf = (slot: number): registers.Memory => at(rsp, 4 * (slot - POSITIONS.length));

/** `width` is that of a register, in bytes. */
export function writeFormulaWalker(a: Assembler, width: number, precision: Precision, kind: StepKind): void {
  const bytes = BYTES[precision];
  const move = (by: number): void => POSITIONS.forEach((_, slot) => a.constant('add', positionOf(slot), by));
  POSITIONS.forEach((position, slot) => {
    a.binary('sub', position, HEAP);
    a.mov(positionOf(slot), position & ~WIDE);
  });
  a.mov(r11d, inHeap(step, STEP.count));
  if (kind !== 'parallel') {
    const top = a.here;
    writeStrip(a, precision, bytes, 1, false);
    move(kind === 'ascending' ? bytes : -bytes);
    a.constant('sub', left, 1);
    a.jumpBack(top, 'greater');
    return a.plain('ret');
  }
  a.shl(left, Math.log2(bytes));
  const top = a.here;
  a.constant('cmp', left, STRIP * width);
  a.unless('below', () => {
    writeStrip(a, precision, width, STRIP, false);
    move(STRIP * width);
    a.constant('sub', left, STRIP * width);
    a.jumpBack(top, 'greater');
    a.plain('ret');
  });
  // esi says which lanes of the last register belong to the step: as bits, or as the place of their mask.
  a.mov(ecx, r11d);
  a.constant('sub', ecx, 1);
  a.constant('and', ecx, width - 1);
  a.constant('add', ecx, 1);
  if (a.evex) {
    a.shr(ecx, 2);
    a.set(esi, 1);
    a.shlByCount(esi);
    a.constant('sub', esi, 1);
    a.kmov(esi);
  } else {
    a.set(esi, MASK_END);
    a.binary('sub', esi, ecx);
    a.binary('add', registers.rsi, HEAP);
  }
  for (let count = 1; count <= STRIP; count++) {
    a.constant('cmp', left, count * width);
    a.unless('above', () => {
      writeStrip(a, precision, width, count, true);
      a.plain('ret');
    });
  }
}

/** All the step's formulas, on `count` registers of `width` bytes. */
function writeStrip(a: Assembler, precision: Precision, width: number, count: number, masked: boolean): void {
  const scalar = width === BYTES[precision];
  const { load, store, add, multiply, divide, multiplyAdd, multiplySubtract } = (scalar ? SCALAR : PACKED)[precision];
  const size = Math.max(16, width);
  const parts = range(count);
  const clear = (first: number): void => parts.forEach((k) => a.vector(VXORPS, 16, first + k, first + k, first + k));
  const locate = (field: number, address: registers.Register): void => {
    a.mov(ecx, at(operation, field));
    a.mov(address & ~WIDE, at(operation, field + 4));
    a.binary('add', address & ~WIDE, at(rsp, positionOf(0).offset, rcx));
    a.binary('add', address, HEAP);
  };
  const value = (): void =>
    a.vectorAt(scalar ? load : VBROADCAST[precision], size, VALUE, 0, operation, OPERATION.value);
  const sum = (): void => parts.forEach((k) => a.vector(add, size, k, k, STRIP + k));
  const fetch = (): void => {
    if (count < 2) return;
    a.mov(ecx, at(operation, OPERATION.ahead));
    a.constant('cmp', ecx, 0);
    a.unless('equal', () => {
      for (let line = 0; line < count * width; line += CACHE_LINE) a.prefetch(at(rax, line, rcx));
    });
  };
  const product = (instruction: number) => (): void => {
    locate(OPERATION.v, rdx);
    for (const k of parts) {
      a.vectorAt(load, size, SPARE, 0, rax, k * width);
      a.vectorAt(instruction, size, k, SPARE, rdx, k * width);
    }
  };
  const bodies: Record<Exclude<OperationName, 'store'>, () => void> = {
    product: product(multiplyAdd),
    negative: product(multiplySubtract),
    add() {
      value();
      for (const k of parts) a.vectorAt(multiplyAdd, size, k, VALUE, rax, k * width);
    },
    weigh() {
      value();
      for (const k of parts) a.vectorAt(multiply, size, k, k, rax, k * width);
      for (const k of parts) a.vector(multiplyAdd, size, STRIP + k, k, VALUE);
      clear(0);
    },
    scale() {
      value();
      sum();
      for (const k of parts) a.vectorAt(multiply, size, k, k, rax, k * width);
      for (const k of parts) a.vector(multiply, size, k, k, VALUE);
      clear(STRIP);
    },
    invert() {
      value();
      sum();
      for (const k of parts) {
        a.vector(add, size, SPARE, k, VALUE);
        for (let twice = 0; twice < 2; twice++) a.vector(divide, size, k, k, SPARE);
      }
      clear(STRIP);
    },
  };

  a.mov(entry, inHeap(step, STEP.list));
  const nextFormula = a.here;
  a.mov(r9d, inHeap(entry));
  a.binary('add', operation, HEAP);
  a.constant('sub', operation, OPERATION.size);
  clear(0);
  clear(STRIP);
  const advance = (): void => {
    a.constant('add', operation, OPERATION.size);
    locate(OPERATION.u, rax);
    fetch();
    a.mov(ecx, at(operation, OPERATION.code));
  };
  advance();
  const next = a.here;
  let stored = 0;
  OPERATIONS.forEach((name, code) => {
    a.constant('cmp', ecx, code);
    if (name === 'store') stored = a.jump('equal');
    else
      a.unless('unequal', () => {
        // Most operations are followed by their like.
        const again = a.here;
        bodies[name]();
        advance();
        a.constant('cmp', ecx, code);
        a.jumpBack(again, 'equal');
        a.jumpBack(next);
      });
  });
  a.land(stored);
  sum();
  for (const k of parts) {
    if (!masked || k < count - 1) a.vectorAt(store, size, k, 0, rax, k * width);
    else if (a.evex) a.vectorAt(PACKED.single.store, size, k, 0, rax, k * width, MASKED);
    else {
      a.vectorAt(PACKED.single.load, size, SPARE, 0, registers.rsi, 0);
      a.vectorAt(VMASKMOVPS, size, k, SPARE, rax, k * width);
    }
  }
  a.constant('add', entry, 4);
  a.binary('cmp', entry, inHeap(step, STEP.listEnd));
  a.jumpBack(nextFormula, 'below');
}
