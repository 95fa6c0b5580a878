import { SparseMatrix } from '@symgrid/sdk';

/** Vertex i points to `targets[starts[i]]` up to `targets[starts[i + 1]]`. */
export interface Graph {
  readonly starts: Int32Array;
  readonly targets: Int32Array;
}

export function emptyGraph(vertices: number, mostEdges: number): Graph {
  const { rowStarts, columnIndices } = SparseMatrix.arraysFor(vertices, mostEdges);
  return { starts: rowStarts, targets: columnIndices };
}

/** The graph with its edges turned round. */
export function reversed({ starts, targets }: Graph): Graph {
  const result = roomFor(targets, starts.length - 1);
  const next = result.starts.slice();
  for (let i = 0; i + 1 < starts.length; i++)
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) result.targets[next[targets[k]]++] = i;
  return result;
}

/** For each label from 0 to `count` − 1, the indices that have it. A negative one belongs nowhere. */
export function membersOf(labels: Int32Array, count: number): Graph {
  const { starts, targets } = roomFor(labels, count);
  const next = starts.slice();
  for (let i = 0; i < labels.length; i++) if (labels[i] >= 0) targets[next[labels[i]]++] = i;
  return { starts, targets };
}

function roomFor(labels: Int32Array, count: number): Graph {
  const { starts, targets } = emptyGraph(count, labels.length);
  for (let k = 0; k < labels.length; k++) if (labels[k] >= 0) starts[labels[k] + 1]++;
  for (let i = 0; i < count; i++) starts[i + 1] += starts[i];
  return { starts, targets };
}
