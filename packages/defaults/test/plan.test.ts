// The plan as a function of traits and options. Nothing here is solved.
import { Grid } from '@symgrid/algebra/stencils/grid';
import { Plan } from '@symgrid/core/solver/plan';
import { describe, expect, it } from 'vitest';
import { defaultsPlugin } from '../src/index.js';

const ON_GRID = {
  size: 10_000,
  complex: false,
  hermitian: true,
  definite: true,
  grid: new Grid([100, 100]),
  constant: true,
  constraints: false,
  elliptic: true,
  entries: true,
  relaxable: true,
  productCost: 50_000,
};
const ROWS = { ...ON_GRID, grid: undefined, constant: false, definite: undefined };
const FUNCTION = { ...ROWS, hermitian: undefined, elliptic: false, entries: false, relaxable: false };
const dense = (outline = {}, traits = {}) => ({
  ...ON_GRID,
  constant: false,
  relaxable: false,
  outline: { even: true, real: true, smoothable: true, low: { theta: [0], order: 1.5, isZero: true }, ...outline },
  ...traits,
});

function planFor(traits, { plugins = [], ...situation } = {}) {
  const whole = {
    traits,
    options: {},
    ranks: 1,
    registered: [],
    customised: false,
    usual: { method: 'cg', preconditioner: 'mg' },
    outerMethodOf: (name) => ({ lu: 'gmres', ilu: 'gmres', fieldsplit: 'fgmres' })[name],
    byFft: () => undefined,
    symbol: () => undefined,
    directSolveFits: () => true,
    ...situation,
  };
  return new Plan(whole, [defaultsPlugin, ...plugins]);
}
const words = (plan, candidate) => Object.values(plan.optionsOf(candidate)).join(' ');
const listed = (...given) => {
  const plan = planFor(...given);
  return [plan.current, ...plan.later].map((candidate) => words(plan, candidate));
};

it.each([
  ['a grid', ON_GRID, ['cg mg', 'cg mg double', 'gmres lu']],
  ['a flow', { ...ON_GRID, hermitian: false }, ['gmres mg', 'gmres mg double', 'gmres lu']],
  ['a saddle point', { ...ON_GRID, constraints: true }, ['fgmres fieldsplit', 'fgmres fieldsplit double', 'gmres lu']],
  ['elliptic rows', ROWS, ['cg mg', 'gmres lu', 'cg sor']],
  ['other rows', { ...ROWS, hermitian: false, elliptic: false }, ['gmres sor', 'gmres lu']],
  ['a function', FUNCTION, ['cg none', 'gmres none']],
  ['a dense even symbol', dense(), ['cg tau', 'minres tau', 'gmres lu']],
  ['θ⁴', dense({ low: { theta: [0], order: 4, isZero: true } }), ['cg mg', 'minres circulant', 'gmres lu']],
  ['a slow decay', dense({ slowDecay: true }, { entries: false }), ['cg circulant', 'minres circulant']],
  ['an indefinite symbol', dense({}, { definite: false }), ['minres tau', 'gmres lu']],
  ['an indefinite circulant', dense({ periodic: true }, { definite: false }), ['gmres circulant', 'gmres lu']],
])('plans for %s', (_, traits, expected) => {
  expect(listed(traits)).toEqual(expected);
});

it.each([
  [{ options: { pc_type: 'ilu' } }, ['gmres']],
  [{ options: { ksp_type: 'bcgs' } }, ['mg', 'mg double']],
  [{ options: { mg_levels_smoother: 'jacobi' } }, ['cg mg', 'cg mg double']],
  [{ options: { pc_mg_precision: 'single' } }, ['cg mg']],
  [{ options: { pc_mg_precision: 'auto' } }, ['cg mg', 'cg mg double']],
  [{ options: { ksp_rtol: 1e-3 } }, ['cg mg', 'cg mg double', 'gmres lu']],
  [{ registered: ['preconditioner'] }, ['cg']],
  [{ registered: ['smoother'] }, ['cg mg', 'cg mg double']],
  [{ customised: true, usual: { method: 'bcgs', preconditioner: 'mine' } }, ['bcgs mine']],
  [{ ranks: 2 }, ['cg mg', 'cg mg double']],
])('replaces nothing that was chosen: %j', (situation, expected) => {
  expect(listed(ON_GRID, situation)).toEqual(expected);
});

it('takes the form with a product by FFT, unless the options need entries', () => {
  const form = (options) => planFor(ON_GRID, { options, byFft: dense }).current.form;
  const given = [{}, { pc_type: 'TAU' }, { pc_circulant_type: 'chan' }, { pc_type: 'ilu' }, { pc_mg_levels: 2 }];
  expect(given.map(form)).toEqual(['fft', 'fft', 'fft', undefined, undefined]);
});

describe('after a failure', () => {
  const next = (traits, failure, situation) => {
    const plan = planFor(traits, situation);
    const candidate = plan.after(failure);
    return candidate && words(plan, candidate);
  };
  const upTo = (limit) => ({ directSolveFits: (multiplyAdds) => limit <= multiplyAdds });

  it('goes on in double precision only if single broke down', () => {
    expect(next(ON_GRID, { kind: 'breakdown', singlePrecision: true })).toBe('cg mg double');
    expect(next(ON_GRID, { kind: 'slowness', singlePrecision: true })).toBe('gmres lu');
    expect(next(ON_GRID, { kind: 'breakdown' })).toBe('gmres lu');
  });

  it('solves directly only where that costs less than the iterations that remain', () => {
    const slow = (remaining) => next(ON_GRID, { kind: 'slowness', remaining }, upTo(1e10));
    expect([slow(1000), slow(20_000)]).toEqual([undefined, 'gmres lu']);
    expect(next(ON_GRID, { kind: 'breakdown' }, upTo(2e11))).toBeUndefined();
  });

  it('turns to SSOR where algebraic multigrid fails and a direct solve is too large', () => {
    const kinds = ['setup', 'breakdown', 'slowness'];
    expect(kinds.map((kind) => next(ROWS, { kind }, upTo(Infinity)))).toEqual(['cg sor', 'cg sor', undefined]);
  });
});

describe("a plugin's candidate", () => {
  const ilu = { options: { pc_type: 'ilu' }, because: 'it is small' };
  const plugins = [{ name: 'mine', plan: (all, { traits }) => (traits.size < 1e5 ? [ilu, ...all] : all) }];

  it('takes its place, with the outer method of its preconditioner', () => {
    expect(listed(ROWS, { plugins })).toEqual(['gmres ilu', 'cg mg', 'gmres lu', 'cg sor']);
    expect(listed({ ...ROWS, size: 1e6 }, { plugins })[0]).toBe('cg mg');
  });

  it('is left out where it would replace a choice', () => {
    expect(listed(ROWS, { plugins, options: { pc_type: 'sor' } })).toEqual(['cg']);
    expect(listed(ROWS, { plugins, registered: ['preconditioner'] })).toEqual(['cg']);
  });

  it.each([undefined, [], [{ options: {} }], [{ because: '' }]])('is refused as %j', (answer) => {
    expect(() => planFor(ROWS, { plugins: [{ name: 'mine', plan: () => answer }] })).toThrow(/plan\(\) of.*"mine"/);
  });
});
