import { createProblem, findStructure, Grid, SparseMatrix, sparseOperator } from '@symgrid/library';
import { describe, expect, it } from 'vitest';
import { run } from '@symgrid/testing/solves';
import { distance, upTo } from '@symgrid/testing/dense';
import { generator, randomVector } from '@symgrid/testing/random';

const SHAPES = {
  L: (x, y) => x < 0.5 || y < 0.5,
  disc: (...x) => Math.hypot(...x.map((each) => each - 0.5)) < 0.49,
  holes: (x, y) => Math.hypot(((2 * x) % 1) - 0.5, ((2 * y) % 1) - 0.5) > 0.24,
};

function solved(matrix) {
  const [x, b] = [randomVector(generator(2), matrix.rows), new Float64Array(matrix.rows)];
  matrix.apply(x, b);
  const operator = findStructure(sparseOperator(matrix));
  const result = run({ ksp_rtol: 1e-10 }, { operator, b });
  expect(distance(result.x, x)).toBeLessThan(1e-7);
  return { operator, ...result };
}

/** The places of the unknowns, from the first. */
function placesOf({ grid, unknowns }) {
  const lengths = grid.axes.map((axis) => new Grid([axis]).size);
  const placeOf = (index) =>
    lengths.map((_, k) => Math.floor(index / lengths.slice(k + 1).reduce((a, b) => a * b, 1)) % lengths[k]);
  return Array.from(unknowns, (index) =>
    placeOf(index)
      .map((i, k) => i - placeOf(unknowns[0])[k])
      .join(),
  );
}

/** A graph Laplacian on the points of a shape, with these neighbours and their mirror images. */
function onPoints(inside, n, neighbours) {
  const points = upTo(n * n).filter((i) => inside((Math.floor(i / n) + 0.5) / n, ((i % n) + 0.5) / n));
  return SparseMatrix.fromEntries(n * n, (add) => {
    for (const i of upTo(n * n)) {
      add(i, i, 2 * neighbours.length);
      for (const [u, v] of neighbours.flatMap((offset) => [offset, offset.map((d) => -d)])) {
        const [row, column] = [Math.floor(i / n) + u, (i % n) + v];
        if (Math.min(row, column) >= 0 && Math.max(row, column) < n) add(i, row * n + column, -1);
      }
    }
  }).principal(Int32Array.from(points));
}

describe.each(Object.entries(SHAPES))('the %s', (_, mask) => {
  it.each([
    [1, 2, 30, 'dirichlet'],
    [2, 2, 24, 'dirichlet'],
    [3, 2, 20, 'neumann'],
    [1, 3, 26, 'dirichlet'],
    [2, 3, 8, 'neumann'],
  ])('is found in the matrix of Q%i in %iD, n = %i, %s', (degree, dim, n, bc) => {
    const { operator } = createProblem({
      problem_degree: degree,
      problem_dim: dim,
      problem_n: n,
      problem_bc: bc,
      problem_mass: 1,
      problem_mask: mask,
    });
    const result = solved(operator.toSparse());
    expect([result.path, result.grid.blockSize, result.iterations <= 12]).toEqual(['compiled', degree ** dim, true]);
    expect(placesOf(result.operator.cut)).toEqual(placesOf(operator.cut));
  });

  it.each([
    [
      'five points',
      [
        [0, 1],
        [1, 0],
      ],
    ],
    [
      'triangles',
      [
        [0, 1],
        [1, 0],
        [1, 1],
      ],
    ],
    [
      'triangles the other way',
      [
        [0, 1],
        [1, 0],
        [1, -1],
      ],
    ],
  ])('is found for %s', (_name, neighbours) => {
    const { path, grid, iterations } = solved(onPoints(mask, 40, neighbours));
    expect([path, grid, iterations <= 12]).toEqual(['compiled', { shape: [40, 40], blockSize: 1 }, true]);
  });

  it.each(['identity', 'uncleared', 'penalty'])('is found where its outside is fixed by %s rows', (kind) => {
    const options = { problem_n: 20, problem_degree: 2 };
    const free = new Set(createProblem({ ...options, problem_mask: mask }).operator.cut.unknowns);
    const whole = createProblem(options).operator.toSparse();
    const entry = (i, j, value) => {
      if (kind === 'penalty') return i === j && !free.has(i) ? 1e30 : value;
      return free.has(i) && (free.has(j) || kind === 'uncleared') ? value : Number(i === j);
    };
    const result = solved(
      SparseMatrix.build(whole.rows, whole.rows, (i, add) =>
        whole.visitRow(i, (j, value) => add(j, entry(i, j, value))),
      ),
    );
    expect([result.path, result.method, result.grid.blockSize, result.iterations <= 13]).toEqual([
      'compiled',
      'cg with mg',
      4,
      true,
    ]);
  });
});

it.each(['16,16,16', '21,24,22'])('does not take the lines of a prism of %s elements for blocks', (n) => {
  const { operator } = createProblem({ problem_degree: 1, problem_dim: 3, problem_n: n, problem_mask: SHAPES.L });
  expect(placesOf(solved(operator.toSparse()).operator.cut)).toEqual(placesOf(operator.cut));
});

it('reports no grid where lines of two lengths are joined at random', () => {
  const a = onPoints(SHAPES.L, 32, [
    [0, 1],
    [1, 0],
  ]);
  const random = generator(6);
  const order = upTo(a.rows)
    .map((i) => [i + 20 * random(), i])
    .sort(([u], [v]) => u - v)
    .map(([, i]) => i);
  const jumbled = SparseMatrix.fromEntries(a.rows, (add) =>
    upTo(a.rows).forEach((i) => a.visitRow(i, (j, value) => add(order[i], order[j], value))),
  );
  expect(solved(jumbled)).toMatchObject({ path: 'sparse', grid: null });
});

it('finds the true grid of a square that is numbered diagonal by diagonal', () => {
  const a = createProblem({ problem_degree: 1, problem_n: 31, problem_grading: 9 }).operator.toSparse();
  const diagonal = (i) => Math.floor(i / 30) + (i % 30);
  const order = upTo(900).sort((i, j) => diagonal(i) - diagonal(j) || i - j);
  const renumbered = SparseMatrix.build(900, 900, (i, add) =>
    a.visitRow(order[i], (j, value) => add(order.indexOf(j), value)),
  );
  const { grid, iterations } = solved(renumbered);
  expect([grid, iterations <= 10]).toEqual([{ shape: [30, 30], blockSize: 1 }, true]);
});
