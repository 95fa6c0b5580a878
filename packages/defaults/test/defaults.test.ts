// With no options a solve finishes, and what the user chose is never replaced.
import * as symgrid from '@symgrid/library';
import {
  BlockSymbol,
  createSolver,
  findStructure,
  Matrix,
  sparseOperator,
  SparseMatrix,
  toeplitz,
  TOKENS,
} from '@symgrid/library';
import { describe, expect, it } from 'vitest';
import { distance, upTo } from '@symgrid/testing/dense';
import { generator, randomVector } from '@symgrid/testing/random';
import { convection, dense, product, sum2 } from '@symgrid/testing/matrices';
import { randomCase, solveCase } from '@symgrid/testing/random-symbols.mjs';
import { run, system } from '@symgrid/testing/solves';

const { scalar } = BlockSymbol;
const [second, fourth] = [scalar([-1, 2, -1]), scalar([1, -4, 6, -4, 1])];

// `npm run bench -- defaults` runs 5,000 of them, on larger grids.
it('solves random nonnegative symbols', () => {
  const faults = upTo(80).flatMap((seed) => {
    const given = randomCase(symgrid, seed, 2);
    const { fault } = solveCase(symgrid, given);
    return fault ? [`${given.name}: ${fault}`] : [];
  });
  expect(faults).toEqual([]);
});

it.each([
  [937, 'mirrors the zero'],
  [452, 'mirrors a zero of order 4'],
  [1670, 'lies between the fixed samples'],
])('rates a second minimum, which in seed %i %s', (seed) => {
  const { fault, result } = solveCase(symgrid, randomCase(symgrid, seed));
  expect([fault, result.method]).toEqual([undefined, 'cg with mg']);
  expect(result.iterations).toBeGreaterThan(1);
  expect(result.iterations).toBeLessThanOrEqual(15);
});

it('solves a small grid directly if its best method is slow, and then does not warn', () => {
  const { fault, result } = solveCase(symgrid, randomCase(symgrid, 629));
  expect([fault, result.iterations, result.warnings]).toEqual([undefined, 1, []]);
});

it.each([57, 63, 100])('is as fast on a ring of %i wherever the zero lies', (n) => {
  const laplacian = sum2(second, second).plus(BlockSymbol.constant([[1e-5]], 2));
  const [plain, ...moved] = [0, Math.PI, 2.6].map((angle) => {
    const options = { symbol: laplacian.modulate([angle, -angle]), problem_n: n, problem_bc: 'periodic' };
    const { x, iterations } = run({ ...options, ksp_rtol: 1e-11 });
    expect(distance(x, system(options).exact)).toBeLessThan(1e-6);
    return iterations;
  });
  expect(Math.max(...moved)).toBeLessThanOrEqual(plain + 1);
});

describe('a projector on a short grid', () => {
  it.each([8, 16, 20, 32, 64])('keeps its rank for an anisotropic plate at n = %i', (n) => {
    const options = { symbol: sum2(fourth, fourth.scale(1e-3)), problem_n: n, ksp_rtol: 1e-12 };
    const { x, warnings, method } = run(options);
    expect([warnings, method]).toEqual([[], 'cg with mg']);
    expect(distance(x, system(options).exact)).toBeLessThan(1e-7);
  });

  it.each([2, 4, 6])('of order %i gives definite coarse levels at every length', (order) => {
    for (const n of upTo(9).map((k) => k + 2)) {
      for (const bc of ['toeplitz', 'periodic']) {
        const symbol = sum2(fourth, fourth).plus(BlockSymbol.constant([[1e-6]], 2));
        const options = { pc_mg_projector: 'bspline', pc_mg_projector_order: order, pc_mg_coarse_n: 1 };
        expect(run({ ...options, symbol, problem_n: [n, 12], problem_bc: bc })).toMatchObject({
          converged: true,
          warnings: [],
        });
      }
    }
  });
});

it('stops coarsening where a direct solve costs less, unless the levels were asked for', () => {
  const random = generator(3);
  const block = () => Matrix.build(3, 3, random);
  const g = new BlockSymbol(
    [
      [0, 0],
      [1, 0],
      [0, 1],
    ].map((offset) => ({ offset, block: block() })),
  );
  const options = { symbol: g.adjoint().times(g), problem_n: 64 };
  const solver = createSolver(options);
  expect(solver.view()).toMatch(/more levels would cost more to set up/);
  expect(system(options).residual(solver.solve().x)).toBeLessThan(1e-8);
  expect(createSolver({ ...options, pc_mg_levels: 2 }).view()).toMatch(/level 1: 12288 unknowns/);
});

