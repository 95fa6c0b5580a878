import { BlockSymbol, createProblem, createSolver } from '@symgrid/library';
import { expect, it } from 'vitest';
import { fromRoot } from '@symgrid/testing/command';
import { run } from '@symgrid/testing/solves';
import { denseOfSparse, distance } from '@symgrid/testing/dense';

/** The operator of the second level, as the projector of that level is shown it. */
function coarseMatrix(options) {
  let coarse;
  const probe = { name: 'probe', create: () => ({ setUp: ({ operator }) => void (coarse = operator) }) };
  const solver = createSolver(
    { ...options, pc_mg_projector: 'probe', pc_mg_coarse_n: 1 },
    { plugins: [{ name: 'test', projectors: [probe] }] },
  );
  solver.setUp().dispose();
  return denseOfSparse(coarse.toSparse());
}
const matrixOf = (options) => denseOfSparse(createProblem(options).operator.toSparse());

// Nested spaces make the Galerkin operator the coarse discretisation itself; in 2D it does not scale with the mesh.
it.each(['dirichlet', 'neumann', 'periodic'])(
  'gives the finite element matrices of nested spaces, with %s ends',
  (bc) => {
    for (const [degree, nodes] of [
      [2, 'equispaced'],
      [3, 'lobatto'],
      [4, 'equispaced'],
    ]) {
      const problem = { problem_degree: degree, problem_nodes: nodes, problem_bc: bc };
      const halved = coarseMatrix({ ...problem, problem_n: [4, 6], mg_fine_projector: 'geometric' });
      expect(distance(halved, matrixOf({ ...problem, problem_n: [2, 3] }))).toBeLessThan(1e-12);
      const linear = coarseMatrix({ ...problem, problem_n: [4, 5], mg_fine_projector: 'q1' });
      expect(distance(linear, matrixOf({ problem_degree: 1, problem_bc: bc, problem_n: [4, 5] }))).toBeLessThan(1e-12);
    }
  },
);

it.each(['zero-at-pi', 'twisted-complex', 'biharmonic'])('follows the zero of %s with B-splines, flat in n', (name) => {
  const options = {
    symbol: fromRoot(`examples/symbols/${name}.json`),
    pc_mg_projector: 'bspline',
    mg_levels_smoother: 'gauss_seidel',
  };
  const [small, large] = [31, 200].map((n) => run({ ...options, problem_n: n }).iterations);
  expect(large).toBeLessThanOrEqual(Math.min(16, small + 2));
});

it('takes the zero from the user, and follows it down', () => {
  const options = { symbol: fromRoot('examples/symbols/twisted-complex.json'), pc_mg_projector: 'bspline' };
  expect(run({ ...options, pc_mg_projector_zero: '1,0.3' }).iterations).toBe(run(options).iterations);
  expect(run({ ...options, pc_mg_projector_zero: '0,pi' }).iterations).toBeGreaterThan(3 * run(options).iterations);
});

it("runs a user's p as the built-in one", () => {
  const common = { problem_dim: 1, mg_levels_smoother: 'gauss_seidel' };
  const p = new BlockSymbol(
    [-1, 0, 1].map((j) => ({
      offset: [j],
      block: [
        [2, 1],
        [1, 2],
      ].map((row) => row.map((value) => value / (1 + j * j))),
    })),
  );
  const own = run({
    ...common,
    problem_bc: 'toeplitz',
    pc_mg_projector: 'symbol',
    pc_mg_projector_file: p,
    pc_mg_projector_boundary: 'truncate',
  });
  expect(own.history).toEqual(run({ ...common, problem_bc: 'toeplitz', pc_mg_projector: 'pz' }).history);
});

it('cures anisotropy by coarsening the strong direction alone', () => {
  const options = {
    symbol: fromRoot('examples/symbols/anisotropic.json'),
    pc_mg_projector: 'bspline',
    mg_levels_smoother: 'gauss_seidel',
  };
  expect(3 * run({ ...options, pc_mg_projector_directions: 0, pc_mg_levels: 5 }).iterations).toBeLessThan(
    run(options).iterations,
  );
});
