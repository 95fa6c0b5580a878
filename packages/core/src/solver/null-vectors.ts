// What is known of a system's null space before it is set up.
import { InputError } from '@symgrid/algebra/errors';
import { cutInto, isOnePiece, type Pieces, removeAlong } from '@symgrid/algebra/sparse/floating';
import { weightedNorm } from '@symgrid/algebra/sparse/row-weights';
import { arrayOf } from '../operators/entries.js';
import type { Entries } from '../interfaces.js';
import type { Represented } from '../operators/table.js';
import type { Operators } from './operators.js';

/** A vector that is given may have been stored in single precision. */
const GIVEN_ROUNDING = 1e-5;

export interface NullVectors {
  readonly vectors: readonly Entries[];
  /** If set, the one vector stands for its parts on each of these. */
  readonly pieces?: Pieces;
  /** True if they are known to be those of Aᴴ too. */
  readonly hermitian?: boolean;
}

/** In the order of the structured approximation. The floating pieces take the place of any vectors that they span. */
export function nullVectorsOf(
  operators: Operators,
  a: Represented,
  given: readonly Entries[] | undefined,
): NullVectors {
  const { operator, floating } = operators;
  if (typeof given?.[0] === 'number') throw new InputError('nullSpace must be a list of vectors, so write [v] for one');
  const known: NullVectors = given ? { vectors: given.map((v) => onApproximation(v, operators)) } : a.nullSpace();
  if (!floating || isOnePiece(floating, operator.complex))
    return floating && !given && (known.vectors.length === 0 || known.hermitian) ? { vectors: [() => 1] } : known;
  const pieces = {
    ...floating,
    labels: Int32Array.from(onApproximation(floating.labels, operators) as ArrayLike<number>),
  };
  const constants = cutInto(pieces);
  const isSpanned = (entries: Entries): boolean => {
    const v = arrayOf(entries, operator, 'a null vector').slice();
    return GIVEN_ROUNDING * removeAlong(constants, v) > weightedNorm(v);
  };
  return known.hermitian || known.vectors.every(isSpanned)
    ? { vectors: [(i) => Number(pieces.labels[i] >= 0)], pieces }
    : known;
}

/** The entries that belong to the rows of the structured approximation. */
export function onApproximation(entries: Entries, { given, operator }: Operators): Entries {
  const unknowns = given !== operator && given.model!.unknowns;
  if (!unknowns) return entries;
  const values = arrayOf(entries, given, 'a null vector');
  return Float64Array.from(unknowns, (row) => values[row]);
}
