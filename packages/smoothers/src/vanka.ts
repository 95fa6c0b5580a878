import { defineComponent, type Smoother, type SolverLevel } from '@symgrid/sdk';
import { constraintPatches } from './constraint-patches.js';

const OMEGA = { multiplicative: 0.8, additive: 0.8 };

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
    omega: { type: 'number', positive: true, max: 2, help: 'the weight' },
    patch: {
      type: 'choice',
      choices: ['full', 'diagonal'],
      default: 'full',
      help: "a patch's whole matrix, or only the diagonal of its velocities",
    },
  },
  create: ({ type, omega = OMEGA[type], patch }): Smoother => ({
    setUp(level: SolverLevel) {
      const { coupled, counts } = constraintPatches(level, 'vanka');
      const local = { ...coupled, omega, diagonal: patch === 'diagonal' ? 1 : undefined };
      return type === 'additive'
        ? level.relaxation({ ...local, order: 'simultaneous', weights: counts.map((count) => 1 / count) })
        : level.relaxation({ ...local, order: 'coloured' });
    },
  }),
});
