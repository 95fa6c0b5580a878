// Whether a factorisation may treat a real matrix as the complex one that it stands for.
import { productOf, timesI } from '@symgrid/algebra/dense/loops';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import type { FrontPlan } from './fronts.js';

const ROUNDING = 1e-13;

/** Whether each real part has its imaginary part right behind it, in every front. */
export function keepsPairs({ order, fronts }: FrontPlan): boolean {
  const paired = (list: Int32Array): boolean =>
    list.length % 2 === 0 && list.every((value, k) => (k % 2 === 0 ? value % 2 === 0 : value === list[k - 1] + 1));
  return paired(order) && fronts.every(({ start, boundary }) => start % 2 === 0 && paired(boundary));
}

/** Whether A (ix) = i (A x), and both parts of each unknown have one scale, which brings A to a diagonal of about 1. */
export function isComplexForm(a: SparseMatrix, scales: Float64Array): boolean {
  const x = scales.map((scale, i) => scale * Math.cos(i * i));
  const [iax, aix] = [timesI(productOf(a, x)), productOf(a, timesI(x))];
  return iax.every((value, i) => Math.abs(value - aix[i]) * scales[i] <= ROUNDING && scales[i ^ 1] === scales[i]);
}
