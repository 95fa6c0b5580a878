// Closed pores, empty rows and blocks that nothing holds.
import { join } from 'node:path';
import { createSolver, findStructure, writeMatrix } from '@symgrid/library';
import { describe, expect, it } from 'vitest';
import { folder } from '@symgrid/testing/command';
import { run } from '@symgrid/testing/solves';
import { operatorOf, stacked, times, volumes } from '@symgrid/testing/volumes';
import { distance, norm, upTo } from '@symgrid/testing/dense';
import { generator, randomVector } from '@symgrid/testing/random';

const INCONSISTENT = { converged: false, warnings: [expect.stringMatching(/in the null space, so no x solves/)] };
const neumann = (n) => volumes(n, () => 1, 0).rows;
const centred = (values) => values.map((value) => value - values.reduce((sum, each) => sum + each) / values.length);

/** A random medium near its percolation threshold, and by a flood fill its pores that touch no wall. */
function medium(n) {
  const noise = randomVector(generator(7), n * n);
  const cut = noise.toSorted()[Math.floor(0.4 * n * n)];
  const { rows, b } = volumes(n, (i, j) => Number(noise[i * n + j] > cut));
  const seen = new Set();
  const closed = upTo(n * n).flatMap((first) => {
    if (seen.has(first)) return [];
    const pore = new Set([first]);
    for (const row of pore) for (const [column] of rows[row]) pore.add(column);
    pore.forEach((row) => seen.add(row));
    return [...pore].some((row) => b[row] !== 0) ? [] : [[...pore]];
  });
  const exact = randomVector(generator(8), n * n);
  for (const pore of closed) centred(pore.map((row) => exact[row])).forEach((value, k) => (exact[pore[k]] = value));
  return { rows, closed, exact, b: times(rows, exact) };
}

describe('a porous medium', () => {
  const { rows, closed, exact, b } = medium(48);
  const empty = rows.findIndex((row) => row.length === 0);
  const fromFile = () => {
    const matrix = join(folder(), 'A.mtx');
    writeMatrix(matrix, operatorOf(rows));
    return createSolver({ matrix });
  };

  it.each([
    ['as it is', () => createSolver().setOperator(operatorOf(rows))],
    ['with its structure', () => createSolver().setOperator(findStructure(operatorOf(rows)))],
    ['with stored zeros', () => createSolver().setOperator(operatorOf(rows.map((row, i) => [...row, [i >> 1, 0]])))],
    ['from a file', fromFile],
  ])('gets its shortest x by multigrid %s', (_, create) => {
    using solver = create();
    const result = solver.solve(b, { rtol: 1e-11, x0: () => 1 });
    expect(result).toMatchObject({ converged: true, method: 'cg with mg', warnings: [] });
    expect(result.iterations).toBeLessThan(16);
    expect(distance(result.x, exact)).toBeLessThan(1e-8);
    expect(result.x[empty]).toBe(0);
    expect(solver.view()).toContain(`null space: ${closed.length} vector(s)`);
  });

  it.each(['lu', 'icc', 'jacobi', 'none'])('gets it with %s', (type) => {
    const { x, warnings } = run({ pc_type: type }, { operator: operatorOf(rows), b, rtol: 1e-12 });
    expect([distance(x, exact) < 1e-8, warnings]).toEqual([true, []]);
  });

  it('reports a load on an empty row, and solves the rest', () => {
    const result = run({}, { operator: operatorOf(rows), b: b.with(empty, 1), rtol: 1e-11 });
    expect(result).toMatchObject({ ...INCONSISTENT, residualNorm: expect.closeTo(1, 9) });
    expect(distance(result.x, exact)).toBeLessThan(1e-8);
  });

  it.each([3, 1e6])('may have rows whose scales differ by %d, so that it is not symmetric', (spread) => {
    const scales = upTo(rows.length).map((i) => 1e-9 * spread ** (i / rows.length));
    const scaled = rows.map((row, i) => row.map(([j, value]) => [j, scales[i] * value]));
    const [operator, load] = [operatorOf(scaled), times(scaled, exact)];
    const { x, warnings } = run({}, { operator, b: load, rtol: 1e-11 });
    expect([distance(x, exact) < 1e-7, warnings]).toEqual([true, []]);
    for (const row of [empty, closed.find((pore) => pore.length > 3)[0]])
      expect(run({}, { operator, b: load.with(row, norm(load)) })).toMatchObject(INCONSISTENT);
  });

  it('may be complex', () => {
    const load = (i) => b[i >> 1] * (i % 2 === 0 ? 1 : 0.5);
    const { x, warnings } = run({ pc_type: 'lu' }, { operator: operatorOf(rows, 0.5), b: load });
    const expected = Array.from(exact).flatMap((value) => [value, 0]);
    expect([distance(x, expected) < 1e-8, warnings]).toEqual([true, []]);
  });
});

describe.each([
  [20, 20],
  [21, 9],
])('two Neumann blocks of %i² and %i²', (n, m) => {
  const rows = stacked(neumann(n), neumann(m));
  const exact = [n, m].flatMap((side) => centred(upTo(side * side).map((i) => Math.cos(i * i))));
  const opposed = times(rows, exact).map((value, i) => value + (i < n * n ? 1 : -1));

  it.each([
    ['as they are', { operator: operatorOf(rows) }],
    ['with their structure', { operator: findStructure(operatorOf(rows)) }],
    ['with only the constant given', { operator: operatorOf(rows), nullSpace: [() => 1] }],
  ])('report loads that only cancel each other, %s', (_, problem) => {
    using solver = createSolver({ ksp_rtol: 1e-11 }).setProblem(problem);
    const result = solver.solve(opposed);
    expect(result).toMatchObject({ ...INCONSISTENT, residualNorm: expect.closeTo(Math.hypot(n, m), 6) });
    expect(distance(result.x, exact)).toBeLessThan(1e-8);
  });
});

it('holds 50,000 null vectors, which in full would take 40 GB', () => {
  const rows = upTo(100_000).map((i) => [
    [i, 1],
    [i ^ 1, -1],
  ]);
  const { x, converged } = run({}, { operator: operatorOf(rows), b: (i) => (i % 2 === 0 ? 2 : -2) });
  expect([converged, x.every((value, i) => Math.abs(value - (i % 2 === 0 ? 1 : -1)) < 1e-7)]).toEqual([true, true]);
});

it('sets the unknown of an empty row to zero where other rows see it', () => {
  const rows = neumann(15).with(100, []);
  const exact = upTo(225).map((i) => Math.sin(i - 100));
  const { x, warnings } = run({}, { operator: operatorOf(rows), b: times(rows, exact), rtol: 1e-11 });
  expect([distance(x, exact) < 1e-8, warnings]).toEqual([true, []]);
});
