// What the discontinuous Galerkin problems share: a block holds the nodes of one element.
import { BlockSymbol, Grid, type Matrix, type OptionValues, type Problem } from '@symgrid/sdk';
import { BLOCKS, blocksOf, BOUNDARY, DEGREE, DIMENSION } from './grid-options.js';
import type { LagrangeBasis } from './lagrange.js';
import { basisOf, NODES } from './lagrange-line.js';
import { Pde, PDE_OPTIONS } from './pde.js';
import { checkBlockSize, everywhere, laplacian, operatorOf, type Terms } from './tensor.js';

const BC = { ...BOUNDARY, defaultWith: ['source', 'dirichlet'] } as const;
export const DISCONTINUOUS = { dim: DIMENSION, degree: DEGREE, n: BLOCKS, bc: BC, nodes: NODES, ...PDE_OPTIONS };

/** `stiffness` is that of one direction. */
export function discontinuous(
  options: OptionValues<typeof DISCONTINUOUS>,
  stiffness: (basis: LagrangeBasis) => Terms,
): Problem {
  const { dim, degree, bc } = options;
  const d = (degree + 1) ** dim;
  checkBlockSize(d);
  const basis = basisOf(degree, options.nodes);
  const elements = blocksOf(options);
  const pde = new Pde(options, elements);
  const mass = [everywhere(BlockSymbol.constant(basis.mass(), 1))];
  const axes = elements.map((blocks) => ({ blocks, periodic: bc === 'periodic' }));
  const operator = operatorOf(laplacian(stiffness(basis), mass, pde.weights, pde.shift), new Grid(axes, d));
  const unknownOf = (element: readonly number[], node: readonly number[]): number =>
    node.reduce(
      (index, k) => index * (degree + 1) + k,
      element.reduce((index, i, k) => index * elements[k] + i, 0),
    );
  return { operator, ...pde.data({ basis, size: operator.size, unknownOf }) };
}

/** The same change to the first element and, mirrored, to the last. */
export function atBothEnds(first: Matrix): Terms {
  const reversed = Array.from({ length: first.rows }, (_, k) => first.rows - 1 - k);
  return [
    { at: [0], symbol: BlockSymbol.constant(first, 1) },
    { at: [-1], symbol: BlockSymbol.constant(first.pick(reversed, reversed), 1) },
  ];
}
