// Every representation with every method, preconditioner, smoother and projector: each pair solves, or is refused with the reason.
import {
  BlockSymbol,
  createProblem,
  createSolver,
  denseToeplitz,
  findStructure,
  InputError,
  SparseMatrix,
  sparseOperator,
} from '@symgrid/library';
import { fromRoot } from '@symgrid/testing/command';
import { Dense, denseOfSparse, distance } from '@symgrid/testing/dense';
import { generator, runs } from '@symgrid/testing/random';
import fc from 'fast-check';
import { solve as eliminate } from 'ml-matrix';
import { expect, it } from 'vitest';
import { openWorkbench, Options } from '../src/command.js';

const example = (name) => import(fromRoot(`examples/${name}.mjs`));
const [spai, sum] = await Promise.all(['approximate-inverse', 'toeplitz-plus-diagonal'].map(example));
const plugins = [spai.default, sum.default];
const names = (kind) =>
  openWorkbench(Options.from([]), plugins)
    .catalogue()
    .find((section) => section.kind === kind)
    .components.map(({ name }) => name);

const laplacian = (shape) => createProblem({ problem_type: 'laplace_fd', problem_n: shape }).operator;
const weights = (length, random) => Float64Array.from({ length }, () => 1.5 + random());
/** Diffusion with a conductivity for each edge. */
function diffusion(shape, random) {
  const l = laplacian(shape).toSparse();
  const k = weights(l.rows, random);
  return SparseMatrix.build(l.rows, l.rows, (i, add) => {
    add(i, 4 * k[i]);
    l.visitRow(i, (j) => j !== i && [add(j, -(k[i] + k[j]) / 2), add(i, (k[j] - k[i]) / 2)]);
  });
}

/** A definite operator of each representation, and its matrix. */
const OPERATORS = {
  stencil: (shape) => [laplacian(shape)],
  varying(shape, random) {
    const a = diffusion(shape, random);
    return [findStructure(sparseOperator(a), { grid: shape }).model.operator, a];
  },
  rows: (shape, random) => [sparseOperator(diffusion(shape, random))],
  dense: (shape) => [denseToeplitz((s, t) => (s * s + t * t) ** 0.75, { n: shape })],
  function(shape, random) {
    const a = diffusion(shape, random);
    return [{ size: a.rows, apply: (x, y) => a.apply(x, y) }, a];
  },
  toeplitz_plus_diagonal: (shape, random) => [
    sum.toeplitzPlusDiagonal(
      laplacian(shape),
      weights(shape[0] * shape[1], random).map((value) => value / 50),
    ),
  ],
};

const hat = BlockSymbol.scalar([0.5, 1, 0.5]);
const partsFor = ({ grid, toSparse }) => [
  // Richardson's method has to be damped where nothing preconditions it.
  ...names('method').map((name) => ({
    ksp_type: name,
    ksp_richardson_scale: toSparse ? 1 : 0.1,
    ...(name === 'preonly' && { pc_type: 'lu' }),
  })),
  ...names('preconditioner').map((name) => ({ pc_type: name, pc_shell_apply: (r, z) => z.set(r) })),
  ...names('smoother').map((name) => ({ pc_type: 'mg', mg_levels_smoother: name })),
  ...names('projector').map((name) => ({
    pc_type: 'mg',
    pc_mg_projector: name,
    pc_mg_projector_file: grid ? hat.tensor(hat) : hat,
  })),
];

const NO_GRID = /needs (an operator with a (grid|symbol)|a matrix on a grid)/;
const NO_FIELDS = /a field split needs several fields/;
/** None of these operators has constraints. */
const NO_SADDLE = [/vanka|braess_sarazin|fieldwise/, /needs a (real )?saddle point/];
/** The parts that each may refuse, and the reason that it must give. */
const REFUSALS = {
  stencil: [[/fieldsplit/, NO_FIELDS]],
  varying: [[/fieldsplit/, NO_FIELDS]],
  toeplitz_plus_diagonal: [[/fieldsplit/, NO_FIELDS]],
  rows: [
    [/fieldsplit/, NO_FIELDS],
    [/tau|circulant|vertex_patch|line|plane|eigenvector|compatible/, NO_GRID],
  ],
  dense: [
    [/fieldsplit/, NO_FIELDS],
    [/"ksp_type":"chebyshev/, /needs the interval of the eigenvalues/],
    [/sor|gauss_seidel|red_black|vertex_patch|line|plane/, /cannot be relaxed one unknown or patch after another/],
    [/gamg|hypre|algebraic/, /a dense operator needs a projector with a symbol/],
  ],
  function: [
    [/fieldsplit/, NO_FIELDS],
    [/tau|circulant|eigenvector|compatible/, NO_GRID],
    [/"pc_type":"(?!none|shell)/, /needs the matrix's entries/],
  ],
};

/** CG with no preconditioner takes under 90 iterations here, and a stationary method needs a good one. */
function limitFor({ ksp_type: method, pc_type: preconditioner, pc_mg_projector: projector }, { grid }) {
  if (/richardson|chebyshev/.test(method)) return grid ? 80 : 6000;
  return preconditioner === 'mg' && (grid || !projector) ? 30 : 150;
}

it('has an operator for each representation', () => {
  expect(Object.keys(OPERATORS).sort()).toEqual(names('representation').sort());
});

it.each(Object.keys(OPERATORS))('solves with each part on the representation %s, or says why not', (name) => {
  const side = fc.integer({ min: 11, max: 15 });
  const property = fc.property(fc.tuple(side, side), fc.nat(), (shape, seed) => {
    const [operator, a = operator.toSparse()] = OPERATORS[name](shape, generator(seed));
    const b = new Float64Array(operator.size).fill(1);
    const exact = eliminate(denseOfSparse(a), Dense.columnVector([...b])).to1DArray();
    const faults = partsFor(operator).flatMap((options) => {
      const part = JSON.stringify({ ...options, pc_mg_projector_file: undefined });
      const solver = createSolver({ ...options, ksp_rtol: 1e-9 }, { plugins }).setOperator(operator);
      try {
        const { x, converged, iterations } = solver.solve(b);
        const isRight = converged && distance(x, exact) < 1e-7 && iterations <= limitFor(options, operator);
        return isRight ? [] : `${part}: ${iterations} iterations, error ${distance(x, exact)}`;
      } catch (error) {
        const isExplained = [...REFUSALS[name], NO_SADDLE].some(
          ([parts, reason]) => parts.test(part) && reason.test(error.message),
        );
        return error instanceof InputError && isExplained ? [] : `${part}: ${error}`;
      } finally {
        solver.dispose();
      }
    });
    expect(faults).toEqual([]);
  });
  fc.assert(property, { ...runs(2), endOnFailure: true });
});
