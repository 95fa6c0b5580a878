import { BlockSymbol, defineComponent, Grid, Matrix, type Problem } from '@symgrid/core';
import { BLOCKS, blocksOf, BOUNDARY, DEGREE, DIMENSION } from './grid-options.js';
import type { LagrangeBasis } from './lagrange.js';
import { basisOf, NODES } from './lagrange-line.js';
import { Pde, PDE_OPTIONS } from './pde.js';
import { checkBlockSize, everywhere, laplacian, operatorOf, type Terms } from './tensor.js';

export const staggeredDg = defineComponent({
  name: 'staggered_dg',
  help: 'the pressure system of the staggered discontinuous Galerkin method',
  options: { dim: DIMENSION, degree: DEGREE, n: BLOCKS, bc: BOUNDARY, nodes: NODES, ...PDE_OPTIONS },
  create(options): Problem {
    const { dim, degree, bc } = options;
    const d = (degree + 1) ** dim;
    checkBlockSize(d);
    const basis = basisOf(degree, options.nodes);
    const elements = blocksOf(options);
    const pde = new Pde(options, elements);
    const terms = laplacian(
      stiffness(basis, bc),
      [everywhere(BlockSymbol.constant(basis.mass(), 1))],
      pde.weights,
      pde.shift,
    );
    const operator = operatorOf(
      terms,
      new Grid(
        elements.map((blocks) => ({ blocks, periodic: bc === 'periodic' })),
        d,
      ),
    );
    const unknownOf = (element: readonly number[], node: readonly number[]): number =>
      node.reduce(
        (index, k) => index * (degree + 1) + k,
        element.reduce((index, i, k) => index * elements[k] + i, 0),
      );
    return { operator, ...pde.data({ basis, size: operator.size, unknownOf }) };
  },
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
  const first = energy(wall).scale(2).minus(energy(right));
  const reversed = phi.nodes.map((_, k) => n - 1 - k);
  return [
    inside,
    { at: [0], symbol: BlockSymbol.constant(first, 1) },
    { at: [-1], symbol: BlockSymbol.constant(first.pick(reversed, reversed), 1) },
  ];
}
