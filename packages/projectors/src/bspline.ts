import { type BlockSymbol, defineComponent, Matrix, perDirection, type Projector } from '@symgrid/sdk';
import { lowPoints, orderNeeded } from './low-points.js';
import { BOUNDARY } from './options.js';
import { splineSymbol, stepsAlong } from './splines.js';

export const bspline = defineComponent({
  name: 'bspline',
  help: 'B-spline interpolation of each component: (1 + cos θ)^(order/2) I, moved to the zero of f',
  options: {
    order: {
      type: 'integer',
      min: 1,
      max: 16,
      help: "2 is linear and 4 is cubic; by default the order of the symbol's zero",
    },
    zero: { type: 'numbers', help: "the θ to interpolate exactly, such as pi,0; by default the symbol's zeros" },
    boundary: BOUNDARY,
  },
  create: ({ order, zero, boundary }): Projector => {
    // Most levels get the same symbol as the one above.
    let last: { key: string; symbol: BlockSymbol } | undefined;
    return {
      setUp(level) {
        const { grid, directions, factors } = level;
        const points = zero
          ? [level.follow(perDirection(zero, grid.dimension, '-pc_mg_projector_zero'))]
          : lowPoints(level);
        const design = [stepsAlong(level), order ?? orderNeeded(level, points), points, !grid.complex] as const;
        const key = JSON.stringify([design, grid.blockSize]);
        if (last?.key !== key) last = { key, symbol: splineSymbol(...design).times(Matrix.identity(grid.blockSize)) };
        return { symbol: last.symbol, halve: directions, factors, zero: points[0], boundary };
      },
    };
  },
});
