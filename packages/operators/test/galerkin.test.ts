import { BlockSymbol, Grid, stencilOperator, toeplitz } from '@symgrid/sdk';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createLevel } from '@symgrid/testing/levels';
import { stencilTransfer } from '../src/levels/level-transfer.js';
import { StencilOperator } from '../src/stencil/operator.js';
import { assemble } from '@symgrid/algebra/stencils/assemble';
import { galerkin } from '@symgrid/algebra/stencils/galerkin';
import { transferRowsOf } from '@symgrid/algebra/stencils/restriction';
import { diagonalOf } from '@symgrid/algebra/stencils/row';
import { denseOfSparse, denseOperator, denseProlongation, distance, times } from '@symgrid/testing/dense';
import { anyBackend, guardedWorkspace } from '@symgrid/testing/guarded';
import { anySystem, generator, randomSymbol, randomVector, runs } from '@symgrid/testing/random';

const anyChoice = fc.record({
  halve: fc.array(fc.constantFrom(true, true, false), { minLength: 3, maxLength: 3 }),
  factors: fc.oneof(fc.constant([2, 2, 2]), fc.array(fc.integer({ min: 2, max: 4 }), { minLength: 3, maxLength: 3 })),
  narrow: fc.boolean(),
  radius: fc.integer({ min: 1, max: 2 }),
  // That of a restriction of its own.
  ownRadius: fc.constantFrom(undefined, undefined, 0, 1, 2),
  boundary: fc.constantFrom('adapt', 'truncate'),
});

function transferFor(grid, seed, { halve, factors, narrow, radius, ownRadius, boundary }) {
  const { dimension, blockSize: rows, complex } = grid;
  const symbol = randomSymbol(generator(seed + 2), { dimension, rows, columns: narrow ? 1 : rows, complex, radius });
  const shape = { dimension, rows: symbol.columns, columns: rows, complex, radius: ownRadius };
  const restriction = ownRadius === undefined ? undefined : randomSymbol(generator(seed + 3), shape);
  return { symbol, restriction, halve: halve.slice(0, dimension), factors: factors.slice(0, dimension), boundary };
}

it("builds the paper's projector, and a restriction in the same way", () => {
  fc.assert(
    fc.property(anySystem, anyChoice, ({ grid, symbol, seed }, choice) => {
      fc.pre(
        grid.axes.every(
          ({ periodic, blocks }, k) => blocks >= choice.factors[k] && (!periodic || blocks % choice.factors[k] === 0),
        ),
      );
      const transfer = transferFor(grid, seed, {
        ...choice,
        halve: [true, true, true],
        narrow: false,
        boundary: 'truncate',
      });
      const { p, r } = transferRowsOf(transfer, stencilOperator(symbol, grid).stencil);
      expect(r.rowGrid.shape).toEqual(grid.shape.map((n, k) => Math.floor(n / choice.factors[k])));
      const adjointOf = (q) => denseProlongation(q, grid, r.rowGrid, transfer.halve, transfer.factors).transpose();
      expect(distance(denseOfSparse(assemble(p)), adjointOf(transfer.symbol))).toBeLessThan(1e-14);
      const expected = adjointOf(transfer.restriction?.adjoint() ?? transfer.symbol);
      // A row that misses the grid is replaced.
      fc.pre(expected.to2DArray().every((row) => row.some(Boolean)));
      expect(distance(denseOfSparse(assemble(r)), expected)).toBeLessThan(1e-14);
    }),
    runs(120),
  );
});

it('has the symbol of R A P on a periodic grid, for any factors', () => {
  fc.assert(
    fc.property(anySystem, anyChoice, ({ grid: { dimension, blockSize, complex }, symbol, seed }, choice) => {
      const counts = [[5], [3, 2], [2, 1, 2]][dimension - 1];
      const steps = counts.map((_, k) => (choice.halve[k] ? choice.factors[k] : 1));
      const periodic = (shape, width) =>
        new Grid(
          shape.map((blocks) => ({ blocks, periodic: true })),
          width,
          complex,
        );
      const fine = periodic(
        counts.map((count, k) => count * steps[k]),
        blockSize,
      );
      fc.pre(fine.length <= 260);
      const { symbol: p, restriction: r, halve, factors } = transferFor(fine, seed, choice);
      const coarse = periodic(counts, p.columns);
      const dense = denseProlongation(p, fine, coarse, halve, factors);
      const left = denseProlongation(r?.adjoint() ?? p, fine, coarse, halve, factors).transpose();
      const expected = left.mmul(denseOperator(symbol, fine)).mmul(dense);
      expect(distance(denseOperator(symbol.coarsened(p, steps, r), coarse), expected, 1)).toBeLessThan(1e-12);
    }),
    runs(80),
  );
});

