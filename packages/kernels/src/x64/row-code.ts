// Walks the compressed rows of a sparse matrix; see ROWS.
import { JOB, ROW_FLAGS, ROWS } from '../machine/tables.js';
import type { Assembler } from './assembler.js';
import { SCALAR, VXORPS } from './instructions.js';
import * as registers from './registers.js';

const { at, HEAP, inHeap, eax, ebx, ecx, edx, esi, r8, r8d, r9, r10, r11, r11d, r12, r13, r13d, r14d } = registers;
const { rax, rbp, rbx, rcx, rdi, rsi, r14 } = registers;

/** It rounds as `SparseMatrix.apply` does, so every back end gives the same bits. */
export function writeRowKernel(a: Assembler): void {
  const { load, store, add, subtract, multiply } = SCALAR.double;
  const [job, unit, end, table, row, last, column, value, stop, x] = [rdi, esi, edx, ebx, r8d, r14d, r9, r10, r11, rbp];
  const field = (name: keyof typeof ROWS): registers.Memory => inHeap(table, ROWS[name]);
  /** Leaves the address of the row's element in rax. */
  const own = (slot: number): void => {
    a.mov(eax, at(job, JOB.vectors + 4 * slot));
    a.binary('add', rax, r12);
  };
  const flagged = (flag: number, body: () => void): void => {
    a.mov(eax, r13d);
    a.constant('and', eax, flag);
    a.unless('equal', body);
  };
  const sumRow = (): void => {
    a.mov(rcx, r8);
    a.shl(rcx, 2);
    a.binary('add', rcx, field('starts'));
    a.mov(r11d, at(rcx, 4));
    a.mov(ecx, at(rcx));
    for (const [target, source, bits, array] of [
      [column, rcx, 2, 'columns'],
      [value, rcx, 3, 'values'],
      [stop, stop, 2, 'columns'],
    ] as const) {
      a.mov(target, source);
      a.shl(target, bits);
      a.binary('add', target, field(array));
    }
    a.vector(VXORPS, 16, 0, 0, 0);
    a.whileBelow(column, stop, () => {
      a.mov(eax, at(column));
      a.shl(rax, 3);
      a.binary('add', rax, x);
      a.vectorAt(load, 16, 1, 0, rax, 0);
      a.vectorAt(multiply, 16, 1, 1, value, 0);
      a.vector(add, 16, 0, 0, 1);
      a.constant('add', column, 4);
      a.constant('add', value, 8);
    });
  };
  const finishRow = (): void => {
    a.mov(r12, r8);
    a.shl(r12, 3);
    a.mov(rcx, r12);
    a.binary('add', r12, HEAP);
    flagged(ROW_FLAGS.subtract, () => {
      own(2);
      a.vectorAt(load, 16, 1, 0, rax, 0);
      a.vector(subtract, 16, 0, 1, 0);
    });
    flagged(ROW_FLAGS.weigh, () => {
      a.binary('add', rcx, field('weights'));
      a.vectorAt(multiply, 16, 0, 0, rcx, 0);
    });
    flagged(ROW_FLAGS.add, () => {
      own(0);
      a.vectorAt(add, 16, 0, 0, rax, 0);
    });
    own(0);
    a.vectorAt(store, 16, 0, 0, rax, 0);
  };

  a.routine([rbx, rbp, r12, r13, r14], () => {
    a.mov(table, at(job, JOB.pass));
    a.mov(r13d, field('flags'));
    a.mov(registers.ebp, at(job, JOB.vectors + 4));
    a.binary('add', x, HEAP);
    a.whileBelow(unit, end, () => {
      a.mov(rax, rsi);
      a.shl(eax, 3);
      a.binary('add', eax, field('ranges'));
      a.mov(row, inHeap(eax));
      a.mov(last, inHeap(eax, 4));
      const [enter, top] = [a.jump(), a.here];
      sumRow();
      finishRow();
      a.binary('add', row, field('step'));
      a.land(enter);
      a.binary('cmp', row, last);
      a.jumpBack(top, 'unequal');
      a.constant('add', unit, 1);
    });
  });
}
