import { cached } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import type { Backend } from '../machine/backend.js';
import type { Heap } from '../machine/heap.js';
import { JOB, ROW_FLAGS, ROWS, writeAddress } from '../machine/tables.js';
import type { HeapVector } from './heap-vector.js';
import { foreignVector } from './jobs.js';
import type { Task } from './program.js';
import { FAR_BEHIND, type Queue } from './queue.js';

/** An entry that is found by its column takes as long as this many multiply-adds of a stencil. */
const WORK_PER_ENTRY = 8;

/** y = A x on flat vectors, or as ROWS says. */
export interface RowPass {
  readonly a: SparseMatrix;
  readonly subtract?: boolean;
  readonly weights?: Float64Array;
  readonly add?: boolean;
  /** One list after another is done. Each has the first row and the end of ranges that do not depend on each other. */
  readonly stages: readonly (readonly number[])[];
  /** Reverses the stages, and the rows of each range. */
  readonly backward?: boolean;
}

/** Turns passes over sparse matrices into jobs in the queue. */
export class RowJobs {
  /** This also keeps the arrays that native code reads from being collected. */
  private readonly addresses = new Map<Float64Array | Int32Array, number>();

  constructor(
    private readonly heap: Heap,
    private readonly backend: Backend,
    private readonly queue: Queue,
  ) {}

  /** The result takes y, x and b, which have their memory. */
  of({ a, subtract, weights, add, stages, backward }: RowPass): (vectors: readonly HeapVector[]) => void {
    const { heap, queue } = this;
    const table = heap.allocate(ROWS.size);
    const arrays = { starts: a.rowStarts, columns: a.columnIndices, values: a.values, weights };
    for (const [name, array] of Object.entries(arrays)) {
      const address = array?.length ? this.addressOf(array) : 8;
      writeAddress(heap.words, table + ROWS[name as keyof typeof arrays], address);
    }
    const ordered = backward ? stages.toReversed() : stages;
    const ranges = heap.store(ordered.flatMap((ends) => (backward ? ends.map((_, k) => ends[k ^ 1] - 1) : ends)));
    const flags = (subtract ? ROW_FLAGS.subtract : 0) | (weights ? ROW_FLAGS.weigh : 0) | (add ? ROW_FLAGS.add : 0);
    heap.words.set([ranges, backward ? -1 : 1, flags], (table + ROWS.ranges) / 4);
    let first = 0;
    const tasks = ordered.map((ends): Task => {
      const entries = ends.reduce((total, row, k) => total + (k % 2 ? 1 : -1) * a.rowStarts[row], 0);
      const reach = [FAR_BEHIND, FAR_BEHIND, FAR_BEHIND];
      const units = { first, end: (first += ends.length / 2), scale: 1, bytes: 1 };
      return {
        kernel: this.backend.namedKernel('rows'),
        ...units,
        work: WORK_PER_ENTRY * entries,
        reach,
        changed: 0,
        writeReach: FAR_BEHIND,
      };
    });
    const lengths = [a.rows, a.columns, subtract ? a.rows : a.columns];
    return (vectors) => {
      for (let slot = 0; slot < 3; slot++)
        if (vectors[slot].layout.grid.length !== lengths[slot] || vectors[slot].precision !== 'double')
          throw foreignVector();
      vectors[0].replace();
      for (let k = 0; k < tasks.length; k++) {
        const job = queue.add(tasks[k], vectors);
        for (let slot = 0; slot < 3; slot++)
          heap.words[(job + JOB.vectors) / 4 + slot] = vectors[slot].address + 8 * vectors[slot].layout.geometry.origin;
        heap.words[(job + JOB.pass) / 4] = table;
      }
    };
  }

  private addressOf(array: Float64Array | Int32Array): number {
    const { heap } = this;
    return cached(this.addresses, array, () => {
      if (this.backend.addressOf) return this.backend.addressOf(array);
      const address = heap.allocate(array.byteLength);
      (array instanceof Int32Array ? heap.words : heap.doubles).set(array, address / array.BYTES_PER_ELEMENT);
      return address;
    });
  }
}
