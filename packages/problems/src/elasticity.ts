import { BlockSymbol, defineComponent, type Entries, Grid, Matrix, type Problem } from '@symgrid/sdk';
import { BLOCKS, blocksOf, BOUNDARY, DEGREE, DIMENSION } from './grid-options.js';
import { basisOf, LagrangeLine, NODES } from './lagrange-line.js';
import { checkBlockSize, kronecker, operatorOf, type Terms } from './tensor.js';

export const elasticity = defineComponent({
  name: 'elasticity',
  help: 'linear elasticity with Lagrange finite elements; each node holds its displacement',
  options: {
    dim: DIMENSION,
    degree: DEGREE,
    n: BLOCKS,
    bc: BOUNDARY,
    nodes: NODES,
    lambda: { type: 'number', min: 0, default: 1, help: "Lamé's first parameter" },
    mu: { type: 'number', positive: true, default: 1, help: 'the shear modulus' },
  },
  create(options): Problem {
    const { dim, bc, lambda, mu } = options;
    checkBlockSize(dim * options.degree ** dim);
    const basis = basisOf(options.degree, options.nodes);
    const lines = blocksOf(options).map((elements) => new LagrangeLine(basis, elements, bc));
    const shape = (derived: boolean, k: number, x: number): number => (derived ? basis.slope(k, x) : basis.value(k, x));

    // ∫ ∂_a v_i ∂_b u_j has the factor λ δ_ia δ_jb + μ δ_ib δ_ja + μ δ_ij δ_ab.
    const term = (a: number, b: number): Terms => {
      const factors = lines.map((line, t) =>
        line.assemble(basis.integrals((k, l, x) => shape(t === a, k, x) * shape(t === b, l, x))),
      );
      const moduli = Matrix.build(
        dim,
        dim,
        (i, j) =>
          lambda * Number(i === a && j === b) + mu * Number(i === b && j === a) + mu * Number(i === j && a === b),
      );
      return kronecker(factors).map(({ at, symbol }) => ({
        at,
        symbol: new BlockSymbol(
          symbol.coefficients.map(({ offset, block }) => ({ offset, block: block.kron(moduli) })),
        ),
      }));
    };
    const terms = lines.flatMap((_, a) => lines.flatMap((_, b) => term(a, b)));
    return {
      operator: operatorOf(
        terms,
        new Grid(
          lines.map((line) => line.axis),
          dim,
        ),
      ),
      nullSpace: bc === 'neumann' ? rigidMotions(lines) : undefined,
    };
  },
});

function rigidMotions(lines: readonly LagrangeLine[]): Entries[] {
  const dim = lines.length;
  const coordinate = (index: number, t: number): number => {
    const stride = lines.slice(t + 1).reduce((total, line) => total * line.size, dim);
    return lines[t].positionOf(Math.floor(index / stride) % lines[t].size);
  };
  const translation =
    (a: number): Entries =>
    (index) =>
      Number(index % dim === a);
  const rotation =
    (a: number, b: number): Entries =>
    (index) =>
      index % dim === a ? coordinate(index, b) : index % dim === b ? -coordinate(index, a) : 0;
  return lines.flatMap((_, a) => [translation(a), ...lines.slice(0, a).map((_, b) => rotation(a, b))]);
}
