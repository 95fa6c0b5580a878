// Chooses the factorisation: Cholesky while the matrix proves semidefinite, and else LU; on its band if that is narrow.
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { isSymmetric } from '@symgrid/algebra/sparse/symmetry';
import { assemble } from '@symgrid/algebra/stencils/assemble';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import type { Stencil } from '@symgrid/algebra/stencils/stencil';
import { abridge, unabridged } from './abridged.js';
import { bandCholesky, bandLu, bandwidth } from './band.js';
import { estimateFactors } from './estimate.js';
import type { Factors, PivotRule } from './factors.js';
import { graphOf, planFronts } from './fronts.js';
import { isOutOfStep, matchRows } from './matching.js';
import { frontalCholesky, frontalLu } from './multifrontal.js';

/** A band is faster than fronts up to this width, or up to this many multiply-adds. */
const BAND = { width: 40, work: 2e6 };
/** A stencil whose estimate is this far over the limit is refused before it is assembled. */
const MARGIN_OF_ESTIMATE = 1.5;

/** A direct solve whose cost is known, and which has not been done yet. */
export interface DirectSolve {
  /** About the multiply-adds of the factorisation. */
  readonly work: number;
  factorise(rule: PivotRule, threads?: number): Factors;
}

/** Undefined if the factors would have more than `mostEntries`. */
export function planDirectSolve(
  source: Stencil | SparseMatrix,
  grid: Grid | undefined,
  mostEntries: number,
): DirectSolve | undefined {
  const isStencil = 'interior' in source;
  if (isStencil && estimateFactors(source).entries > MARGIN_OF_ESTIMATE * mostEntries) return undefined;
  let assembled = isStencil ? undefined : source;
  const whole = (): SparseMatrix => (assembled ??= assemble(source as Stencil));
  const abridged = (isStencil && abridge(source)) || unabridged(whole());
  const sign = isSymmetric(abridged.matrix) ? signOfDiagonal(abridged.matrix) : 0;
  const [n, w, copies] = [abridged.matrix.rows + abridged.omitted, bandwidth(abridged.matrix), sign === 0 ? 2 : 1];
  if (w <= BAND.width || n * w * w <= BAND.work) {
    const factorise = (rule: PivotRule, threads = 1): Factors =>
      (sign !== 0 && bandCholesky(abridged, w, sign, rule)) ||
      (!rule.pinned && !rule.magnitudes && bandLu(abridged, w, rule.tolerance)) ||
      generalLu(whole(), grid, rule, threads);
    return copies * n * w > mostEntries ? undefined : { work: (copies * n * w * w) / 2, factorise };
  }
  if (sign === 0 && isOutOfStep(whole())) return withMatchedRows(whole(), mostEntries);
  const plan = planFronts(sign === 0 ? graphOf(whole()) : whole(), grid, mostEntries / copies);
  const factorise = (rule: PivotRule, threads = 1): Factors =>
    sign === 0
      ? frontalLu(whole(), plan!, rule, threads)
      : (frontalCholesky(whole(), plan!, sign, rule, threads) ?? generalLu(whole(), grid, rule, threads));
  return plan && { work: copies * plan.work, factorise };
}

/** For a matrix that the cheaper factorisation gave up on. */
function generalLu(a: SparseMatrix, grid: Grid | undefined, rule: PivotRule, threads: number): Factors {
  return frontalLu(a, planFronts(graphOf(a), grid, Infinity)!, rule, threads);
}

function withMatchedRows(a: SparseMatrix, mostEntries: number): DirectSolve | undefined {
  const rows = matchRows(a);
  const matched = SparseMatrix.build(a.rows, a.rows, (i, add) => a.visitRow(rows[i], add), a.values.length);
  const plan = planFronts(graphOf(matched), undefined, mostEntries / 2);
  if (!plan) return undefined;
  return {
    work: 2 * plan.work,
    factorise(rule, threads = 1) {
      const factors = frontalLu(matched, plan, { ...rule, magnitudes: undefined }, threads);
      const b = new Float64Array(a.rows);
      const solve = (values: Float64Array): void => {
        b.set(values);
        for (let i = 0; i < b.length; i++) values[i] = b[rows[i]];
        factors.solve(values);
      };
      const { rows: left, columns } = factors.scales!;
      const unmatched = new Float64Array(a.rows);
      rows.forEach((row, i) => (unmatched[row] = left[i]));
      return { ...factors, solve, scales: { rows: unmatched, columns } };
    },
  };
}

/** 0 unless all diagonal entries have the same. */
function signOfDiagonal(a: SparseMatrix): number {
  const sign = Math.sign(a.at(0, 0));
  for (let i = 1; i < a.rows; i++) if (Math.sign(a.at(i, i)) !== sign) return 0;
  return sign;
}