it('forms R A P as the dense product does, on level after level', () => {
  fc.assert(
    fc.property(anySystem, anyChoice, anyChoice, ({ grid, symbol, corrections, seed }, ...choices) => {
      let stencil = stencilOperator(symbol, grid, { corrections }).stencil;
      let a = denseOperator(symbol, grid, corrections);
      for (const choice of choices) {
        const rows = transferRowsOf(transferFor(stencil.rowGrid, seed, choice), stencil);
        if (!rows) return;
        a = denseOfSparse(assemble(rows.r))
          .mmul(a)
          .mmul(denseOfSparse(assemble(rows.p)).transpose());
        stencil = galerkin(rows, stencil);
        expect(distance(denseOfSparse(assemble(stencil)), a, 1)).toBeLessThan(1e-11);
      }
    }),
    runs(400),
  );
});

it('restricts and prolongs as the assembled R and P do, between any two layouts', () => {
  const split = fc.constantFrom(1, 2, 3, 4);
  fc.assert(
    fc.property(
      anySystem,
      anyChoice,
      split,
      split,
      fc.constantFrom('double', 'single'),
      anyBackend,
      (system, choice, fineSplit, coarseSplit, precision, kernels) => {
        const operator = stencilOperator(system.symbol, system.grid, system);
        const rows = transferRowsOf(transferFor(system.grid, system.seed, choice), operator.stencil);
        fc.pre(rows !== undefined && rows.r.rowGrid.size < system.grid.size);
        const { workspace, checkAndDispose } = guardedWorkspace(kernels);
        const fine = createLevel(workspace, operator, precision);
        const coarse = createLevel(workspace, new StencilOperator(galerkin(rows, operator.stencil)), precision);
        fine.layout.require([0, 0, 0], fineSplit);
        coarse.layout.require([0, 0, 0], coarseSplit);
        const transfer = stencilTransfer(rows, fine, coarse);
        const [vx, vy] = [fine.vector(), coarse.vector()];
        workspace.commit();

        const [dense, adjoint] = [rows.r, rows.p].map((side) => denseOfSparse(assemble(side)));
        const [x, y] = [randomVector(generator(system.seed), dense.columns), new Float64Array(dense.rows)];
        const tolerance = precision === 'double' ? 1e-12 : 1e-4;
        fine.write(x, vx);
        transfer.restrict(vx, vy);
        coarse.read(vy, y);
        expect(distance(y, times(dense, x), 1)).toBeLessThan(tolerance);
        const expected = times(adjoint.transpose(), y).map((value, i) => value + x[i]);
        transfer.prolong(vy, vx);
        fine.read(vx, x);
        expect(distance(x, expected, 1)).toBeLessThan(tolerance);
        expect(
          distance(
            [fine.dot(vx, vx), coarse.dot(vy, vy)],
            [x, y].map((v) => v.reduce((s, e) => s + e * e, 0)),
          ),
        ).toBeLessThan(1e-13);
        checkAndDispose();
      },
    ),
    runs(600),
  );
});

it('coarsens a grid of 10²¹ blocks, since the cost is free of its size', () => {
  const [k, m, hat] = [
    [-1, 2, -1],
    [1 / 6, 4 / 6, 1 / 6],
    [0.5, 1, 0.5],
  ].map((weights) => BlockSymbol.scalar(weights));
  const f = k.tensor(m).tensor(m).plus(m.tensor(k).tensor(m)).plus(m.tensor(m).tensor(k));
  const { stencil } = toeplitz(f, 1e7);
  const coarse = new StencilOperator(
    galerkin(transferRowsOf({ symbol: hat.tensor(hat).tensor(hat) }, stencil), stencil),
  );
  // Trilinear elements are nested, so the coarse operator is the same one on a mesh twice as wide.
  const theta = [0.3, 1, 2];
  expect(coarse.symbol.evaluate(theta).minus(f.evaluate(theta).scale(2)).norm()).toBeLessThan(1e-13);
  expect(coarse.grid.shape).toEqual([5e6, 5e6, 5e6]);
});

it('keeps the boundary rows few on every level under a wide projector, at any zero', () => {
  const corners = [0, 0.7].map((zero) => {
    const modulated = (taps) =>
      BlockSymbol.scalar(
        taps.map((tap, k) => {
          const angle = (k - (taps.length - 1) / 2) * zero;
          return [tap * Math.cos(angle), -tap * Math.sin(angle)];
        }),
      );
    let a = toeplitz(modulated([-1, 2, -1]), 4095).stencil;
    for (let level = 0; level < 6; level++, zero *= 2) {
      a = galerkin(
        transferRowsOf({ symbol: modulated([1, 6, 15, 20, 15, 6, 1].map((tap) => tap / 32)), zero: [zero] }, a),
        a,
      );
      expect(Math.max(a.reach.high[2], a.margins.head[2], a.margins.tail[2])).toBeLessThanOrEqual(16);
    }
    return diagonalOf(a.rowsAt([0, 0, 2])[0], 0);
  });
  // Modulation is a unitary diagonal similarity, which keeps the diagonal.
  expect(corners[1] / corners[0]).toBeCloseTo(1, 6);
});
