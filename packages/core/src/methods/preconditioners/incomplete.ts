// Factorisations with no fill, in the user's order of unknowns.
import { IncompleteFactors } from '../../engine/direct/incomplete.js';
import { DIRECT_ADVICE, InputError } from '../../algebra/errors.js';
import type { Preconditioner } from '../../framework/interfaces.js';
import { heapLevel } from '../../engine/levels/heap-level.js';
import { entriesOf, powerEstimate } from '../../engine/levels/plain-level.js';
import { type Component, defineComponent } from '../../framework/plugins/plugin.js';
import { ASSEMBLY_ROUNDING, isSymmetric } from '../../algebra/sparse/symmetry.js';
import { isCoarse } from '../multigrid/magnitudes.js';
import { onArrays } from './on-arrays.js';

/** Manteuffel's remedy for a pivot of the wrong sign: the diagonal grows by each of these shares in turn. */
const SHIFTS = [0, 1e-3, 4e-3, 0.016, 0.06, 0.25, 1, 4, 16];

function incomplete(name: string, help: string, definite: boolean): Component<Preconditioner> {
  return defineComponent({
    name,
    help,
    create: (): Preconditioner => ({
      setUp(level) {
        const { operator } = heapLevel(level);
        heapLevel(level).requireOneProcess(name, 'use -pc_type mg');
        const a = entriesOf(operator, name);
        const symmetric = isSymmetric(a, ASSEMBLY_ROUNDING);
        if (definite && !symmetric) throw new InputError(`${name} needs a Hermitian matrix; ${DIRECT_ADVICE}`);
        const factors = new IncompleteFactors(a, operator.complex === true);
        let row: number | undefined;
        const shift = SHIFTS.find((share) => (row = factors.factor(share, definite)) === undefined);
        if (shift === undefined) {
          throw new InputError(
            `${name} met a pivot that is ${definite ? 'zero or of the wrong sign' : 'zero'} ${isCoarse(operator) ? 'on a coarse level' : `in row ${row} (counted from 0)`}; ${DIRECT_ADVICE}`,
          );
        }
        return {
          symmetric,
          apply: onArrays(level, (values) => factors.solve(values)),
          largestEigenvalue: () =>
            powerEstimate(operator, (x, y) => {
              a.apply(x, y);
              factors.solve(y);
            }),
          view: () => (shift > 0 ? [`the diagonal was enlarged by ${100 * shift}% to get its pivots`] : []),
        };
      },
    }),
  });
}

export const ilu = incomplete('ilu', 'incomplete LU, with no fill', false);
export const icc = incomplete('icc', 'incomplete Cholesky, with no fill, for a definite Hermitian matrix', true);
export const bjacobi = incomplete('bjacobi', "the same as ilu, which PETSc's block Jacobi is in one process", false);
