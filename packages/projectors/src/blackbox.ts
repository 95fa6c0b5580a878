import { BlockSymbol, defineComponent, Matrix, type Projector } from '@symgrid/sdk';
import { hat, onGrid } from './finite-elements.js';
import { splineSymbol } from './splines.js';

export const blackbox = defineComponent({
  name: 'blackbox',
  help: 'elements of degree 1 first, and then interpolation whose weights follow the coefficients, so that jumps do no harm',
  create: (): Projector => ({
    setUp({ grid, directions }) {
      const lowers = grid.axes.some(({ nodes }, k) => directions[k] && nodes > 1);
      const factors = (): BlockSymbol[] =>
        grid.axes.map((axis, k) => {
          if (directions[k] && !lowers) return splineSymbol([2], 2);
          return directions[k] && axis.nodes > 1 ? hat(axis) : BlockSymbol.constant(Matrix.identity(axis.nodes), 1);
        });
      let symbol: BlockSymbol | undefined;
      return {
        // Varying coefficients have no use for it.
        get symbol() {
          return (symbol ??= onGrid(grid, factors()));
        },
        halve: directions.map((free) => free && !lowers),
        nodes: grid.axes.map(({ nodes }, k) => (directions[k] ? 1 : nodes)),
        // The weights in these directions are operator-dependent.
        induced: directions,
      };
    },
  }),
});
