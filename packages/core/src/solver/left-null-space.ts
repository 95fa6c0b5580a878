import type { Entries, Operator, Problem } from '../interfaces.js';
import { arrayOf } from '../operators/entries.js';
import { operatorOfMatrix } from '../operators/sparse-operator.js';
import { findStructure } from '../recognition/find-structure.js';
import { isSymmetric } from '../sparse/symmetry.js';
import type { SolveResult, SolveSettings } from './results.js';

/** A solver with the default options. */
export type Auxiliary = (problem: Problem) => {
  solve(b: Entries, settings: SolveSettings): SolveResult;
  dispose(): void;
};

/** An error in the left null space shows as a part of b that no x gives, so it must lie far below any tolerance. */
const TOLERANCE = { wanted: 1e-14, accepted: 1e-11 };

/**
 * The null space of Aᴴ, from that of A: y = v − δ, where Aᴴδ = Aᴴv and δ is orthogonal to every v. None if it cannot be
 * found, as where 0 is a defective eigenvalue; undefined if it is that of A.
 */
export function leftNullSpace(
  operator: Operator,
  right: readonly Entries[],
  auxiliary: Auxiliary,
): Entries[] | undefined {
  const a = operator.toSparse?.();
  if (!a) return operator.hermitian === false ? [] : undefined;
  if (isSymmetric(a)) return undefined;
  const adjoint = findStructure(operatorOfMatrix(a.transpose(), operator.complex === true, {}));
  const solver = auxiliary({ operator: adjoint, nullSpace: right });
  try {
    const left = right.flatMap((entries) => {
      const v = arrayOf(entries, operator, 'a null vector');
      const b = new Float64Array(v.length);
      adjoint.apply(v, b);
      const { x, relativeResidual } = solver.solve(b, { rtol: TOLERANCE.wanted });
      return relativeResidual < TOLERANCE.accepted ? [x.map((change, i) => v[i] - change)] : [];
    });
    return left.length === right.length ? left : [];
  } finally {
    solver.dispose();
  }
}
