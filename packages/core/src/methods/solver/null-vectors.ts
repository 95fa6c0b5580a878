// What is known of a system's null space before it is set up.
import { cutInto, floatingPieces, grounded, type Pieces, removeAlong } from '../../algebra/sparse/floating.js';
import { weightedNorm } from '../../algebra/sparse/row-weights.js';
import { arrayOf } from '../../engine/operators/entries.js';
import { matrixOf, operatorOfMatrix } from '../../engine/operators/sparse-operator.js';
import type { Entries, Operator } from '../../framework/interfaces.js';
import type { Operators } from './pipeline.js';
import { pressureNullSpace } from './pressure-null-space.js';

/** A vector that is given may have been stored in single precision. */
const GIVEN_ROUNDING = 1e-5;

export interface NullVectors {
  readonly vectors: readonly Entries[];
  /** If set, the one vector stands for its parts on each of these. */
  readonly pieces?: Pieces;
}

/** Only a matrix that is stored is searched, and only once. */
export function piecesOf(operator: Operator): Pieces | undefined {
  const a = matrixOf(operator);
  return a && ('floating' in operator ? operator.floating : floatingPieces(a, operator.complex));
}

/** One piece that is the whole matrix: its constant is left to the kernels, and stays in every level. */
function isWhole({ labels, count }: Pieces, { complex }: Operator): boolean {
  return count === (complex ? 2 : 1) && !labels.includes(-1);
}

/** In the order of the model. The floating pieces take the place of any vectors that they span. */
export function nullVectorsOf(operators: Operators, given: readonly Entries[] | undefined): NullVectors | undefined {
  const { operator, floating } = operators;
  const vectors = given?.map((v) => onModel(v, operators)) ?? pressureNullSpace(operator);
  if (!floating || isWhole(floating, operator)) return vectors ? { vectors } : floating && { vectors: [() => 1] };
  const pieces = { ...floating, labels: Int32Array.from(onModel(floating.labels, operators) as ArrayLike<number>) };
  const constants = cutInto(pieces);
  const isSpanned = (entries: Entries): boolean => {
    const v = arrayOf(entries, operator, 'a null vector').slice();
    return GIVEN_ROUNDING * removeAlong(constants, v) > weightedNorm(v);
  };
  return vectors?.every(isSpanned) === false
    ? { vectors }
    : { vectors: [(i) => Number(pieces.labels[i] >= 0)], pieces };
}

/** What a preconditioner is built from. A piece that floats would shrink to a zero on some coarse level's diagonal. */
export function groundedOperator(operator: Operator): Operator {
  const pieces = piecesOf(operator);
  if (!pieces || isWhole(pieces, operator)) return operator;
  return {
    ...operator,
    ...operatorOfMatrix(grounded(matrixOf(operator)!, pieces), operator.complex === true, operator),
  };
}

/** The entries that belong to the rows of the model. */
export function onModel(entries: Entries, { given, operator }: Operators): Entries {
  const unknowns = given !== operator && given.model!.unknowns;
  if (!unknowns) return entries;
  const values = arrayOf(entries, given, 'a null vector');
  return Float64Array.from(unknowns, (row) => values[row]);
}
