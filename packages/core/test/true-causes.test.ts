// What is said of a solve must be true of the user's own system.
import { BlockSymbol, createSolver, findStructure, toeplitz } from '@symgrid/library';
import { describe, expect, it } from 'vitest';
import { run } from '@symgrid/testing/solves';
import { operatorOf, stacked, times, volumes } from '@symgrid/testing/volumes';
import { distance, upTo } from '@symgrid/testing/dense';

const line = (weights, n = 31) => toeplitz(BlockSymbol.scalar(weights), n);

describe('a zero on the diagonal', () => {
  it('is not blamed on a row of the matrix if it is on a coarse level', () => {
    // The null vector (2, 1) is no constant, and the pair shrinks to one unknown without energy.
    const pair = [1, -2].map((factor) => [1, -2].map((value, j) => [j, factor * value]));
    const rows = stacked(volumes(30, () => 1).rows, pair);
    const system = { operator: operatorOf(rows), b: times(rows, upTo(rows.length).map(Math.cos)) };
    expect(() => run({ pc_type: 'gamg' }, system)).toThrow(/^a coarse level .* singular or indefinite/);
    expect(run({}, system).warnings.join()).toMatch(/cannot be set up \(a coarse level/);
    // Linear interpolation gives this symbol the coarse diagonal 1.5 · 4 − 2 · 3.
    const options = { pc_mg_projector: 'bspline', pc_mg_projector_order: 2, mg_levels_smoother: 'jacobi' };
    expect(() => run(options, { operator: line([-3, 4, -3]), b: () => 1 })).toThrow(/^a coarse level/);
  });

  it('is named by its row in a complex matrix', () => {
    const rows = [[[0, 1]], [[2, 1]], [[1, 1]]];
    expect(() => run({ pc_type: 'jacobi' }, { operator: operatorOf(rows, 1), b: () => 1 })).toThrow(/zero in row 1 /);
  });
});

describe('a zero pivot', () => {
  it.each([16, 32])('of a split is no sign that a bordered matrix of %i² is singular', (n) => {
    const inner = volumes(n, () => 1, 0).rows;
    const rows = [...inner.map((row) => [...row, [n * n, 1 / n]]), inner.map((_, j) => [j, 1 / n])];
    const exact = upTo(rows.length).map((i) => Math.cos(i * i));
    const result = run({}, { operator: findStructure(operatorOf(rows)), b: times(rows, exact), rtol: 1e-11 });
    expect(result).toMatchObject({ converged: true, method: 'fgmres with fieldsplit', warnings: [] });
    expect(distance(result.x, exact)).toBeLessThan(1e-8);
  });

  it("only shows the matrix to be singular if it is the matrix's own", () => {
    const singular = line([1, 0, 1], 3);
    expect(run({ pc_type: 'lu' }, { operator: singular, b: [1, 2, 1] }).warnings[0]).toMatch(
      /so the matrix is singular/,
    );
    using solver = createSolver({ pc_type: 'lu' }).setOperator(line([1, 3, 1], 3), singular);
    expect(solver.solve([1, 2, 1]).warnings[0]).toMatch(/inside the preconditioner; if the matrix/);
  });
});

it('speaks of a singular matrix where its null vectors are no constants, and no x solves the system', () => {
  const [block, scale] = [volumes(10, () => 1, 0).rows, (i) => 2 + Math.sin(i)];
  const rows = stacked(block, block).map((row, i) => row.map(([j, value]) => [j, scale(i) * value * scale(j)]));
  const { converged, warnings } = run({}, { operator: operatorOf(rows), b: (i) => (i < 100 ? 1 : -1) });
  expect([converged, warnings.join()]).toEqual([false, expect.stringMatching(/the matrix is singular/)]);
});

describe('the range of x', () => {
  const systems = (a) => [
    operatorOf([[[0, a]]]),
    line([-a, 2 * a, -a]),
    findStructure(operatorOf(volumes(12, () => a).rows)),
  ];

  it.each([
    [1e-200, 1e200],
    [1e200, 1e-200],
    [1e-300, 1e40],
    [1e300, 1e-40],
    [3e20, 1e-300],
  ])('is left with A = %d and b = %d', (a, b) => {
    for (const operator of systems(a))
      expect(run({}, { operator, b: () => b })).toMatchObject({
        converged: false,
        warnings: [expect.stringMatching(/x is out of the range/)],
      });
  });

  it.each([
    [1e-200, 1e100],
    [1e200, 1e-105],
    [1, 1e-310],
  ])('is kept with A = %d and b = %d', (a, b) => {
    const { x, converged } = run({}, { operator: line([-a, 2 * a, -a]), b: () => b });
    const parabola = upTo(31).map((i) => ((i + 1) * (31 - i)) / 2);
    const inUnits = x.map((value) => value / (b / a));
    expect([converged, distance(inUnits, parabola) < 1e-8]).toEqual([true, true]);
  });
});

describe.each([
  ['on its grid', findStructure],
  ['by its entries', (operator) => operator],
])('an island inside a moat, %s', (_, prepare) => {
  const solved = (k) => {
    const inMoat = (i, j) => Math.abs(Math.max(Math.abs(i - 29.5), Math.abs(j - 29.5)) - 12.5) < 3;
    const { rows, b } = volumes(60, (i, j) => (inMoat(i, j) ? k : 1));
    const result = run({}, { operator: prepare(operatorOf(rows)), b });
    return { ...result, error: Math.max(...result.x.map((value) => Math.abs(value - 1))) };
  };

  it.each([20, 28])('is right for k = 2^−%i', (power) => {
    const { converged, warnings, error } = solved(2 ** -power);
    expect([converged, warnings, error < 1e-6]).toEqual([true, [], true]);
  });

  it.each([24, 30, 36, 46])(
    'is right or said to be uncertain where the coarse grids miss it, for k = 2^−%i',
    (power) => {
      const depth = (i, j) => Math.min(i, j, 99 - i, 99 - j);
      const { rows, b } = volumes(100, (i, j) => (depth(i, j) >= 20 && depth(i, j) < 31 ? 2 ** -power : 1));
      const { x, converged, warnings } = run({}, { operator: prepare(operatorOf(rows)), b });
      const error = Math.max(...x.map((value) => Math.abs(value - 1)));
      if (converged || power <= 24) expect(error).toBeLessThan(1e-5);
      else expect(error).toBeLessThan(100 * Number(/uncertain by about (\S+)/.exec(warnings.join())[1]));
    },
  );

  it.each([42, 46])('is said to be uncertain for k = 2^−%i', (power) => {
    const { converged, warnings, error } = solved(2 ** -power);
    const said = Number(/uncertain by about (\S+)/.exec(warnings.join())[1]);
    expect([converged, error < 100 * said]).toEqual([false, true]);
  });
});

it('solves for a b that is made from a solution, however small the entries are', () => {
  const operator = toeplitz(BlockSymbol.scalar([-1e-70, 2e-70, -1e-70]), 50);
  const { x, iterations } = createSolver()
    .setProblem({ operator, solution: () => 1 })
    .solve();
  expect(iterations).toBeGreaterThan(0);
  expect(Math.max(...x.map((value) => Math.abs(value - 1)))).toBeLessThan(1e-6);
});
