// Moves vectors between the user's order and a layout.
import { hasNode, nodeCount } from '@symgrid/algebra/stencils/grid';
import type { Backend, Direction } from '../machine/backend.js';
import type { Heap } from '../machine/heap.js';
import { BYTES, COPY, JOB, JOBS, writeAddress } from '../machine/tables.js';
import type { HeapVector } from './heap-vector.js';
import type { Layout } from './layout.js';
import { runAlone, type Task } from './program.js';
import type { Queue } from './queue.js';

/** Where the kernels cannot reach the user's array, a longer slab is copied by JavaScript, to save a buffer of its size. */
const LONGEST_BUFFER = 2 ** 18;
/** Copying an element takes as long as this many multiply-adds. */
const WORK_PER_ELEMENT = 8;

/** Slabs that are alike: the first, the last, or all between them. */
interface Slabs {
  readonly first: number;
  readonly end: number;
  /** For each subrow: its start in the layout's slab, its start among the slab's unknowns, and its length. */
  readonly runs: readonly number[];
  readonly unknowns: number;
  readonly table: number;
  readonly tasks: Partial<Record<Direction, Task>>;
}

export class Ordering {
  private readonly kinds: Slabs[] = [];
  /** How far apart a subrow's neighbours are in the user's order. */
  private readonly stride: number;
  /** Unknowns at one node of the slab direction. */
  private readonly perNode: number;
  /** The numbers that this process holds. */
  private length = 0;
  private buffer = 0;

  constructor(
    private readonly heap: Heap,
    private readonly backend: Backend,
    private readonly queue: Queue,
    private readonly layout: Layout,
  ) {
    const { grid, geometry } = layout;
    this.stride = geometry.split * grid.box[2].nodes * grid.components * (grid.complex ? 2 : 1);
    this.perNode = grid.length / nodeCount(grid.box[0]);
    for (let first = geometry.firstSlab, last = grid.box[0].blocks - 1; first < geometry.endSlab;) {
      const end = first === 0 || first === last ? first + 1 : Math.min(last, geometry.endSlab);
      const { runs, unknowns } = this.runsOf(first);
      const table = heap.store([geometry.slab, unknowns, this.stride, 0].concat(runs).map((elements) => 8 * elements));
      heap.words[(table + COPY.runsEnd) / 4] = table + COPY.runs + 4 * runs.length;
      this.kinds.push({ first, end, runs, unknowns, table, tasks: {} });
      this.length += (end - first) * unknowns;
      first = end;
    }
  }

  /** The vector has its memory. */
  copy(direction: Direction, vector: HeapVector, values: Float64Array): void {
    // Native code checks no address, and a plugin may hand in any array.
    const fits = values instanceof Float64Array && values.length >= Math.max(1, this.length);
    const array = vector.precision === 'double' && fits ? this.backend.addressOf?.(values) : undefined;
    let done = 0;
    for (const slabs of this.kinds) {
      const { first, end, unknowns } = slabs;
      if (array !== undefined) {
        const job = this.queue.add((slabs.tasks[direction] ??= this.taskOf(direction, slabs)), [vector]);
        this.heap.words[(job + JOB.vectors) / 4] = vector.start;
        this.heap.words[(job + JOB.pass) / 4] = slabs.table;
        writeAddress(this.heap.words, job + JOB.scalars, array + 8 * (done - first * unknowns));
        done += (end - first) * unknowns;
      } else {
        this.queue.flush();
        for (let i0 = first; i0 < end; i0++)
          this.copySlab(direction, vector, slabs, i0, values.subarray(done, (done += unknowns)));
      }
    }
    this.queue.flush();
  }

  private copySlab(direction: Direction, vector: HeapVector, slabs: Slabs, i0: number, values: Float64Array): void {
    const { heap, layout } = this;
    const longest = layout.grid.box[0].nodes * this.perNode;
    if (this.backend.addressOf || vector.precision === 'single' || longest > LONGEST_BUFFER) {
      const start = vector.start / BYTES[vector.precision] + i0 * layout.geometry.slab;
      const memory = vector.precision === 'single' ? heap.singles : heap.doubles;
      return copyRuns(direction, slabs.runs, memory, start, values, this.stride);
    }
    const buffer = (this.buffer ||= heap.allocate(8 * longest));
    if (direction === 'scatter') heap.doubles.set(values, buffer / 8);
    const { words } = heap;
    words[(JOBS + JOB.vectors) / 4] = vector.start + 8 * i0 * layout.geometry.slab;
    words[(JOBS + JOB.vectors) / 4 + 1] = buffer;
    words[(JOBS + JOB.pass) / 4] = slabs.table;
    runAlone(heap, this.backend, this.backend.namedKernel(direction), 1, 0);
    if (direction === 'gather') values.set(heap.doubles.subarray(buffer / 8, buffer / 8 + values.length));
  }

  private taskOf(direction: Direction, { first, end, unknowns }: Slabs): Task {
    const { scale } = this.layout;
    return {
      kernel: this.backend.namedKernel(direction),
      first,
      end,
      scale,
      work: WORK_PER_ELEMENT * unknowns * (end - first),
      bytes: (8 * unknowns) / scale,
      reach: [0],
      changed: direction === 'scatter' ? 0 : -1,
      writeReach: 0,
    };
  }

  private runsOf(i0: number): Pick<Slabs, 'runs' | 'unknowns'> {
    const { layout, perNode } = this;
    const { grid, geometry } = layout;
    const [slabs, rows, line] = grid.box;
    const before = Math.max(0, i0 * slabs.nodes - slabs.skipFirst) * perNode;
    const runs: number[] = [];
    let unknowns = 0;
    const perRow = (rows.nodes * perNode) / nodeCount(rows);
    for (let i1 = 0, above = 0; i1 < rows.blocks; i1++) {
      const start = runs.length;
      // An inner row is the one above it, moved.
      for (let k = above; i1 > 1 && i1 < rows.blocks - 1 && k < start; k += 3) {
        runs.push(runs[k] + geometry.row, runs[k + 1] + perRow, runs[k + 2]);
        unknowns += runs[k + 2];
      }
      above = start;
      if (runs.length > start) continue;
      for (let component = 0; component < grid.width; component++) {
        const node = grid.nodeOf[component];
        if (!hasNode(slabs, i0, node[0]) || !hasNode(rows, i1, node[1])) continue;
        const first = hasNode(line, 0, node[2]) ? 0 : 1;
        const end = line.blocks - (hasNode(line, line.blocks - 1, node[2]) ? 0 : 1);
        for (let i2 = first; i2 < first + geometry.split && i2 < end; i2++) {
          const count = Math.ceil((end - i2) / geometry.split);
          runs.push(layout.indexOf(0, i1, i2, component), grid.indexOf(i0, i1, i2, component) - before, count);
          unknowns += count;
        }
      }
    }
    return { runs, unknowns };
  }
}

function copyRuns(
  direction: Direction,
  runs: readonly number[],
  memory: Float32Array | Float64Array,
  start: number,
  values: Float64Array,
  stride: number,
): void {
  for (let r = 0; r < runs.length; r += 3) {
    const end = start + runs[r] + runs[r + 2];
    let [i, j] = [start + runs[r], runs[r + 1]];
    if (direction === 'scatter') for (; i < end; i++, j += stride) memory[i] = values[j];
    else for (; i < end; i++, j += stride) values[j] = memory[i];
  }
}
