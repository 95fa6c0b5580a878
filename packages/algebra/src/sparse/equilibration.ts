import type { SparseMatrix } from './sparse-matrix.js';

/** Factors that give every row and column of |A| a sum of about 1. */
export interface Equilibration {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

const MAX_SWEEPS = 30;
/** Column sums within this factor of 1 are even enough. */
const EVEN = 2;

/**
 * Sinkhorn's iteration. It starts with the rows, so their scaling has no effect on the result. `floor` is
 * added to the diagonal of |A|.
 */
export function equilibrate(a: SparseMatrix, floor?: Float64Array): Equilibration {
  const { rowStarts, columnIndices, values } = a;
  const [rows, columns, sums] = [a.rows, a.columns, a.columns].map((length) => new Float64Array(length));
  columns.fill(1);
  for (let sweep = 1; ; sweep++) {
    sums.fill(0);
    for (let i = 0; i < a.rows; i++) {
      const start = rowStarts[i];
      const end = rowStarts[i + 1];
      let total = floor ? floor[i] * columns[i] : 0;
      for (let k = start; k < end; k++) total += Math.abs(values[k]) * columns[columnIndices[k]];
      rows[i] = total > 0 ? 1 / total : 1;
      if (floor) sums[i] += rows[i] * floor[i];
      for (let k = start; k < end; k++) sums[columnIndices[k]] += rows[i] * Math.abs(values[k]);
    }
    const even = sums.every((sum, j) => sum === 0 || (sum * columns[j] < EVEN && sum * columns[j] * EVEN > 1));
    if (even || sweep === MAX_SWEEPS) return { rows, columns };
    for (let j = 0; j < a.columns; j++) if (sums[j] > 0) columns[j] = 1 / sums[j];
  }
}

/** Scaling by a power of two rounds nothing, so that entries which cancel exactly still do. */
export function powerOfTwo(factor: number): number {
  return 2 ** Math.round(Math.log2(factor));
}
