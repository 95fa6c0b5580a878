import type { SparseMatrix } from './sparse-matrix.js';

/** The asymmetry that assembly in single precision may leave. */
export const ASSEMBLY_ROUNDING = 3e-6;

/** An entry that is small in its row may still be large for its own two unknowns, if they have other units. */
const WIDEST_ROW = 8;

/** What an entry is small against: the sum of its row, or else the diagonal entries of its two unknowns. */
export function scaleOfEntry(a: SparseMatrix, i: number, j: number, rowSum: number): number {
  return Math.min(rowSum, WIDEST_ROW * Math.sqrt(Math.abs(a.at(i, i) * a.at(j, j))) || rowSum);
}

/** Whether A differs from Aᵀ by no more than this share of each row. */
export function isSymmetric(a: SparseMatrix, rounding = 1e-13): boolean {
  const { rowStarts, columnIndices, values } = a;
  for (let i = 0; i < a.rows; i++) {
    for (let k = rowStarts[i], sum = 0; k < rowStarts[i + 1]; k++) {
      const j = columnIndices[k];
      const difference = Math.abs(values[k] - a.at(j, i));
      if (difference <= rounding * Math.abs(values[k])) continue;
      sum ||= a.absoluteRowSum(i);
      if (difference > rounding * scaleOfEntry(a, i, j, sum)) return false;
    }
  }
  return true;
}
