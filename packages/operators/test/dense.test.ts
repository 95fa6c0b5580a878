// Dense Toeplitz systems, from the user's side.
import {
  analyze,
  BlockSymbol,
  createProblem,
  createSolver,
  denseToeplitz,
  findStructure,
  parseFormula,
  sparseOperator,
  toeplitz,
} from '@symgrid/library';
import { describe, expect, it } from 'vitest';
import { run } from '@symgrid/testing/solves';
import { distance, upTo } from '@symgrid/testing/dense';
import { generator, randomVector } from '@symgrid/testing/random';

const { PI, sin, cos, exp } = Math;
const sign = (k) => (k % 2 === 0 ? 1 : -1);
const columnOf = (entry, n) => Float64Array.from({ length: n }, (_, k) => entry(k));
const quartic = (k) => (k === 0 ? PI ** 4 / 5 : sign(k) * ((4 * PI * PI) / k ** 2 - 24 / k ** 4));
const kink = (k) => (k === 0 ? PI / 2 : (sign(k) - 1) / (PI * k * k));

function firstColumn(operator) {
  const y = new Float64Array(operator.size * (operator.complex ? 2 : 1));
  operator.apply(
    y.map((_, i) => Number(i === 0)),
    y,
  );
  return y;
}

const fractional = (order) => (n) =>
  firstColumn(
    createProblem({ problem_type: 'fractional', problem_dim: 1, problem_order: order, problem_n: n }).operator,
  );

/** With the counts of a separate SciPy program at n = 16383, for Strang, T. Chan and τ. Its long counts, 61 and 134, move by a third with the solution. */
const COLUMNS = {
  'fractional 0.5': [fractional(0.5), [8, 9, 7]],
  'fractional 1.2': [fractional(1.2), [10, 15, 7]],
  'fractional 1.8': [fractional(1.8), [9, undefined, 5]],
  'θ²': [(n) => columnOf((k) => (k === 0 ? (PI * PI) / 3 : (2 * sign(k)) / k ** 2), n), [10, undefined, 5]],
  'θ⁴ + 1': [(n) => columnOf((k) => quartic(k) + Number(k === 0), n), [7, 7, 4]],
  Gaussian: [(n) => columnOf((k) => exp((-k * k) / 800) + 0.01 * Number(k === 0), n), [11, 11, 7]],
  '0.99^k': [(n) => columnOf((k) => 0.99 ** k, n), []],
  '0.9999^k': [(n) => columnOf((k) => 0.9999 ** k, n), []],
};

const modulated = (column) =>
  denseToeplitz(
    columnOf((i) => column[i >> 1] * (i % 2 === 0 ? cos : sin)(1.234 * (i >> 1)), 2 * column.length),
    { complex: true },
  );

function solved(operator, options = {}) {
  const exact = randomVector(generator(5), operator.size * (operator.complex ? 2 : 1)).map((value) => (1 + value) / 2);
  const b = new Float64Array(exact.length);
  operator.apply(exact, b);
  const result = run(options, { operator, b });
  return { ...result, error: distance(result.x, exact) };
}

describe.each(Object.entries(COLUMNS))('%s', (_, [make, counts]) => {
  it('takes at most 15 iterations, modulated or not', () => {
    for (const column of [1000, 4099].map(make)) {
      for (const operator of [denseToeplitz(column), modulated(column)]) {
        const { converged, iterations, warnings, error } = solved(operator);
        expect({ converged, few: iterations <= 15, warnings }).toEqual({ converged: true, few: true, warnings: [] });
        expect(error).toBeLessThan(1e-2);
      }
    }
  });

  it.runIf(counts.length > 0)('has the known counts', () => {
    const operator = denseToeplitz(make(16383));
    [{ pc_circulant_type: 'strang' }, { pc_circulant_type: 'chan' }, { pc_type: 'tau' }].forEach((options, k) => {
      if (counts[k]) expect(Math.abs(solved(operator, options).iterations - counts[k])).toBeLessThanOrEqual(1);
    });
  });
});

