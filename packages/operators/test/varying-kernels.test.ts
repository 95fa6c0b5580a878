// The level for varying coefficients, its transfers and its Galerkin product, against assembled matrices.
import { BlockSymbol, elementOperator, Grid, Matrix, SparseMatrix, stencilOperator } from '@symgrid/sdk';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assemble } from '@symgrid/algebra/stencils/assemble';
import { transferRowsOf } from '@symgrid/algebra/stencils/restriction';
import { linearRestriction } from '@symgrid/algebra/varying/interpolation';
import { createLevel, tableOf } from '@symgrid/testing/levels';
import { VaryingCoarsening } from '../src/varying/coarsening.js';
import { storedOperator } from '../src/varying/stored/operator.js';
import { distance, unknownsOf, upTo } from '@symgrid/testing/dense';
import { BACKENDS, guardedWorkspace } from '@symgrid/testing/guarded';
import {
  anyGrid,
  generator,
  largerGrid,
  randomMatrix,
  randomSymbol,
  randomVector,
  runs,
  systemOn,
} from '@symgrid/testing/random';

const TOLERANCE = { double: 1e-12, single: 3e-5 };
const precision = fc.constantFrom('double', 'single');

const someOf = (random, size) => Int32Array.from(upTo(size).filter((i) => i === 0 || random() > -0.7));

/** Random entries in the pattern of a random stencil, under a heavy diagonal. */
const storedOn = (grids) =>
  fc
    .tuple(systemOn(grids), fc.boolean(), fc.boolean())
    .map(([system, symmetric, cut]) => {
      const [{ grid }, random] = [system, generator(system.seed)];
      const pattern = stencilOperator(system.symbol, grid, system).toSparse();
      const values = pattern.values.map(random);
      const whole = SparseMatrix.fromEntries(grid.length, (add) => {
        for (const i of upTo(grid.length)) {
          add(i, i, 1);
          for (let k = pattern.rowStarts[i]; k < pattern.rowStarts[i + 1]; k++) {
            const [j, value] = [pattern.columnIndices[k], values[k]];
            for (const [row, column] of symmetric
              ? [
                  [i, j],
                  [j, i],
                ]
              : [[i, j]]) {
              add(row, column, value);
              add(row, row, 3 * Math.abs(value));
            }
          }
        }
      });
      const unknowns = cut && !grid.complex ? someOf(random, grid.size) : undefined;
      const matrix = unknowns ? whole.principal(unknowns) : whole;
      return { seed: system.seed, matrix, operator: storedOperator(matrix, grid, unknowns) };
    })
    .filter(({ operator }) => operator !== undefined);

/** Random element matrices and factors, assembled element by element. */
const elementsOn = (grids) =>
  fc
    .tuple(
      grids.filter((grid) => !grid.complex && grid.width <= 8),
      fc.nat(),
      fc.boolean(),
    )
    .map(([grid, seed, cut]) => {
      const random = generator(seed);
      const { axes, components } = grid;
      const nodes = unknownsOf({
        axes: axes.map((a) => ({ blocks: a.nodes + 1, nodes: 1, skipFirst: 0, skipLast: 0 })),
        components,
      });
      const matrices = upTo(1 + (seed % 2)).map(() => {
        const m = randomMatrix(random, nodes.length, nodes.length, false);
        return m.plus(m.adjoint()).plus(Matrix.identity(nodes.length).scale(5 * nodes.length));
      });
      const elements = unknownsOf({
        axes: axes.map((a) => ({ blocks: a.blocks + Number(!a.periodic), nodes: 1, skipFirst: 0, skipLast: 0 })),
        components: 1,
      });
      const factors = Float64Array.from({ length: elements.length * matrices.length }, () => 3 ** random());
      const numberOf = (element, { block, row }) =>
        components *
          axes.reduce((index, a, k) => {
            const count = a.blocks * a.nodes - a.skipFirst - a.skipLast;
            const node = element[k] * a.nodes + block[k] - 1 - a.skipFirst;
            return index * count + (a.periodic ? (node + count) % count : node >= 0 && node < count ? node : NaN);
          }, 0) +
        row;
      const whole = SparseMatrix.fromEntries(grid.size, (add) =>
        elements.forEach(({ block }, e) => {
          const numbers = nodes.map((node) => numberOf(block, node));
          matrices.forEach((m, k) =>
            numbers.forEach((i, u) =>
              numbers.forEach((j, v) => i + j >= 0 && add(i, j, factors[e * matrices.length + k] * m.at(u, v)[0])),
            ),
          );
        }),
      );
      const unknowns = cut ? someOf(random, grid.size) : undefined;
      return {
        seed,
        matrix: unknowns ? whole.principal(unknowns) : whole,
        operator: elementOperator(grid, { matrices, factors, unknowns }),
      };
    });

