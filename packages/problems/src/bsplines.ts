import { BlockSymbol, defineComponent, Grid, type Problem } from '@symgrid/sdk';
import { BLOCKS, blocksOf, COEFFICIENTS, DEGREE, diffusionOf, DIMENSION, UNBOUNDED } from './grid-options.js';
import { everywhere, laplacian, operatorOf } from './tensor.js';

export const bsplines = defineComponent({
  name: 'bspline',
  help: 'the Laplacian with uniform B-splines of the greatest smoothness',
  options: { dim: DIMENSION, degree: { ...DEGREE, max: 12 }, n: BLOCKS, bc: UNBOUNDED, ...COEFFICIENTS },
  create(options): Problem {
    const { dim, degree, bc, anisotropy, mass } = options;
    // A B-spline's derivative is the difference of two of one degree less.
    const stiffness = massSymbol(degree - 1).times(BlockSymbol.scalar([-1, 2, -1]));
    const terms = laplacian(
      [everywhere(stiffness)],
      [everywhere(massSymbol(degree))],
      diffusionOf(anisotropy, dim),
      mass,
    );
    return {
      operator: operatorOf(
        terms,
        new Grid(blocksOf(options).map((blocks) => ({ blocks, periodic: bc === 'periodic' }))),
      ),
    };
  },
});

/** The inner products of B-splines of degree p are the values at the integers of the one of degree 2p + 1. */
function massSymbol(degree: number): BlockSymbol {
  let values = [1];
  for (let p = 2; p <= 2 * degree + 1; p++) {
    values = [...values, 0].map((value, k) => ((k + 1) * value + (p - k) * (values[k - 1] ?? 0)) / p);
  }
  return BlockSymbol.scalar(values);
}
