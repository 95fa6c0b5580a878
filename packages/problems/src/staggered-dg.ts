import { BlockSymbol, defineComponent, Matrix, type Problem } from '@symgrid/sdk';
import { atBothEnds, DISCONTINUOUS, discontinuous } from './discontinuous.js';
import type { BOUNDARY } from './grid-options.js';
import type { LagrangeBasis } from './lagrange.js';
import { everywhere, type Terms } from './tensor.js';

export const staggeredDg = defineComponent({
  name: 'staggered_dg',
  help: 'the pressure system of the staggered discontinuous Galerkin method',
  options: DISCONTINUOUS,
  create: (options): Problem => discontinuous(options, (basis) => stiffness(basis, options.bc)),
});

/** h = gᴴM⁻¹g. The weak gradient g on the dual cell between two elements is R·(right one) − L·(left one). */
function stiffness(phi: LagrangeBasis, bc: (typeof BOUNDARY.choices)[number]): Terms {
  const n = phi.nodes.length;
  const inverseMass = phi.mass().inverse()!;
  const jump = (at: number, edge: number): Matrix =>
    Matrix.build(n, n, (k, l) => phi.value(k, at) * phi.value(l, edge));
  const right = jump(0.5, 0).plus(phi.integrals((k, l, x) => phi.value(k, x + 0.5) * phi.slope(l, x), 0.5));
  const left = jump(0.5, 1).minus(phi.integrals((k, l, x) => phi.value(k, x) * phi.slope(l, x + 0.5), 0.5));
  const gradient = new BlockSymbol([
    { offset: [0], block: right },
    { offset: [1], block: left.scale(-1) },
  ]);
  const inside = everywhere(gradient.adjoint().times(inverseMass).times(gradient));
  if (bc === 'toeplitz' || bc === 'periodic') return [inside];

  // The dual cell at a wall has half length. Only a Dirichlet wall has a jump, from the value 0 outside.
  const wall = phi
    .integrals((k, l, x) => (phi.value(k, x) * phi.slope(l, x / 2)) / 2)
    .plus(jump(0, 0), bc === 'dirichlet' ? 1 : 0);
  const energy = (g: Matrix): Matrix => g.adjoint().times(inverseMass).times(g);
  return [inside, ...atBothEnds(energy(wall).scale(2).minus(energy(right)))];
}
