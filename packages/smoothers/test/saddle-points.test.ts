// Monolithic multigrid for Stokes flow.
import {
  analyze,
  BlockSymbol,
  circulant,
  createProblem,
  createSolver,
  Matrix,
  solve,
  sparseOperator,
} from '@symgrid/library';
import { fieldwise } from '@symgrid/projectors/fieldwise';
import { tableOf } from '@symgrid/testing/levels';
import { distance } from '@symgrid/testing/dense';
import { measuredFactor } from '@symgrid/testing/rates';
import { run } from '@symgrid/testing/solves';
import { describe, expect, it } from 'vitest';

const VANKA = { mg_levels_smoother: 'vanka' };
const SMOOTHERS = {
  multiplicative: VANKA,
  additive: { ...VANKA, mg_levels_smoother_type: 'additive' },
  diagonal: { ...VANKA, mg_levels_smoother_diagonal: true },
  'Braess-Sarazin': { mg_levels_smoother: 'braess_sarazin' },
};

describe.each(['mac', 'taylor_hood'])('Stokes flow by %s', (element) => {
  const stokes = (n, more) => ({ problem_type: 'stokes', problem_element: element, problem_n: n, ...more });
  const cavity = (n, more) => stokes(n, { problem_source: 'cavity', ...more });

  it("takes few iterations with Vanka's smoother, at any size", () => {
    const counts = [31, 32, 33, 100, 129].map((n) => {
      const { iterations, converged, warnings, method } = run(cavity(n, VANKA));
      expect([converged, warnings, method]).toEqual([true, [], 'gmres with mg']);
      return iterations;
    });
    expect(Math.max(...counts)).toBeLessThanOrEqual(Math.min(11, Math.min(...counts) + 2));
  });

  it.each(Object.keys(SMOOTHERS))('finds the x of a direct solve with the %s smoother', (name) => {
    const options = cavity([21, 16], { ksp_rtol: 1e-10 });
    const { x, iterations } = run({ ...options, ...SMOOTHERS[name] });
    expect(distance(x, run({ ...options, pc_type: 'lu' }).x)).toBeLessThan(1e-7);
    expect(iterations).toBeLessThanOrEqual(30);
  });

  it.each(Object.keys(SMOOTHERS))('has the predicted two-grid rate in a closed box with the %s smoother', (name) => {
    const options = stokes(64, { ...SMOOTHERS[name], pc_mg_levels: 2 });
    const { twoGridFactor, warnings } = analyze(options);
    expect(warnings).toEqual([]);
    expect(Math.abs(twoGridFactor - measuredFactor(options, { steps: 50 }))).toBeLessThan(0.03);
  });

  it.each([
    [{ pc_type: 'mg', problem_viscosity: 1e-4 }, 30],
    [{ pc_type: 'mg', problem_mass: 1e4 }, 30],
    [{ pc_type: 'mg', pc_mg_coarsening_factor: 3 }, 30],
    [{ ...VANKA, pc_mg_galerkin: 'none' }, 32],
  ])('solves with %o', (options, n) => {
    expect(run(cavity(n, options))).toMatchObject({
      converged: true,
      warnings: [],
      iterations: expect.toSatisfy((count) => count <= 10),
    });
  });

  it('finds the fields in a bare symbol', () => {
    const operator = circulant(createProblem(stokes(8, { problem_mass: 0.01 })).operator.symbol, 32);
    const { blockSize } = operator.grid;
    const force = (i) => (i % blockSize === 0 ? Math.sin(i) : 0);
    const { x, iterations } = solve(operator, force, { ...VANKA, ksp_rtol: 1e-10 });
    expect(distance(x, solve(operator, force, { ksp_rtol: 1e-12 }).x)).toBeLessThan(1e-7);
    expect(iterations).toBeLessThanOrEqual(15);
  });
});

it('solves a flow in three dimensions', () => {
  const options = {
    problem_type: 'stokes',
    problem_element: 'mac',
    problem_dim: 3,
    problem_n: 9,
    problem_source: 'cavity',
  };
  const { x, iterations } = run({ ...options, ...VANKA });
  expect([distance(x, run({ ...options, pc_type: 'lu' }).x) < 1e-6, iterations > 1 && iterations <= 10]).toEqual([
    true,
    true,
  ]);
});

it.each(Object.keys(SMOOTHERS))("relaxes a matrix with the %s smoother, under a plugin's projector", (name) => {
  const { operator, rhs, nullSpace } = createProblem({
    problem_type: 'stokes',
    problem_element: 'mac',
    problem_n: 12,
    problem_source: 'cavity',
  });
  const direct = createSolver({ pc_type: 'lu' }).setProblem({ operator, rhs, nullSpace }).solve().x;
  const { prolong, coarse } = tableOf(operator).coarsen(
    fieldwise.create().setUp({
      grid: operator.grid,
      symbol: operator.symbol,
      traits: tableOf(operator).traits,
      directions: [true, true],
    }),
  );
  const setUp = () => ({ prolongation: { columns: coarse.size, apply: (x, y) => y.set(prolong(x)) } });
  const plugins = [{ name: 'mine', projectors: [{ name: 'mine', create: () => ({ setUp }) }] }];
  const solver = createSolver({ ...SMOOTHERS[name], pc_mg_projector: 'mine', pc_mg_levels: 2 }, { plugins });
  const { x, iterations } = solver
    .setProblem({ operator: sparseOperator(operator.toSparse()), rhs, nullSpace })
    .solve();
  expect([distance(x, direct) < 1e-6, iterations <= 25]).toEqual([true, true]);
});

it('names the part that does not suit the system', () => {
  expect(() => run({ problem_n: 8, ...VANKA })).toThrow('the smoother vanka needs a saddle point');
  const rows = sparseOperator(createProblem({ problem_type: 'stokes', problem_n: 6 }).operator.toSparse());
  expect(() => solve(rows, () => 0, VANKA)).toThrow('fieldwise needs a real saddle point with a constant symbol');
});

describe('a bare MAC symbol', () => {
  const { symbol } = createProblem({ problem_type: 'stokes', problem_element: 'mac', problem_n: 8 }).operator;

  it('has the narrow peak of its V-cycle found', () => {
    const options = { symbol, problem_bc: 'periodic', problem_n: 32, pc_mg_levels: 3, ...VANKA };
    const { history } = createSolver({ ...options, ksp_type: 'richardson', ksp_rtol: 1e-13 }).solve();
    expect(analyze(options).multigridFactor).toBeCloseTo(history.at(-1) / history.at(-2), 1);
  });

  it('is solved with its constraints negated', () => {
    const negated = BlockSymbol.constant(
      Matrix.from([
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, -1],
      ]),
      2,
    ).times(symbol);
    const { converged, iterations, warnings } = createSolver({
      symbol: negated,
      problem_n: [30, 21],
      ...VANKA,
    }).solve();
    expect([converged, iterations < 25, warnings]).toEqual([true, true, []]);
  });
});
