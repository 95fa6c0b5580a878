// The FFT product, both algebras and the coarse operators, against matrices written out from their definitions.
import { BlockSymbol, denseToeplitz, Grid, Matrix, stencilOperator } from '@symgrid/sdk';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assemble } from '@symgrid/algebra/stencils/assemble';
import { coarseSymbol, wholeColumns } from '@symgrid/algebra/toeplitz/coarsening';
import { withDft } from '../src/dense/fft/dft.js';
import { createLevel } from '@symgrid/testing/levels';
import { DenseOperator } from '../src/dense/operator.js';
import { Workspace } from '@symgrid/kernels/runtime/workspace';
import { circulant, tau } from '@symgrid/preconditioners/algebras';
import { Dense, denseOf, denseOfSparse, denseOperator, distance, times, upTo } from '@symgrid/testing/dense';
import { BACKENDS } from '@symgrid/testing/guarded';
import { generator, randomMatrix, randomSymbol, randomVector, runs } from '@symgrid/testing/random';

const upToN = (most) => fc.integer({ min: 1, max: most });
const product = (lists) => lists.reduce((heads, list) => heads.flatMap((h) => list.map((x) => [...h, x])), [[]]);

/** Every offset that the grid has room for is filled, and the diagonal is heavy. */
const anySystem = fc
  .record({
    shape: fc.oneof(
      fc.tuple(upToN(70)),
      fc.tuple(upToN(4), upToN(19)),
      fc.tuple(upToN(18), upToN(4)),
      fc.tuple(upToN(3), upToN(4), upToN(5)),
    ),
    d: fc.constantFrom(1, 1, 2),
    complex: fc.boolean(),
    periodic: fc.constantFrom(false, false, true),
    hermitian: fc.boolean(),
    seed: fc.nat(),
    kernels: fc.constantFrom(...BACKENDS),
    split: fc.constantFrom(1, 2, 4),
  })
  .filter(({ shape, d, complex }) => shape.reduce((a, b) => a * b) * d * (complex ? 2 : 1) <= 90)
  .map((system) => {
    const { shape, d, complex, periodic, hermitian, seed } = system;
    const random = generator(seed);
    const offsets = product(shape.map((n) => upTo(2 * n - 1).map((i) => i + 1 - n)));
    const terms = new BlockSymbol(offsets.map((offset) => ({ offset, block: randomMatrix(random, d, d, complex) })));
    const f = (hermitian ? terms.plus(terms.adjoint()) : terms).plus(
      BlockSymbol.constant(Matrix.identity(d).scale(4 * d * offsets.length), shape.length),
    );
    const operator = denseToeplitz(f, { n: shape, periodic });
    return { ...system, f, operator, grid: operator.grid, x: randomVector(random, operator.grid.length) };
  });

/** What `setUp` returns for a level, applied to x. */
function applied({ operator, x, kernels, split = 1, threads = 1 }, setUp) {
  const workspace = new Workspace(threads, undefined, kernels);
  const level = createLevel(workspace, operator);
  level.layout.require([0, 0, 0], split);
  const [apply, from, to, y] = [setUp(level), level.vector(), level.vector(), new Float64Array(x.length)];
  workspace.commit();
  level.write(x, from);
  apply(from, to);
  level.read(to, y);
  // The cells round the grid must stay zero.
  expect(level.dot(to, to) / y.reduce((total, value) => total + value * value, 0)).toBeCloseTo(1, 10);
  workspace.dispose();
  return y;
}

const multiplied = (system) => applied(system, (level) => level.apply.bind(level));
const preconditioned = (system, component, options = {}) =>
  applied(system, (level) => component.create(options).setUp(level).apply);

