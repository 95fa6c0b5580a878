import { InputError } from '@symgrid/host/input-error';

export { InputError };

/** Thrown in an analysis by an operation that has no Fourier symbol. */
export class NoSymbol extends InputError {}

/** The advice that holds for any nonsingular matrix that is not too large. */
export const DIRECT_ADVICE = 'a direct solve is -ksp_type gmres -pc_type lu';

/** `row` counts in the matrix that was to be relaxed, which need not be the user's. */
export class ZeroDiagonal extends InputError {
  constructor(readonly row: number) {
    super(`the diagonal is zero in row ${row} (counted from 0), so it cannot be relaxed; ${DIRECT_ADVICE}`);
  }
}
