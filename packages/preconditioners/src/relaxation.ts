// The one-level preconditioners, under PETSc's names.
import { InputError } from '@symgrid/algebra/errors';
import type { Preconditioner } from '@symgrid/core/interfaces';
import { defineComponent } from '@symgrid/core/plugins/plugin';

export const none = defineComponent({
  name: 'none',
  help: 'no preconditioning',
  create: (): Preconditioner => ({
    setUp: (level) => ({ apply: (r, z) => level.axpby(1, r, 0, z), largestEigenvalue: () => level.norm() }),
  }),
});

function diagonalScaling(patch: 'point' | 'block'): Preconditioner {
  return {
    setUp(level) {
      const { sweep } = level.relaxation({ patch, order: 'simultaneous' });
      return {
        apply(r, z) {
          level.clear(z);
          sweep(z, r);
        },
        largestEigenvalue: () => level.roughSpectrum(patch)[1],
      };
    },
  };
}

export const jacobi = defineComponent({
  name: 'jacobi',
  help: 'the inverse of the diagonal',
  create: () => diagonalScaling('point'),
});

export const pbjacobi = defineComponent({
  name: 'pbjacobi',
  help: 'the inverse of the block diagonal',
  create: () => diagonalScaling('block'),
});

export const sor = defineComponent({
  name: 'sor',
  help: 'sweeps of successive over-relaxation from zero; symmetric by default',
  options: {
    omega: { type: 'number', positive: true, max: 2, default: 1, help: 'the weight' },
    its: { type: 'integer', min: 1, default: 1, help: 'the number of sweeps' },
    symmetric: { type: 'boolean', default: false, help: 'sweep forward and then backward, as is done by default' },
    forward: { type: 'boolean', default: false, help: 'sweep forward only' },
    backward: { type: 'boolean', default: false, help: 'sweep backward only' },
  },
  create({ omega, its, symmetric, forward, backward }): Preconditioner {
    if ([symmetric, forward, backward].filter(Boolean).length > 1) {
      throw new InputError('choose only one of -pc_sor_symmetric, -pc_sor_forward and -pc_sor_backward');
    }
    return {
      setUp(level) {
        const { sweep, adjoint } = level.relaxation({ order: 'natural', omega });
        return {
          symmetric: !forward && !backward,
          apply(r, z) {
            level.clear(z);
            for (let k = 0; k < its; k++) {
              if (!backward) sweep(z, r);
              if (!forward) adjoint(z, r);
            }
          },
          // I − MA of a symmetric sweep is nonnegative.
          largestEigenvalue: () => (forward || backward ? 2 : 1),
        };
      },
    };
  },
});
