import { BlockSymbol, defineComponent, Grid, InputError, Matrix, type Problem, stencilOperator } from '@symgrid/sdk';
import { BLOCKS, blocksOf, DIMENSION, UNBOUNDED } from './grid-options.js';

/** Along its own direction a component is constant on each element, and along the others it is a sum of hats. */
const LINE = {
  one: BlockSymbol.scalar([1]),
  mass: BlockSymbol.scalar([1 / 6, 4 / 6, 1 / 6]),
  /** The slope of the hats on the element before each vertex. */
  slope: BlockSymbol.scalar([1, -1], 0),
};

export const curlCurl = defineComponent({
  name: 'curl_curl',
  help: "∇×∇×u + σu with Nédélec's edge elements of the lowest order; a block holds the edges that end at its vertex",
  options: {
    dim: { ...DIMENSION, min: 2 },
    n: BLOCKS,
    bc: UNBOUNDED,
    mass: { type: 'number', default: 1e-4, help: 'σ, for elements of length 1' },
  },
  create(options): Problem {
    const { dim, mass, bc } = options;
    if (mass === 0) throw new InputError('with -problem_mass 0 every gradient is a null vector; give a positive one');
    const directions = Array.from({ length: dim }, (_, k) => k);
    const entry = (i: number, j: number, factor: number, line: (t: number) => BlockSymbol): BlockSymbol =>
      directions
        .map(line)
        .reduce((a, b) => a.tensor(b))
        .times(Matrix.build(dim, dim, (row, column) => (row === i && column === j ? factor : 0)));
    const { one, slope } = LINE;
    // Each pair of directions gives (∂_j u_i − ∂_i u_j)².
    const curls = directions.flatMap((i) =>
      directions
        .filter((j) => j !== i)
        .flatMap((j) => [
          entry(i, i, 1, (t) => (t === i ? one : t === j ? slope.adjoint().times(slope) : LINE.mass)),
          entry(i, j, -1, (t) => (t === i ? slope : t === j ? slope.adjoint() : LINE.mass)),
        ]),
    );
    const masses = directions.map((i) => entry(i, i, mass, (t) => (t === i ? one : LINE.mass)));
    const axes = blocksOf(options).map((blocks) => ({ blocks, periodic: bc === 'periodic' }));
    return {
      operator: stencilOperator(
        [...curls, ...masses].reduce((a, b) => a.plus(b)),
        new Grid(axes, dim),
      ),
    };
  },
});
