import { analyze, checkTheorems, createSolver, InputError, register, resolve, sweep, TOKENS } from '@symgrid/library';
import { describe, expect, it } from 'vitest';

const LINE = { problem_dim: 1, problem_n: 31, pc_mg_projector: 'pz' };
const JACOBI = { ...LINE, mg_levels_smoother: 'jacobi', mg_levels_smoother_omega: 0.4 };
const smoother = { setUp: (level) => level.relaxation({ patch: 'point', order: 'simultaneous', omega: 0.4 }) };
const plugins = [
  {
    name: 'registers',
    configureContainer: (container) => register(container, TOKENS.smoother, { useValue: smoother }),
  },
];
const numbers = (value) => JSON.stringify(value, (_, item) => (typeof item === 'string' ? undefined : item));

describe("a plugin's registration does what the same part does by options", () => {
  it.each([
    ['a solve', (...given) => createSolver(...given).solve().history],
    ['an analysis', (...given) => numbers({ ...analyze(...given), options: undefined })],
    ['the theorems', (...given) => numbers(checkTheorems(...given))],
    [
      'a sweep',
      (options, extensions) =>
        sweep({ sweep: { seed: [1, 2] }, options }, extensions).cells.map(({ history }) => history),
    ],
  ])('in %s', (_, run) => {
    const registered = run(LINE, { plugins });
    expect(registered).toEqual(run(JACOBI));
    expect(registered).not.toEqual(run(LINE));
  });
});

it.each([
  [
    'class',
    {
      useClass: class {
        setUp = smoother.setUp;
      },
    },
  ],
  ['factory', { useFactory: () => ({ ...smoother }) }],
])('keeps the cycle symmetric with a smoother from a registered %s', (_, provider) => {
  const solver = createSolver({ ...LINE, ksp_type: 'minres' });
  register(solver.container, TOKENS.smoother, provider);
  expect(solver.solve()).toMatchObject({
    warnings: [],
    history: createSolver({ ...JACOBI, ksp_type: 'minres' }).solve().history,
  });
});

it('refuses registrations that cannot work, and names one that an analysis passes over', () => {
  const given = (configureContainer) => ({ plugins: [{ name: 'mine', configureContainer }] });
  const giving = (key, useValue) => given((container) => register(container, key, { useValue }));
  expect(() =>
    createSolver(
      {},
      given(async () => {}),
    ),
  ).toThrow(/must not be async/);
  expect(() => createSolver({}, giving(TOKENS.smoother, {}))).toThrow(/with a setUp/);
  expect(analyze(LINE, giving(TOKENS.preconditioner, { setUp() {} })).warnings).toEqual([
    expect.stringMatching(/registered preconditioner/),
  ]);
});

it("lets an analysis take a solve's options, but not a misspelling of one", () => {
  const { unusedOptions } = analyze({ ...LINE, ksp_atol: 1, ksp_gmres_restart: 5, ksp_monitor: true, ksp_rtl: 1 });
  expect(unusedOptions).toEqual([{ name: 'ksp_rtl', nearest: 'ksp_rtol' }]);
});

it('gives unused options as data', () => {
  const solver = createSolver({ ...LINE, ksp_rtl: 1, mg_levels_smoother: 'sor' }, { plugins });
  expect(solver.solve().unusedOptions).toMatchObject([
    { name: 'ksp_rtl', nearest: 'ksp_rtol' },
    { name: 'mg_levels_smoother', replacedBy: 'smoother' },
  ]);
  expect(resolve(solver.container, TOKENS.smoother)).toBe(smoother);
  expect(analyze({ ...LINE, problem_degre: 1 }).unusedOptions).toEqual([
    { name: 'problem_degre', nearest: 'problem_degree' },
  ]);
});

describe('a sweep in code', () => {
  it('runs each combination, the first option slowest, and keeps a failure in its cell', () => {
    const seen = [];
    const { cells } = sweep({
      sweep: { problem_degree: [0, 2], problem_n: '2^(3:4)-1' },
      options: { problem_dim: 1 },
      onCell: (cell) => seen.push(cell),
    });
    expect(cells.map(({ status, unknowns }) => [status, unknowns])).toEqual([
      ['failed', undefined],
      ['failed', undefined],
      ['done', 13],
      ['done', 29],
    ]);
    expect(seen).toEqual(cells);
  });

  it.each([{}, { sweep: {} }, { sweep: { problem_n: [7] }, option: {} }])('refuses %j', (study) => {
    expect(() => sweep(study)).toThrow(InputError);
  });
});