const anyOn = (grids) => fc.oneof(storedOn(grids), elementsOn(grids));

function valuesOf(level, vector) {
  const values = new Float64Array(level.operator.size * (level.operator.complex ? 2 : 1));
  level.read(vector, values);
  return values;
}

function times(matrix, x) {
  const y = new Float64Array(matrix.rows);
  matrix.apply(x, y);
  return y;
}

const inner = (x, y) => x.reduce((total, value, i) => total + value * y[i], 0);

const RELAXATIONS = [
  ...['point', 'block', 'vertex'].flatMap((patch) => ['coloured', 'natural'].map((order) => ({ patch, order }))),
  ...['point', 'block'].map((patch) => ({ patch, order: 'simultaneous' })),
  { patch: 'block', order: 'coloured', omega: 0.8 },
  ...['lines', 'planes'].map((whole) => ({ whole, order: 'coloured' })),
];

describe.each(BACKENDS)('%s', (kernels) => {
  it('multiplies and relaxes as the assembled matrix does', () => {
    const grids = largerGrid.filter(({ length, width }) => length <= 4000 && width <= 12);
    fc.assert(
      fc.property(
        anyOn(grids),
        precision,
        fc.constantFrom(...RELAXATIONS),
        ({ operator, matrix, seed }, storage, options) => {
          const { workspace, checkAndDispose } = guardedWorkspace(kernels, 1 + (seed % 2));
          workspace.backend.leastSharedWork = 1000;
          const level = Object.assign(createLevel(workspace, operator, storage), { leastToSkipZeros: 0 });
          const { sweep, adjoint } = level.relaxation(options);
          const [x, b, r] = [level.vector(), level.vector(), level.vector()];
          workspace.commit();
          const solution = randomVector(generator(seed), matrix.rows);
          const rhs = times(matrix, solution);
          level.write(solution, x);
          level.apply(x, b);
          expect(distance(valuesOf(level, b), rhs)).toBeLessThan(TOLERANCE[storage]);

          // A sweep from zero, and the residual after it, have formulas of their own.
          const once = seed % 3 ? sweep : adjoint;
          level.clear(x);
          once(x, b);
          level.residual(x, b, r);
          const [first, residual] = [valuesOf(level, x), valuesOf(level, r)];
          expect(
            distance(
              times(matrix, first).map((value, i) => value + residual[i]),
              rhs,
            ),
          ).toBeLessThan(TOLERANCE[storage]);
          level.write(new Float64Array(matrix.rows), x);
          once(x, b);
          expect(distance(valuesOf(level, x), first)).toBeLessThan(TOLERANCE[storage]);

          for (let k = 0; k < 45; k++) (k % 2 ? sweep : adjoint)(x, b);
          expect(distance(valuesOf(level, x), solution)).toBeLessThan(TOLERANCE[storage]);
          checkAndDispose();
        },
      ),
      runs(70),
    );
  });

  it('forms R A Rᵀ with the R of its transfers, for weights of every kind', () => {
    const directions = fc.tuple(fc.boolean(), fc.boolean(), fc.boolean());
    let coarsened = 0;
    fc.assert(
      fc.property(anyOn(anyGrid), directions, fc.boolean(), ({ operator: given, seed }, chosen, operatorDependent) => {
        const [operator, random] = [given.whole, generator(seed + 1)];
        const { grid, pattern } = operator.varying;
        const halve = grid.shape.map((blocks, k) => blocks > 1 && chosen[k]);
        const shape = { dimension: grid.dimension, rows: grid.blockSize, complex: grid.complex };
        const symbol = randomSymbol(random, shape).plus(
          BlockSymbol.constant(Matrix.identity(grid.blockSize).scale(4), grid.dimension),
        );
        const r = operatorDependent
          ? linearRestriction(grid, grid.toBox(halve, false))
          : transferRowsOf(
              {
                symbol,
                halve,
                factors: halve.map((_, k) => [2, 2, 3, 4][(seed >> (2 * k)) & 3]),
                boundary: 'truncate',
              },
              pattern,
            )?.p;
        fc.pre(
          halve.includes(true) &&
            r !== undefined &&
            !(given.cut && grid.axes.some(({ periodic, blocks }) => periodic && blocks < 4)),
        );
        const { workspace, checkAndDispose } = guardedWorkspace(kernels);
        const coarsening = new VaryingCoarsening(workspace, tableOf, operator, r, operatorDependent);
        const [fine, coarse] = [operator, coarsening.coarse].map((each) => createLevel(workspace, each));
        const { restrict, prolong } = coarsening.transfer(fine, coarse);
        const [x, y, coarseX, coarseY] = [fine.vector(), fine.vector(), coarse.vector(), coarse.vector()];
        workspace.commit();
        coarse.write(randomVector(random, r.rowGrid.length), coarseX);
        prolong(coarseX, x);
        const [u, pu] = [valuesOf(coarse, coarseX), valuesOf(fine, x)];
        fine.write(times(operator.toSparse(), pu), y);
        restrict(y, coarseY);
        const [v, rv] = [valuesOf(fine, y), valuesOf(coarse, coarseY)];
        expect(Math.abs(inner(pu, v) - inner(u, rv))).toBeLessThanOrEqual(1e-11 * inner(pu, v));
        expect(distance(times(coarsening.coarse.toSparse(), u), rv)).toBeLessThan(1e-12);
        if (!operatorDependent && !given.cut) expect(distance(times(assemble(r), v), rv)).toBeLessThan(1e-12);
        coarse.apply(coarseX, coarseY);
        expect(distance(valuesOf(coarse, coarseY), rv)).toBeLessThan(1e-12);
        checkAndDispose();
        coarsened += Number(r.rowGrid.size < grid.size);
      }),
      runs(90),
    );
    expect(coarsened).toBeGreaterThan(40);
  });
});

