// A formula is analysed itself, whatever the size of its matrix.
import { analyze, BlockSymbol, checkTheorems, Matrix } from '@symgrid/library';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const { PI, abs, cos, sin, hypot } = Math;
const of = (formula, n = 31) => analyze({ symbol_formula: formula, problem_n: n, pc_type: 'mg' });
const apart = (a, b) => hypot(...a.map((angle, k) => 2 * sin((angle - b[k]) / 2)));

/** Each planted zero is found once, with its order, and nothing else is. */
function expectZeros({ zeros, moreZeros }, planted) {
  expect([zeros.length, moreZeros]).toEqual([planted.length, undefined]);
  for (const { theta, order } of planted)
    expect(zeros.find((zero) => apart(zero.theta, theta) < 1e-3)?.order).toBeCloseTo(order, 1);
}
const at = (order, ...angles) => angles.map((angle) => ({ theta: [angle], order }));

it.each([
  ['t^2*(t-1)^2', at(2, 0, 1)],
  ['t^2*(t^2-1)^2', at(2, 0, 1, -1)],
  ['sin(t)^2', at(2, 0, PI)],
  ['1-cos(2*t)', at(2, 0, PI)],
  ['abs(sin(t))', at(1, 0, PI)],
  ['1-cos(3*t)', at(2, 0, (2 * PI) / 3, (-2 * PI) / 3)],
  ['1-cos(4*t)', at(2, 0, PI / 2, -PI / 2, PI)],
  ['1-cos(100*t)', at(2, ...Array.from({ length: 100 }, (_, k) => (k * PI) / 50))],
  ['t^6', at(6, 0)],
  ['t^2+1e-6', []],
  ['6-8*cos(t-1)+2*cos(2*t-2)', at(4, 1)],
  ['sin(t)/t', at(1, PI)],
  ['(t-pi)^2', at(2, PI)],
  ['abs(t)*abs(t-0.002)', at(1, 0, 0.002)],
])('finds the zeros of %s', (formula, zeros) => {
  for (const n of [15, 64, 1000]) {
    const analysis = of(formula, n);
    expectZeros(analysis, zeros);
    expect(analysis.conditions.bounded).toBe(analysis.gamma < Infinity);
    if (zeros.length > 1) expect(analysis.gamma).toBe(Infinity);
  }
});

describe('formulas with planted zeros', () => {
  const angle = fc.integer({ min: -300, max: 300 }).map((k) => k / 100);
  const planted = (dimension, maxLength, orders) =>
    fc
      .array(
        fc.record({
          theta: fc.array(angle, { minLength: dimension, maxLength: dimension }),
          order: fc.constantFrom(...orders),
          periodic: fc.boolean(),
          shear: fc.constantFrom(0, 0.5, -1),
        }),
        { maxLength },
      )
      .filter((zeros) => zeros.every((a, i) => zeros.slice(0, i).every((b) => apart(a.theta, b.theta) > 0.5)));
  const factorOf = ({ theta, order, periodic, shear }) => {
    const [x, y] = theta.map((place, k) => `(${theta.length > 1 ? `t${k + 1}` : 't'} - (${place}))`);
    const squares = periodic ? [x, y ?? 0].map((d) => `sin(${d}/2)^2`) : [`${x}^2`, `(${y ?? 0} + (${shear})*${x})^2`];
    return `(${squares.join(' + ')})^${order / 2}`;
  };
  const holds = (zeros, weight, sizes, numRuns) =>
    fc.assert(
      fc.property(zeros, sizes, (own, n) => expectZeros(of([weight, ...own.map(factorOf)].join(' * '), n), own)),
      { seed: 7, numRuns },
    );

  it('in 1D', () =>
    holds(planted(1, 4, [0.5, 1, 1.5, 2, 3.3, 4, 6]), '(2 + sin(t))', fc.integer({ min: 2, max: 600 }), 40));
  it('in 2D', () => holds(planted(2, 3, [1, 2, 2.5, 4]), '(3 + cos(t1 - t2))', fc.integer({ min: 2, max: 20 }), 8));
});

it('finds the kernel of a block function', () => {
  const f = (t) => {
    const turn = Matrix.from([
      [cos(t), sin(t)],
      [-sin(t), cos(t)],
    ]);
    return turn
      .times(
        Matrix.from([
          [abs(t * (t - 2)), 0],
          [0, t * t],
        ]),
      )
      .times(turn.adjoint());
  };
  expect(of(f).zeros).toMatchObject([
    { theta: [0], order: 2, kernelDimension: 2 },
    { theta: [expect.closeTo(2, 6)], order: 1, kernelDimension: 1 },
  ]);
});

it.each([
  ['t^2', PI ** 2],
  ['t^2*(t-1)^2', (PI * (PI + 1)) ** 2],
  ['2-abs(t-1)^0.5/2', 2],
  ['(t1-t2)^2', 4 * PI ** 2],
  ['1/abs(t)^0.5', Infinity],
])('has the norm of %s', (formula, expected) => {
  for (const n of [8, 21]) {
    const { norm, eigenvalueRanges } = of(formula, n);
    expect([norm, eigenvalueRanges[0][1]]).toEqual([expect.closeTo(expected, 4), expect.closeTo(expected, 4)]);
  }
});

it('sees a shallow dip below zero', () => {
  expect(of('t^2-0.001')).toMatchObject({
    nonnegative: false,
    warnings: [expect.stringMatching(/-0.001000 at θ = 0/)],
  });
});

it('finds all zeros of a column that ends', () => {
  const column = Array.from({ length: 40 }, (_, j) => ({ 0: 1, 3: -0.5 })[j] ?? 0);
  expectZeros(analyze({ toeplitz_column: column }), at(2, 0, (2 * PI) / 3, (-2 * PI) / 3));
});

it.each([
  [{ problem_type: 'fractional', problem_dim: 1 }, /only by the matrix's entries/],
  [{ symbol_formula: '(t1^2+t2^2-1)^2', problem_n: 9 }, /on curves/],
  [{ symbol_formula: 'exp(-10*t^2)' }, /too flat/],
  [{ symbol_formula: '1-cos(400*t)', problem_n: 9 }, /too many dips/],
])('says that the zeros of %o may be more', (options, because) => {
  expect(analyze(options).moreZeros).toMatch(because);
});

describe('the cubic Hermite beam', () => {
  const coupling = Matrix.from([
    [-12, -6],
    [6, 2],
  ]);
  const symbol = new BlockSymbol([
    { offset: [-1], block: coupling.adjoint() },
    {
      offset: [0],
      block: [
        [24, 0],
        [0, 8],
      ],
    },
    { offset: [1], block: coupling },
  ]);

  it.each([63, 1000, 30_000])('has κ = ∞ on every level of %i elements', (n) => {
    expect(new Set(analyze({ symbol, problem_n: n }).levels.map(({ kappa }) => kappa))).toEqual(new Set([Infinity]));
  });

  it('has figures that bear out the verdict', () => {
    const { holds, value, limit } = checkTheorems({ symbol }).approximation;
    expect([holds, value <= limit, analyze({ symbol }).gamma]).toEqual([true, true, expect.closeTo(1 / 12, 6)]);
  });
});

it('gives the tangent of a curve of zeros', () => {
  const [{ theta, along }] = of('(t1^2+t2^2-1)^2', 9).zeros;
  expect([hypot(...theta), theta[0] * along[0] + theta[1] * along[1]]).toEqual([
    expect.closeTo(1, 6),
    expect.closeTo(0, 2),
  ]);
});
