import { createProblem, findStructure, Grid, SparseMatrix, sparseOperator } from '@symgrid/library';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { product } from '@symgrid/testing/matrices';
import { byField } from '@symgrid/testing/meshes.mjs';
import { meshed, shuffled, solved } from '@symgrid/testing/placed';
import { run } from '@symgrid/testing/solves';
import { distance, upTo } from '@symgrid/testing/dense';
import { generator, randomVector, runs } from '@symgrid/testing/random';

const placed = (system, more = {}) => solved(system, { coordinates: system.coordinates, ...more });
const left = (x) => x === 0;
const graded = (x) => x.map((each) => Math.expm1(4 * each));

function expectCompiled(result, blockSize, most, words) {
  expect(result).toMatchObject({ path: 'compiled', method: 'cg with mg', grid: { blockSize }, warnings: [] });
  expect(result.structure).toMatch(words);
  expect(result.iterations).toBeLessThanOrEqual(most);
  expect(result.error).toBeLessThan(2e-6);
}

it.each([
  [{ degree: 2, n: 12 }, 4],
  [{ degree: 3, n: 9, lobatto: true, fixed: left }, 9],
  [{ degree: 2, n: 12, simplex: true, boundary: 'penalty' }, 4],
  [{ degree: 3, n: 9, simplex: true, lobatto: true, boundary: 'uncleared' }, 9],
  [{ degree: 3, n: 9, simplex: true, lobatto: true, boundary: 'removed' }, 9],
  [{ dim: 3, n: 8, simplex: true }, 1],
  [{ dim: 3, degree: 2, n: 5 }, 8],
  [{ n: 16, elastic: true, fixed: left }, 2],
  [{ n: 10, degree: 2, simplex: true, elastic: true, fixed: left, order: byField }, 8],
  [{ n: 14, degree: 2, move: ([x, y]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y] }, 4],
])('finds constant coefficients in %o, in any order', (options, blockSize) => {
  const system = meshed(options);
  for (const each of [system, shuffled(system)])
    expectCompiled(
      placed(each),
      blockSize,
      options.elastic ? 14 : 10,
      /^a grid with constant coefficients, from the coordinates/,
    );
});

it.each([
  [{ degree: 2, n: 14, k: (x, y) => 10 ** Math.sin(6 * x * y) }, 4, /^a grid with varying/],
  [{ n: 30, k: (x, y) => (Math.hypot(x - 0.5, y - 0.5) < 0.3 ? 1e3 : 1), boundary: 'penalty' }, 1, /120 rows fix/],
  [{ n: 30, move: graded }, 1, /^a grid with varying/],
  [{ n: 12, degree: 3, simplex: true, lobatto: true, keep: (x, y) => x < 0.5 || y < 0.5 }, 9, /cut away/],
  [{ n: 16, elastic: true, move: graded, fixed: left }, 2, /^a grid with varying/],
])('takes %o to the level for varying coefficients', (options, blockSize, words) => {
  expectCompiled(placed(meshed(options)), blockSize, 12, words);
});

it('tells the unknowns of discontinuous elements apart by their rows', () => {
  // Linear elements with an interior penalty, as a tensor product.
  const n = 12;
  const mass = (i, j) => (i >> 1 === j >> 1 ? (i === j ? 2 : 1) / 6 : 0);
  const slope = (i, cell) => (i >> 1 === cell ? 2 * (i % 2) - 1 : 0);
  const jump = (i, face) => Number(i === 2 * face - 1) - Number(i === 2 * face);
  const flux = (i, face) => (slope(i, face - 1) + slope(i, face)) / (face % n ? 2 : 1);
  const onFaces = (i, j) =>
    upTo(n + 1).reduce(
      (sum, f) => sum + 6 * jump(i, f) * jump(j, f) - flux(i, f) * jump(j, f) - jump(i, f) * flux(j, f),
      0,
    );
  const stiffness = upTo(2 * n).map((i) => upTo(2 * n).map((j) => slope(i, i >> 1) * slope(j, i >> 1) + onFaces(i, j)));
  const pairs = upTo(4 * n * n).map((k) => [Math.floor(k / (2 * n)), k % (2 * n)]);
  const matrix = SparseMatrix.build(pairs.length, pairs.length, (row, add) =>
    pairs.forEach(([s, t], column) => {
      const [i, j] = pairs[row];
      const value = stiffness[i][s] * mass(j, t) + mass(i, s) * stiffness[j][t];
      if (value !== 0) add(column, value);
    }),
  );
  const result = placed(shuffled({ matrix, coordinates: pairs.map((pair) => pair.map((i) => (i + 1) >> 1)) }));
  expectCompiled(result, 4, 10, /constant/);
  expect(result.grid.shape).toEqual([n, n]);
});