it('applies and assembles an operator of elements as the sum of its elements', () => {
  fc.assert(
    fc.property(elementsOn(anyGrid), ({ operator, matrix, seed }) => {
      const [x, y] = [randomVector(generator(seed), matrix.rows), new Float64Array(matrix.rows)];
      operator.apply(x, y);
      for (const product of [y, times(operator.toSparse(), x)])
        expect(distance(product, times(matrix, x))).toBeLessThan(1e-13);
    }),
    runs(40),
  );
});

it('solves a line exactly, and interpolates on it as its equations say', () => {
  const [n, random] = [37, generator(4)];
  const factors = Float64Array.from({ length: n + 1 }, () => 100 ** random());
  const operator = elementOperator(new Grid([n]), {
    matrices: [Matrix.build(2, 2, (i, j) => (i === j ? 1 : -1))],
    factors,
  });
  const { workspace, checkAndDispose } = guardedWorkspace(BACKENDS[0]);
  const coarsening = new VaryingCoarsening(
    workspace,
    tableOf,
    operator,
    linearRestriction(operator.grid, [false, false, true]),
    true,
  );
  const level = createLevel(workspace, operator);
  const { sweep } = level.relaxation({ whole: 'lines', order: 'coloured' });
  const [x, b] = [level.vector(), level.vector()];
  const coarse = coarsening.coarse.toSparse();
  workspace.commit();
  // Two resistors in a row.
  for (const i of upTo(17))
    expect(-coarse.at(i, i + 1) * (1 / factors[2 * i + 2] + 1 / factors[2 * i + 3])).toBeCloseTo(1, 12);
  const solution = randomVector(random, n);
  level.write(times(operator.toSparse(), solution), b);
  sweep(x, b);
  expect(distance(valuesOf(level, x), solution)).toBeLessThan(1e-11);
  checkAndDispose();
});

it('keeps half of a large matrix if that is symmetric to rounding, and all of it if one entry is not', () => {
  const grid = new Grid([
    { blocks: 50, nodes: 2, skipLast: 1 },
    { blocks: 61, nodes: 2, skipLast: 1 },
  ]);
  const random = generator(8);
  const half = randomMatrix(random, 9, 9, false);
  const matrices = [half.times(half.adjoint())];
  const exact = elementOperator(grid, {
    matrices,
    factors: Float64Array.from({ length: 51 * 62 }, () => 1e3 ** random()),
  }).toSparse();
  const x = randomVector(random, grid.size);
  const CHANGES = [
    [true, (_i, _j, value) => value * (1 + 2e-16 * random())],
    [false, (i, j, value) => (i === 5000 && j === 4999 ? value * (1 + 1e-9) : value)],
    [false, (i, j, value) => (i === 5000 && j === 4999 ? undefined : value)],
    [false, (i, j, value) => (i === 4999 && j === 5000 ? 0 : value)],
  ];
  for (const [symmetric, change] of CHANGES) {
    const matrix = SparseMatrix.build(grid.size, grid.size, (i, add) =>
      exact.visitRow(i, (j, value) => change(i, j, value) !== undefined && add(j, change(i, j, value))),
    );
    const { varying, coefficients, facts } = storedOperator(matrix, grid);
    const diagonal = upTo(grid.size).map((i) => matrix.at(i, i));
    expect([varying.storage.symmetric, facts.diagonal]).toEqual([
      symmetric,
      [Math.min(...diagonal), Math.max(...diagonal)],
    ]);
    expect(distance(times(varying.assemble(coefficients.all(), 1), x), times(matrix, x))).toBeLessThan(1e-15);
  }
});
