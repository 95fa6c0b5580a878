import { defineComponent, type Smoother } from '@symgrid/sdk';

export const richardson = defineComponent({
  name: 'richardson',
  help: 'x += ω (b − A x)',
  options: {
    omega: {
      type: 'number',
      positive: true,
      help: 'the weight; by default two thirds of the limit 2/‖f‖∞, on each level',
    },
  },
  create: ({ omega }): Smoother => ({
    setUp(level) {
      const weight = omega ?? 4 / 3 / level.norm();
      const r = level.vector();
      return {
        sweep(x, b) {
          level.residual(x, b, r);
          level.axpby(weight, r, 1, x);
        },
      };
    },
  }),
});
