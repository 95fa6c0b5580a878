// Ruge and Stüben's choice of the coarse unknowns.
import type { SparseMatrix } from '@symgrid/sdk';
import { emptyGraph, type Graph, reversed } from './graph.js';

/** A row whose entries sum to more than this share of its diagonal is left to the smoother. */
const DOMINANT = 0.9;
const [UNDECIDED, FINE, NONE] = [-2, -1, -1];

/** Row i depends on j if −a_ij is at least `threshold` times the greatest such entry of the row. */
export function dependencies(a: SparseMatrix, diagonal: Float64Array, threshold: number): Graph {
  const { rows, rowStarts, columnIndices, values } = a;
  const { starts, targets } = emptyGraph(rows, values.length);
  let count = 0;
  for (let i = 0; i < rows; starts[++i] = count) {
    const sign = diagonal[i] < 0 ? 1 : -1;
    const end = rowStarts[i + 1];
    let most = 0;
    let sum = 0;
    for (let k = rowStarts[i]; k < end; k++) {
      sum += values[k];
      most = Math.max(most, sign * values[k]);
    }
    if (most === 0 || sum / diagonal[i] > DOMINANT) continue;
    for (let k = rowStarts[i], least = threshold * most; k < end; k++) {
      targets[count] = columnIndices[k];
      count += Number(sign * values[k] >= least);
    }
  }
  return { starts, targets: targets.subarray(0, count) };
}

/**
 * The number of each coarse unknown, and −1 for the others. The unknown that most others need becomes coarse, and they fine;
 * what those depend on is then needed more.
 */
export function split(strong: Graph): { numbers: Int32Array; count: number } {
  const { starts, targets } = strong;
  const dependents = reversed(strong);
  const numbers = new Int32Array(starts.length - 1).fill(UNDECIDED);
  const queue = new Buckets(dependents.starts);
  for (let i = 0; i < numbers.length; i++) {
    if (starts[i] === starts[i + 1]) numbers[i] = FINE;
    else queue.insert(i);
  }
  for (let i = queue.greatest(); i !== NONE; i = queue.greatest()) {
    queue.remove(i);
    numbers[i] = 0;
    for (let k = dependents.starts[i]; k < dependents.starts[i + 1]; k++) {
      const j = dependents.targets[k];
      if (numbers[j] !== UNDECIDED) continue;
      numbers[j] = FINE;
      queue.remove(j);
      for (let m = starts[j]; m < starts[j + 1]; m++) if (numbers[targets[m]] === UNDECIDED) queue.move(targets[m], 1);
    }
    for (let k = starts[i]; k < starts[i + 1]; k++) if (numbers[targets[k]] === UNDECIDED) queue.move(targets[k], -1);
  }
  let count = 0;
  for (let i = 0; i < numbers.length; i++) numbers[i] = numbers[i] === 0 ? count++ : FINE;
  return { numbers, count };
}

/** A bucket queue, first in and first out. A bucket is a circular list, whose head is stored after the unknowns. */
class Buckets {
  private readonly weights: Int32Array;
  /** The next and the previous of each. */
  private readonly links: Int32Array;
  private top = 0;

  /** An unknown's weight starts as its number of edges, and at most doubles. */
  constructor(starts: Int32Array) {
    const weights = (this.weights = new Int32Array(starts.length - 1));
    let most = 0;
    for (let i = 0; i < weights.length; i++) most = Math.max(most, (weights[i] = starts[i + 1] - starts[i]));
    this.links = new Int32Array(2 * (weights.length + 2 * most + 1));
    for (let k = 2 * weights.length; k < this.links.length; k++) this.links[k] = k >> 1;
  }

  insert(i: number): void {
    const { links, weights } = this;
    const head = weights.length + weights[i];
    const last = links[2 * head + 1];
    links[2 * i] = head;
    links[2 * i + 1] = last;
    links[2 * last] = links[2 * head + 1] = i;
    if (weights[i] > this.top) this.top = weights[i];
  }

  remove(i: number): void {
    const { links } = this;
    links[2 * links[2 * i + 1]] = links[2 * i];
    links[2 * links[2 * i] + 1] = links[2 * i + 1];
  }

  move(i: number, by: number): void {
    this.remove(i);
    this.weights[i] += by;
    this.insert(i);
  }

  /** NONE once no unknown is needed by another. */
  greatest(): number {
    for (const { links, weights } = this; this.top > 0; this.top--) {
      const first = links[2 * (weights.length + this.top)];
      if (first < weights.length) return first;
    }
    return NONE;
  }
}
