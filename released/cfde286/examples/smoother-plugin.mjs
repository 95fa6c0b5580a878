// Two block Jacobi steps with different weights. It is written with the level's own operations, so it runs on the
// compiled kernels and can be analysed.
//   symgrid solve -plugin smoother-plugin.mjs -mg_levels_smoother two_step
export default {
  name: 'my-smoothers',
  smoothers: [
    {
      name: 'two_step',
      help: 'a short block Jacobi step, then a long one',
      options: { ratio: { type: 'number', positive: true, default: 2.5, help: 'the second weight over the first' } },
      create: ({ ratio }) => ({
        setUp(level) {
          const [, largest] = level.roughSpectrum('block');
          const steps = [1.1, 1.1 * ratio].map((weight) =>
            level.relaxation({ patch: 'block', order: 'simultaneous', omega: weight / largest }),
          );
          return {
            sweep(x, b) {
              for (const step of steps) step.sweep(x, b);
            },
          };
        },
      }),
    },
  ],
};
