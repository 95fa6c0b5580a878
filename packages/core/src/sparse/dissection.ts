import type { SparseMatrix } from './sparse-matrix.js';

const SMALLEST_PART = 48;

/**
 * An elimination order with little fill, by nested dissection: the middle layer of a breadth-first search from a
 * remote vertex splits the graph, and comes after both halves. The pattern must be symmetric.
 */
export function dissectionOrder({ rows, rowStarts, columnIndices }: SparseMatrix): Int32Array {
  const order = Int32Array.from({ length: rows }, (_, i) => i);
  const queue = new Int32Array(rows);
  const depth = new Int32Array(rows);
  const pending = new Uint8Array(rows);

  /** Reorders a part by distance from `root`; returns the end of the vertices that were reached. */
  const search = (start: number, end: number, root: number): number => {
    for (let k = start; k < end; k++) pending[order[k]] = 1;
    let count = start;
    queue[count++] = root;
    pending[root] = depth[root] = 0;
    for (let head = start; head < count; head++) {
      const i = queue[head];
      for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
        const j = columnIndices[k];
        if (!pending[j]) continue;
        pending[j] = 0;
        depth[j] = depth[i] + 1;
        queue[count++] = j;
      }
    }
    const reached = count;
    for (let k = start; k < end; k++) {
      if (pending[order[k]]) queue[count++] = order[k];
      pending[order[k]] = 0;
    }
    order.set(queue.subarray(start, end), start);
    return reached;
  };

  const parts = [[0, rows]];
  for (let part = parts.pop(); part; part = parts.pop()) {
    const [start, end] = part;
    if (end - start <= SMALLEST_PART) continue;
    let reached = search(start, end, order[start]);
    if (reached < end) {
      // Halving the unreached rest keeps a graph of many small pieces from taking quadratic time.
      const middle = reached - start <= SMALLEST_PART && end - reached > 4096 ? (reached + end) >> 1 : end;
      parts.push([start, reached], [reached, middle], [middle, end]);
      continue;
    }
    reached = search(start, end, order[end - 1]);
    const layer = depth[order[(start + reached) >> 1]];
    let first = start;
    while (depth[order[first]] < layer) first++;
    let last = first;
    while (last < end && depth[order[last]] === layer) last++;
    const separator = order.slice(first, last);
    order.copyWithin(first, last, end).set(separator, end - separator.length);
    parts.push([start, first], [first, end - separator.length]);
  }
  return order;
}
