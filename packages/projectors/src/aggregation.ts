import { defineComponent, InputError, Matrix, type Projector, zeroAt } from '@symgrid/sdk';
import { splineSymbol, stepsAlong } from './splines.js';

export const aggregation = defineComponent({
  name: 'aggregation',
  help: 'the kernel vectors of f, constant on pairs of blocks in each direction; cheap, and best in a W-cycle',
  create: (): Projector => ({
    setUp(level) {
      const { grid, symbol, directions, factors } = level;
      const [zero] = level.minima();
      const kernel = (symbol && zero && zeroAt(symbol, zero)?.kernel) ?? Matrix.identity(grid.blockSize);
      const p = splineSymbol(stepsAlong(level), 1, zero ? [zero] : []).times(kernel);
      if (!p.isReal && !grid.complex)
        throw new InputError('aggregation of a real system needs its zero at 0 or π; use bspline');
      return { symbol: p, halve: directions, factors, zero };
    },
  }),
});