it('solves a stiff material whose boundary values stay in their columns', () => {
  const { matrix, coordinates, fixed } = meshed({ n: 20, k: () => 2e11, boundary: 'uncleared' });
  const exact = coordinates.map(([x, y]) => 1 + x - 2 * y);
  const operator = findStructure(sparseOperator(matrix), { coordinates });
  const { converged, x } = run({}, { operator, b: exact.map((value, i) => value * fixed[i]) });
  expect([converged, distance(x, exact) < 1e-7]).toEqual([true, true]);
});

it.each([12, 48])('keeps the constant at the free sides of %i² crossed squares', (n) => {
  const vertices = upTo((n + 1) ** 2).map((k) => [Math.floor(k / (n + 1)), k % (n + 1)]);
  const centres = upTo(n * n).map((k) => [Math.floor(k / n) + 0.5, (k % n) + 0.5]);
  // Each centre is joined to its four corners, and one side is held by springs.
  const matrix = SparseMatrix.fromEntries(vertices.length + centres.length, (add) => {
    centres.forEach(([x, y], k) => {
      for (const shift of [0, 1, n + 1, n + 2]) {
        const [i, j] = [vertices.length + k, (x - 0.5) * (n + 1) + y - 0.5 + shift];
        [
          [i, i, 1],
          [j, j, 1],
          [i, j, -1],
          [j, i, -1],
        ].forEach((entry) => add(...entry));
      }
    });
    for (let i = 0; i <= n; i++) add(i, i, 1);
  });
  expectCompiled(placed(shuffled({ matrix, coordinates: [...vertices, ...centres] })), 2, 9, /cut away/);
});

it('ends the hierarchy of a beam before a level locks', () => {
  const beam = meshed({ n: 160, elastic: true, keep: (_, y) => y < 0.05, fixed: (x) => x === 0 });
  const operator = findStructure(sparseOperator(beam.matrix), { coordinates: beam.coordinates });
  const b = beam.fields.map((field, i) => field * !beam.fixed[i]);
  const [own, deep] = [{}, { pc_mg_projector: 'bspline', mg_levels_ksp_max_it: 2 }].map((options) =>
    run({ ksp_rtol: 1e-6, ...options }, { operator, b }),
  );
  expect([own.converged, own.iterations > 2, distance(own.x, deep.x) < 1e-6]).toEqual([true, true, true]);
  expect(own.iterations).toBeLessThan(0.7 * deep.iterations);
});

it('takes fields that the rows cannot tell apart', () => {
  const { matrix: one, coordinates } = meshed({ n: 14, boundary: 'removed' });
  const matrix = SparseMatrix.build(2 * one.rows, 2 * one.rows, (i, add) =>
    one.visitRow(i >> 1, (j, value) => add(2 * j + (i % 2), value)),
  );
  const system = shuffled({
    matrix,
    coordinates: coordinates.flatMap((x) => [x, x]),
    fields: upTo(matrix.rows).map((i) => 7 * (i % 2)),
  });
  expectCompiled(placed(system, { fields: system.fields }), 2, 8, /constant/);
});

it.each([2, 3])('finds an order by fields in %iD without coordinates', (dim) => {
  const system = meshed({ dim, n: dim === 2 ? 20 : 7, elastic: true, order: byField, boundary: 'penalty' });
  expectCompiled(solved(system), dim, 12, /from the order of the unknowns/);
});

it('keeps the parts of a complex unknown together', () => {
  const { matrix, coordinates } = shuffled(meshed({ n: 12, degree: 2 }));
  const onDiagonal = upTo(matrix.rows).flatMap((i) =>
    Array.from(
      matrix.columnIndices.subarray(matrix.rowStarts[i], matrix.rowStarts[i + 1]),
      (j) => 0.01 * Number(i === j),
    ),
  );
  const operator = findStructure(sparseOperator({ ...matrix, imaginary: onDiagonal }), { coordinates });
  const [exact, b] = [Float64Array.from(upTo(2 * matrix.rows), Math.sin), new Float64Array(2 * matrix.rows)];
  operator.apply(exact, b);
  const { path, x, iterations } = run({}, { operator, b });
  expect([path, iterations < 15, distance(x, exact) < 1e-6]).toEqual(['compiled', true, true]);
});

