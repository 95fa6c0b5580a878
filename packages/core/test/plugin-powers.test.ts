// A plugin can do what a built-in does.
import { BlockSymbol, createProblem, createSolver, InputError, Matrix, sparseOperator } from '@symgrid/library';
import { fromRoot } from '@symgrid/testing/command';
import { Dense, denseOfSparse, distance, times, upTo } from '@symgrid/testing/dense';
import { product } from '@symgrid/testing/matrices';
import { run } from '@symgrid/testing/solves';
import { solve as eliminate } from 'ml-matrix';
import { describe, expect, it } from 'vitest';

const operatorOf = (options) => createProblem({ problem_n: 5, ...options }).operator;
const OPERATORS = {
  stencil: operatorOf({ problem_bc: 'neumann', problem_mass: 1 }),
  complex: operatorOf({ symbol: BlockSymbol.scalar([[-1, 0.3], [3, 1], -1]), problem_n: 20 }),
  varying: operatorOf({ problem_grading: 2 }),
  cut: operatorOf({ problem_n: 6, problem_mask: (x, y) => x + y < 1.4 }),
  rows: sparseOperator(operatorOf({}).toSparse()),
  dense: operatorOf({ problem_type: 'fractional', problem_n: 6 }),
};

/** What the step of a preconditioner makes of b. */
function applied(operator, b, setUp) {
  const plugins = [{ name: 'mine', preconditioners: [{ name: 'mine', create: () => ({ setUp }) }] }];
  return run({ pc_type: 'mine', ksp_type: 'preonly' }, { operator, b, plugins }).x;
}

describe.each(Object.keys(OPERATORS))('a level of the kind %s', (kind) => {
  const operator = OPERATORS[kind];
  const [rows, parts] = [operator.toSparse(), operator.complex ? 2 : 1];
  const a = denseOfSparse(rows);
  const b = Float64Array.from(upTo(a.rows), (i) => Math.cos(i * i));

  it('gives its size, diagonal and rows, and takes another operator on its vectors', () => {
    const x = applied(operator, b, (level) => {
      expect(level.size).toBe(operator.size);
      expect(distance(denseOfSparse(level.rows()), a)).toBe(0);
      const diagonal = upTo(a.rows).map((i) => a.get(i, i - (i % parts)));
      expect(distance(level.diagonal(), diagonal)).toBeLessThan(1e-15);
      const [size, complex] = [operator.size, operator.complex];
      const other = level.levelOf({ size, complex, apply: (u, v) => v.set(u.toReversed()) });
      return { apply: (r, z) => other.apply(r, z) };
    });
    expect(x).toEqual(b.toReversed());
  });

  it.each(['natural', 'simultaneous'])('relaxes on overlapping patches in the order %s', (order) => {
    const patches = upTo(operator.size - 7).map((i) => [i + 7, i, i + 2]);
    const expected = new Float64Array(a.rows);
    for (const patch of patches) {
      const members = patch.flatMap((i) => upTo(parts).map((part) => parts * i + part));
      const left = order === 'natural' ? times(a, expected) : new Float64Array(a.rows);
      const change = eliminate(a.selection(members, members), Dense.columnVector(members.map((i) => b[i] - left[i])));
      members.forEach((i, k) => (expected[i] += 0.7 * change.get(k, 0)));
    }
    const x = applied(operator, b, (level) => {
      const { sweep } = level.relaxation({ patches, order, omega: 0.7 });
      return { apply: (r, z) => [level.clear(z), sweep(z, r)] };
    });
    expect(distance(x, expected)).toBeLessThan(1e-12);
  });
});

it.each([[[[0, 0]]], [[[-1]]], [[[0.5]]], [[[1e6]]], [[3]], ['all']])('refuses the patches %j', (patches) => {
  const setUp = (level) => level.relaxation({ patches, order: 'natural' });
  expect(() => applied(OPERATORS.stencil, () => 1, setUp)).toThrow(InputError);
});

const linear = ({ grid, directions }, weights = [0.5, 1, 0.5]) => ({
  symbol: directions
    .map((halve) => BlockSymbol.scalar(halve ? weights : [1]))
    .reduce((p, q) => p.tensor(q))
    .times(Matrix.identity(grid.blockSize)),
  halve: directions,
});

it.each([{}, { problem_grading: 1.5 }])('runs a V-cycle of its own on %j', (problem) => {
  function cycleOn(level) {
    const { sweep, adjoint } = level.relaxation({ order: 'coloured' });
    const coarse = level.size > 1 && level.coarsen(linear({ grid: level.grid, directions: [true, true] }));
    if (!coarse) return sweep;
    const [r, x2, b2, below] = [level.vector(), coarse.level.vector(), coarse.level.vector(), cycleOn(coarse.level)];
    return (x, b) => {
      sweep(x, b);
      level.residual(x, b, r);
      coarse.restrict(r, b2);
      coarse.level.clear(x2);
      below(x2, b2);
      coarse.prolong(x2, x);
      adjoint(x, b);
    };
  }
  const setUp = (level, cycle = cycleOn(level)) => ({ apply: (r, z) => [level.clear(z), cycle(z, r)] });
  const plugins = [{ name: 'mine', preconditioners: [{ name: 'mine', create: () => ({ setUp }) }] }];
  const operator = operatorOf({ problem_degree: 1, problem_n: 64, ...problem });
  const { x, iterations } = run({ pc_type: 'mine' }, { operator, b: () => 1, plugins });
  expect(iterations).toBeLessThanOrEqual(problem.problem_grading ? 25 : 8);
  expect(distance(x, run({ pc_type: 'lu' }, { operator, b: () => 1 }).x)).toBeLessThan(1e-7);
});

