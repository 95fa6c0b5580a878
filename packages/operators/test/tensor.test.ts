import { BlockSymbol, Grid, Matrix, ScaledSymbol, stencilOperator, toeplitz, zeroAt, zerosOf } from '@symgrid/sdk';
import { createProblem, createSolver } from '@symgrid/library';
import fc from 'fast-check';
import { EigenvalueDecomposition, inverse, CholeskyDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { assemble } from '@symgrid/algebra/stencils/assemble';
import { withCuts } from '@symgrid/algebra/stencils/by-class';
import { galerkinMargins } from '@symgrid/algebra/stencils/galerkin-margins';
import { transferRowsOf } from '@symgrid/algebra/stencils/restriction';
import { Stencil } from '@symgrid/algebra/stencils/stencil';
import { galerkinRows } from '@symgrid/algebra/stencils/tensor-galerkin';
import { TensorPatches } from '@symgrid/algebra/stencils/tensor-patches';
import { findTensorForm } from '@symgrid/algebra/stencils/tensor-stencil';
import { EntrywiseGalerkin } from '@symgrid/algebra/stencils/entrywise-galerkin';
import { tableOf } from '@symgrid/testing/levels';
import { StencilLevel } from '../src/stencil/level.js';
import { Dense, denseOfSparse, distance, upTo } from '@symgrid/testing/dense';
import { anyBackend, guardedWorkspace } from '@symgrid/testing/guarded';
import { axis, generator, randomMatrix, randomSymbol, randomVector, runs } from '@symgrid/testing/random';

/** Grids with nodes, and grids whose blocks only have the size of a product. */
const grids = (longest) =>
  fc.oneof(
    fc
      .tuple(
        fc.oneof(fc.tuple(axis(5, 3), axis(longest, 3)), fc.tuple(axis(4, 2), axis(5, 3), axis(longest, 2))),
        fc.constantFrom(1, 1, 2),
      )
      .filter(([axes]) => axes.some(({ nodes }) => nodes > 1))
      .map(([axes, components]) => ({
        grid: new Grid(axes, components),
        sizes: axes.map(({ nodes }, k) => nodes * (k === axes.length - 1 ? components : 1)),
      })),
    fc
      .oneof(fc.tuple(axis(5, 1), axis(longest, 1)), fc.tuple(axis(4, 1), axis(4, 1), axis(longest, 1)))
      .map((axes) => ({ grid: new Grid(axes, 2 ** axes.length), sizes: axes.map(() => 2) })),
  );

/** Σ M ⊗ K ⊗ M with random K and M in each direction, whose first or last block row may differ. */
function kroneckerSum({ grid, sizes }, seed, { symmetric, corrected }) {
  const random = generator(seed);
  const line = (p) => {
    const heavy = BlockSymbol.constant(Matrix.identity(p).scale(6 * p), 1);
    const f = randomSymbol(random, { dimension: 1, rows: p });
    const change = randomMatrix(random, p, p, false).scale(0.3);
    const ends = corrected
      ? [{ at: [random() > 0 ? 0 : -1], symbol: BlockSymbol.constant(change.plus(change.adjoint()), 1) }]
      : [];
    return [{ at: [null], symbol: (symmetric ? f.plus(f.adjoint()).scale(0.5) : f).plus(heavy) }, ...ends];
  };
  const pairs = sizes.map((p) => [line(p), line(p)]);
  const terms = upTo(sizes.length).flatMap((k) =>
    pairs
      .map((pair, t) => pair[Number(t === k)])
      .reduce((left, right) =>
        left.flatMap((a) => right.map((b) => ({ at: [...a.at, ...b.at], symbol: a.symbol.tensor(b.symbol) }))),
      ),
  );
  const inside = ({ at }) => at.every((block) => block === null);
  const symbol = new BlockSymbol(terms.filter(inside).flatMap((term) => term.symbol.coefficients));
  return stencilOperator(symbol, grid, { corrections: terms.filter((term) => !inside(term)) });
}

const kinds = fc.record({ symmetric: fc.constantFrom(true, true, true, false), corrected: fc.boolean() });

it('multiplies and relaxes by tensor factors as it does by entries', () => {
  const relaxation = fc.record({
    patch: fc.constantFrom('block', 'vertex'),
    order: fc.constantFrom('coloured', 'coloured', 'simultaneous'),
    omega: fc.constantFrom(1, 0.7),
  });
  let diagonalised = 0;
  fc.assert(
    fc.property(
      grids(40),
      fc.nat(),
      kinds,
      relaxation,
      anyBackend,
      fc.constantFrom('double', 'single'),
      (shape, seed, kind, options, kernels, precision) => {
        const { grid } = shape;
        const operator = kroneckerSum(shape, seed, kind);
        const a = operator.stencil;
        const tensor = findTensorForm(a);
        const { workspace, checkAndDispose } = guardedWorkspace(kernels);
        const blocks = new TensorPatches(tensor, 'block', withCuts(grid, a.wrappedMargins), grid.dimension);
        const levels = [
          new StencilLevel(workspace, tableOf, operator, precision, blocks),
          new StencilLevel(workspace, tableOf, operator, 'double', null),
        ];
        const sweeps = levels.map((level) => level.relaxation(options));
        if (levels[0].relaxations.patches.get(options.patch).classes.values.length === 0) diagonalised++;
        workspace.commit();
        const [start, rhs] = [1, 2].map((k) => randomVector(generator(seed + k), grid.length));
        const product = new Float64Array(grid.length);
        operator.toSparse().apply(start, product);
        const [factored, plain] = levels.map((level, k) => {
          const [x, b, r] = [level.vector(), level.vector(), level.vector()];
          const read = (vector) => {
            const values = new Float64Array(grid.length);
            level.read(vector, values);
            return values;
          };
          level.write(start, x);
          level.write(rhs, b);
          level.apply(x, r);
          const results = [read(r)];
          level.residual(x, b, r);
          sweeps[k].sweep(x, b);
          results.push(read(r), read(x));
          sweeps[k].adjoint(x, r);
          return [...results, read(x)];
        });
        const expected = [product, rhs.map((value, i) => value - product[i]), plain[2], plain[3]];
        factored.forEach((values, k) =>
          expect(distance(values, expected[k], 1)).toBeLessThan(precision === 'double' ? 1e-12 : 3e-5),
        );
        checkAndDispose();
      },
    ),
    runs(120),
  );
  expect(diagonalised).toBeGreaterThan(60);
});

it('forms R A Rᵀ by tensor factors as the dense product does', () => {
  fc.assert(
    fc.property(grids(7), fc.nat(), kinds, fc.boolean(), (shape, seed, kind, narrow) => {
      const a = kroneckerSum(shape, seed, kind).stencil;
      const random = generator(seed + 1);
      const symbol = shape.sizes
        .map((p) => randomSymbol(random, { dimension: 1, rows: p, columns: narrow ? 1 : p }))
        .reduce((p, q) => p.tensor(q));
      const r = transferRowsOf({ symbol, halve: shape.sizes.map(() => !narrow), boundary: 'truncate' }, a)?.p;
      fc.pre(r !== undefined && shape.grid.length < 500);
      const product = galerkinRows(r, a, findTensorForm(a));
      expect(product).not.toBeInstanceOf(EntrywiseGalerkin);
      const coarse = new Stencil(r.rowGrid, r.rowGrid, [1, 1, 1], galerkinMargins(r, a), (place) =>
        product.rowsAt(place),
      );
      const [denseR, denseA] = [r, a].map((stencil) => denseOfSparse(assemble(stencil)));
      expect(distance(denseOfSparse(assemble(coarse)), denseR.mmul(denseA).mmul(denseR.transpose()))).toBeLessThan(
        1e-13,
      );
    }),
    runs(40),
  );
});

it('finds no factors where one entry departs from them, however small its row is', () => {
  const { symbol } = createProblem({ problem_degree: 3, problem_dim: 3 }).operator;
  const grid = new Grid([5, 5, 5], 27);
  const entry = (value) =>
    BlockSymbol.constant(
      Matrix.build(27, 27, (i, j) => (i === 4 && j === 11 ? value : 0)),
      3,
    );
  const formOf = (f, corrections) => findTensorForm(stencilOperator(f, grid, { corrections }).stencil);
  expect(formOf(symbol).factors.map(({ length }) => length)).toEqual([2, 4, 2]);
  const shrunk = Matrix.build(27, 27, (i, j) => (i !== j ? 0 : i < 9 ? 1e-20 : 1));
  const uneven = BlockSymbol.constant(shrunk, 3).times(symbol);
  expect(formOf(uneven).factors[0].length).toBe(2);
  // One more term is needed for it, and then it is exact.
  expect(formOf(symbol.plus(entry(1e-6))).factors[0].length).toBe(3);
  expect(formOf(uneven.plus(entry(1e-26)))?.factors[0].length).not.toBe(2);
  expect(formOf(randomSymbol(generator(1), { dimension: 3, rows: 27 }))).toBeUndefined();
});

describe.each([
  { problem_degree: 4, problem_dim: 3 },
  { problem_degree: 7, problem_dim: 2, problem_nodes: 'lobatto' },
  { problem_type: 'staggered_dg', problem_degree: 3, problem_dim: 3 },
])('the spectrum of %o', (options) => {
  const f = createProblem(options).operator.symbol;
  const origin = upTo(f.dimension).fill(0);
  const realForm = (m) => {
    const n = m.rows;
    const part = (i, j) => (i < n === j < n ? m.re : m.im)[(i % n) * n + (j % n)] * (i < n && j >= n ? -1 : 1);
    return new Dense(upTo(2 * n).map((i) => upTo(2 * n).map((j) => part(i, j))));
  };
  const symmetrised = (m) => Dense.add(m, m.transpose()).mul(0.5);
  const root = inverse(new CholeskyDecomposition(symmetrised(realForm(f.coefficient(origin)))).lowerTriangularMatrix);
  const exact = (theta) =>
    new EigenvalueDecomposition(
      symmetrised(root.mmul(realForm(f.evaluate(theta))).mmul(root.transpose())),
    ).realEigenvalues
      .toSorted((a, b) => a - b)
      .filter((_, k) => k % 2 === 0);

  it('has the least eigenvalues of the dense matrices, repeated ones too', () => {
    for (const symbol of [ScaledSymbol.of(f), ScaledSymbol.of(f.scale(-1e9))]) {
      expect(symbol.factored).toBeDefined();
      for (const theta of [
        origin,
        origin.map(() => Math.PI),
        origin.with(0, 1e-3),
        [0.3, -2, 1].slice(0, f.dimension),
      ]) {
        const values = exact(theta);
        expect(Math.abs(symbol.least(theta) - values[0])).toBeLessThan(1e-13 + 1e-9 * values[0]);
        expect(
          distance(
            upTo(10).map((k) => symbol.leastAmong([theta], k)),
            values.slice(0, 10),
            1,
          ),
        ).toBeLessThan(1e-6);
        expect(distance(symbol.eigenvalues(theta), values)).toBeLessThan(1e-11);
      }
      const { basis, sign, f: own } = symbol;
      expect(
        basis.adjoint().times(own.coefficient(origin)).times(basis).scale(sign).minus(Matrix.identity(f.rows)).norm(),
      ).toBeLessThan(1e-10);
    }
  });

  it('has its zero at the origin, with the constants in its kernel, and none once it is raised', () => {
    const [zero, ...others] = zerosOf(f);
    const nullity = exact(origin).filter((value) => value < 1e-10).length;
    expect([zero.theta, zero.order, zero.kernelDimension, others]).toEqual([origin, 2, nullity, []]);
    const ones = Matrix.build(f.rows, 1, () => 1);
    expect(zero.kernel.times(zero.kernel.adjoint().times(ones)).minus(ones).norm()).toBeLessThan(1e-9);
    expect(
      zeroAt(f.plus(BlockSymbol.constant(Matrix.identity(f.rows).scale(0.01), f.dimension)), origin),
    ).toBeUndefined();
  });
});

it.each([
  { problem_degree: 4, problem_dim: 3, problem_n: [5, 4, 6] },
  { problem_degree: 3, problem_dim: 3, problem_n: 6, problem_bc: 'periodic' },
  { problem_degree: 9, problem_dim: 2, problem_n: 11, problem_bc: 'neumann', problem_nodes: 'lobatto' },
  { problem_type: 'staggered_dg', problem_degree: 3, problem_dim: 3, problem_n: 5 },
])('solves by tensor factors, and says so: %o', (options) => {
  const { operator } = createProblem(options);
  const [solution, b] = [randomVector(generator(5), operator.size), new Float64Array(operator.size)];
  operator.toSparse().apply(solution, b);
  const solver = createSolver({ ...options, ksp_rtol: 1e-11 });
  const { x, iterations } = solver.solve(b);
  const constant = options.problem_bc ? x[0] - solution[0] : 0;
  expect([
    solver.view().includes('tensor factors'),
    iterations <= 20,
    distance(
      x.map((value) => value - constant),
      solution,
    ) < 1e-7,
  ]).toEqual([true, true, true]);
});

it('does not design a method for huge blocks without factors, and says so', () => {
  const d = 520;
  const centre = Matrix.build(d, d, (i, j) => (i === j ? 5 + Math.sin(i) : -Number(Math.abs(i - j) === 1)));
  const side = Matrix.identity(d).scale(-1);
  const f = new BlockSymbol([-1, 0, 1].map((j) => ({ offset: [j], block: j === 0 ? centre : side })));
  const { converged, method, warnings } = createSolver().setOperator(toeplitz(f, 4)).solve(Math.cos);
  expect([converged, method.endsWith('lu'), warnings]).toEqual([true, true, [expect.stringContaining('stops at 512')]]);
  const large = toeplitz(f, 50_000);
  expect(() => createSolver().setOperator(large).setUp()).toThrow(/blocks of 520 without tensor factors/);
  expect(createSolver({ pc_type: 'jacobi' }).setOperator(toeplitz(f, 4)).solve(Math.cos).converged).toBe(true);
});