describe('a default that fails', () => {
  const exchange = dense([
    [0, 1, 0, 0],
    [1, 0, 1, 0],
    [0, 1, 0, 1],
    [0, 0, 1, 0],
  ]);
  const wind = findStructure(sparseOperator(convection(40, 50 / 41, 'central', 0.1)));
  const helmholtz = toeplitz(sum2(scalar([-1, 1.3, -1]), second), 40);
  const turned = toeplitz(sum2(scalar([-1, [1, 0.01], -1]), second), 30);

  it('at set-up gives way to a direct solve', () => {
    for (const operator of [exchange, findStructure(exchange)]) {
      const { x, method, warnings } = run({}, { operator, b: [1, 2, 3, 4] });
      expect([method, warnings.at(-1)]).toEqual([
        'gmres with lu',
        expect.stringMatching(/a direct solve is used instead/),
      ]);
      expect(distance(x, [-2, 1, 4, 2])).toBeLessThan(1e-14);
    }
  });

  it.each(Object.entries({ wind, helmholtz, turned }))('in the solve gives way too: %s', async (_, operator) => {
    const exact = randomVector(generator(1), operator.toSparse().rows);
    const b = product(operator.toSparse(), exact);
    const solver = createSolver().setOperator(operator);
    const numbers = [];
    solver.on('iteration', ({ iteration }) => numbers.push(iteration));
    const copy = b.slice();
    const result = await solver.solveAsync(copy, { x: copy });
    expect(result).toMatchObject({ converged: true, method: 'gmres with lu' });
    expect(result.warnings.at(-1)).toMatch(/the default method.*failed.*so a direct solve is used instead/);
    expect(distance(result.x, exact)).toBeLessThan(1e-10);
    expect([numbers, result.history.length]).toEqual([upTo(result.iterations + 1), result.iterations + 1]);
    expect(solver.solve(b)).toMatchObject({
      iterations: 1,
      x: result.x,
      warnings: expect.arrayContaining([result.warnings.at(-1)]),
    });
    expect(run(result.options, { operator, b })).toMatchObject({ iterations: 1, method: 'gmres with lu' });
    expect(solver.setOperator(toeplitz(second, 9)).solve(Math.cos).method).toBe('cg with mg');
  });

  it('is left alone once the user has chosen any part of it, or a limit is reached', () => {
    for (const options of [
      { ksp_type: 'gmres' },
      { pc_type: 'mg' },
      { mg_levels_smoother: 'auto' },
      { ksp_max_it: 20 },
    ])
      expect(run(options, { operator: wind, b: () => 1 })).toMatchObject({ converged: false, method: 'gmres with mg' });
    const plugins = [{ name: 'mine', defaults: { smoother: 'coloured_gauss_seidel' } }];
    expect(run({}, { operator: wind, b: () => 1, plugins }).converged).toBe(false);
    const solver = createSolver().setOperator(wind);
    solver.container.register(TOKENS.smoother, {
      useValue: { setUp: (level) => level.relaxation({ order: 'coloured' }) },
    });
    expect(solver.solve(() => 1).converged).toBe(false);
  });

  it('ends early where the residual is flat, however high', () => {
    const { reason, iterations, relativeResidual, warnings } = run(
      { ksp_type: 'gmres' },
      { operator: wind, b: () => 1 },
    );
    expect([reason, iterations < 300, relativeResidual > 0.1]).toEqual(['DIVERGED_BREAKDOWN', true, true]);
    expect(warnings).toEqual([expect.stringMatching(/stagnates/)]);
  });

  it('does not take the long rest of plain CG for stagnation', () => {
    expect(run({ pc_type: 'none' }, { operator: toeplitz(second, 3000), b: () => 1 })).toMatchObject({
      converged: true,
      iterations: 1500,
    });
  });

  it('says when a definite matrix is beyond double precision', () => {
    // How such a solve ends is a matter of rounding, in which the back ends differ.
    const options = { symbol: fourth.times(second), problem_n: 4095 };
    const { reason, warnings } = run({ ...options, kernels: 'wasm' });
    expect([reason, warnings]).toEqual([
      'DIVERGED_BREAKDOWN',
      [expect.stringMatching(/definite.*about 1e20.*beyond double precision/)],
    ]);
    const fastest = run(options);
    expect([fastest.warnings, fastest.converged]).toEqual([warnings, system(options).residual(fastest.x) <= 1e-8]);
    expect(run({ symbol: fourth.times(second), problem_n: 255 }).warnings).toEqual([]);
  });
});

