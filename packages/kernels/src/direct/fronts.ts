// The plan of a multifrontal factorisation: which dense matrices it meets, and what they cost.
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { unknownAt } from '@symgrid/algebra/stencils/assemble';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import { type Cluster, dissect, type Graph } from './dissection.js';

/** A cluster, with the later unknowns that it is coupled to once those before it are gone. */
export interface Front extends Cluster {
  /** Positions in the order of elimination, ascending. */
  readonly boundary: Int32Array;
  /** The fronts that leave their remainder to this one. */
  readonly children: readonly number[];
}

export interface FrontPlan {
  readonly order: Int32Array;
  /** The position of each unknown in `order`. */
  readonly rank: Int32Array;
  readonly fronts: readonly Front[];
  /** The multiply-adds of a Cholesky factorisation. LU has twice as many. */
  readonly work: number;
}

/** Undefined as soon as the factor would have more than `mostEntries`. */
export function planFronts(graph: Graph, grid: Grid | undefined, mostEntries: number): FrontPlan | undefined {
  const { order, clusters } = dissect(graph, grid && coordinatesOf(grid));
  const [rank, owner, found] = [0, 1, 2].map(() => new Int32Array(graph.rows));
  order.forEach((v, k) => (rank[v] = k));
  clusters.forEach(({ start, end }, index) => owner.fill(index, start, end));
  const seenBy = new Int32Array(graph.rows).fill(-1);
  const children = clusters.map((): number[] => []);
  const fronts: Front[] = [];
  let [work, entries] = [0, 0];
  for (const [index, { start, end }] of clusters.entries()) {
    let count = 0;
    const meet = (position: number): void => {
      if (position >= end && seenBy[position] !== index) seenBy[(found[count++] = position)] = index;
    };
    for (const v of order.subarray(start, end)) {
      for (let k = graph.rowStarts[v]; k < graph.rowStarts[v + 1]; k++) meet(rank[graph.columnIndices[k]]);
    }
    for (const child of children[index]) fronts[child].boundary.forEach(meet);
    const boundary = found.slice(0, count).sort();
    if (count > 0) children[owner[boundary[0]]].push(index);
    fronts.push({ start, end, boundary, children: children[index] });
    work += ((end - start + count) ** 3 - count ** 3) / 6;
    entries += ((end - start + count) ** 2 - count ** 2) / 2;
    if (entries > mostEntries) return undefined;
  }
  return { order, rank, fronts, work };
}

/** The pattern of A + Aᵀ. */
export function graphOf(a: SparseMatrix): Graph {
  const t = a.transpose();
  if (t.columnIndices.every((j, k) => j === a.columnIndices[k]) && t.rowStarts.every((k, i) => k === a.rowStarts[i]))
    return a;
  const rowStarts = a.rowStarts.map((k, i) => k + t.rowStarts[i]);
  const columnIndices = new Int32Array(2 * a.values.length);
  for (let i = 0, m = 0; i < a.rows; i++) {
    for (let k = a.rowStarts[i]; k < a.rowStarts[i + 1]; k++) columnIndices[m++] = a.columnIndices[k];
    for (let k = t.rowStarts[i]; k < t.rowStarts[i + 1]; k++) columnIndices[m++] = t.columnIndices[k];
  }
  return { rows: a.rows, rowStarts, columnIndices };
}

/** The node of each unknown, in each direction. */
function coordinatesOf(grid: Grid): Int32Array[] {
  const coordinates = grid.box.map(() => new Int32Array(grid.length));
  for (let index = 0; index < grid.length; index++) {
    const { block, component } = unknownAt(grid, index);
    for (let t = 0; t < 3; t++) coordinates[t][index] = block[t] * grid.box[t].nodes + grid.nodeOf[component][t];
  }
  return grid.fromBox(coordinates);
}