it('takes multigrid of order 4 for θ⁴, and says why', () => {
  const column = columnOf(quartic, 3000);
  for (const operator of [denseToeplitz(column), modulated(column)]) {
    expect(solved(operator).iterations).toBeLessThanOrEqual(25);
    expect(createSolver().setOperator(operator).view()).toMatch(
      /as the symbol has entries that fit a zero of order 4 at[^]*bspline \(order 4/,
    );
  }
});

it.each([
  ['fractional', 1, 777, {}],
  ['fractional', 2, [30, 41], { pc_mg_projector: 'pz' }],
  ['fractional', 3, 9, { problem_order: 0.4 }],
  ['integro_differential', 1, 500, {}],
  ['integro_differential', 2, 24, {}],
  ['integro_differential', 1, 500, { pc_type: 'mg' }],
])('solves %s in %dD as a direct solve does', (type, dim, n, more) => {
  const options = { problem_type: type, problem_dim: dim, problem_n: n, ...more };
  const { iterations, dense } = run(options);
  expect({ few: iterations <= 15, dense }).toEqual({ few: true, dense: true });
  expect(distance(run({ ...options, ksp_rtol: 1e-12 }).x, run({ ...options, pc_type: 'lu' }).x)).toBeLessThan(1e-8);
});

it('has the Laplacian as its fractional problem of order 2', () => {
  const [a, b] = [{ problem_type: 'fractional', problem_order: 2 }, { problem_type: 'laplace_fd' }].map((options) =>
    firstColumn(createProblem({ ...options, problem_n: [5, 7] }).operator),
  );
  expect(distance(a, b)).toBeLessThan(1e-14);
});

it.each([
  ['tau', { problem_type: 'laplace_fd', problem_n: [61, 40] }],
  ['tau', { problem_type: 'laplace_fd', problem_dim: 1, problem_n: 100 }],
  ['circulant', { problem_type: 'fem', problem_bc: 'periodic', problem_n: [13, 22] }],
  ['circulant', { problem_type: 'fractional', problem_bc: 'periodic', problem_dim: 3, problem_n: 7 }],
  ['circulant', { problem_type: 'laplace_fd', problem_bc: 'periodic', problem_mass: -1.1 }],
])('solves directly by %s: %j', (name, options) => {
  const { relativeResidual, iterations } = run({ ...options, ksp_type: 'preonly', pc_type: name });
  expect([iterations, relativeResidual < 1e-12]).toEqual([1, true]);
});

it('knows the null space of a periodic problem', () => {
  const { operator } = createProblem({ problem_type: 'fractional', problem_bc: 'periodic', problem_dim: 1 });
  expect(run({}, { operator, b: (i) => 1 + sin(i) }).warnings.join()).toMatch(/in the null space/);
});

it.each([
  ['|t| - 1', 'minres'],
  ['t^2 - 1e-4', 'minres'],
  ['1.5 + |t| + i*t', 'gmres'],
])('solves %s by %s', (formula, name) => {
  const { converged, method, error } = solved(denseToeplitz(parseFormula(formula), { n: 2000 }), { ksp_rtol: 1e-12 });
  expect([converged, method.split(' ')[0], error < 1e-5]).toEqual([true, name, true]);
});

it.each([
  ['ones', () => 1],
  ['a ramp', (k) => k + 1],
])('solves the Volterra equation of %s', (_, entry) => {
  const { converged, iterations, warnings } = solved(
    denseToeplitz(columnOf(entry, 6000), { row: columnOf((k) => Number(k === 0), 6000) }),
  );
  expect({ converged, few: iterations <= 15, warnings }).toEqual({ converged: true, few: true, warnings: [] });
});

it('refuses the smoothers that need entries', () => {
  expect(() => run({ problem_type: 'fractional', mg_levels_smoother: 'gauss_seidel' })).toThrow(
    /multiplied whole.*chebyshev need only products/,
  );
});

describe('a function has its coefficients', () => {
  const at = (k) => Number(k === 0);
  it.each([
    ['|t|', [1500], kink],
    ['θ⁴', [100], quartic],
    ['2 + sign(1 - |t|)', [77], (k) => (k === 0 ? 1 + 2 / PI : (2 * sin(k)) / (PI * k))],
    ['|2*sin(t/2)|', [300], (k) => 4 / (PI * (1 - 4 * k * k))],
    ['|t1| + |t2|*|t3|', [5, 6, 7], (i, j, k) => kink(i) * at(j) * at(k) + at(i) * kink(j) * kink(k)],
    ['1/(1 - exp(i*t1 + 2i*t2)/8)', [9, 20], (i, j) => Number(j === 2 * i) / 8 ** i],
  ])('to rounding: %s', (formula, n, exact) => {
    const offsets = n.reduce((heads, blocks) => heads.flatMap((head) => upTo(blocks).map((j) => [...head, j])), [[]]);
    expect(
      distance(
        firstColumn(denseToeplitz(parseFormula(formula), { n })),
        offsets.map((offset) => exact(...offset)),
      ),
    ).toBeLessThan(1e-12);
  });

  it('with a pole at 0, unless it cannot be integrated', () => {
    for (const p of [0.5, 0.99])
      expect(firstColumn(denseToeplitz((t) => Math.abs(t) ** -p, { n: 9 }))[0] * (1 - p) * PI ** p).toBeCloseTo(1, 11);
    expect(() => denseToeplitz((t) => 1 / Math.abs(t), { n: 9 })).toThrow(/no Fourier coefficients/);
  });

  it('as a complex block', () => {
    const f = new BlockSymbol([
      {
        offset: [0],
        block: [
          [3, [0, 1]],
          [0.5, 4],
        ],
      },
      {
        offset: [2],
        block: [
          [[1, -2], 0],
          [1, 0],
        ],
      },
    ]);
    const x = randomVector(generator(1), 36);
    const [y, expected] = [denseToeplitz((theta) => f.evaluate([theta]), { n: 9 }), toeplitz(f, 9)].map((operator) => {
      const product = new Float64Array(36);
      operator.apply(x, product);
      return product;
    });
    expect(distance(y, expected)).toBeLessThan(1e-13);
  });
});

describe('a formula', () => {
  it.each([
    ['-t^2', -4],
    ['2^t**3 / 4 / 2', 32],
    ['||t - 5| - 1| + θ²', 6],
    ['max(t, 1e1) - .5*-t', 11],
    ['imag(conj((1 + 2i)*(t + i)))', -5],
    ['real(exp(i*pi))', -1],
  ])('reads %s', (text, value) => expect(parseFormula(text)(2)).toBeCloseTo(value, 12));

  it.each([
    ['2t', /character 2.*needs its \*/],
    ['abs(t', /character 6.*"\(" at character 4/],
    ['1 + sqr(t)', /character 5.*did you mean sqrt/],
    ['constructor(t)', /character 1.*not known/],
    ['[[1, 2], [3]]', /each needs that many/],
  ])('names the mistake in %s', (text, message) => expect(() => parseFormula(text)).toThrow(message));
});

describe('arrays', () => {
  const entries = (operator) =>
    upTo(operator.size).map((i) => upTo(operator.size).map((j) => operator.toSparse().at(i, j)));

  it.each([
    [
      [1, 2, 3],
      { row: [1, 4, 5] },
      [
        [1, 4, 5],
        [2, 1, 4],
        [3, 2, 1],
      ],
    ],
    [
      [1, 2, 3, 4],
      { periodic: true },
      [
        [1, 4, 3, 2],
        [2, 1, 4, 3],
        [3, 2, 1, 4],
        [4, 3, 2, 1],
      ],
    ],
    [
      [4, 1, 2],
      { centred: true },
      [
        [1, 4],
        [2, 1],
      ],
    ],
    [
      [1, 2, 3, 4],
      { n: [2, 2] },
      [
        [1, 2, 3, 4],
        [2, 1, 4, 3],
        [3, 4, 1, 2],
        [4, 3, 2, 1],
      ],
    ],
    [
      [1, 2, 2, 3, 4, 5, 6, 7],
      { blockSize: 2 },
      [
        [1, 2, 4, 6],
        [2, 3, 5, 7],
        [4, 5, 1, 2],
        [6, 7, 2, 3],
      ],
    ],
  ])('%j with %j', (column, settings, expected) => expect(entries(denseToeplitz(column, settings))).toEqual(expected));

  it.each([
    [[1, 2], { row: [3, 4] }, /starts with 1, but the row with 3/],
    [[1, 2], { row: [1] }, /2 entries, but the row has 1/],
    [[1, NaN], {}, /entry 1 of the column/],
    [[1, 2], [1, 2], /\{ row \}/],
    [[], {}, /no numbers/],
    [[1, 2], { centred: true }, /2n − 1/],
  ])('are refused: %j with %j', (column, settings, message) =>
    expect(() => denseToeplitz(column, settings)).toThrow(message),
  );
});

it.each([
  [{ problem_type: 'fractional', problem_dim: 1, problem_n: 210 }, '210 blocks of 1'],
  [{ problem_type: 'integro_differential', problem_n: [10, 14] }, '10×14 blocks of 2'],
  [{ symbol_formula: '2 + |t - 1|', problem_n: 120 }, '120 blocks of 1'],
])('finds that a full matrix is Toeplitz: %j', (options, found) => {
  const { operator } = createProblem(options);
  const matrix = operator.toSparse();
  const plain = {
    size: operator.size,
    complex: operator.complex,
    apply: (x, y) => matrix.apply(x, y),
    toSparse: () => matrix,
  };
  const { structure, dense, error } = solved(findStructure(plain), { ksp_rtol: 1e-12 });
  expect([structure, dense, error < 1e-8]).toEqual([`a dense Toeplitz matrix of ${found}`, true, true]);
  expect(solved(findStructure(plain), { pc_type: 'sor' })).toMatchObject({ converged: true, path: 'sparse' });
  const values = matrix.values.with(4321, matrix.values[4321] + 1e-9);
  expect(findStructure(sparseOperator({ ...matrix, values })).structure).not.toMatch(/Toeplitz/);
});

it('multiplies a wide band by FFT, unless a part needs its entries', () => {
  const operator = toeplitz(BlockSymbol.scalar(upTo(101).map((i) => 0.9 ** Math.abs(i - 50))), 900);
  const [fast, asked] = [{}, { mg_levels_smoother: 'sor' }].map((options) =>
    solved(operator, { ...options, ksp_rtol: 1e-12 }),
  );
  expect([fast.dense, asked.dense, Math.max(fast.error, asked.error) < 1e-8]).toEqual([true, undefined, true]);
});

describe('an analysis', () => {
  it.each([
    ['|t|^1.3', 1.3, 0],
    ['|2*sin((t - 1)/2)|^0.5', 0.5, 1],
    ['t^4', 4, 0],
  ])('finds the zero of %s', (formula, order, theta) => {
    const { zeros, twoGridFactor } = analyze({ symbol_formula: formula, problem_n: 2047 });
    expect(zeros).toHaveLength(1);
    expect(Math.max(Math.abs(zeros[0].order - order), Math.abs(zeros[0].theta[0] - theta))).toBeLessThan(0.02);
    expect(twoGridFactor).toBeLessThan(0.9);
  });

  it('agrees with that of a band where both apply', () => {
    const options = { problem_dim: 1, problem_n: 1023, pc_mg_projector: 'pz', mg_levels_smoother: 'jacobi' };
    const [dense, band] = [{ problem_type: 'fractional', problem_order: 2 }, { problem_type: 'laplace_fd' }].map(
      (problem) => analyze({ ...options, ...problem }),
    );
    for (const figure of ['norm', 'gamma', 'twoGridFactor', 'smoothingFactor'])
      expect(dense[figure]).toBeCloseTo(band[figure], 2);
  });
});

it('refuses a null in the column', () => {
  expect(() => denseToeplitz([4, null, 1])).toThrow('entry 1 of the column, counted from 0, is null');
});
