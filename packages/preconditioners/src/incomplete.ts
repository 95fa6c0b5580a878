// Factorisations with no fill, in the user's order of unknowns.
import { DIRECT_ADVICE, InputError, NoSymbol } from '@symgrid/algebra/errors';
import { ASSEMBLY_ROUNDING, isSymmetric } from '@symgrid/algebra/sparse/symmetry';
import { IncompleteFactors } from '@symgrid/kernels/direct/incomplete';
import { arrayOf } from '@symgrid/core/operators/entries';
import { randomEntries } from '@symgrid/core/operators/solutions';
import type { Operator, Preconditioner, Preconditioning, SolverLevel } from '@symgrid/core/interfaces';
import { POWER_METHOD, requireOneProcess } from '@symgrid/core/operators/levels';
import { type Component, defineComponent } from '@symgrid/core/plugins/plugin';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import { stencilOperator } from '@symgrid/operators/stencil/operator';
import { incompleteSymbol } from './incomplete-symbol.js';
import { onArrays } from './on-arrays.js';

/** Manteuffel's remedy for a pivot of the wrong sign: the diagonal grows by each of these shares in turn. */
const SHIFTS = [0, 1e-3, 4e-3, 0.016, 0.06, 0.25, 1, 4, 16];

function incomplete(name: string, help: string, definite: boolean): Component<Preconditioner> {
  return defineComponent({
    name,
    help,
    create: (): Preconditioner => ({
      setUp(level: SolverLevel) {
        if (level.infinite) return onInfiniteGrid(level, definite);
        const { operator } = level;
        requireOneProcess(level, name, 'use -pc_type mg');
        const a = level.storage.represented.entries('this part of the method');
        const symmetric = isSymmetric(a, ASSEMBLY_ROUNDING);
        if (definite && !symmetric) throw new InputError(`${name} needs a Hermitian matrix; ${DIRECT_ADVICE}`);
        const factors = new IncompleteFactors(a, operator.complex === true);
        let row: number | undefined;
        const shift = SHIFTS.find((share) => (row = factors.factor(share, definite)) === undefined);
        if (shift === undefined) {
          throw new InputError(
            `${name} met a pivot that is ${definite ? 'zero or of the wrong sign' : 'zero'} ${operator.origin ? 'on a coarse level' : `in row ${row} (counted from 0)`}; ${DIRECT_ADVICE}`,
          );
        }
        const apply = onArrays(level, (values) => factors.solve(values));
        return {
          symmetric,
          apply,
          largestEigenvalue: () =>
            powerEstimateOnArrays(operator, (x, y) => {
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

/** (D + L) D⁻¹ (D + U) is inverted by a symmetric Gauss-Seidel sweep on L + D + U. */
function onInfiniteGrid(level: SolverLevel, definite: boolean): Preconditioning {
  const [f, grid] = [level.symbol!, level.grid!];
  if (level.dense) throw new NoSymbol('it factorises a dense matrix');
  const factors = SHIFTS.reduce<BlockSymbol | undefined>(
    (found, shift) => found ?? incompleteSymbol(f, grid, shift, definite),
    undefined,
  );
  if (!factors) throw new NoSymbol('its factorisation meets a zero pivot');
  const { sweep, adjoint } = level.levelOf(stencilOperator(factors, grid)).relaxation({ order: 'natural' });
  const apply: Preconditioning['apply'] = (r, z) => {
    level.clear(z);
    sweep(z, r);
    adjoint(z, r);
  };
  return {
    symmetric: !f.nonHermitianOffset(),
    apply,
    largestEigenvalue: () => POWER_METHOD.margin * level.spectralRadius!(apply),
  };
}

/** On arrays, since using the level's vectors during set-up would settle their layout. */
function powerEstimateOnArrays(operator: Operator, multiply: Operator['apply']): number {
  const random = randomEntries(1);
  let x = arrayOf((i) => random(i) - 0.5, operator, 'x');
  let y: Float64Array = new Float64Array(x.length);
  let growth = 0;
  for (let step = 0; step < POWER_METHOD.steps; step++, [x, y] = [y, x]) {
    multiply(x, y);
    growth = Math.sqrt(y.reduce((total, value) => total + value * value, 0));
    for (let i = 0; growth > 0 && i < y.length; i++) y[i] /= growth;
  }
  return POWER_METHOD.margin * growth;
}