describe('a dense operator', () => {
  it('multiplies as its matrix does', () => {
    fc.assert(
      fc.property(anySystem, (system) => {
        const matrix = denseOperator(system.f, system.grid);
        expect(distance(multiplied(system), times(matrix, system.x))).toBeLessThan(1e-13);
        expect(distance(denseOfSparse(system.operator.toSparse()), matrix)).toBeLessThan(1e-14);
      }),
      runs(60),
    );
  });

  it('multiplies direction by direction if its terms lie on the axes', () => {
    fc.assert(
      fc.property(
        anySystem.filter(({ shape, d, complex }) => shape.length > 1 && d === 1 && !complex),
        (system) => {
          const f = new BlockSymbol(system.f.coefficients.filter(({ offset }) => offset.filter(Boolean).length < 2));
          const operator = denseToeplitz(f, { n: system.shape });
          expect(operator.dense.isSumOverDirections).toBe(true);
          expect(
            distance(multiplied({ ...system, operator }), times(denseOperator(f, operator.grid), system.x)),
          ).toBeLessThan(1e-13);
        },
      ),
      runs(20),
    );
  });

  it.each([[[100_003]], [[65_536]], [[301, 211]], [[23, 37, 41]]])('has the same bits on any threads, at %j', (n) => {
    const random = generator(n[0]);
    const f = randomSymbol(random, { dimension: n.length, rows: 1, radius: 20 });
    for (const periodic of [false, true]) {
      const operator = denseToeplitz(f, { n, periodic });
      const [x, expected] = [randomVector(random, operator.size), new Float64Array(operator.size)];
      stencilOperator(f, operator.grid).toSparse().apply(x, expected);
      for (const kernels of BACKENDS) {
        const [alone, shared] = [1, 2].map((threads) => multiplied({ operator, x, kernels, threads }));
        expect(distance(alone, expected)).toBeLessThan(1e-13);
        expect(distance(shared, alone)).toBe(0);
      }
    }
  });

  it('has PᴴAP as its coarse operator', () => {
    fc.assert(
      fc.property(anySystem, fc.boolean(), fc.nat(1), ({ f, operator, grid, seed }, narrow, depth) => {
        const p = randomSymbol(generator(seed + 1), {
          dimension: grid.dimension,
          rows: f.rows,
          columns: narrow ? 1 : f.rows,
          complex: grid.complex,
        });
        const transfer = {
          symbol: p,
          halve: grid.shape.map((n) => n > 4),
          factors: grid.shape.map((_, k) => [2, 2, 3, 4][(seed >> (2 * k)) & 3]),
        };
        if (seed % 2)
          transfer.restriction = randomSymbol(generator(seed), {
            dimension: p.dimension,
            rows: p.columns,
            columns: p.rows,
            complex: !p.isReal,
          });
        const { p: adjoint, r } = wholeColumns(transfer, grid, depth) ?? {};
        fc.pre(r !== undefined);
        const [restriction, prolongation] = [denseOfSparse(assemble(r)), denseOfSparse(assemble(adjoint)).transpose()];
        const coarse = new DenseOperator(
          coarseSymbol(operator.dense, transfer, r.rowGrid),
          r.rowGrid.shape,
          operator.periodic,
          grid.complex,
        );
        const expected = restriction.mmul(denseOperator(f, grid)).mmul(prolongation);
        expect(distance(denseOfSparse(coarse.toSparse()), expected)).toBeLessThan(1e-13);
      }),
      runs(30),
    );
  });
});

describe('the preconditioners invert', () => {
  const WEIGHTS = {
    strang: (j, n) => (2 * j < n ? 1 : 2 * j === n ? 0.5 : 0),
    chan: (j, n) => 1 - j / n,
    parzen: (j, n) => 2 * (1 - j / n) ** 3 - Math.max(0, 1 - (2 * j) / n) ** 3,
  };

  it.each(Object.keys(WEIGHTS))('the circulant of %s', (type) => {
    fc.assert(
      fc.property(anySystem, (system) => {
        const { f, shape, d, complex, periodic, x } = system;
        const weightOf = (offset) =>
          periodic ? 1 : offset.reduce((weight, j, t) => weight * WEIGHTS[type](Math.abs(j), shape[t]), 1);
        const cut = new BlockSymbol(
          f.coefficients.map(({ offset, block }) => ({ offset, block: block.scale(weightOf(offset)) })),
        );
        const periodicGrid = new Grid(
          shape.map((blocks) => ({ blocks, periodic: true })),
          d,
          complex,
        );
        expect(
          distance(times(denseOperator(cut, periodicGrid), preconditioned(system, circulant, { type })), x),
        ).toBeLessThan(1e-13);
      }),
      runs(40),
    );
  });

  it('the even part of the Toeplitz matrix less its Hankel matrices', () => {
    fc.assert(
      fc.property(
        anySystem.filter(({ periodic }) => !periodic),
        (system) => {
          const { f, shape, grid, x } = system;
          // In each direction: a_(r − c) − a_(r + c + 2) − a_(2n − r − c), with a_j and a_−j alike.
          const kinds = product(
            shape.map(() =>
              product([
                [0, 1, 2],
                [1, -1],
              ]),
            ),
          );
          const matrix = kinds.reduce(
            (total, kind) => {
              const joins = (r, c, j) =>
                kind.every(
                  ([part, side], t) => side * j[t] === [r[t] - c[t], r[t] + c[t] + 2, 2 * shape[t] - r[t] - c[t]][part],
                );
              return total.add(
                denseOf(f, grid, grid, joins).mul(
                  kind.reduce((weight, [part]) => weight * (part === 0 ? 0.5 : -0.5), 1),
                ),
              );
            },
            Dense.zeros(x.length, x.length),
          );
          expect(distance(times(matrix, preconditioned(system, tau)), x)).toBeLessThan(1e-13);
        },
      ),
      runs(20),
    );
  });
});

it.each([[[1]], [[97]], [[120]], [[1031]], [[7, 15]], [[4, 11, 6]]])('transforms an array of shape %j', (shape) => {
  const places = product(shape.map(upTo));
  const x = randomVector(generator(3), places.length);
  const [re, im] = [x.slice(), x.slice()];
  withDft(shape, (dft) => dft(re, im));
  const sum = (wave) =>
    places.map((k) =>
      places.reduce(
        (total, j, at) =>
          total + x[at] * wave(-2 * Math.PI * j.reduce((turns, i, t) => turns + ((i * k[t]) % shape[t]) / shape[t], 0)),
        0,
      ),
    );
  expect(distance([...re, ...im], [...sum(Math.cos), ...sum(Math.sin)])).toBeLessThan(1e-13);
});
