import { InputError } from '../errors.js';
import { dissectionOrder } from './dissection.js';
import { SparseMatrix } from './sparse-matrix.js';

const MOST_ENTRIES = 4e8;
const MOST_PINNED = 16;

/**
 * Sparse Cholesky in its root-free form A = L D Lᵀ, computed a row at a time along the elimination tree. A matrix that
 * is not symmetric gets L D U on the same pattern. There is no pivoting.
 */
export class Factorisation {
  /** The rows whose pivot vanished. Their unknowns are set to zero, which solves a consistent singular system. */
  readonly singularRows: number[] = [];
  private readonly symmetric: boolean;
  private readonly order: Int32Array;
  /** L by columns; U by rows has the same indices. */
  private readonly starts: Int32Array;
  private readonly indices: Int32Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly inversePivots: Float64Array;
  private readonly work: Float64Array;

  /** A pivot of row i counts as zero if its size is at most `negligible(i)`. */
  constructor(a: SparseMatrix, negligible: (row: number) => number) {
    const n = a.rows;
    const transposed = a.transpose();
    const pattern = SparseMatrix.build(n, n, (i, add) => {
      for (const { rowStarts, columnIndices } of [a, transposed]) {
        for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) add(columnIndices[k], 1);
      }
    });
    this.order = dissectionOrder(pattern);
    const tree = new EliminationTree(pattern, this.order);
    this.starts = tree.columnStarts();
    this.indices = new Int32Array(this.starts[n]);
    this.lower = new Float64Array(this.starts[n]);
    this.symmetric = asymmetricEntry(a) === undefined;
    this.upper = this.symmetric ? this.lower : new Float64Array(this.starts[n]);
    this.inversePivots = new Float64Array(n);
    this.work = new Float64Array(n);
    this.factor(a, transposed, tree, negligible);
  }

  /** x = A⁻¹ b; they may be the same array. */
  solve(b: Float64Array, x: Float64Array): void {
    const { order, starts, indices, lower, upper, inversePivots, work } = this;
    const n = order.length;
    for (let k = 0; k < n; k++) work[k] = b[order[k]];
    for (let j = 0; j < n; j++) {
      const value = work[j];
      for (let k = starts[j]; k < starts[j + 1]; k++) work[indices[k]] -= lower[k] * value;
    }
    for (let j = n - 1; j >= 0; j--) {
      let value = work[j] * inversePivots[j];
      for (let k = starts[j]; k < starts[j + 1]; k++) value -= upper[k] * work[indices[k]];
      x[order[j]] = work[j] = value;
    }
  }

  private factor(
    a: SparseMatrix,
    transposed: SparseMatrix,
    tree: EliminationTree,
    negligible: (row: number) => number,
  ): void {
    const { order, starts, indices, lower, upper, inversePivots, symmetric } = this;
    const n = order.length;
    const ends = starts.slice();
    const row = new Float64Array(n);
    const column = symmetric ? row : new Float64Array(n);
    const load = ({ rowStarts, columnIndices, values }: SparseMatrix, k: number, into: Float64Array): void => {
      for (let m = rowStarts[order[k]]; m < rowStarts[order[k] + 1]; m++) {
        const j = tree.rank[columnIndices[m]];
        if (j < k) into[j] = values[m];
      }
    };
    for (let k = 0; k < n; k++) {
      load(a, k, row);
      if (!symmetric) load(transposed, k, column);
      let pivot = a.at(order[k], order[k]);
      for (let top = tree.rowPattern(k); top < n; top++) {
        const j = tree.stack[top];
        const l = row[j];
        const u = column[j];
        row[j] = column[j] = 0;
        const end = ends[j]++;
        for (let m = starts[j]; m < end; m++) row[indices[m]] -= upper[m] * l;
        if (!symmetric) for (let m = starts[j]; m < end; m++) column[indices[m]] -= lower[m] * u;
        indices[end] = k;
        lower[end] = l * inversePivots[j];
        upper[end] = u * inversePivots[j];
        pivot -= lower[end] * u;
      }
      if (Math.abs(pivot) <= negligible(order[k])) this.singularRows.push(order[k]);
      else inversePivots[k] = 1 / pivot;
    }
  }
}

