import { BlockSymbol, sparseOperator, SparseMatrix, stencilOperator, toeplitz } from '@symgrid/sdk';
import fc from 'fast-check';
import { solve as denseSolve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { planDirectSolve } from '../src/direct/direct-solve.js';
import { IncompleteFactors } from '../src/direct/incomplete.js';
import { factoriseSingular } from '../src/direct/singular.js';
import { Dense, denseOfSparse, denseOperator, distance, times, upTo } from '@symgrid/testing/dense';
import { anySystem, generator, randomSymbol, randomVector, runs } from '@symgrid/testing/random';

const sparse = (dense) =>
  SparseMatrix.build(dense.rows, dense.rows, (i, add) =>
    dense.getRow(i).forEach((value, j) => value !== 0 && add(j, value)),
  );
const factorise = (source, grid) => planDirectSolve(source, grid, Infinity).factorise({ tolerance: 1e-15 });
const solved = (factors, b) => {
  const x = Float64Array.from(b);
  factors.solve(x);
  return x;
};
const product = (a, x) => {
  const y = new Float64Array(a.rows);
  a.apply(x, y);
  return y;
};
const shuffled = (random, n) =>
  upTo(n)
    .map((i) => [random(), i])
    .sort((a, b) => a[0] - b[0])
    .map(([, i]) => i);

/** Entries at most `width` from a heavy diagonal. */
function heavy(random, n, { links, width, symmetric, signs }) {
  const dense = Dense.diag(upTo(n).map(() => (signs && random() < 0 ? -12 : 12)));
  for (let k = 0; k < links * n; k++) {
    const i = Math.floor(Math.abs(random()) * n);
    const j = Math.min(n - 1, i + Math.floor(Math.abs(random()) * width));
    if (i === j) continue;
    dense.set(i, j, random());
    dense.set(j, i, symmetric ? dense.get(i, j) : random() > 0 ? random() : 0);
  }
  return dense;
}

describe('a direct solve', () => {
  it('finds x for any pattern, signs, order of the equations and scaling', () => {
    const titles = new Set();
    const kind = fc.record({
      links: fc.nat(3),
      width: fc.constantFrom(3, 30, 300),
      symmetric: fc.constantFrom(true, true, false),
      signs: fc.constantFrom(false, false, true),
      rows: fc.constantFrom('in order', 'in order', 'swapped', 'shuffled'),
      decades: fc.constantFrom(0, 0, 8),
    });
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(1, 2, 7, 60, 201, 330), kind, (seed, n, settings) => {
        const random = generator(seed);
        const order = {
          'in order': upTo(n),
          swapped: upTo(n).map((i) => ((i ^ 1) < n ? i ^ 1 : i)),
          shuffled: shuffled(random, n),
        }[settings.rows];
        const dense = heavy(random, n, settings).selection(order, upTo(n));
        const [left, right] = upTo(2).map(() => upTo(n).map(() => 10 ** (settings.decades * random())));
        const x = randomVector(random, n);
        const b = times(dense, x).map((value, i) => value * left[i]);
        const factors = factorise(sparse(dense.clone().mulColumnVector(left).mulRowVector(right)));
        titles.add(factors.title.replace(/[\d,]+/g, ''));
        expect(factors.free).toEqual([]);
        const found = solved(factors, b).map((value, j) => value * right[j]);
        expect(distance(found, x)).toBeLessThan(settings.decades > 0 ? 1e-8 : 1e-13);
      }),
      runs(300),
    );
    expect(titles.size).toBe(4);
  });

  it('agrees with dense elimination on any stencil', () => {
    fc.assert(
      fc.property(anySystem, ({ grid, seed, symbol, corrections }) => {
        const b = randomVector(generator(seed), grid.length);
        const expected = denseSolve(denseOperator(symbol, grid, corrections), Dense.columnVector(Array.from(b)));
        const { stencil } = stencilOperator(symbol, grid, { corrections });
        expect(distance(solved(factorise(stencil, grid), b), expected)).toBeLessThan(1e-11);
      }),
      runs(60),
    );
  });

  it.each([[[500]], [[40, 37]], [[9, 11, 10]]])('pivots where nothing favours the diagonal, on %j blocks', (n) => {
    const random = generator(n.length);
    const g = randomSymbol(random, { dimension: n.length, rows: 2, complex: true });
    const operator = toeplitz(g.plus(g.adjoint()), n);
    const x = randomVector(random, 2 * operator.size);
    const factors = factorise(operator.stencil, operator.grid);
    expect(factors.title).toMatch(/LU/);
    expect(distance(solved(factors, product(operator.toSparse(), x)), x)).toBeLessThan(1e-8);
  });

  it.each([[[30, 31]], [[7, 8, 9]]])('solves a definite complex system on %j blocks, with pairs of pivots', (n) => {
    const random = generator(n.length);
    const g = randomSymbol(random, { dimension: n.length, rows: 5, columns: 3, complex: true });
    const operator = toeplitz(g.adjoint().times(g), n);
    const x = randomVector(random, 2 * operator.size);
    const factors = factorise(operator.stencil, operator.grid);
    expect(factors.title).toMatch(/sparse complex Cholesky/);
    expect(distance(solved(factors, product(operator.toSparse(), x)), x)).toBeLessThan(1e-10);
  });

  it('gives the same bits on any number of threads', () => {
    const random = generator(4);
    const operator = toeplitz(randomSymbol(random, { dimension: 3, rows: 6 }), 11);
    const [plan, b] = [planDirectSolve(operator.stencil, operator.grid, Infinity), randomVector(random, operator.size)];
    const [one, three] = [1, 3].map((threads) => solved(plan.factorise({ tolerance: 1e-15 }, threads), b));
    expect(three).toEqual(one);
    expect(distance(product(operator.toSparse(), one), b)).toBeLessThan(1e-7);
  });

  it('has little fill with or without a grid, and with a full row', () => {
    const line = BlockSymbol.scalar([-1, 2, -1]);
    const one = BlockSymbol.scalar([1]);
    const operator = toeplitz(line.tensor(one).plus(one.tensor(line)), 100);
    const a = operator.toSparse();
    const order = shuffled(generator(1), a.rows);
    const rank = upTo(a.rows);
    order.forEach((row, i) => (rank[row] = i));
    const bordered = SparseMatrix.build(a.rows + 1, a.rows + 1, (i, add) => {
      if (i < a.rows) a.visitRow(order[i], (j, value) => add(rank[j], value));
      else for (const j of order) add(j, 1e-4);
      add(a.rows, i < a.rows ? 1e-4 : 1);
    });
    // George's count for nested dissection is 7.75 n² log₂ n; the band has n³.
    for (const factors of [factorise(operator.stencil, operator.grid), factorise(bordered)])
      expect(Number(/Cholesky, (\d+) entries/.exec(factors.title)[1])).toBeLessThan(7.75e4 * Math.log2(100));
  });

  it.each([8, 150])('solves a consistent singular system of %i rows, symmetric or not', (n) => {
    const random = generator(n);
    const g = Dense.from1DArray(n, n - 3, Array.from(randomVector(random, n * (n - 3))));
    for (const dense of [g.mmul(g.transpose()), g.mmul(g.selection(shuffled(random, n), upTo(n - 3)).transpose())]) {
      const b = times(dense, randomVector(random, n));
      const factors = factoriseSingular(
        planDirectSolve(sparse(dense), undefined, Infinity),
        new Float64Array(n).fill(n),
      );
      expect([factors.free.length, distance(times(dense, solved(factors, b)), b) < 1e-9]).toEqual([3, true]);
    }
  });

  it('finds a null vector whose last entry is small', () => {
    const v = [1, 0.7, 1e-4];
    const dense = Dense.eye(3).sub(Dense.columnVector(v).mmul(Dense.rowVector(v)).div(1.49000001));
    const b = times(dense, [1, 2, 3]);
    const factors = factoriseSingular(planDirectSolve(sparse(dense), undefined, Infinity), Float64Array.of(2, 2, 2));
    expect([factors.free, distance(times(dense, solved(factors, b)), b) < 1e-14]).toEqual([[0], true]);
  });
});