describe("a plugin's projector", () => {
  const solverWith = (options, setUp = linear, rest = {}) => {
    const plugins = [{ name: 'mine', projectors: [{ name: 'mine', create: () => ({ setUp, ...rest }) }] }];
    return createSolver({ pc_mg_projector: 'mine', ...options }, { plugins });
  };

  it.each([
    [/single precision/, { problem_type: 'laplace_fd', problem_n: 200 }],
    [/with added diffusion/, { problem_type: 'convection_diffusion', problem_wind: 3, problem_n: 31 }],
    [/more levels would cost more/, { problem_type: 'staggered_dg', problem_dim: 3, problem_degree: 1, problem_n: 9 }],
  ])('gets %s, unless it is exact', (feature, problem) => {
    const wide = (level) => linear(level, problem.problem_dim ? [1, 4, 6, 4, 1] : undefined);
    const solver = solverWith(problem, wide);
    expect(solver.view().replace(/^plan:\n( .*\n)*/m, '')).toMatch(feature);
    expect(solver.view()).toMatch(/projector: mine/);
    expect(solver.solve().converged).toBe(true);
    const exact = solverWith(problem, wide, { exact: true }).view();
    expect(exact.replace(/^plan:\n( .*\n)*/m, '')).not.toMatch(feature);
  });

  it('keeps weights that are not linear, though it asks for operator-dependent ones', () => {
    const solved = (weights, induced) =>
      solverWith({ problem_degree: 1, problem_n: 32, problem_grading: 1.5, mg_levels_smoother: 'sor' }, (level) => ({
        ...linear(level, weights),
        induced: induced ? level.directions : undefined,
      })).solve();
    expect(solved([0.3, 1, 0.3], true)).toMatchObject({
      history: solved([0.3, 1, 0.3], false).history,
      warnings: [expect.stringMatching(/not linear interpolation/)],
    });
    expect(solved([1, 2, 1], true).warnings).toEqual([]);
    expect(solved([1, 2, 1], true).history).not.toEqual(solved([1, 2, 1], false).history);
  });
});

it("tries a plugin's candidate first, and goes on with symgrid's when it fails", () => {
  const options = { pc_mg_projector: 'q1', mg_fine_smoother: 'jacobi', mg_levels_smoother_omega: 0.5 };
  const planning = (candidate) => [{ name: 'mine', plan: (all) => [{ because: 'it is mine', ...candidate }, ...all] }];
  const plugins = planning({ options });
  expect(run({}, { plugins })).toMatchObject({ history: run(options).history, options });
  expect(createSolver({}, { plugins }).view()).toMatch(/in use: .*-mg_fine_smoother jacobi.*, as it is mine/);
  expect(run({}, { plugins: planning({ options: { pc_type: 'fieldsplit' } }) })).toMatchObject({
    history: run({}).history,
    warnings: [expect.stringMatching(/cannot be set up.*so -ksp_type cg -pc_type mg is used instead/)],
  });
});

describe('the examples', () => {
  const example = (name) => import(fromRoot(`examples/${name}.mjs`));
  const check = (operator, options, plugin, limit) => {
    const { x, iterations, warnings } = run(options, { operator, b: () => 1, plugins: [plugin] });
    expect([iterations <= limit, warnings]).toEqual([true, []]);
    expect(
      distance(x, run({ pc_type: 'lu' }, { operator: sparseOperator(operator.toSparse()), b: () => 1 }).x),
    ).toBeLessThan(1e-7);
  };
  const q1 = (options) => operatorOf({ problem_degree: 1, problem_n: 48, ...options });

  it.each([
    ['stencil', q1({})],
    ['varying stencil', q1({ problem_coefficient: (x, y) => Math.exp(5 * x * y) })],
    ['matrix with no grid', sparseOperator(q1({}).toSparse())],
  ])('smooth a %s', async (_, operator) => {
    check(operator, { mg_levels_smoother: 'spai' }, (await example('approximate-inverse')).default, 10);
    check(operator, { mg_levels_smoother: 'two_step' }, (await example('smoother-plugin')).default, 14);
  });

  it.each([31, 100])('give T + D multigrid at n = %d, and assemble only its coarsest level', async (n) => {
    const { default: plugin } = await example('toeplitz-plus-diagonal');
    const { operator } = createProblem({ problem_type: 'potential_well', problem_n: n }, { plugins: [plugin] });
    const { t, toSparse } = operator;
    const rows = toSparse();
    const refuse = () => expect.unreachable('the fine level was assembled');
    Object.assign(t, { toSparse: refuse });
    const { x, iterations, path } = run({}, { operator, b: () => 1, plugins: [plugin] });
    expect([iterations <= 9, path]).toEqual([true, 'compiled']);
    expect(distance(x, run({ pc_type: 'lu' }, { operator: sparseOperator(rows), b: () => 1 }).x)).toBeLessThan(1e-7);
    expect(
      distance(
        product(rows, x),
        x.map(() => 1),
      ),
    ).toBeLessThan(1e-6);
  });
});
