import { createSolver, SparseMatrix, sparseOperator } from '@symgrid/library';
import { expect, it } from 'vitest';
import { jittered, meshed, shuffled, solved } from '@symgrid/testing/placed';
import { run, system } from '@symgrid/testing/solves';
import { isPlain } from '../src/algebraic/samples.js';
import { distance, upTo } from '@symgrid/testing/dense';
import { generator } from '@symgrid/testing/random';

const unstructured = (options) => meshed({ simplex: true, move: jittered(options.n), ...options });

function expectAlgebraic(result, most) {
  expect(result).toMatchObject({ converged: true, path: 'sparse', method: 'cg with mg', warnings: [] });
  expect(result.iterations).toBeGreaterThan(2);
  expect(result.iterations).toBeLessThanOrEqual(most);
  expect(result.error).toBeLessThan(1e-5);
}

it.each([
  { n: 40 },
  { n: 20, degree: 2, boundary: 'penalty' },
  { n: 12, degree: 3, boundary: 'uncleared' },
  { n: 9, dim: 3 },
  { n: 40, k: (x, y) => (x + y < 0.9 ? 1e4 : 1), boundary: 'removed' },
  { n: 40, simplex: false, move: (x) => x.map((each) => Math.expm1(4 * each)) },
])('is the default for %o in no order', (options) => {
  const result = solved(shuffled(unstructured(options)));
  expectAlgebraic(result, 12);
  expect(result.structure).toMatch(/^no grid.*-matrix_coordinates/);
});

it('takes for plain only linear elements with even coefficients and cells', () => {
  const kinds = [
    { simplex: false },
    { degree: 2 },
    { degree: 3 },
    { degree: 2, simplex: false },
    { k: (x, y) => (x + y < 0.9 ? 1e4 : 1) },
    { simplex: false, move: ([x, y]) => [x, 8 * y] },
  ];
  const verdicts = kinds.map((kind) => isPlain(unstructured({ n: 24, ...kind }).matrix));
  expect(verdicts).toEqual([true, false, false, false, false, false]);
});

it('solves elasticity by its fields, by rigid motions from coordinates, and by given vectors', () => {
  const solid = unstructured({ n: 24, elastic: true, fixed: (x) => x === 0, boundary: 'penalty' });
  const { coordinates, fields } = solid;
  const nearNullSpace = [
    fields,
    fields.map((f) => 1 - f),
    fields.map((f, i) => (f ? -coordinates[i][0] : coordinates[i][1])),
  ];
  const mixed = shuffled(solid);
  for (const [each, hints, words] of [
    [solid, {}, /2 fields; -matrix_coordinates/],
    [solid, { coordinates }, /2 fields and 3 rigid motions$/],
    [mixed, { coordinates: mixed.coordinates }, /3 rigid motions$/],
    [solid, { nearNullSpace }, /3 near null vectors/],
    [solid, { coordinates: mixed.coordinates }, /2 fields$/],
  ]) {
    const result = solved(each, hints);
    expectAlgebraic(result, 16);
    expect(result.structure).toMatch(words);
  }
});

it('finds the six rigid motions in 3D', () => {
  const solid = unstructured({ n: 6, dim: 3, elastic: true, fixed: (x) => x === 0 });
  const result = solved(solid, { coordinates: solid.coordinates });
  expectAlgebraic(result, 16);
  expect(result.structure).toMatch(/3 fields and 6 rigid motions$/);
});

it.each(['classical', 'aggregation'])('solves a singular system by %s coarsening', (coarsening) => {
  const { matrix } = shuffled(unstructured({ n: 30, fixed: () => false }));
  const exact = Float64Array.from(upTo(matrix.rows), (i) => i - (matrix.rows - 1) / 2);
  const solver = createSolver({ pc_mg_projector: 'algebraic', pc_mg_projector_coarsening: coarsening });
  const { x, iterations, warnings } = solver
    .setProblem({ operator: sparseOperator(matrix), solution: exact, nullSpace: [() => 1] })
    .solve();
  solver.dispose();
  expect([iterations <= 14, distance(x, exact) < 1e-6, warnings]).toEqual([true, true, []]);
});

it.each(['gamg', 'hypre'])('is what -pc_type %s selects, on a grid too', (name) => {
  const { operator, exact, b } = system({ problem_n: 20 });
  const solver = createSolver({ pc_type: name }).setOperator(operator);
  const { x, warnings, iterations } = solver.solve(b);
  expect(solver.view()).toMatch(/projector: algebraic/);
  solver.dispose();
  expect(warnings).toEqual([expect.stringMatching(/symgrid's own algebraic multigrid/)]);
  expect([iterations <= 12, distance(x, exact) < 1e-6]).toEqual([true, true]);
  expect(solved(meshed({ n: 20 }), {}, { pc_type: name }).path).toBe('sparse');
});

it.each([
  ['a random graph', 0.01],
  ['a matrix that its diagonal rules', 500],
])('does not fill up on %s', (_, shift) => {
  const [size, random] = [8000, generator(3)];
  const edges = upTo(10 * size).map((k) => [k % size, Math.floor((size * (random() + 1)) / 2)]);
  const matrix = SparseMatrix.fromEntries(size, (add) => {
    for (const [i, j] of edges)
      [
        [i, i, 1],
        [j, j, 1],
        [i, j, -1],
        [j, i, -1],
      ].forEach((entry) => add(...entry));
    for (let i = 0; i < size; i++) add(i, i, shift);
  });
  const levels = [];
  const solver = createSolver().setProblem({ operator: sparseOperator(matrix), solution: Math.sin });
  const { x, iterations } = solver.on('level', ({ unknowns }) => levels.push(unknowns)).solve();
  solver.dispose();
  expect([levels, iterations <= 10, distance(x, upTo(size).map(Math.sin)) < 1e-6]).toEqual([[size, 1], true, true]);
});

it('gives the same bits on any number of threads', () => {
  const { matrix, exact, b } = system({ problem_type: 'laplace_fd', problem_n: 280 });
  const [one, three] = [1, 3].map((threads) => run({ threads }, { operator: sparseOperator(matrix), b }));
  expect([one.threads, three.threads, one.iterations <= 8, distance(one.x, exact) < 1e-5]).toEqual([1, 3, true, true]);
  expect(three.x.every((value, i) => value === one.x[i])).toBe(true);
});
