import { analyze, defineComponent, InputError, tune } from '@symgrid/library';
import { expectRefusal, json, symgrid } from '@symgrid/testing/command';
import { expect, it } from 'vitest';

const JACOBI = { problem_type: 'laplace_fd', problem_n: 15, mg_levels_smoother: 'jacobi' };
const OMEGA = { mg_levels_smoother_omega: [0.1, 1.5] };

it.each([1, 2, 3])("finds Jacobi's weight 2d/(2d + 1) in %i dimension(s)", (d) => {
  const { options, factor, solve, warnings } = tune({
    ranges: OMEGA,
    options: { ...JACOBI, problem_dim: d, tune_factor: 'smoothing' },
  });
  expect(Math.abs(options.mg_levels_smoother_omega - (2 * d) / (2 * d + 1))).toBeLessThan(0.002);
  expect(factor).toBeCloseTo((2 * d - 1) / (2 * d + 1), 2);
  expect([solve.converged, solve.method, warnings]).toEqual([true, 'richardson with mg', []]);
});

it("finds the roots of Chebyshev's polynomial as two weights of a plugin", () => {
  const weight = { type: 'number', default: 0.5, help: 'a weight' };
  const twoSteps = defineComponent({
    name: 'two_steps',
    options: { first: weight, second: weight },
    create: ({ first, second }) => ({
      setUp(level) {
        const steps = [first, second].map((omega) => level.relaxation({ order: 'simultaneous', omega }));
        return { sweep: (x, b) => steps.forEach(({ sweep }) => sweep(x, b)) };
      },
    }),
  });
  const { options, factor } = tune(
    {
      ranges: { mg_levels_smoother_first: [0.3, 0.7], mg_levels_smoother_second: [0.7, 1.2] },
      options: { ...JACOBI, problem_dim: 1, mg_levels_smoother: 'two_steps', tune_factor: 'smoothing' },
    },
    { plugins: [{ name: 'mine', smoothers: [twoSteps] }] },
  );
  // The high frequencies of D⁻¹A fill [1, 2].
  const roots = [1, -1].map((sign) => 1 / (1.5 + sign * Math.SQRT1_2 * 0.5));
  Object.values(options).forEach((value, k) => expect(Math.abs(value - roots[k])).toBeLessThan(0.005));
  expect(Math.abs(factor - 1 / 17)).toBeLessThan(0.002);
});

it('takes more sweeps for the least factor than for equal work', () => {
  const search = (equal) =>
    tune({
      ranges: { mg_levels_ksp_max_it: [1, 6], mg_levels_smoother: ['jacobi', 'red_black'] },
      options: { ...JACOBI, pc_mg_levels: 2, mg_levels_smoother_sweep: 'forward', tune_equal_work: equal },
    });
  const [plain, cheap] = [false, true].map(search);
  expect([plain.options, cheap.options]).toEqual(
    [6, 1].map((count) => ({ mg_levels_ksp_max_it: count, mg_levels_smoother: 'red_black' })),
  );
  // Two sweeps and a residual of 5 terms each, and two transfers of 9 for every fourth point.
  expect(cheap.work).toBeCloseTo((15 + 4.5) / 5, 10);
  expect([cheap.factor, cheap.factorPerWork]).toEqual([
    expect.closeTo(1 / 16, 4),
    expect.closeTo((1 / 16) ** (1 / 3.9), 4),
  ]);
  expect(Math.abs(cheap.solve.rate - cheap.factor)).toBeLessThan(0.02);
});

it('minimises the factor of the whole cycle, where two grids do not see z', () => {
  const options = { problem_dim: 1, pc_mg_projector: 'pz', mg_levels_smoother: 'gauss_seidel', pc_mg_levels: 4 };
  const tuned = tune({ ranges: { pc_mg_projector_z: [0.5, 2] }, options });
  expect(tuned).toMatchObject({
    minimised: 'multigrid',
    factor: analyze({ ...options, ...tuned.options }).multigridFactor,
    warnings: [expect.stringContaining('an end of its range')],
  });
  expect(tuned.options.pc_mg_projector_z).toBeCloseTo(2, 2);
});

it.each([
  [{}, /nothing is tuned/],
  [{ problem_n: [3, 9] }, /belongs to the problem/],
  [{ mg_levels_smoother_omega: [1, 0.5] }, /the lower first/],
  [{ mg_levels_smoother_omga: [0.5, 1] }, /no factor depends on .*did you mean -mg_levels_smoother_omega/],
  [{ mg_levels_smoother_omega: [-2, -1] }, /above 0/],
  [{ mg_levels_ksp_max_it: [1, 5000] }, /over 500 combinations/],
  [{ mg_levels_smoother: ['vanka'] }, /needs a saddle point/],
])('refuses the ranges %o', (ranges, message) => {
  expect(() => tune({ ranges, options: JACOBI })).toThrow(InputError);
  expect(() => tune({ ranges, options: JACOBI })).toThrow(message);
});

it('is a command, whose options repeat its result', () => {
  const problem = '-problem_type laplace_fd -problem_dim 1 -mg_levels_smoother jacobi';
  const { stdout, status } = symgrid(`tune ${problem} -mg_levels_smoother_omega 0.1:1`);
  const [, options, factor] = /^options +(.*)\ntwo-grid factor +([\d.]+)/.exec(stdout);
  expect([status, json(`analyze ${problem} ${options}`).twoGridFactor]).toEqual([0, expect.closeTo(Number(factor), 4)]);
  expect(Number(factor)).toBeCloseTo(1 / 9, 2);
  expectRefusal(symgrid(`tune ${problem}`), /nothing is tuned/);
});

it('takes the factor of the whole cycle to choose a cycle, and says when two grids mislead', () => {
  const options = { ...JACOBI, problem_dim: 1, problem_n: 64, pc_mg_projector: 'aggregation' };
  const ranges = { pc_mg_cycle_type: ['v', 'w'] };
  expect(tune({ options, ranges })).toMatchObject({ minimised: 'multigrid', options: { pc_mg_cycle_type: 'w' } });
  expect(() => tune({ options: { ...options, tune_factor: 'two_grid' }, ranges })).toThrow(/only the multigrid factor/);
  expect(tune({ options, ranges: OMEGA }).warnings).toContainEqual(expect.stringMatching(/tunes the whole cycle/));
});

it('refuses a vast range and a step', () => {
  expect(() => tune({ options: JACOBI, ranges: { mg_levels_ksp_max_it: [1, 1e9] } })).toThrow(/500 combinations/);
  expectRefusal(symgrid('tune -mg_levels_smoother_omega 0.1:0.1:0.9'), /0.1:0.1:0.9 is no range/);
});
