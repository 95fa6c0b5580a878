import { largestAt, productOf } from '@symgrid/algebra/dense/loops';
import { weightedNorm } from '@symgrid/algebra/sparse/row-weights';
import type { DirectSolve } from './direct-solve.js';
import type { Factors } from './factors.js';

const MAX_PINNED = 16;
/** The relative residual of a trial solve with factors that have dropped no true pivot. */
const SOUND = 1e-13;

/**
 * Factors a matrix whose null vectors leave errors of about ε times its magnitude in each row. The last pivot is the sum
 * of those errors, over the square of the null vector's last entry. Where that entry is small the pivot passes for a true
 * one, so a trial solve looks for a null vector that was missed, and its largest entry is pinned.
 */
export function factoriseSingular(direct: DirectSolve, magnitudes: Float64Array): Factors {
  const pinned = new Set<number>();
  const roots = magnitudes.map((magnitude) => magnitude ** -0.5);
  for (;;) {
    const factors = direct.factorise({ tolerance: 4 * roots.length * Number.EPSILON, magnitudes, pinned });
    const { rows, columns } = factors.scales ?? { rows: roots, columns: roots };
    const trial = roots.map((_, i) => Math.cos(i * i));
    let largest = 0;
    for (let turn = 0; turn < 2; turn++) {
      const size = Math.abs(trial[largest]) || 1;
      for (let i = 0; i < trial.length; i++) trial[i] /= rows[i] * size;
      factors.solve(trial);
      for (let i = 0; i < trial.length; i++) trial[i] /= columns[i];
      largest = largestAt(trial);
    }
    if (!(Math.abs(trial[largest]) * 8 * Number.EPSILON > 1) || pinned.size >= MAX_PINNED) return factors;
    pinned.add(largest);
  }
}

/**
 * A small pivot that is a true one may have been taken for zero, which a trial solve then shows. In that case only pivots
 * that have lost all their digits are dropped: one that is kept wrongly adds a null vector to x, and no residual.
 */
export function withTruePivots(
  factors: Factors,
  direct: DirectSolve,
  magnitudes: Float64Array,
  apply: (x: Float64Array, y: Float64Array) => void,
): Factors {
  const roots = magnitudes.map((magnitude) => magnitude ** -0.5);
  const { rows: weights, columns } = factors.scales ?? { rows: roots, columns: roots };
  const trial = columns.map((scale, i) => scale * Math.cos(i * i));
  const b = productOf({ apply }, trial);
  const defectOf = ({ solve }: Factors): number => {
    const x = b.slice();
    solve(x);
    const defect = productOf({ apply }, x).map((value, i) => value - b[i]);
    return weightedNorm(defect, weights);
  };
  const defect = defectOf(factors);
  if (defect <= SOUND * weightedNorm(b, weights)) return factors;
  const other = direct.factorise({ tolerance: Number.EPSILON, magnitudes });
  return defectOf(other) < defect / 10 ? other : factors;
}
