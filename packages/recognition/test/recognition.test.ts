import { BlockSymbol, createProblem, findStructure, SparseMatrix, sparseOperator } from '@symgrid/library';
import { describe, expect, it } from 'vitest';
import { fromRoot } from '@symgrid/testing/command';
import { run, system } from '@symgrid/testing/solves';
import { operatorOfMatrix } from '@symgrid/operators/rows/operator';
import { norm, upTo } from '@symgrid/testing/dense';
import { generator } from '@symgrid/testing/random';

const bare = (matrix, complex = false) => operatorOfMatrix(matrix, complex, {});
const changed = (a, entry) =>
  SparseMatrix.build(a.rows, a.rows, (i, add) => a.visitRow(i, (j, value) => add(j, entry(i, j, value))));

/** Solves with the structure found, and recomputes the residual from the entries. */
function solveRecognised(matrix, { hints, complex, options = {} } = {}) {
  const [b, product] = [new Float64Array(matrix.rows), new Float64Array(matrix.rows)];
  matrix.apply(b.map(generator(5)), b);
  const result = run(options, { operator: findStructure(bare(matrix, complex), hints), b });
  matrix.apply(result.x, product);
  const residual = norm(b.map((value, i) => value - product[i])) / norm(b);
  expect([result.converged, residual <= (options.ksp_rtol ?? 1e-8)]).toEqual([true, true]);
  expect(result.relativeResidual / residual).toBeCloseTo(1, 6);
  return result;
}

it.each([
  { problem_n: 31 },
  { problem_n: '24,25', problem_degree: 3 },
  { problem_n: '20,33', problem_bc: 'neumann', problem_mass: 0.01 },
  { problem_n: 20, problem_bc: 'periodic', problem_mass: 0.01 },
  { problem_dim: 1, problem_degree: 4, problem_n: 200 },
  { problem_dim: 3, problem_n: '9,10,11' },
  { problem_type: 'staggered_dg', problem_n: 24 },
  { problem_type: 'staggered_dg', problem_bc: 'dirichlet', problem_degree: 3, problem_n: '16,20' },
  { problem_type: 'laplace_fd', problem_n: '48,49' },
  { problem_type: 'laplace_fd', problem_dim: 3, problem_n: 16 },
  { problem_type: 'elasticity', problem_bc: 'dirichlet', problem_n: 16 },
  { symbol: fromRoot('examples/symbols/twisted-complex.json'), problem_n: 30 },
])('finds the stencil of %o', (problem) => {
  const { operator } = createProblem(problem);
  const result = solveRecognised(operator.toSparse(), { complex: operator.complex });
  expect(result).toMatchObject({
    path: 'compiled',
    grid: { shape: operator.grid.shape, blockSize: operator.grid.blockSize },
    warnings: [],
  });
  expect(result.iterations).toBeLessThanOrEqual(run(problem).iterations + 2);
});

it('does not take the unknowns of a sparse block for a ring', () => {
  // Interior penalties of degree 2 in Legendre's basis, whose mass matrix is diagonal.
  const term = (offset, block) => ({ offset: [offset], block });
  const constant = (block) => BlockSymbol.constant(block, 1);
  const jump = new BlockSymbol([term(0, [[1, 1, 1]]), term(-1, [[-1, 1, -1]])]);
  const flux = new BlockSymbol([term(0, [[0, 1, 3]]), term(-1, [[0, 1, -3]])]);
  const diagonal = (values) => constant(values.map((value, i) => values.map((_, j) => (i === j ? value : 0))));
  const mixed = jump.adjoint().times(flux);
  const stiffness = diagonal([0, 4, 12])
    .plus(mixed.plus(mixed.adjoint()).scale(-1))
    .plus(jump.adjoint().times(jump).scale(100));
  const mass = diagonal([1, 1 / 3, 1 / 5]);
  const { matrix } = system({ symbol: stiffness.tensor(mass).plus(mass.tensor(stiffness)), problem_n: 24 });
  const { grid, iterations } = solveRecognised(matrix);
  expect([grid, iterations < 10]).toEqual([{ shape: [24, 24], blockSize: 9 }, true]);
});

it.each([1, -1])('finds edge elements that come field by field, with offsets times %i', (sign) => {
  const { coefficients } = createProblem({ problem_type: 'curl_curl' }).operator.symbol;
  const symbol = new BlockSymbol(
    coefficients.map(({ offset, block }) => ({ offset: offset.map((j) => sign * j), block })),
  );
  const { matrix } = system({ symbol, problem_n: [63, 50] });
  const place = (i) => (i % 2) * (matrix.rows / 2) + (i >> 1);
  const byField = SparseMatrix.fromEntries(matrix.rows, (add) =>
    upTo(matrix.rows).forEach((i) => matrix.visitRow(i, (j, value) => add(place(i), place(j), value))),
  );
  const { grid, iterations } = solveRecognised(byField);
  expect([grid, iterations < 15]).toEqual([{ shape: [63, 50], blockSize: 2 }, true]);
});

