import { type Axis, defineComponent, Grid, InputError, type OptionValues, type Problem } from '@symgrid/sdk';
import { cellValues, IN_CODE, ZERO_OR_ONE } from './cell-values.js';
import { elementsOf } from './coefficient.js';
import { constantsOn, unknownsOf } from './domain.js';
import { gridLinesOf, LINE_OPTIONS } from './grid-lines.js';
import { BLOCKS, blocksOf, BOUNDARY, DEGREE, diffusionOf, DIMENSION } from './grid-options.js';
import type { Mesh } from './integration.js';
import { basisOf, LagrangeLine, NODES } from './lagrange-line.js';
import { Pde, PDE_OPTIONS } from './pde.js';
import { checkBlockSize, type Discretise, discretised, laplacian, rescaled } from './tensor.js';
import { varyingLaplacian } from './varying-fem.js';

const FEM_OPTIONS = {
  dim: DIMENSION,
  degree: DEGREE,
  n: BLOCKS,
  bc: { ...BOUNDARY, default: 'dirichlet' },
  nodes: NODES,
  ...PDE_OPTIONS,
  coefficient: {
    type: 'any',
    inCode: IN_CODE,
    help: 'k in −∇·(k∇u): a .npy file or an array with a number for each element, or in code a function of (x, y, z)',
  },
  ...LINE_OPTIONS,
  mask: {
    type: 'any',
    inCode: IN_CODE,
    help: 'the elements that make up the domain, marked by 1 or true, in the forms of the coefficient',
  },
} as const;

type FemOptions = OptionValues<typeof FEM_OPTIONS>;

export const fem = defineComponent({
  name: 'fem',
  help: 'the Laplacian with Lagrange finite elements Q_degree, or diffusion with a coefficient, on a graded or cut grid',
  options: FEM_OPTIONS,
  create(options): Problem {
    checkBlockSize(options.degree ** options.dim);
    const { coefficient, grid_lines: lines, grading, mask } = options;
    return [coefficient, lines, grading, mask].every((value) => value === undefined)
      ? uniform(options)
      : varying(options);
  },
});

function uniform(options: FemOptions): Problem {
  const pde = new Pde(options, blocksOf(options));
  const { grid, mesh } = meshOf(options, blocksOf(options));
  // A coarser grid may have elements of a lower degree.
  const discretise: Discretise = ({ axes }, scales, volume) => {
    const [{ nodes: degree }] = axes;
    const endsAtVertices = ({ skipFirst, skipLast, blocks }: Axis): boolean =>
      skipFirst === degree - 1 && skipLast === 0 && blocks > 1;
    if (!axes.every((axis) => axis.nodes === degree && (options.bc !== 'neumann' || endsAtVertices(axis))))
      return undefined;
    const basis = degree === options.degree ? mesh.basis : basisOf(degree, options.nodes);
    const line = new LagrangeLine(basis, 2, options.bc);
    const [stiffness, mass] = [basis.stiffness(), basis.mass()].map((element) => line.assemble(element));
    return laplacian(stiffness, mass, rescaled(pde.weights, scales, volume), pde.shift * volume);
  };
  return { operator: discretised(discretise, grid), ...pde.data(mesh) };
}

function varying(options: FemOptions): Problem {
  const { bc, coefficient, mask, mass } = options;
  if (bc === 'toeplitz')
    throw new InputError(
      'a coefficient, a grading or a mask needs a real boundary condition: set -problem_bc dirichlet, neumann or periodic',
    );
  const lines = gridLinesOf(options);
  const shape = lines.map(({ length }) => length - 1);
  const { grid, mesh } = meshOf(options, shape);
  grid.checkRoom('a problem with a coefficient, a grading or a mask');
  const marks = mask === undefined ? undefined : cellValues('-problem_mask', mask, elementsOf(lines), ZERO_OR_ONE);
  const kept = marks?.includes(0) ? marks : undefined;
  const unknowns = kept && unknownsOf({ ...mesh, shape, kept }, bc === 'dirichlet');
  const operator = varyingLaplacian(grid, {
    basis: mesh.basis,
    lines,
    coefficient: coefficient ?? 1,
    diffusion: diffusionOf(options.anisotropy, options.dim),
    mass,
    startsWithVertex: bc === 'neumann',
    kept,
    unknowns,
  });
  const pde = new Pde(options, shape, lines);
  const data = pde.data({ ...mesh, kept, unknowns }, coefficient === undefined && !kept);
  const constants = (): Problem['nullSpace'] =>
    unknowns ? constantsOn({ ...mesh, shape, kept }, unknowns) : [() => 1];
  return { operator, ...data, nullSpace: pde.singular ? constants() : undefined };
}

function meshOf(
  { degree, nodes, bc }: FemOptions,
  shape: readonly number[],
): { grid: Grid; mesh: Omit<Mesh, 'lines'> } {
  const basis = basisOf(degree, nodes);
  const lines = shape.map((elements) => new LagrangeLine(basis, elements, bc));
  const unknownOf = (element: readonly number[], node: readonly number[]): number | undefined => {
    let index = 0;
    for (let k = 0; k < lines.length; k++)
      index = index * lines[k].size + (lines[k].nodeOf(element[k], node[k]) ?? NaN);
    return Number.isNaN(index) ? undefined : index;
  };
  const grid = new Grid(lines.map((line) => line.axis));
  return { grid, mesh: { basis, size: grid.size, unknownOf } };
}
