import { readdirSync, readFileSync } from 'node:fs';
import { createProblem, Matrix, readSymbol } from '@symgrid/library';
import { expect, it } from 'vitest';
import { fromRoot } from '@symgrid/testing/command';
import { Dense, denseOfSparse, distance, times, upTo } from '@symgrid/testing/dense';

const file = (name) => fromRoot(`examples/symbols/${name}`);
const gap = (f, g) => Math.max(...f.plus(g.scale(-1)).coefficients.map(({ block }) => block.norm()));
const operatorOf = (options) => createProblem(options).operator;

it("computes the paper's Q2 blocks", () => {
  const { symbol } = operatorOf({ problem_dim: 1 });
  expect(
    symbol
      .coefficient([0])
      .scale(3)
      .minus(
        Matrix.from([
          [16, -8],
          [-8, 14],
        ]),
      )
      .norm(),
  ).toBeLessThan(1e-13);
  expect(
    symbol
      .coefficient([1])
      .scale(3)
      .minus(
        Matrix.from([
          [0, -8],
          [0, 1],
        ]),
      )
      .norm(),
  ).toBeLessThan(1e-13);
});

it('orders FEM unknowns as K⊗M + M⊗K does', () => {
  const assembled = (element, n) => {
    const whole = Dense.zeros(2 * n + 1, 2 * n + 1);
    for (const e of upTo(n))
      for (const k of upTo(3))
        for (const l of upTo(3)) whole.set(2 * e + k, 2 * e + l, whole.get(2 * e + k, 2 * e + l) + element[k][l]);
    return whole.subMatrix(1, 2 * n - 1, 1, 2 * n - 1);
  };
  const k = (n) =>
    assembled(
      [
        [7, -8, 1],
        [-8, 16, -8],
        [1, -8, 7],
      ],
      n,
    ).div(3);
  const m = (n) =>
    assembled(
      [
        [4, 2, -1],
        [2, 16, 2],
        [-1, 2, 4],
      ],
      n,
    ).div(30);
  const expected = k(3)
    .kroneckerProduct(m(4))
    .add(m(3).kroneckerProduct(k(4)));
  expect(distance(denseOfSparse(operatorOf({ problem_n: [3, 4] }).toSparse()), expected)).toBeLessThan(1e-14);
});

it.each([2, 3])('builds the staggered DG symbol of degree %i', (degree) => {
  const { symbol } = operatorOf({ problem_type: 'staggered_dg', problem_degree: degree });
  expect(gap(symbol, readSymbol(file(`staggered-dg-${degree}.json`)))).toBeLessThan(1e-12);
});

it.each(readdirSync(file('')))('loads and applies %s', (name) => {
  const { coefficients } = JSON.parse(readFileSync(file(name), 'utf8'));
  const n = [4, 5].slice(0, coefficients[0].offset.length);
  const operator = operatorOf({ symbol: file(name), problem_n: n });
  const shift = (size, j) => new Dense(upTo(size).map((r) => upTo(size).map((c) => Number(r - c === j))));
  const realForm = (block) => {
    const part = (k) => new Dense(block.map((row) => row.map((entry) => [entry, 0].flat()[k])));
    return operator.complex
      ? part(0)
          .kroneckerProduct(Dense.eye(2))
          .add(
            part(1).kroneckerProduct([
              [0, -1],
              [1, 0],
            ]),
          )
      : part(0);
  };
  const a = coefficients
    .map(({ offset, block }) =>
      [...offset.map((j, k) => shift(n[k], j)), realForm(block)].reduce((p, q) => p.kroneckerProduct(q)),
    )
    .reduce((p, q) => p.add(q));
  const [x, y] = [Float64Array.from(upTo(a.rows), Math.cos), new Float64Array(a.rows)];
  operator.apply(x, y);
  expect(distance(y, times(a, x))).toBeLessThan(1e-14);
});
