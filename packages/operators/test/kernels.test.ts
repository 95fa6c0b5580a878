import { stencilOperator } from '@symgrid/sdk';
import fc from 'fast-check';
import { solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { createLevel } from '@symgrid/testing/levels';
import { operatorOfMatrix } from '../src/rows/operator.js';
import { Dense, denseOfSparse, denseOperator, distance, times, unknownsOf, upTo } from '@symgrid/testing/dense';
import { VARIANTS, guardedWorkspace } from '@symgrid/testing/guarded';
import { anySystem, generator, randomVector, runs } from '@symgrid/testing/random';

const TOLERANCE = { double: 1e-13, single: 2e-5 };
const precision = fc.constantFrom('double', 'double', 'single');

/** Runs `check` with a level of the system, its dense matrix, and ways to move vectors in and out. */
function withLevel(kernels, { grid, symbol, corrections, seed }, storage, prepare, check) {
  const { workspace, checkAndDispose } = guardedWorkspace(kernels);
  const operator = stencilOperator(symbol, grid, { corrections });
  const level =
    storage === 'sparse'
      ? createLevel(workspace, operatorOfMatrix(operator.toSparse(), grid.complex, { grid }))
      : createLevel(workspace, operator, storage);
  if (level.relaxations) level.leastToSkipZeros = seed % 4 === 0 ? Infinity : 0;
  const prepared = prepare(level);
  workspace.commit();
  const random = generator(seed + 1);
  const fresh = () => {
    const [values, vector] = [randomVector(random, grid.length), level.vector()];
    level.write(values, vector);
    return [values, vector];
  };
  const read = (vector) => {
    const values = new Float64Array(grid.length);
    level.read(vector, values);
    // Anything written to a ghost cell or a missing node would show in the inner product.
    expect(distance([level.dot(vector, vector)], [values.reduce((total, v) => total + v * v, 0)])).toBeLessThan(1e-13);
    return values;
  };
  check({ level, prepared, a: denseOperator(symbol, grid, corrections), fresh, read });
  checkAndDispose();
}

describe('the stencil operator', () => {
  it('applies and assembles the matrix of its definition', () => {
    fc.assert(
      fc.property(anySystem, ({ grid, symbol, corrections, seed }) => {
        const operator = stencilOperator(symbol, grid, { corrections });
        const a = denseOperator(symbol, grid, corrections);
        const [x, y] = [randomVector(generator(seed), grid.length), new Float64Array(grid.length)];
        operator.apply(x, y);
        expect(distance(y, times(a, x))).toBeLessThan(1e-13);
        expect(distance(denseOfSparse(operator.toSparse()), a)).toBeLessThan(1e-14);
      }),
      runs(150),
    );
  });

  it.each(VARIANTS)('forms products, residuals and vector updates in every layout, on %s', (kernels) => {
    fc.assert(
      fc.property(anySystem, precision, fc.constantFrom(1, 2, 4, 8), (system, storage, split) =>
        withLevel(
          kernels,
          system,
          storage,
          (level) => level.layout.require([0, 0, 0], split),
          ({ level, a, fresh, read }) => {
            const [[x, vx], [b, vb], [, out]] = [fresh(), fresh(), fresh()];
            const ax = times(a, x);
            level.apply(vx, out);
            expect(distance(read(out), ax)).toBeLessThan(TOLERANCE[storage]);
            level.residual(vx, vb, out);
            expect(
              distance(
                read(out),
                b.map((value, i) => value - ax[i]),
                1,
              ),
            ).toBeLessThan(TOLERANCE[storage]);
            const dot = x.reduce((total, value, i) => total + value * b[i], 0);
            expect(distance([level.dot(vx, vb)], [dot], 1)).toBeLessThan(TOLERANCE[storage]);
            level.axpby(0.3, vx, -2, vb);
            expect(
              distance(
                read(vb),
                b.map((value, i) => 0.3 * x[i] - 2 * value),
                1,
              ),
            ).toBeLessThan(TOLERANCE[storage]);
            level.clear(vb);
            expect(read(vb).every((value) => value === 0)).toBe(true);
          },
        ),
      ),
      runs(150),
    );
  });
});

/** The patches as lists of rows, in the natural order, each with its anchor. */
function patchesOf(grid, kind) {
  const unknowns = unknownsOf(grid);
  const rowsOf = (i) => (grid.complex ? [2 * i, 2 * i + 1] : [i]);
  if (kind === 'point') return unknowns.map(({ block }, i) => ({ anchor: block, rows: rowsOf(i) }));
  const nodeOf = ({ row }, k) =>
    Math.floor(row / grid.axes.slice(k + 1).reduce((stride, axis) => stride * axis.nodes, grid.components)) %
    grid.axes[k].nodes;
  const holds = (anchor, unknown) =>
    grid.axes.every(({ blocks, nodes, periodic }, k) => {
      const next = periodic ? (anchor[k] + 1) % blocks : anchor[k] + 1;
      const inNext = kind === 'vertex' && unknown.block[k] === next && (nodes === 1 || nodeOf(unknown, k) < nodes - 1);
      return unknown.block[k] === anchor[k] || inNext;
    });
  return unknownsOf({
    axes: grid.axes.map(({ blocks }) => ({ blocks, nodes: 1, skipFirst: 0, skipLast: 0 })),
    components: 1,
  }).map(({ block }) => ({
    anchor: block,
    rows: upTo(unknowns.length)
      .filter((i) => holds(block, unknowns[i]))
      .flatMap(rowsOf),
  }));
}

function byColour(patches, grid, periods) {
  const colour = (anchor, k) => {
    const { blocks, periodic } = grid.axes[k];
    const regular = periodic ? blocks - (blocks % periods[k]) : blocks;
    return anchor[k] < regular ? (anchor[k] + (periodic ? 0 : 1)) % periods[k] : periods[k] + anchor[k] - regular;
  };
  const rank = ({ anchor }) => anchor.reduce((total, _, k) => 100 * total + colour(anchor, k), 0);
  return patches.toSorted((p, q) => rank(p) - rank(q));
}

function relax(a, start, b, patches, omega, simultaneous) {
  const x = Array.from(start);
  const source = simultaneous ? start : x;
  for (const { rows } of patches) {
    const defect = rows.map((i) => b[i] - a.getRow(i).reduce((total, value, j) => total + value * source[j], 0));
    const change = solve(a.selection(rows, rows), Dense.columnVector(defect));
    rows.forEach((i, k) => (x[i] += omega * change.get(k, 0)));
  }
  return x;
}

const ORDERS = ['simultaneous', 'natural', 'coloured'];

describe.each(VARIANTS.flatMap((kernels) => ORDERS.map((order) => [order, kernels])))(
  '%s relaxation on %s',
  (order, kernels) => {
    it.each(['point', 'block', 'vertex'])('of %s patches equals its definition', (patch) => {
      const storage = order === 'coloured' ? precision : fc.oneof(precision, fc.constant('sparse'));
      fc.assert(
        fc.property(
          anySystem,
          storage,
          fc.constantFrom(1, 0.7),
          fc.boolean(),
          fc.boolean(),
          (system, storage, omega, backward, zero) =>
            withLevel(
              kernels,
              system,
              storage,
              (level) => level.relaxation({ patch, order, omega }),
              ({ level, prepared, a, fresh, read }) => {
                const [[x, vx], [b, vb]] = [fresh(), fresh()];
                if (zero) level.clear(vx);
                (backward ? prepared.adjoint : prepared.sweep)(vx, vb);
                let patches = patchesOf(system.grid, patch);
                if (order === 'coloured')
                  patches = byColour(
                    patches,
                    system.grid,
                    system.grid.fromBox(level.relaxations.patches.get(patch).colourPeriods()),
                  );
                const expected = relax(
                  a,
                  zero ? x.fill(0) : x,
                  b,
                  backward ? patches.toReversed() : patches,
                  omega,
                  order === 'simultaneous',
                );
                expect(distance(read(vx), expected, zero ? 0.01 : 1)).toBeLessThan(TOLERANCE[storage] ?? 1e-13);
              },
            ),
        ),
        runs(50),
      );
    });
  },
);