/**
 * Factors a matrix whose null vectors leave errors of about `noise` in each row. Its last pivot is the sum of those
 * errors, over the square of the null vector's last entry. Where that entry is small the pivot passes for a true one,
 * so a trial solve looks for a null vector that was missed, and its largest entry is pinned.
 */
export function factorSingular(a: SparseMatrix, noise: number): Factorisation {
  const pinned = new Set<number>();
  const trial = new Float64Array(a.rows);
  for (;;) {
    const factors = new Factorisation(a, (row) => (pinned.has(row) ? Infinity : 4 * a.rows * noise));
    trial.forEach((_, i) => (trial[i] = Math.cos(i * i)));
    for (let turn = 0; turn < 2; turn++) {
      const size = trial.reduce((most, value) => Math.max(most, Math.abs(value)), 1e-300);
      factors.solve(
        trial.map((value) => value / size),
        trial,
      );
    }
    const largest = trial.reduce((best, value, i) => (Math.abs(value) > Math.abs(trial[best]) ? i : best), 0);
    if (!(Math.abs(trial[largest]) * 8 * noise > 1) || pinned.size >= MOST_PINNED) return factors;
    pinned.add(largest);
  }
}

/** A row and a column at which A differs from Aᵀ by more than rounding. */
export function asymmetricEntry(a: SparseMatrix, rounding = 1e-13): [row: number, column: number] | undefined {
  for (let i = 0; i < a.rows; i++) {
    const noise = rounding * a.absoluteRowSum(i);
    for (let k = a.rowStarts[i]; k < a.rowStarts[i + 1]; k++) {
      if (Math.abs(a.values[k] - a.at(a.columnIndices[k], i)) > noise) return [i, a.columnIndices[k]];
    }
  }
  return undefined;
}

class EliminationTree {
  /** The position of each row in the elimination order. */
  readonly rank: Int32Array;
  readonly stack: Int32Array;
  private readonly parent: Int32Array;
  private readonly visitedBy: Int32Array;

  constructor(
    private readonly pattern: SparseMatrix,
    private readonly order: Int32Array,
  ) {
    this.rank = new Int32Array(order.length);
    order.forEach((row, k) => (this.rank[row] = k));
    this.stack = new Int32Array(order.length);
    this.parent = new Int32Array(order.length).fill(-1);
    this.visitedBy = new Int32Array(order.length);
  }

  /** Builds the tree, and counts the entries in each column of L. */
  columnStarts(): Int32Array {
    const n = this.order.length;
    const starts = new Int32Array(n + 1);
    for (let k = 0, total = 0; k < n; k++) {
      for (let top = this.rowPattern(k); top < n; top++, total++) starts[this.stack[top] + 1]++;
      if (total > MOST_ENTRIES) {
        throw new InputError(
          `a direct solve of ${n} unknowns needs over ${MOST_ENTRIES / 1e6} million entries; use more levels`,
        );
      }
    }
    for (let j = 0; j < n; j++) starts[j + 1] += starts[j];
    return starts;
  }

  /** Puts the columns of row k of L, children before parents, on the stack from the returned index to its end. */
  rowPattern(k: number): number {
    const { pattern, rank, stack, parent, visitedBy } = this;
    let top = stack.length;
    visitedBy[k] = k;
    for (let m = pattern.rowStarts[this.order[k]]; m < pattern.rowStarts[this.order[k] + 1]; m++) {
      let length = 0;
      for (let j = rank[pattern.columnIndices[m]]; j < k && visitedBy[j] !== k; j = parent[j]) {
        if (parent[j] < 0) parent[j] = k;
        visitedBy[j] = k;
        stack[length++] = j;
      }
      while (length > 0) stack[--top] = stack[--length];
    }
    return top;
  }
}
