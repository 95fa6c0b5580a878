import { BlockSymbol, defineComponent, type Grid, Matrix, type Projector } from '@symgrid/core';

export const pz = defineComponent({
  name: 'pz',
  help: "the paper's p_z(θ) = (1 + cos θ)(I + (z − 1)eeᵀ/d), in each direction",
  options: { z: { type: 'number', positive: true, default: 3, help: 'the weight of the vector of ones' } },
  create: ({ z }): Projector => ({
    setUp: ({ grid, directions }) => ({
      symbol: directions
        .map((halve) => BlockSymbol.scalar(halve ? [0.5, 1, 0.5] : [1]))
        .reduce((p, q) => p.tensor(q))
        .times(weightOnOnes(grid, z)),
      halve: directions,
      boundary: 'truncate',
    }),
  }),
});

/** For finite elements the paper takes the Kronecker product of the 1D projectors; for DG, one factor for the block. */
function weightOnOnes(grid: Grid, z: number): Matrix {
  const sizes = [...grid.axes.map((axis) => axis.nodes), grid.components].filter((d) => d > 1);
  return (sizes.length > 0 ? sizes : [1])
    .map((d) => Matrix.build(d, d, (i, j) => (i === j ? 1 : 0) + (z - 1) / d))
    .reduce((a, b) => a.kron(b));
}
