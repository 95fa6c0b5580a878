// Restrictions and coarse operators that are not Pᴴ and PᴴAP.
import { analyze, BlockSymbol, createProblem, createSolver, solve, stencilOperator, toeplitz } from '@symgrid/library';
import { halfWeighting, injection } from '@symgrid/algebra/symbols/restrictions';
import { Dense, denseOfSparse, denseProlongation, distance, times } from '@symgrid/testing/dense';
import { inverse } from 'ml-matrix';
import { describe, expect, it } from 'vitest';

const FD = { problem_type: 'laplace_fd' };
const [hat, second, one] = [[0.5, 1, 0.5], [-1, 2, -1], [1]].map((weights) => BlockSymbol.scalar(weights));
const [bilinear, fivePoint] = [hat.tensor(hat), second.tensor(one).plus(one.tensor(second))];
const denseOf = (operator) => denseOfSparse(operator.toSparse());
const ANEW = { pc_mg_galerkin: 'none' };
const projector = (members) => ({ plugins: [{ name: 'mine', projectors: [{ name: 'mine', create: () => members }] }] });

/** The coarse correction alone, applied to b. */
function corrected(operator, b, options, extensions) {
  const bare = { ksp_type: 'preonly', pc_mg_levels: 2, pc_mg_precision: 'double', mg_levels_ksp_max_it: 0 };
  return solve(operator, b, { ...bare, ...options }, extensions).x;
}

it('has the stencils of the textbooks', () => {
  const weightsOf = (r) => [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((j) => r.coefficient([i, j]).re[0]));
  expect(weightsOf(halfWeighting({ symbol: bilinear }))).toEqual(
    [0, 1, 0, 1, 4, 1, 0, 1, 0].map((weight) => weight / 2),
  );
  expect(weightsOf(injection({ symbol: bilinear }))).toEqual([0, 0, 0, 0, 4, 0, 0, 0, 0]);
  expect(injection({ symbol: hat.modulate([Math.PI]), zero: [Math.PI] }).coefficient([0]).re[0]).toBe(2);
});

describe('the coarse correction is P A_c⁻¹ R', () => {
  const problem = (n, more) => createProblem({ ...FD, problem_n: n, ...more }).operator;
  const b = Float64Array.from({ length: 225 }, (_, i) => Math.sin(i * i));
  const prolongation = (q) => denseProlongation(q, problem(15).grid, problem(7).grid, [true, true]);
  const expected = (coarse, r = bilinear) =>
    times(prolongation(bilinear).mmul(inverse(coarse)).mmul(prolongation(r.adjoint()).transpose()), b);
  const linear = { pc_mg_projector: 'bspline', ...ANEW };

  it('with the problem on cells twice as long', () => {
    const x = corrected(problem(15, { problem_mass: 0.3, problem_anisotropy: 2 }), b, linear);
    expect(distance(x, expected(denseOf(problem(7, { problem_mass: 1.2, problem_anisotropy: 2 }))))).toBeLessThan(
      1e-12,
    );
  });

  it.each([
    ['second', fivePoint, 1],
    ['fourth', fivePoint.times(fivePoint), 1 / 4],
  ])('with a bare symbol of %s order, whatever the scale of P', (_, f, factor) => {
    const want = expected(Dense.mul(denseOf(toeplitz(f, 7)), factor));
    expect(distance(corrected(toeplitz(f, 15), b, { ...ANEW, pc_mg_projector: 'pz' }), want)).toBeLessThan(1e-11);
  });

  it("with a plugin's restriction and operator, which -pc_mg_galerkin both passes over", () => {
    const restriction = BlockSymbol.scalar([0.2, 1, 0.8]).tensor(hat);
    const plugin = projector({
      setUp: () => ({ symbol: bilinear, restriction, boundary: 'truncate' }),
      coarseOperator: (grid) => stencilOperator(fivePoint.scale(1.5), grid),
    });
    const a = problem(15);
    const x = (options) => corrected(a, b, { pc_mg_projector: 'mine', ...options }, plugin);
    expect(distance(x({}), expected(Dense.mul(denseOf(problem(7)), 1.5), restriction))).toBeLessThan(1e-12);
    const product = prolongation(restriction.adjoint()).transpose().mmul(denseOf(a)).mmul(prolongation(bilinear));
    expect(distance(x({ pc_mg_galerkin: 'both' }), expected(product, restriction))).toBeLessThan(1e-12);
  });
});

