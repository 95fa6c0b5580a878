import { productOf } from '@symgrid/algebra/dense/loops';
import { grounded } from '@symgrid/algebra/sparse/floating';
import { weightedNorm } from '@symgrid/algebra/sparse/row-weights';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { isSymmetric } from '@symgrid/algebra/sparse/symmetry';
import { arrayOf } from '../operators/entries.js';
import type { Entries, Operator } from '../interfaces.js';
import type { NullVectors } from './null-vectors.js';
import type { SolveResult } from './results.js';

/** A solver with the default options. */
export type Auxiliary = (
  matrix: SparseMatrix,
  complex: boolean,
  leftNullSpace?: readonly Entries[],
) => {
  solve(b: Entries): SolveResult;
  dispose(): void;
};

/** Of Aᴴy against its terms. An error in y shows as a part of b that no x gives, so every row is refined to rounding. */
const DEFECT = { wanted: 1e-14, accepted: 1e-10 };
const MAX_REFINEMENTS = 6;

/**
 * The null space of Aᴴ: each null vector y of A is corrected by δ, with Aᴴδ = Aᴴy, until it is one of Aᴴ. None if that
 * fails, as where 0 is a defective eigenvalue; undefined if the two spaces are one.
 */
export function leftNullSpace(
  operator: Operator,
  { vectors: right, pieces }: NullVectors,
  auxiliary: Auxiliary,
): Entries[] | undefined {
  const a = operator.toSparse?.();
  if (!a) return operator.hermitian === false ? [] : undefined;
  if (isSymmetric(a)) return undefined;
  const adjoint = a.transpose();
  const solver = auxiliary(
    pieces ? grounded(adjoint, pieces) : adjoint,
    operator.complex === true,
    pieces ? undefined : right,
  );
  try {
    const left = right.flatMap((entries) => {
      let y = arrayOf(entries, operator, 'a null vector');
      let defect = defectOf(adjoint, y);
      for (let turn = 0; turn < MAX_REFINEMENTS && defect.worst > DEFECT.wanted; turn++) {
        const [before, old] = [defect, y];
        y = solver.solve(defect.product).x.map((change, i) => old[i] - change);
        defect = defectOf(adjoint, y);
        if (defect.overall < DEFECT.wanted && !(defect.worst < before.worst / 10)) break;
      }
      return defect.overall < DEFECT.accepted ? [y] : [];
    });
    return left.length === right.length ? left : [];
  } finally {
    solver.dispose();
  }
}

/** A y, and its size against |A||y|: over all rows, and in the worst. */
function defectOf(a: SparseMatrix, y: Float64Array): { product: Float64Array; overall: number; worst: number } {
  const [product, terms] = [productOf(a, y), new Float64Array(y.length)];
  let worst = 0;
  for (let i = 0; i < a.rows; i++) {
    a.visitRow(i, (j, value) => (terms[i] += Math.abs(value * y[j])));
    if (terms[i] > 0) worst = Math.max(worst, Math.abs(product[i]) / terms[i]);
  }
  return { product, overall: weightedNorm(product) / weightedNorm(terms), worst };
}