it('makes incomplete factors whose product equals A wherever A has an entry, and nowhere else', () => {
  fc.assert(
    fc.property(fc.nat(), fc.boolean(), (seed, complex) => {
      const random = generator(seed);
      const { rowStarts, columnIndices, values } = sparse(heavy(random, 30, { links: 3, width: 30 }));
      const imaginary = complex ? values.map((value) => value * random()) : undefined;
      const a = sparseOperator({ rowStarts, columnIndices, values, imaginary }).toSparse();
      const factors = new IncompleteFactors(a, complex);
      expect(factors.factor(0, false)).toBeUndefined();
      const inverse = new Dense(upTo(a.rows).map((j) => solved(factors, Dense.eye(a.rows).getRow(j)))).transpose();
      const [m, dense] = [denseSolve(inverse, Dense.eye(a.rows)), denseOfSparse(a)];
      expect(distance(m, dense)).toBeGreaterThan(1e-4);
      for (const i of upTo(a.rows)) a.visitRow(i, (j, value) => expect(m.get(i, j)).toBeCloseTo(value, 11));
    }),
    runs(10),
  );
});

it('multiplies sparse matrices as dense ones do', () => {
  const dense = heavy(generator(1), 50, { links: 3, width: 50 });
  const a = sparse(dense);
  expect(distance(denseOfSparse(a.times(a.transpose())), dense.mmul(dense.transpose()))).toBeLessThan(1e-14);
});
