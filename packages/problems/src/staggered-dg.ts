import { BlockSymbol, defineComponent, Grid, Matrix, perDirection, type Problem } from '@symgrid/core';
import { BLOCKS, DEGREE, DIMENSION } from './grid-options.js';
import { LagrangeBasis } from './lagrange.js';
import { everywhere, laplacian, operatorOf } from './tensor.js';

export const staggeredDg = defineComponent({
  name: 'staggered_dg',
  help: 'the pressure system of the staggered discontinuous Galerkin method',
  options: {
    dim: DIMENSION,
    degree: DEGREE,
    n: BLOCKS,
    bc: { type: 'choice', choices: ['toeplitz', 'periodic'], default: 'toeplitz', help: 'the boundary condition' },
  },
  create({ dim, degree, n, bc }): Problem {
    const basis = LagrangeBasis.equispaced(degree);
    const mass = basis.mass();
    const axes = perDirection(n, dim, '-problem_n').map((blocks) => ({ blocks, periodic: bc === 'periodic' }));
    const terms = laplacian(
      [everywhere(stiffness(basis, mass))],
      [everywhere(BlockSymbol.constant(mass, 1))],
      axes.map(() => 1),
    );
    return { operator: operatorOf(terms, new Grid(axes, (degree + 1) ** dim)) };
  },
});

/** h = gᴴM⁻¹g. The weak gradient on the dual cell between two elements is R·(right one) − L·(left one). */
function stiffness(phi: LagrangeBasis, mass: Matrix): BlockSymbol {
  const jump = (edge: number): Matrix =>
    Matrix.build(mass.rows, mass.rows, (k, l) => phi.value(k, 0.5) * phi.value(l, edge));
  const right = jump(0).plus(phi.integrals((k, l, x) => phi.value(k, x + 0.5) * phi.slope(l, x), 0.5));
  const left = jump(1).minus(phi.integrals((k, l, x) => phi.value(k, x) * phi.slope(l, x + 0.5), 0.5));
  const gradient = new BlockSymbol([
    { offset: [0], block: right },
    { offset: [1], block: left.scale(-1) },
  ]);
  return gradient.adjoint().times(mass.inverse()!).times(gradient);
}
