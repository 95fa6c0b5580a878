import { BlockSymbol, defineComponent, Grid, Matrix, perDirection, type Problem } from '@symgrid/core';
import { BLOCKS, DEGREE, DIMENSION } from './grid-options.js';
import { LagrangeBasis } from './lagrange.js';
import { everywhere, laplacian, operatorOf } from './tensor.js';

export const fem = defineComponent({
  name: 'fem',
  help: 'the Laplacian with Lagrange finite elements Q_degree',
  options: {
    dim: DIMENSION,
    degree: DEGREE,
    n: BLOCKS,
    bc: {
      type: 'choice',
      choices: ['dirichlet', 'toeplitz', 'periodic'],
      default: 'dirichlet',
      help: 'the boundary condition',
    },
  },
  create({ dim, degree, n, bc }): Problem {
    const basis = LagrangeBasis.equispaced(degree);
    const [stiffness, mass] = [basis.stiffness(), basis.mass()].map((element) => [everywhere(assembled(element))]);
    const axes = perDirection(n, dim, '-problem_n').map((blocks) =>
      bc === 'dirichlet' && degree === 1
        ? blocks - 1
        : { blocks, nodes: degree, skipLast: bc === 'dirichlet' ? 1 : 0, periodic: bc === 'periodic' },
    );
    return {
      operator: operatorOf(
        laplacian(
          stiffness,
          mass,
          axes.map(() => 1),
        ),
        new Grid(axes),
      ),
    };
  },
});

/** The symbol of an element matrix. A block holds an element's inner nodes, then its right vertex. */
function assembled(element: Matrix): BlockSymbol {
  const d = element.rows - 1;
  const entry = (k: number, l: number): number => element.at(k, l)[0];
  const vertex = (k: number): boolean => k === d - 1;
  return new BlockSymbol([
    {
      offset: [0],
      block: Matrix.build(d, d, (k, l) => entry(k + 1, l + 1) + (vertex(k) && vertex(l) ? entry(0, 0) : 0)),
    },
    { offset: [1], block: Matrix.build(d, d, (k, l) => (vertex(l) ? entry(k + 1, 0) : 0)) },
    { offset: [-1], block: Matrix.build(d, d, (k, l) => (vertex(k) ? entry(0, l + 1) : 0)) },
  ]);
}
