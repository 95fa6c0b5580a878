import { BlockSymbol, defineComponent, InputError, Matrix, type Problem } from '@symgrid/sdk';
import { atBothEnds, DISCONTINUOUS, discontinuous } from './discontinuous.js';
import type { BOUNDARY } from './grid-options.js';
import type { LagrangeBasis } from './lagrange.js';
import { everywhere, type Terms } from './tensor.js';

export const interiorPenalty = defineComponent({
  name: 'interior_penalty',
  help: 'the Laplacian by the symmetric interior penalty method',
  options: {
    ...DISCONTINUOUS,
    penalty: {
      type: 'number',
      positive: true,
      help: 'η in (η/h) ∫ [u][v] on each face, and twice that on a Dirichlet wall; by default (degree + 1)²',
    },
  },
  create(options): Problem {
    const { degree, penalty = (degree + 1) ** 2 } = options;
    const least = (degree * (degree + 1)) / 2;
    if (options.bc === 'dirichlet' ? penalty <= least : penalty < least)
      throw new InputError(`-problem_penalty must exceed ${least} for degree ${degree}, or the method is unstable`);
    return discontinuous(options, (basis) => stiffness(basis, penalty, options.bc));
  },
});

/** ∫ u′v′, and at each face η[u][v] − {u′}[v] − [u]{v′}. */
function stiffness(phi: LagrangeBasis, penalty: number, bc: (typeof BOUNDARY.choices)[number]): Terms {
  const n = phi.nodes.length;
  // An element meets a face with its end 0 or 1. Its share of the mean slope is a half, or all of it at a wall.
  const face = (row: number, column: number, share = 0.5): Matrix =>
    Matrix.build(n, n, (k, l) => {
      const [v, u] = [(2 * row - 1) * phi.value(k, row), (2 * column - 1) * phi.value(l, column)];
      return share * (2 * penalty * u * v - phi.slope(l, column) * v - u * phi.slope(k, row));
    });
  const inside = everywhere(
    new BlockSymbol([
      { offset: [0], block: phi.stiffness().plus(face(0, 0)).plus(face(1, 1)) },
      { offset: [1], block: face(0, 1) },
      { offset: [-1], block: face(1, 0) },
    ]),
  );
  if (bc === 'toeplitz' || bc === 'periodic') return [inside];
  return [inside, ...atBothEnds(face(0, 0, Number(bc === 'dirichlet')).minus(face(0, 0)))];
}
