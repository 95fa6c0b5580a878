import { range, spreadIndex } from '../arrays.js';
import type { SparseMatrix } from './sparse-matrix.js';

const SAMPLES = 100;
/** Where a row's skew part is a greater share of it than this, convection dominates diffusion. */
const SKEW = 0.2;

/** Whether the diagonal has one sign outside the empty rows, and the matrix is symmetric or nearly so in most rows. */
export function suitsAlgebraicMultigrid(a: SparseMatrix, symmetric: boolean): boolean {
  const diagonal = a.diagonal();
  const first = diagonal.find(Boolean) ?? 1;
  for (let i = 0; i < diagonal.length; i++) if (!(diagonal[i] / first > 0) && a.absoluteRowSum(i) !== 0) return false;
  const isSkew = (row: number): boolean => {
    let skew = 0;
    a.visitRow(row, (column, value) => (skew += Math.abs(value - a.at(column, row)) / 2));
    return skew > SKEW * a.absoluteRowSum(row);
  };
  return symmetric || range(SAMPLES).filter((k) => isSkew(spreadIndex(a.rows, k))).length < SAMPLES / 10;
}