/** The nodes of a built-in problem, by their numbers. */
function placesOf({ axes, components, size }) {
  const lengths = axes.map((axis) => new Grid([axis]).size);
  return upTo(size).map((i) =>
    lengths.map((length, k) => Math.floor(i / components / lengths.slice(k + 1).reduce((a, b) => a * b, 1)) % length),
  );
}

it('solves a built-in problem alike after a permutation, a shift and a scaling', () => {
  const problems = fc.record({
    problem_type: fc.constantFrom('fem', 'fem', 'elasticity', 'laplace_fd', 'bspline'),
    problem_dim: fc.constantFrom(2, 2, 2, 3),
    problem_degree: fc.integer({ min: 1, max: 3 }),
    problem_bc: fc.constantFrom('dirichlet', 'neumann', 'periodic'),
    n: fc.integer({ min: 12, max: 18 }),
  });
  const number = (low, high) => fc.integer({ min: low, max: high });
  fc.assert(
    fc.property(
      problems,
      number(-100, 100),
      number(-6, 6),
      number(-9, 9),
      number(1, 99),
      ({ n, ...drawn }, shift, stretch, scale, seed) => {
        const isFem = drawn.problem_type === 'fem';
        const options = {
          ...drawn,
          ...(drawn.problem_dim === 3 && { problem_degree: 1 }),
          ...(!isFem && { problem_bc: undefined }),
          ...(drawn.problem_type === 'laplace_fd' && { problem_degree: undefined }),
          ...(isFem && drawn.problem_bc !== 'dirichlet' && { problem_mass: 2 }),
          problem_n: drawn.problem_dim === 3 ? n - 4 : n,
        };
        const { operator } = createProblem(options);
        const own = operator.toSparse();
        const matrix = SparseMatrix.fromRows(
          own.rows,
          own.rowStarts,
          own.columnIndices,
          own.values.map((value) => value * 10 ** scale),
        );
        const coordinates = placesOf(operator.grid).map((x) =>
          x.map((each, t) => Math.fround((shift + each * (t + 0.7)) * 10 ** stretch)),
        );
        const plain = run({}, { operator, b: product(own, randomVector(generator(5), own.rows)) });
        const result = placed(shuffled({ matrix, coordinates }, seed));
        expect([result.path, result.grid]).toEqual([plain.path, plain.grid]);
        expect(Math.abs(result.iterations - plain.iterations)).toBeLessThanOrEqual(2);
        expect(result.error).toBeLessThan(1e-5);
      },
    ),
    runs(24),
  );
});

describe('bad coordinates', () => {
  const system = meshed({ degree: 2, n: 10 });
  const { coordinates } = system;

  it.each([
    ['of other unknowns', shuffled(system).coordinates],
    ['all alike', coordinates.map(() => [1, 2])],
    ['of one direction only', coordinates.map(([x]) => [x])],
    ['with two swapped', coordinates.with(200, coordinates[30]).with(30, coordinates[200])],
    ['folded', coordinates.map(([x, y]) => [Math.abs(x - 0.5), y])],
  ])('%s give the right x', (_, wrong) => {
    const { converged, error, iterations } = solved(system, { coordinates: wrong });
    expect([converged, error < 1e-6, iterations < 25]).toEqual([true, true, true]);
  });

  it.each([
    [
      { coordinates: coordinates.slice(1) },
      /the coordinates are 440×2, but each of the 441 unknowns needs a row of 1 to 3/,
    ],
    [{ coordinates: coordinates.flat().slice(1) }, /881 numbers/],
    [{ coordinates: coordinates.with(3, [0, NaN]) }, /are NaN for unknown 3/],
    [{ coordinates: coordinates.with(3, [0]) }, /list 3 of the coordinates must have 2 numbers/],
    [{ fields: [0, 1] }, /the fields have 2 entries, but the system has 441/],
    [{ fields: coordinates.map(([x]) => x) }, /whole numbers/],
    [{ nearNullSpace: [] }, /1 to 32 vectors/],
  ])('are refused: %#', (hints, message) => {
    expect(() => solved(system, hints)).toThrow(message);
  });

  it('are not those in one array, or with an array for each direction', () => {
    for (const given of [
      Float64Array.from(coordinates.flat()),
      [0, 1].map((t) => coordinates.map((x) => x[t])),
      coordinates.map((x) => [...x, 0]),
    ])
      expect(solved(system, { coordinates: given }).grid).toEqual({ shape: [10, 10], blockSize: 4 });
  });
});