describe('a Q2 matrix as others assemble it', () => {
  const n = 24;
  const { matrix } = system({ problem_n: n });
  const usual = run({ problem_n: n }).iterations;

  it.each([1e-15, 1e-7])('is recognised under noise of %f, and solved as it is', (noise) => {
    const random = generator(3);
    const noisy = changed(matrix, (_i, _j, value) => value * (1 + noise * random()));
    expect(solveRecognised(noisy, { options: { ksp_rtol: 1e-12 } })).toMatchObject({
      path: 'compiled',
      method: 'cg with mg',
      warnings: [],
    });
  });

  it.each([true, false])('is recognised with identity rows for its boundary; columns cleared: %s', (cleared) => {
    const side = 2 * n + 1;
    const fixed = (i) => [Math.floor(i / side), i % side].some((k) => k === 0 || k === side - 1);
    const whole = createProblem({ problem_n: n, problem_bc: 'neumann' }).operator.toSparse();
    const result = solveRecognised(
      changed(whole, (i, j, value) => (fixed(i) || (cleared && fixed(j)) ? Number(i === j) : 1e3 * value)),
    );
    expect([result.path, result.method, result.iterations <= usual + 2]).toEqual(['compiled', 'cg with mg', true]);
  });

  it('is not taken for a stencil if one row differs', () => {
    const odd = changed(matrix, (i, j, value) => (i === 700 && j === 700 ? 1.001 * value : value));
    expect(solveRecognised(odd).path).toBe('compiled');
    expect(findStructure(bare(odd)).model.operator.stencil).toBeUndefined();
  });

  it('follows hints, and refuses those that cannot be', () => {
    for (const hints of [{ grid: [n, n] }, { grid: [47, 47], blockSize: 4 }]) {
      expect(solveRecognised(matrix, { hints }).grid).toEqual({ shape: [n, n], blockSize: 4 });
    }
    expect(solveRecognised(matrix, { hints: { blockSize: 16 } }).grid.blockSize).toBe(16);
    expect(() => findStructure(bare(matrix), { grid: [10, 11] })).toThrow(/does not fit/);
  });
});

it('solves Q2 with a coefficient that varies 100-fold in few iterations, flat in n', () => {
  const [k, m] = [
    [7, -8, 1, -8, 16, -8, 1, -8, 7].map((v) => v / 3),
    [4, 2, -1, 2, 16, 2, -1, 2, 4].map((v) => v / 30),
  ];
  const counts = [16, 96].map((n) => {
    const side = 2 * n - 1;
    const matrix = SparseMatrix.fromEntries(side * side, (add) => {
      for (const e of upTo(n * n)) {
        const [ey, ex] = [Math.floor(e / n), e % n];
        const coefficient = 10 ** (1 + Math.sin((2 * Math.PI * (ex + 0.5)) / n) * Math.cos((Math.PI * (ey + 0.5)) / n));
        const nodes = upTo(9)
          .map((l) => [2 * ey + Math.floor(l / 3) - 1, 2 * ex + (l % 3) - 1, Math.floor(l / 3), l % 3])
          .filter(([y, x]) => Math.min(x, y) >= 0 && Math.max(x, y) < side);
        for (const [y, x, a, b] of nodes)
          for (const [v, u, c, d] of nodes)
            add(y * side + x, v * side + u, coefficient * (k[3 * a + c] * m[3 * b + d] + m[3 * a + c] * k[3 * b + d]));
      }
    });
    const result = solveRecognised(matrix);
    expect(result).toMatchObject({
      path: 'compiled',
      method: 'cg with mg',
      grid: { shape: [n, n], blockSize: 4 },
      warnings: [],
    });
    return result.iterations;
  });
  expect(counts[1]).toBeLessThanOrEqual(Math.min(10, counts[0] + 2));
});

it('gives a matrix without a grid algebraic levels, and an unsymmetric one GMRES', () => {
  const { matrix } = system({ problem_n: 10 });
  const scrambled = upTo(matrix.rows)
    .map((i) => [Math.sin(i * i), i])
    .sort(([a], [b]) => a - b)
    .map(([, i]) => i);
  const unstructured = SparseMatrix.fromEntries(matrix.rows, (add) =>
    upTo(matrix.rows).forEach((i) => matrix.visitRow(i, (j, value) => add(scrambled[i], scrambled[j], value))),
  );
  expect(solveRecognised(unstructured)).toMatchObject({ path: 'sparse', grid: null, method: 'cg with mg' });
  expect(solveRecognised(system({ symbol: BlockSymbol.scalar([-1.1, 2, -0.9]), problem_n: 40 }).matrix).method).toBe(
    'gmres with mg',
  );
  expect(() => sparseOperator({ rowStarts: [0, 1], columnIndices: [3], values: [1] })).toThrow(/column 3/);
});

it.each([
  [4, { problem_type: 'laplace_fd', problem_n: 24 }, [24, 24], 1],
  [2, { problem_n: 14 }, [14, 14], 4],
  [3, { problem_type: 'laplace_fd', problem_n: 20, problem_bc: 'periodic', problem_mass: 0.1 }, [20, 20], 1],
  [5, { problem_type: 'laplace_fd', problem_dim: 1, problem_n: 200 }, [200], 1],
])('gives %i uncoupled copies of %o a direction of their own', (copies, problem, shape, blockSize) => {
  const { matrix } = system(problem);
  const { rows } = matrix;
  const stacked = SparseMatrix.build(copies * rows, copies * rows, (i, add) =>
    matrix.visitRow(i % rows, (j, value) => add(i - (i % rows) + j, value)),
  );
  const { grid, path, iterations } = solveRecognised(stacked);
  expect([grid, path, iterations < 12]).toEqual([{ shape: [copies, ...shape], blockSize }, 'compiled', true]);
});

it('does not call a symmetric matrix unsymmetric because its small grid has no rows that repeat', () => {
  const { matrix } = system({ problem_type: 'laplace_fd', problem_dim: 3, problem_n: 5 });
  const varying = changed(matrix, (i, j, value) => value * (i === j ? 2 : 1 + 0.5 * Math.sin(i + j)));
  expect(solveRecognised(varying)).toMatchObject({ warnings: [], method: 'cg with mg' });
});
