import { defineComponent, type Smoother, type SolverLevel, type Sweeps } from '@symgrid/sdk';
import { constraintPatches } from './constraint-patches.js';

/** A pressure near a corner holds few velocities, and its error decays slowly up to this many blocks from the sides. */
const BOUNDARY_LAYER = 3;

export const vanka = defineComponent({
  name: 'vanka',
  help: 'for a saddle point: solves for each constraint together with the unknowns that it holds',
  options: {
    type: {
      type: 'choice',
      choices: ['multiplicative', 'additive'],
      default: 'multiplicative',
      help: 'one colour of patches after another, or all at once, with the mean of their changes to each unknown',
    },
    omega: { type: 'number', positive: true, max: 2, default: 0.8, help: 'the weight' },
    constraint_weight: {
      type: 'number',
      positive: true,
      help: 'a further factor for the constraints; by default 1, but 0.7 if additive or diagonal',
    },
    diagonal: { type: 'boolean', default: false, help: "keep only the diagonal of the velocities' block of a patch" },
    boundary_sweeps: {
      type: 'integer',
      min: 0,
      default: 1,
      help: 'more multiplicative sweeps near the sides of a stencil, which bring the rate to the predicted one',
    },
  },
  create: ({
    type,
    diagonal,
    omega,
    constraint_weight: share = type === 'additive' || diagonal ? 0.7 : 1,
    boundary_sweeps: count,
  }): Smoother => ({
    setUp(level: SolverLevel): Sweeps {
      const { coupled, counts, marks } = constraintPatches(level, 'vanka');
      const weights = marks.map((mark) => (mark ? share : 1));
      const local = { ...coupled, omega, weights, diagonal: diagonal ? 1 : undefined };
      const all =
        type === 'additive'
          ? level.relaxation({
              ...local,
              order: 'simultaneous',
              weights: weights.map((weight, i) => weight / counts[i]),
            })
          : level.relaxation({ ...local, order: 'coloured' });
      if (count === 0 || !coupled.shapes) return all;
      const sides = level.relaxation({ ...local, order: 'coloured', nearSides: BOUNDARY_LAYER });
      return {
        sweep(x, b) {
          all.sweep(x, b);
          for (let k = 0; k < count; k++) sides.sweep(x, b);
        },
        adjoint(x, b) {
          for (let k = 0; k < count; k++) sides.adjoint(x, b);
          all.adjoint(x, b);
        },
      };
    },
  }),
});
