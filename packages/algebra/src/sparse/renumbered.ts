import type { SparseMatrix } from './sparse-matrix.js';

/** What is needed to look at a few rows. */
export type RowView = Pick<SparseMatrix, 'rows' | 'visitRow' | 'absoluteRowSum' | 'at'>;

/** Some rows of a matrix and the same columns, in another order. Nothing is copied. */
export class Renumbered implements RowView {
  readonly rows: number;

  /** Row k is the matrix's row `order[k]`. `numbers` is the inverse of that, with −1 for the rows that are left out. */
  constructor(
    readonly matrix: SparseMatrix,
    readonly order: Int32Array,
    readonly numbers: Int32Array,
  ) {
    this.rows = order.length;
  }

  visitRow(row: number, visit: (column: number, value: number) => void): void {
    const { numbers, matrix } = this;
    const entries: number[] = [];
    for (let k = matrix.rowStarts[this.order[row]]; k < matrix.rowStarts[this.order[row] + 1]; k++)
      if (numbers[matrix.columnIndices[k]] >= 0) entries.push(k);
    entries.sort((k, m) => numbers[matrix.columnIndices[k]] - numbers[matrix.columnIndices[m]]);
    for (const k of entries) visit(numbers[matrix.columnIndices[k]], matrix.values[k]);
  }

  absoluteRowSum(row: number): number {
    const { rowStarts, columnIndices, values } = this.matrix;
    let total = 0;
    for (let k = rowStarts[this.order[row]]; k < rowStarts[this.order[row] + 1]; k++)
      if (this.numbers[columnIndices[k]] >= 0) total += Math.abs(values[k]);
    return total;
  }

  at(row: number, column: number): number {
    return this.matrix.at(this.order[row], this.order[column]);
  }
}

/** 0, 1, 2, … */
export function counting(length: number): Int32Array {
  const indices = new Int32Array(length);
  for (let i = 0; i < length; i++) indices[i] = i;
  return indices;
}
