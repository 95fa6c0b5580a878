import { BlockSymbol, defineComponent, Matrix, type Projector } from '@symgrid/sdk';
import { onGrid } from './finite-elements.js';

export const grouping = defineComponent({
  name: 'grouping',
  help: 'joins pairs of blocks into one and loses nothing; a zero and its mirror point become one zero',
  create: (): Projector => ({
    setUp({ grid, directions, minima }) {
      const factors = grid.axes.map(({ nodes }, k) => {
        if (!directions[k]) return BlockSymbol.constant(Matrix.identity(nodes), 1);
        const half = (which: number): Matrix =>
          Matrix.build(nodes, 2 * nodes, (i, j) => Number(j === i + which * nodes));
        return new BlockSymbol([0, 1].map((which) => ({ offset: [which - 1], block: half(which) })));
      });
      const nodes = grid.axes.map((axis, k) => (directions[k] ? 2 : 1) * axis.nodes);
      return { symbol: onGrid(grid, factors), halve: directions, nodes, zero: minima()[0] };
    },
  }),
});
