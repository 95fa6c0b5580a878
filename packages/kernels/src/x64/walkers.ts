// The kernels that walk tables, and so serve every stencil. A kernel gets its job in rdi, its units from esi up to edx,
// and its thread in ecx. It may change what a C function may.
import { range } from '@symgrid/algebra/arrays';
import type { Direction } from '../machine/backend.js';
import { COPY, GROUP, JOB, ORDERS, PASS, RUN, SLOTS, STEP, STRIDES } from '../machine/tables.js';
import type { Assembler } from './assembler.js';
import * as registers from './registers.js';
import { BOTH_ROWS, POSITIONS } from './step-code.js';
import { WALKED, writeTermWalker } from './term-walker.js';

const { at, HEAP, inHeap, WIDE } = registers;
const { eax, ebp, ebx, ecx, edx, esi, r8d, r11d, r12d, r13d } = registers;
const { r9, r10, r12, r13, rax, rbp, rbx, rcx, rdi, rsi, rsp } = registers;

/** Runs each step, on each row of each slab. */
export function writePassWalker(a: Assembler): number {
  const [job, pass, group, step] = [rbx, ebp, r12d, r13d];
  const frame = range(8 + 2 * SLOTS).map((k) => at(rsp, 4 * k));
  const [slab, slabsLeft, direction, thread, row, rowsLeft, bothRows] = frame;
  const [rows, positions] = [frame.slice(8, 8 + SLOTS), frame.slice(8 + SLOTS)];
  const frameBytes = 4 * frame.length;
  const copy = (target: registers.Memory, source: registers.Memory): void => {
    a.mov(eax, source);
    a.mov(target, eax);
  };

  const walkRow = (): void => {
    rows.forEach((address, slot) => {
      a.mov(ecx, at(job, JOB.vectors + 4 * slot));
      for (const [index, stride] of [
        [slab, STRIDES.slab],
        [row, STRIDES.row],
        [thread, STRIDES.thread],
      ] as const) {
        a.mov(eax, index);
        a.imul(eax, inHeap(pass, PASS.strides + STRIDES.size * slot + stride));
        a.binary('add', ecx, eax);
      }
      a.mov(address, ecx);
    });
    a.mov(step, inHeap(group, GROUP.steps));
    a.whileBelow(step, inHeap(group, GROUP.stepsEnd), () => {
      POSITIONS.forEach((position, slot) => {
        a.mov(position & ~WIDE, rows[slot]);
        a.binary('add', position & ~WIDE, inHeap(step, STEP.positions + 4 * slot));
        a.mov(positions[slot], position & ~WIDE);
        a.binary('add', position, HEAP);
      });
      a.mov(rax, inHeap(step, STEP.code));
      const walked = (['single', 'double'] as const).map((precision) => {
        a.constant('cmp', rax, WALKED[precision]);
        const other = a.jump('unequal');
        writeTermWalker(a, precision, step, positions[0]);
        const done = a.jump();
        a.land(other);
        return done;
      });
      a.mov(BOTH_ROWS, bothRows);
      a.call(rax);
      for (const done of walked) a.land(done);
      a.constant('add', step, STEP.size);
    });
  };

  const walkGroup = (): void => {
    copy(row, inHeap(group, GROUP.firstRow));
    copy(rowsLeft, inHeap(group, GROUP.rows));
    a.set(bothRows, 1);
    const top = a.here;
    // A row that is left over from the pairs goes with the one before it.
    a.mov(eax, inHeap(group, GROUP.paired));
    a.binary('cmp', eax, rowsLeft);
    a.unless('unequal', () => {
      a.mov(eax, inHeap(group, GROUP.rowStride));
      a.binary('sub', row, eax);
      a.set(bothRows, 0);
    });
    walkRow();
    a.mov(ecx, inHeap(group, GROUP.paired));
    a.constant('add', ecx, 1);
    a.mov(eax, inHeap(group, GROUP.rowStride));
    a.imul(eax, ecx);
    a.binary('add', row, eax);
    a.binary('sub', rowsLeft, ecx);
    a.jumpBack(top, 'greater');
  };

  return a.routine([rbx, rbp, r12, r13], () => {
    a.constant('sub', rsp, frameBytes);
    a.mov(job, rdi);
    a.mov(pass, at(job, JOB.pass));
    a.mov(thread, ecx);
    a.mov(slab, esi);
    a.set(direction, 1);
    a.constant('cmp', inHeap(pass, PASS.order), ORDERS.indexOf('descending'));
    a.unless('unequal', () => {
      a.mov(slab, edx);
      a.constant('sub', slab, 1);
      a.set(direction, -1);
    });
    a.binary('sub', edx, esi);
    a.mov(slabsLeft, edx);
    a.unless('notGreater', () => {
      const top = a.here;
      a.mov(group, inHeap(pass, PASS.groups));
      a.whileBelow(group, inHeap(pass, PASS.groupsEnd), () => {
        a.mov(eax, slab);
        a.binary('cmp', eax, inHeap(group, GROUP.end));
        const misses = [a.jump('notBelow')];
        a.binary('sub', eax, inHeap(group, GROUP.first));
        misses.push(a.jump('below'));
        a.mov(ecx, inHeap(group, GROUP.stride));
        a.constant('sub', ecx, 1);
        a.binary('and', eax, ecx);
        a.unless('unequal', walkGroup);
        for (const miss of misses) a.land(miss);
        a.constant('add', group, GROUP.size);
      });
      a.mov(eax, direction);
      a.binary('add', slab, eax);
      a.constant('sub', slabsLeft, 1);
      a.jumpBack(top, 'greater');
    });
    a.constant('add', rsp, frameBytes);
  });
}

/** Copies doubles between the user's own array and the subrows of a layout. */
export function writeCopy(a: Assembler, direction: Direction): number {
  const [job, slab, end, table, run] = [rdi, esi, edx, r8d, r11d];
  const [element, index, stride, value, nextSlab] = [r9, r10, rbx, rax, r12];
  return a.routine([rbx, rbp, r12], () => {
    a.mov(table, at(job, JOB.pass));
    a.mov(ebx, inHeap(table, COPY.stride));
    a.mov(slab, slab);
    a.whileBelow(slab, end, () => {
      a.mov(ebp, inHeap(table, COPY.orderedSlab));
      a.imul(rbp, rsi);
      a.binary('add', rbp, at(job, JOB.scalars));
      a.mov(r12d, inHeap(table, COPY.orderedSlab));
      a.binary('add', nextSlab, rbp);
      a.mov(run, table);
      a.constant('add', run, COPY.runs);
      a.whileBelow(run, inHeap(table, COPY.runsEnd), () => {
        a.mov(eax, inHeap(table, COPY.slab));
        a.imul(eax, slab);
        a.binary('add', eax, at(job, JOB.vectors));
        a.binary('add', eax, inHeap(run, RUN.element));
        a.mov(element, rax);
        a.binary('add', element, HEAP);
        a.mov(index & ~WIDE, inHeap(run, RUN.index));
        a.binary('add', index, rbp);
        a.mov(ecx, inHeap(run, RUN.bytes));
        a.binary('add', rcx, element);
        a.whileBelow(element, rcx, () => {
          a.mov(value, at(direction === 'scatter' ? index : element));
          a.mov(at(direction === 'scatter' ? element : index), value);
          // The strides hide the array from the processor's own prefetcher.
          a.prefetch(at(nextSlab));
          a.constant('add', nextSlab, 8);
          a.binary('add', index, stride);
          a.constant('add', element, 8);
        });
        a.constant('add', run, RUN.size);
      });
      a.constant('add', slab, 1);
    });
  });
}
