import { defineComponent, type Smoother } from '@symgrid/sdk';

export const jacobi = defineComponent({
  name: 'jacobi',
  help: 'x += ω D⁻¹(b − A x), with D the diagonal',
  options: {
    omega: {
      type: 'number',
      positive: true,
      help: 'the weight; by default two thirds of the limit 2 min(a₀)ⱼⱼ/‖f‖∞, on each level',
    },
  },
  create: ({ omega }): Smoother => ({
    setUp(level) {
      // Where the coefficients vary, the least diagonal entry and the norm belong to different places.
      const byDefault = (): number =>
        level.variation ? 4 / 3 / level.roughSpectrum('point')[1] : ((4 / 3) * level.smallestDiagonal()) / level.norm();
      return level.relaxation({ order: 'simultaneous', omega: omega ?? byDefault() });
    },
  }),
});

export const blockJacobi = defineComponent({
  name: 'block_jacobi',
  help: 'x += ω D⁻¹(b − A x), with D the block diagonal',
  options: {
    omega: {
      type: 'number',
      positive: true,
      help: 'the weight; by default two thirds of the limit 2/λ_max(D⁻¹f), on each level',
    },
  },
  create: ({ omega }): Smoother => ({
    setUp: (level) =>
      level.relaxation({
        patch: 'block',
        order: 'simultaneous',
        omega: omega ?? 4 / 3 / level.roughSpectrum('block')[1],
      }),
  }),
});
