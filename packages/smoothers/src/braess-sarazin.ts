// x += ω [[αD, Bᵀ], [B, −C]]⁻¹ (b − A x), with D the diagonal of the velocities. The pressure comes from a few sweeps on
// S = B (αD)⁻¹Bᵀ + C: while the velocities are zero, a patch's change to its pressure is that of Gauss-Seidel on S.
import { defineComponent, type Smoother, type SolverLevel, type Sweeps } from '@symgrid/sdk';
import { constraintPatches } from './constraint-patches.js';

export const braessSarazin = defineComponent({
  name: 'braess_sarazin',
  help: 'for a saddle point: solves it with a multiple of the diagonal in place of the velocity block',
  options: {
    alpha: { type: 'number', positive: true, default: 1.25, help: 'that multiple' },
    omega: { type: 'number', positive: true, max: 2, default: 1, help: 'the weight' },
    schur_sweeps: {
      type: 'integer',
      min: 1,
      default: 3,
      help: 'the symmetric Gauss-Seidel sweeps that stand for the inverse of the Schur complement',
    },
  },
  create: ({ alpha, omega, schur_sweeps: count }): Smoother => ({
    setUp(level: SolverLevel): Sweeps {
      const { coupled, singles, marks } = constraintPatches(level, 'braess_sarazin');
      const pressure = level.relaxation({ ...coupled, order: 'coloured', diagonal: alpha, weights: marks });
      const velocity = level.relaxation({ ...singles, order: 'simultaneous', omega: 1 / alpha });
      const [r, change] = [level.vector(), level.vector()];
      return {
        sweep(x, b) {
          level.residual(x, b, r);
          level.clear(change);
          for (let k = 0; k < count; k++) {
            pressure.sweep(change, r);
            pressure.adjoint(change, r);
          }
          velocity.sweep(change, r);
          level.axpby(omega, change, 1, x);
        },
      };
    },
  }),
});
