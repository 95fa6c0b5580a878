// With no options: CG to 1e-8 for a random solution.
import { readdirSync } from 'node:fs';
import { BlockSymbol, createProblem, createSolver, Matrix, readSymbol } from '@symgrid/library';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { upTo } from '@symgrid/testing/dense';
import { generator, plantedSymbol, randomMatrix, runs } from '@symgrid/testing/random';
import { fromRoot } from '@symgrid/testing/command';
import { run, system } from '@symgrid/testing/solves';

const scalar = BlockSymbol.scalar;
const [one, second] = [scalar([1]), scalar([-1, 2, -1])];
const sum2 = (f, g) => f.tensor(one).plus(one.tensor(g));
const dg = (degree, dim = 2) => ({ problem_type: 'staggered_dg', problem_degree: degree, problem_dim: dim });

/** Each case with its limit. */
const CASES = [
  ...[1, 2].flatMap((dim) => [1, 2, 3, 5, 8].map((degree) => [{ problem_dim: dim, problem_degree: degree }, 12])),
  ...[1, 2, 3].map((degree) => [{ problem_dim: 3, problem_degree: degree }, 12]),
  [dg(2), 10],
  ...[dg(1), dg(3), dg(4), dg(2, 3)].map((options) => [options, 18]),
  ...readdirSync(fromRoot('examples/symbols')).map((name) => [
    { symbol: readSymbol(fromRoot(`examples/symbols/${name}`)) },
    16,
  ]),
  ...[1e-6, 1e-3, 0.1, 30, 1e6].map((anisotropy) => [{ problem_anisotropy: anisotropy }, 20]),
  [{ problem_type: 'bspline', problem_degree: 3 }, 20],
  ...[1e-9, 1e-3].map((mass) => [{ problem_mass: mass }, 20]),
];

function count(options, n) {
  const { converged, iterations, warnings } = run({ ...options, problem_n: n });
  expect([converged, warnings]).toEqual([true, []]);
  return iterations;
}

it.each(CASES.map(([options, limit], k) => [k, options, limit]))(
  'solves case %i in few iterations, flat in n',
  (_, options, limit) => {
    const { dimension, blockSize } = createProblem(options).operator.grid;
    const sizes =
      dimension === 3 ? [7, 12] : [31, Math.round(Math.max(40 ** dimension, 4e4 / blockSize) ** (1 / dimension))];
    const [small, large] = sizes.map((n) => count(options, n));
    expect(Math.max(small, large)).toBeLessThanOrEqual(limit);
    expect(large).toBeLessThanOrEqual(small + 2);
  },
);

it('does as well in any basis, at any zero and at any scale', () => {
  const affordable = CASES.map(([options, limit]) => [createProblem(options).operator.symbol, limit]).filter(
    ([f]) => f.rows <= 16,
  );
  const check = ([f, limit], seed, complex, exponent) => {
    const random = generator(seed);
    const units = Matrix.build(f.rows, f.rows, (i, j) => (i === j ? 10 ** random() : 0));
    const basis = randomMatrix(random, f.rows, f.rows, complex)
      .plus(Matrix.identity(f.rows), Math.sqrt(f.rows) + 1)
      .times(units);
    const shift = upTo(f.dimension).map(() => (complex ? Math.PI * random() : Math.PI * Math.round(random())));
    const symbol = f
      .times(basis)
      .adjoint()
      .times(basis)
      .modulate(shift)
      .scale(10 ** exponent);
    expect(count({ symbol }, [0, 500, 31, 9][f.dimension])).toBeLessThanOrEqual(limit);
  };
  for (const [k, entry] of affordable.entries()) {
    fc.assert(
      fc.property(fc.nat(), fc.boolean(), fc.integer({ min: -20, max: 20 }), (...choices) => check(entry, ...choices)),
      { ...runs(2), seed: k },
    );
  }
});

it('solves random symbols with a planted zero', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 2 }), (seed, d, dimension) => {
      const random = generator(seed);
      const symbol = plantedSymbol(random, { d, zero: upTo(dimension).map(() => 3 * random()), complex: true });
      expect(count({ symbol }, dimension === 1 ? 2000 : 50)).toBeLessThanOrEqual(16);
    }),
    runs(15),
  );
});

it('is flat in n for a Hermite beam', () => {
  const symbol = new BlockSymbol([
    {
      offset: [0],
      block: [
        [24, 0],
        [0, 8],
      ],
    },
    {
      offset: [1],
      block: [
        [-12, -6],
        [6, 2],
      ],
    },
    {
      offset: [-1],
      block: [
        [-12, 6],
        [-6, 2],
      ],
    },
  ]);
  const [first, ...others] = [31, 63, 127, 1000, 4095].map((n) => count({ symbol }, n));
  expect(Math.max(...others)).toBeLessThanOrEqual(first);
});

it.each([{}, dg(2), { problem_anisotropy: 0.01 }])('prints options that repeat its choice: %o', (problem) => {
  const [, words] = /these options repeat the choice: (.*)/.exec(createSolver(problem).view());
  const repeated = createSolver(problem).setOptions(words);
  expect(repeated.view()).not.toMatch(/(smoother|projector).*, as /);
  expect(repeated.solve()).toMatchObject({ history: run(problem).history, warnings: [] });
});

describe('a symbol that it cannot treat as usual', () => {
  const diagonal = scalar([1])
    .tensor(one)
    .scale(2)
    .plus(
      new BlockSymbol(
        [
          [1, 1],
          [-1, -1],
        ].map((offset) => ({ offset, block: [[-1]] })),
      ),
    );

  it.each([
    [/whole line.*only the directions across it/, sum2(second, scalar([0])), 10],
    [/whole line.*-pc_type cholesky/, diagonal, 200],
    [/mirror each other/, scalar([-1, 0, 2, 0, -1]), 10],
    [
      /mirror each other/,
      scalar([4])
        .tensor(one)
        .plus(scalar([1, 0, 1]).tensor(scalar([-1, 0, -1]))),
      12,
    ],
  ])('is solved with the warning %s', (warning, symbol, limit) => {
    const { x, warnings, iterations } = run({ symbol, problem_n: 63 });
    expect(warnings).toEqual([expect.stringMatching(warning)]);
    expect(system({ symbol, problem_n: 63 }).residual(x)).toBeLessThan(1e-8);
    expect(iterations).toBeLessThanOrEqual(limit);
  });

  it('is not called converged by CG if it is indefinite', () => {
    const { converged, warnings } = run({ ksp_type: 'cg', symbol: sum2(scalar([-1, 1.5, -1]), second) });
    expect([converged, warnings[0]]).toEqual([false, expect.stringMatching(/indefinite.*gmres/)]);
  });
});
