// Four-point interpolation, which is exact for cubics at tension 1/16.
//   symgrid solve -plugin projector-plugin.mjs -pc_mg_projector four_point
export default ({ BlockSymbol, Matrix }) => ({
  name: 'my-projectors',
  projectors: [
    {
      name: 'four_point',
      help: 'interpolation from four coarse blocks',
      options: { tension: { type: 'number', default: 1 / 16, help: 'the weight of the outer two' } },
      create: ({ tension: w }) => ({
        setUp({ grid, directions }) {
          const line = (halve) => BlockSymbol.scalar(halve ? [-w, 0, 0.5 + w, 1, 0.5 + w, 0, -w] : [1]);
          const p = directions.map(line).reduce((a, b) => a.tensor(b));
          return { symbol: p.times(Matrix.identity(grid.blockSize)), halve: directions };
        },
      }),
    },
  ],
});
