import type { Operator } from '../../framework/interfaces.js';
import type { SparseMatrix } from '../../algebra/sparse/sparse-matrix.js';
import { ASSEMBLY_ROUNDING, isSymmetric } from '../../algebra/sparse/symmetry.js';
import { asymmetry } from '../../algebra/spectra/faults.js';
import { stencilOf } from './stencil-operator.js';

const verdicts = new WeakMap<SparseMatrix, boolean>();

/** Why the operator is not Hermitian, if it is known not to be. */
export function notHermitian(operator: Operator): string | undefined {
  if (operator.hermitian === undefined && stencilOf(operator)) return asymmetry(operator.symbol!);
  const a = operator.hermitian === undefined ? operator.toSparse?.() : undefined;
  if (a && !verdicts.has(a)) verdicts.set(a, isSymmetric(a, ASSEMBLY_ROUNDING));
  return (a ? verdicts.get(a) : operator.hermitian) === false ? 'the matrix is not Hermitian' : undefined;
}