it('goes on in double precision after a breakdown in single, unless single was asked for', () => {
  // The cycle's output is spoilt as rounding would spoil it, for as long as the first hierarchy is in use.
  const { operator, b, exact } = system({ problem_n: 80 });
  const spoilt = (options) => {
    const solver = createSolver({ ...options, ksp_rtol: 1e-11 }).setOperator(operator);
    let setUps = 0;
    solver.on('setup', () => setUps++);
    const smoother = {
      setUp(level) {
        const { sweep, adjoint } = level.relaxation({ order: 'coloured' });
        let calls = 0;
        const failing = (x, rhs) => {
          adjoint(x, rhs);
          if (setUps === 1 && level.grid.size === operator.size && ++calls === 3) level.axpby(-1, x, 0, x);
        };
        return { sweep, adjoint: failing };
      },
    };
    solver.container.register(TOKENS.smoother, { useValue: smoother });
    return { ...solver.solve(b), view: solver.view() };
  };
  const result = spoilt({});
  expect(result).toMatchObject({ converged: true, warnings: [expect.stringMatching(/goes on in double/)] });
  expect([distance(result.x, exact) < 1e-8, result.history[3] < result.history[2]]).toEqual([true, true]);
  expect(result.view).toMatch(/double precision/);
  expect(spoilt({ pc_mg_precision: 'single' }).reason).toBe('DIVERGED_INDEFINITE_PC');
});

describe('an unsymmetric singular system', () => {
  const ghost = (n) =>
    upTo(n).map((i) => upTo(n).map((j) => (i === j ? 2 : Math.abs(i - j) > 1 ? 0 : i % (n - 1) === 0 ? -2 : -1)));
  const solved = (operator, b, options) =>
    createSolver(options)
      .setProblem({ operator, nullSpace: [() => 1] })
      .solve(b);

  it('is solved where b is not orthogonal to the null space', () => {
    const { x, converged, warnings } = solved(dense(ghost(4)), [2, -1, 0, 0]);
    expect([converged, warnings, distance(x, [0.75, -0.25, -0.25, -0.25]) < 1e-8]).toEqual([true, [], true]);
  });

  it.each([
    ['stretched', (i) => 1.25 ** -(Math.floor(i / 50) + (i % 50))],
    ['scaled at random', (i) => 10 ** (5 * Math.sin(i * i))],
  ])('is solved when its rows are %s', (_, scale) => {
    const { matrix } = system({ problem_type: 'laplace_fd', problem_bc: 'neumann', problem_n: 50 });
    const a = SparseMatrix.build(2500, 2500, (i, add) => matrix.visitRow(i, (j, value) => add(j, scale(i) * value)));
    const exact = product(matrix, upTo(2500).map(Math.sin));
    for (const options of [{}, { pc_type: 'lu' }]) {
      const { converged, x } = solved(findStructure(sparseOperator(a)), product(a, exact), options);
      expect([converged, distance(x, exact) < 1e-6]).toEqual([true, true]);
    }
  });

  it.each([{}, { pc_type: 'lu' }, { pc_type: 'ilu' }])(
    'tells an unreachable b by its left null space: %o',
    (options) => {
      const [n, line] = [24, ghost(24)];
      const a = SparseMatrix.build(n * n, n * n, (row, add) => {
        const [i, j] = [Math.floor(row / n), row % n];
        line[i].forEach((value, k) => value && add(k * n + j, value));
        line[j].forEach((value, k) => value && add(i * n + k, value));
      });
      const random = randomVector(generator(2), n * n);
      const exact = random.map((value) => value - random.reduce((p, q) => p + q) / (n * n));
      // The left null vector holds the weights of the trapezoidal rule.
      const weight = (i) => (i % (n - 1) === 0 ? 0.5 : 1);
      const b = product(a, exact);
      const stray = b.map((value, row) => value + 0.1 * weight(Math.floor(row / n)) * weight(row % n));
      for (const operator of [sparseOperator(a), findStructure(sparseOperator(a))]) {
        const [good, bad] = [b, stray].map((rhs) => solved(operator, rhs, { ...options, ksp_rtol: 1e-11 }));
        expect([good.converged, good.warnings, bad.converged]).toEqual([true, [], false]);
        expect(bad.warnings).toEqual([expect.stringMatching(/no x solves the system/)]);
        expect(Math.max(distance(good.x, exact), distance(bad.x, exact))).toBeLessThan(1e-8);
      }
    },
  );
});

it('keeps the small true pivots of an ill-conditioned singular ring', () => {
  expect(solveCase(symgrid, randomCase(symgrid, 1521))).toMatchObject({
    fault: undefined,
    result: { converged: true },
  });
});