it("gives nested elements Galerkin's operator again", () => {
  const { operator } = createProblem({ problem_degree: 3, problem_n: 6, problem_mass: 2 });
  for (const name of ['geometric', 'q1']) {
    const [galerkin, anew] = [{}, ANEW].map((more) =>
      corrected(operator, (i) => Math.cos(i), { pc_mg_projector: name, ...more }),
    );
    expect(distance(anew, galerkin)).toBeLessThan(1e-12);
  }
});

it.each([
  [{ ...FD, problem_mass: 0.01 }, ANEW],
  [{ ...FD, problem_order: 4, problem_bc: 'dirichlet' }, ANEW],
  [{ ...FD, problem_bc: 'neumann', problem_mass: 0.001 }, ANEW],
  [{ ...FD, problem_anisotropy: 0.001 }, ANEW],
  [{}, { ...ANEW, pc_mg_projector: 'geometric' }],
  [{ problem_type: 'elasticity', problem_degree: 1 }, ANEW],
  [{ problem_type: 'convection_diffusion' }, ANEW],
  [
    { problem_type: 'fractional', problem_dim: 1 },
    { ...ANEW, pc_type: 'mg' },
  ],
  [{ symbol: fivePoint.modulate([1, 0.3]) }, ANEW],
  [FD, { ...ANEW, pc_mg_coarsening_factor: 3 }],
  [FD, { pc_mg_restriction: 'half_weighting', mg_levels_smoother: 'jacobi', mg_levels_ksp_max_it: 2 }],
  [{ problem_type: 'fractional', problem_dim: 1 }, { pc_mg_restriction: 'injection' }],
])('solves %o with %o on grids that do not nest, too', (problem, method) => {
  for (const n of [63, 64, 65]) {
    const { operator } = createProblem({ ...problem, problem_n: n });
    const { x, iterations, warnings } = solve(operator, () => 1, method);
    expect([warnings, iterations <= 16]).toEqual([[], true]);
    expect(distance(x, solve(operator, () => 1, { pc_type: 'lu' }).x)).toBeLessThan(1e-6);
  }
});

it.each([
  [{ problem_type: 'staggered_dg' }, /changes the blocks/],
  [{ problem_grading: 2 }, /no constant symbol/],
  [{ symbol: BlockSymbol.scalar([-1, 3, -1]) }, /no single zero/],
  [
    { symbol: second.tensor(one).plus(one.tensor(second.times(second))), pc_mg_projector: 'bspline' },
    /does not scale alike/,
  ],
  [{ ...FD, pc_mg_projector: 'algebraic' }, /projector has no symbol/],
])('says why %o keeps its Galerkin products', (options, because) => {
  const { converged, warnings } = createSolver({ ...options, problem_n: 20, ...ANEW }).solve();
  expect([converged, warnings]).toEqual([true, [expect.stringMatching(because)]]);
  expect(warnings[0]).toContain('coarse operators are always Galerkin products here');
});

it('names what cannot be done', () => {
  const options = { ...FD, problem_n: 15, pc_mg_restriction: 'injection' };
  expect(() => createSolver({ ...options, pc_mg_projector: 'algebraic' }).setUp()).toThrow(
    /injection needs a projector with a symbol/,
  );
  const wrong = projector({ setUp: () => ({ symbol: bilinear }), coarseOperator: () => toeplitz(fivePoint, 5) });
  expect(() => analyze({ ...options, pc_mg_projector: 'mine' }, wrong)).toThrow(
    /coarseOperator\(\) must return .* 7×7 blocks/,
  );
  expect(createSolver({ ...options, ksp_type: 'cg' }).solve().warnings[0]).toMatch(/not symmetric/);
});

it('takes a restriction for one level', () => {
  const solver = createSolver({ ...FD, pc_mg_levels: 3, mg_levels_1_restriction: 'injection' });
  expect([solver.solve().warnings, solver.view().match(/injection/g).length > 0]).toEqual([[], true]);
});

it('warns of a misspelt field of a transfer', () => {
  const plugin = projector({ setUp: () => ({ symbol: bilinear, restricton: bilinear, mine: 1 }) });
  expect(createSolver({ ...FD, pc_mg_projector: 'mine' }, plugin).solve().warnings).toEqual([
    'a transfer has no field "restricton"; did you mean restriction?',
  ]);
});
