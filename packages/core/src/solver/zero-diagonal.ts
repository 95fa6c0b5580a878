import { productOf } from '@symgrid/algebra/dense/loops';
import { DIRECT_ADVICE, InputError, ZeroDiagonal } from '@symgrid/algebra/errors';
import { lengthOf } from '../operators/entries.js';
import type { Operators } from './operators.js';

/** A row is only named once a product has shown that the user's matrix has its zero there. */
export function inUsersTerms({ row }: ZeroDiagonal, { given, operator, source }: Operators): InputError {
  const parts = source.complex ? 2 : 1;
  const column = productOf(source, new Float64Array(lengthOf(source)).with(parts * row, 1));
  const unknowns = given === operator ? undefined : given.model!.unknowns;
  if (column[parts * row] === 0) return new ZeroDiagonal(unknowns ? unknowns[parts * row] / parts : row);
  return new InputError(
    'a coarse level or a split has a zero on its diagonal, so the matrix is singular or indefinite, ' +
      `or a prolongation has a column of zeros, or the restriction does not suit it; ${DIRECT_ADVICE}`,
  );
}
