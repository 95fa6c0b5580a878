// Moves vectors between the user's order and a layout, a slab at a time.
import { cached } from '../../algebra/arrays.js';
import { hasNode, nodeCount } from '../../algebra/stencils/grid.js';
import { BYTES, type Precision } from '../wasm/tables.js';
import type { Heap } from './heap.js';
import type { Layout } from './layout.js';

/** A longer slab is copied by JavaScript, straight from the user's array, to save a buffer of its size. */
const LONGEST_BUFFER = 2 ** 18;

interface SlabRuns {
  /** For each plane: its start in the layout's slab, its start among the slab's unknowns, and its length. */
  readonly runs: readonly number[];
  readonly unknowns: number;
  table?: number;
}

export class Ordering {
  private readonly slabs = new Map<number, SlabRuns>();
  /** How far apart a plane's neighbours are in the user's order. */
  private readonly stride: number;
  /** Unknowns at one node of the slab direction. */
  private readonly perNode: number;
  private buffer = 0;

  constructor(
    private readonly heap: Heap,
    private readonly layout: Layout,
  ) {
    const { grid, geometry } = layout;
    this.stride = geometry.split * grid.box[2].nodes * grid.components * (grid.complex ? 2 : 1);
    this.perNode = grid.length / nodeCount(grid.box[0]);
  }

  copy(direction: 'scatter' | 'gather', address: number, precision: Precision, values: Float64Array): void {
    const { heap, layout, stride } = this;
    const [axis] = layout.grid.box;
    const compiled = precision === 'double' && axis.nodes * this.perNode <= LONGEST_BUFFER;
    if (compiled) this.buffer ||= heap.allocate(8 * axis.nodes * this.perNode);
    const { firstSlab, endSlab } = layout.geometry;
    for (let i0 = firstSlab, first = 0; i0 < endSlab; i0++) {
      const kind = i0 === 0 || i0 === axis.blocks - 1 ? i0 : 1;
      const slab = cached(this.slabs, kind, () => this.runsOf(kind));
      const own = values.subarray(first, (first += slab.unknowns));
      const start = address + (i0 - firstSlab) * layout.geometry.slab * BYTES[precision];
      if (!compiled) {
        copyRuns(
          direction,
          slab.runs,
          precision === 'single' ? heap.singles : heap.doubles,
          start / BYTES[precision],
          own,
          stride,
        );
        continue;
      }
      slab.table ??= heap.store(slab.runs.map((elements) => 8 * elements));
      if (direction === 'scatter') heap.doubles.set(own, this.buffer / 8);
      heap.kernels[direction](slab.table, slab.table + 4 * slab.runs.length, start, this.buffer, 8 * stride);
      if (direction === 'gather') own.set(heap.doubles.subarray(this.buffer / 8, this.buffer / 8 + own.length));
    }
  }

  private runsOf(i0: number): SlabRuns {
    const { layout, perNode } = this;
    const { grid, geometry } = layout;
    const [slabs, rows, line] = grid.box;
    const before = Math.max(0, i0 * slabs.nodes - slabs.skipFirst) * perNode;
    const runs: number[] = [];
    let unknowns = 0;
    for (let i1 = 0; i1 < rows.blocks; i1++) {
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
  direction: 'scatter' | 'gather',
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
