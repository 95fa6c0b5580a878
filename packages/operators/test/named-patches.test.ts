// The compiled sweeps on patches that a plugin names, and those in the red-black order, against a few obvious lines.
import { Grid, Matrix, BlockSymbol, sparseOperator, stencilOperator } from '@symgrid/sdk';
import { Dense, denseOfSparse, distance, times, unknownsOf } from '@symgrid/testing/dense';
import { anyBackend, guardedWorkspace } from '@symgrid/testing/guarded';
import { createLevel } from '@symgrid/testing/levels';
import { generator, randomSymbol, randomVector, runs } from '@symgrid/testing/random';
import fc from 'fast-check';
import { solve as eliminate } from 'ml-matrix';
import { expect, it } from 'vitest';

const ROWS = 2;
const anyGrid = fc
  .array(fc.record({ blocks: fc.integer({ min: 4, max: 9 }), periodic: fc.boolean() }), { minLength: 1, maxLength: 2 })
  .map((axes) => new Grid(axes, ROWS));
const anyMember = fc.record({
  offset: fc.tuple(fc.integer({ min: -1, max: 1 }), fc.integer({ min: -1, max: 1 })),
  row: fc.nat(ROWS - 1),
});

function systemOn(grid, seed) {
  const random = generator(seed);
  const heavy = BlockSymbol.constant(Matrix.identity(ROWS).scale(12), grid.dimension);
  const operator = stencilOperator(randomSymbol(random, { dimension: grid.dimension, rows: ROWS }).plus(heavy), grid);
  return {
    operator,
    a: denseOfSparse(operator.toSparse()),
    x: randomVector(random, grid.size),
    b: randomVector(random, grid.size),
  };
}

function swept(operator, options, { x, b }, kernels) {
  const { workspace, checkAndDispose } = guardedWorkspace(kernels);
  const level = createLevel(workspace, operator, 'double');
  const [{ sweep }, vx, vb, result] = [level.relaxation(options), level.vector(), level.vector(), x.slice()];
  workspace.commit();
  level.write(x, vx);
  level.write(b, vb);
  sweep(vx, vb);
  level.read(vx, result);
  checkAndDispose();
  return result;
}

/** x_P += ω W Ã_PP⁻¹ (b − A x)_P for each patch in turn, or for all from the same x. */
function relaxed({ a, x: start, b }, patches, { order, omega = 1, weights, diagonal }) {
  const x = start.slice();
  for (const members of patches) {
    const r = times(a, order === 'simultaneous' ? start : x).map((value, i) => b[i] - value);
    const share = (i, j) => (diagonal === undefined || i === 0 || j === 0 ? 1 : i === j ? diagonal : 0);
    const local = new Dense(members.map((u, i) => members.map((v, j) => share(i, j) * a.get(u, v))));
    const change = eliminate(local, Dense.columnVector(members.map((u) => r[u]))).to1DArray();
    members.forEach((u, i) => (x[u] += omega * (weights?.[u % ROWS] ?? 1) * change[i]));
  }
  return x;
}

it('relaxes named shapes as their definition says, on a stencil and on its rows', () => {
  const anyLocal = fc.record({
    order: fc.constantFrom('simultaneous', 'natural'),
    weights: fc.constantFrom(undefined, [0.5, 1.2], [0, 1]),
    diagonal: fc.constantFrom(undefined, 1.3),
    nearSides: fc.constantFrom(undefined, undefined, 2),
  });
  const anyShapes = fc.array(fc.array(anyMember, { minLength: 1, maxLength: 5 }), { minLength: 1, maxLength: 2 });
  const property = fc.property(
    anyGrid,
    anyShapes,
    anyLocal,
    fc.nat(),
    anyBackend,
    (grid, given, local, seed, kernels) => {
      const shapes = given.map((shape) => [
        ...new Map(
          shape
            .map(({ offset, row }) => ({ offset: offset.slice(0, grid.dimension), row }))
            .map((member) => [JSON.stringify(member), member]),
        ).values(),
      ]);
      const [system, unknowns] = [systemOn(grid, seed), unknownsOf(grid)];
      const isAnchor = (block) =>
        !local.nearSides ||
        grid.axes.some(
          ({ blocks, periodic }, k) => !periodic && Math.min(block[k], blocks - 1 - block[k]) < local.nearSides,
        );
      const find = (block, { offset, row }) =>
        unknowns.findIndex(
          (u) =>
            u.row === row &&
            grid.axes.every(
              ({ blocks, periodic }, k) =>
                u.block[k] === (periodic ? (block[k] + offset[k] + blocks) % blocks : block[k] + offset[k]),
            ),
        );
      const patches = unknowns
        .filter(({ row, block }) => row === 0 && isAnchor(block))
        .flatMap(({ block }) => shapes.map((shape) => shape.map((member) => find(block, member)).filter((i) => i >= 0)))
        .filter((members) => members.length > 0);
      const options = { ...local, shapes, omega: 0.9 };
      const expected = relaxed(system, patches, options);
      for (const operator of [system.operator, sparseOperator(system.operator.toSparse(), { grid })])
        expect(distance(swept(operator, options, system, kernels), expected)).toBeLessThan(1e-12);
    },
  );
  fc.assert(property, runs(60));
});

it('visits the red blocks before the black ones', () => {
  const property = fc.property(
    fc.integer({ min: 2, max: 4 }),
    fc.boolean(),
    fc.nat(),
    anyBackend,
    (half, periodic, seed, kernels) => {
      const grid = new Grid(
        [2 * half, 2 * half + 2].map((blocks) => ({ blocks, periodic })),
        ROWS,
      );
      const system = systemOn(grid, seed);
      // The blocks that a coarser grid keeps come first.
      const rank = ({ block }) =>
        block.map((i) => (i + Number(!periodic)) % 2).reduce((u, v) => 4 * ((u + v) % 2) + 2 * u + v);
      const blocks = unknownsOf(grid).flatMap((u, i) => (u.row === 0 ? [{ rank: rank(u), members: [i, i + 1] }] : []));
      const patches = blocks.sort((u, v) => u.rank - v.rank).map(({ members }) => members);
      const options = { patch: 'block', order: 'coloured', redBlack: true };
      expect(
        distance(swept(system.operator, options, system, kernels), relaxed(system, patches, options)),
      ).toBeLessThan(1e-12);
    },
  );
  fc.assert(property, runs(20));
});

it('solves a periodic line whole', () => {
  const grid = new Grid([5, { blocks: 7, periodic: true }], ROWS);
  const system = systemOn(grid, 1);
  const lines = [1, 3, 0, 2, 4].map((line) =>
    unknownsOf(grid).flatMap(({ block }, i) => (block[0] === line ? [i] : [])),
  );
  const options = { whole: 'lines', order: 'coloured', omega: 0.8 };
  expect(distance(swept(system.operator, options, system, 'wasm'), relaxed(system, lines, options))).toBeLessThan(
    1e-12,
  );
});
