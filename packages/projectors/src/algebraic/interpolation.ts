// The extended+i interpolation of De Sterck, Falgout, Nolting and Yang. A fine unknown takes its value from the coarse ones that
// it, or a fine one that it depends on, depends on.
import { SparseMatrix } from '@symgrid/sdk';
import type { Graph } from './graph.js';

export class Interpolation {
  /** Row i marks its coarse unknowns with 2i + 2, and the fine ones that it depends on with 2i + 3. */
  private readonly marks: Int32Array;
  private readonly weights: Float64Array;
  private readonly sources: Int32Array;
  private count = 0;

  /** `numbers` has the number of each coarse unknown, and −1 for the others. */
  constructor(
    private readonly a: SparseMatrix,
    private readonly diagonal: Float64Array,
    private readonly strong: Graph,
    private readonly numbers: Int32Array,
  ) {
    const { rowStarts, columnIndices, values } = SparseMatrix.arraysFor(a.rows, a.rows);
    [this.sources, this.marks, this.weights] = [rowStarts, columnIndices, values];
  }

  /** Each row keeps its `most` greatest weights, and their sum. */
  matrix(coarse: number, most: number): SparseMatrix {
    const { a, numbers } = this;
    const { rowStarts: starts, columnIndices: columns, values } = SparseMatrix.arraysFor(a.rows, most * a.rows);
    for (let i = 0; i < numbers.length; i++) {
      const at = starts[i];
      if (numbers[i] >= 0) {
        columns[at] = numbers[i];
        values[at] = 1;
        starts[i + 1] = at + 1;
      } else {
        this.findSources(i);
        starts[i + 1] = this.count > 0 ? this.store(-1 / this.weigh(i), most, columns, values, at) : at;
      }
    }
    return SparseMatrix.fromRows(coarse, starts, columns, values);
  }

  private findSources(i: number): void {
    const { starts, targets } = this.strong;
    const { marks, numbers } = this;
    this.count = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const j = targets[k];
      if (numbers[j] >= 0) this.addSource(i, j);
      else {
        marks[j] = 2 * i + 3;
        for (let m = starts[j]; m < starts[j + 1]; m++) if (numbers[targets[m]] >= 0) this.addSource(i, targets[m]);
      }
    }
  }

  private addSource(i: number, j: number): void {
    if (this.marks[j] === 2 * i + 2) return;
    this.marks[j] = 2 * i + 2;
    this.weights[j] = 0;
    this.sources[this.count++] = j;
  }

  /** Shares each entry of the row out among the sources and the diagonal, which it returns. */
  private weigh(i: number): number {
    const { rowStarts, columnIndices, values } = this.a;
    const { marks, weights } = this;
    const source = 2 * i + 2;
    marks[i] = source;
    weights[i] = 0;
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
      const j = columnIndices[k];
      if (marks[j] === source) weights[j] += values[k];
      else if (marks[j] !== source + 1 || !this.shareOut(j, values[k], source)) weights[i] += values[k];
    }
    return weights[i] / this.diagonal[i] > 0 ? weights[i] : this.diagonal[i];
  }

  /** In proportion to row j's negative entries. False if it has none there. */
  private shareOut(j: number, amount: number, source: number): boolean {
    const { rowStarts, columnIndices, values } = this.a;
    const { marks, weights } = this;
    const own = this.diagonal[j];
    const end = rowStarts[j + 1];
    let sum = 0;
    for (let k = rowStarts[j]; k < end; k++)
      sum += (Number(marks[columnIndices[k]] === source) & Number(values[k] * own < 0)) * values[k];
    if (sum === 0) return false;
    // The weights of unknowns that are no sources are never read.
    for (let k = rowStarts[j], factor = amount / sum; k < end; k++)
      weights[columnIndices[k]] += Number(values[k] * own < 0) * factor * values[k];
    return true;
  }

  /** Returns the end of the row. */
  private store(factor: number, most: number, columns: Int32Array, values: Float64Array, at: number): number {
    const { sources, weights, count, numbers } = this;
    const kept = Math.min(most, count);
    let all = 0;
    let left = 0;
    for (let k = 0; k < count; k++) all += weights[sources[k]];
    for (let k = 0; k < kept; k++) {
      let best = k;
      for (let m = k + 1; count > most && m < count; m++)
        if (Math.abs(weights[sources[m]]) > Math.abs(weights[sources[best]])) best = m;
      const j = sources[best];
      sources[best] = sources[k];
      left += weights[j];
      let place = at + k;
      for (; place > at && columns[place - 1] > numbers[j]; place--) {
        columns[place] = columns[place - 1];
        values[place] = values[place - 1];
      }
      columns[place] = numbers[j];
      values[place] = weights[j];
    }
    const scale = all / left > 0 && all / left < Infinity ? (factor * all) / left : factor;
    for (let k = at; k < at + kept; k++) values[k] *= scale;
    return at + kept;
  }
}
