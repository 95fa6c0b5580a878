import type { RowView } from './renumbered.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** The asymmetry that assembly in single precision may leave. */
export const ASSEMBLY_ROUNDING = 3e-6;

/** An entry that is small in its row may still be large for its own two unknowns, if they have other units. */
const WIDEST_ROW = 8;

/** What an entry is small against: the sum of its row, or else the diagonal entries of its two unknowns. */
export function scaleOfEntry(a: RowView, i: number, j: number, rowSum: number): number {
  return Math.min(rowSum, WIDEST_ROW * Math.sqrt(Math.abs(a.at(i, i) * a.at(j, j))) || rowSum);
}

/** Whether A differs from Aᵀ by no more than this share of each row. */
export function isSymmetric(a: SparseMatrix, rounding = 1e-13): boolean {
  const { rowStarts, columnIndices, values } = a;
  // Rows ask for their mirror entries in the order in which those are stored.
  const next = rowStarts.slice();
  for (let i = 0; i < a.rows; i++) {
    for (let k = rowStarts[i], sum = 0; k < rowStarts[i + 1]; k++) {
      const j = columnIndices[k];
      let m = next[j];
      while (m < rowStarts[j + 1] && columnIndices[m] < i) m++;
      const stored = m < rowStarts[j + 1] && columnIndices[m] === i;
      next[j] = stored ? m + 1 : m;
      const difference = Math.abs(stored ? values[k] - values[m] : values[k]);
      if (difference <= rounding * Math.abs(values[k])) continue;
      sum ||= a.absoluteRowSum(i);
      if (difference > rounding * scaleOfEntry(a, i, j, sum)) return false;
    }
  }
  return true;
}

/** The same for one row and its column. */
export function isSymmetricIn(a: RowView, row: number, rounding: number): boolean {
  let symmetric = true;
  a.visitRow(row, (column, value) => {
    const difference = Math.abs(value - a.at(column, row));
    if (difference > rounding * Math.abs(value))
      symmetric &&= difference <= rounding * scaleOfEntry(a, row, column, a.absoluteRowSum(row));
  });
  return symmetric;
}
