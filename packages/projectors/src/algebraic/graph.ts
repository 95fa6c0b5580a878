/** Vertex i points to `targets[starts[i]]` up to `targets[starts[i + 1]]`. */
export interface Graph {
  readonly starts: Int32Array;
  readonly targets: Int32Array;
}

/** The graph with its edges turned round. `count` is the number of vertices that they point to. */
export function reversed({ starts, targets }: Graph, count = starts.length - 1): Graph {
  const result = { starts: startsOf(targets, count), targets: new Int32Array(targets.length) };
  const next = result.starts.slice();
  for (let i = 0; i + 1 < starts.length; i++)
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) result.targets[next[targets[k]]++] = i;
  return result;
}

/** For each label from 0 to `count` − 1, the indices that have it. A negative one belongs nowhere. */
export function membersOf(labels: Int32Array, count: number): Graph {
  const starts = startsOf(labels, count);
  const [targets, next] = [new Int32Array(starts[count]), starts.slice()];
  for (let i = 0; i < labels.length; i++) if (labels[i] >= 0) targets[next[labels[i]]++] = i;
  return { starts, targets };
}

function startsOf(labels: Int32Array, count: number): Int32Array {
  const starts = new Int32Array(count + 1);
  for (let k = 0; k < labels.length; k++) if (labels[k] >= 0) starts[labels[k] + 1]++;
  for (let i = 0; i < count; i++) starts[i + 1] += starts[i];
  return starts;
}
