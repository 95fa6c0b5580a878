// How the searches go through the rows of a matrix.
import { range, spreadIndex } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';

/** So many rows from all over a matrix, the same ones every time. */
export function sampleOf({ rows }: { readonly rows: number }, count: number): number[] {
  return range(count).map((k) => spreadIndex(rows, k));
}

export function lengthOf({ rowStarts }: SparseMatrix, row: number): number {
  return rowStarts[row + 1] - rowStarts[row];
}

export function columnsOf({ rowStarts, columnIndices }: SparseMatrix, row: number): Int32Array {
  return columnIndices.subarray(rowStarts[row], rowStarts[row + 1]);
}
