// Vaněk, Mandel and Brezina's aggregates: a node with all its strong neighbours, and then the nodes that are left beside them.
import type { SparseMatrix } from '@symgrid/sdk';
import { emptyGraph, type Graph, membersOf } from './graph.js';

/** Node J is a strong neighbour of I if their block of D^−½ A D^−½ has at least `threshold` times the norm of I's greatest. */
export function neighbours(a: SparseMatrix, diagonal: Float64Array, nodes: Int32Array, threshold: number): Graph {
  const { rowStarts, columnIndices, values } = a;
  const count = nodes.reduce((most, node) => Math.max(most, node + 1), 0);
  const rows = membersOf(nodes, count);
  const [{ starts, targets }, squares] = [emptyGraph(count, values.length), new Float64Array(count)];
  for (let node = 0; node < count; node++) {
    let end = starts[node];
    let most = 0;
    for (let m = rows.starts[node]; m < rows.starts[node + 1]; m++) {
      const i = rows.targets[m];
      for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
        const other = nodes[columnIndices[k]];
        const square = (values[k] / diagonal[i]) * (values[k] / diagonal[columnIndices[k]]);
        if (other === node || !(square > NEGLIGIBLE)) continue;
        if (squares[other] === 0) targets[end++] = other;
        most = Math.max(most, (squares[other] += square));
      }
    }
    let kept = starts[node];
    for (let k = kept; k < end; k++) {
      const other = targets[k];
      if (squares[other] >= threshold ** 2 * most) targets[kept++] = other;
      squares[other] = 0;
    }
    starts[node + 1] = kept;
  }
  return { starts, targets };
}

/** The square of what joins a penalised unknown to others. */
const NEGLIGIBLE = 1e-8;

/** The aggregate of each node; −1 for one without neighbours, which the smoother solves. */
export function aggregatesOf({ starts, targets }: Graph): { labels: Int32Array; count: number } {
  const labels = new Int32Array(starts.length - 1).fill(-1);
  let count = 0;
  for (let i = 0; i < labels.length; i++) {
    let free = labels[i] < 0 && starts[i] < starts[i + 1];
    for (let k = starts[i]; free && k < starts[i + 1]; k++) free = labels[targets[k]] < 0;
    if (!free) continue;
    for (let k = starts[i]; k < starts[i + 1]; k++) labels[targets[k]] = count;
    labels[i] = count++;
  }
  const cores = labels.slice();
  for (let i = 0; i < labels.length; i++)
    for (let k = starts[i]; labels[i] < 0 && k < starts[i + 1]; k++) labels[i] = cores[targets[k]];
  return { labels, count };
}
