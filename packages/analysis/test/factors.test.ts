// Predicted factors, against published ones and against the rate of the compiled cycle.
import { analyze, defineComponent } from '@symgrid/library';
import { measuredFactor } from '@symgrid/testing/rates';
import { describe, expect, it } from 'vitest';

const FD = { problem_type: 'laplace_fd', pc_mg_projector: 'bspline', pc_mg_levels: 2 };
const [LEXICOGRAPHIC, RED_BLACK] = ['gauss_seidel', 'red_black'].map((name) => ({ mg_levels_smoother: name }));
const SWEEPS = [
  [1, 0],
  [1, 1],
  [2, 1],
  [2, 2],
];
const periodic = (options, n) => ({ ...options, problem_bc: 'periodic', problem_n: n });
const factorOf = ({ multigridFactor, twoGridFactor }) => multigridFactor ?? twoGridFactor;
const gap = (a, b) => Math.abs(a - b);

// The 5-point Laplacian with bilinear interpolation, as computed on periodic cells with NumPy.
it.each([
  ['lexicographic', LEXICOGRAPHIC, [0.4, 0.192, 0.118, 0.084]],
  ['red-black', RED_BLACK, [0.25, 0.074, 0.053, 0.041]],
  ['half weighting', { ...RED_BLACK, pc_mg_restriction: 'half_weighting' }, [0.5, 0.125, 0.034, 0.025]],
  ['Galerkin', { ...RED_BLACK, pc_mg_galerkin: 'both' }, [0.25, 0.062, 0.028, 0.022]],
  ['three grids', { ...RED_BLACK, pc_mg_levels: 3 }, [0.305, 0.106, 0.074, 0.057]],
  ['zebra lines', { mg_levels_smoother: 'line' }, [0.25, 0.062, 0.017, 0.012]],
  ['coarsening by 3', { ...LEXICOGRAPHIC, pc_mg_coarsening_factor: 3 }, [0.64, 0.39, 0.238, 0.183]],
  [
    'by 3, Galerkin',
    { ...LEXICOGRAPHIC, pc_mg_coarsening_factor: 3, pc_mg_galerkin: 'both' },
    [0.64, 0.39, 0.223, 0.123],
  ],
])('predicts and attains the textbook factors: %s', (_, method, factors) => {
  SWEEPS.forEach(([down, up], k) => {
    const sweeps = {
      mg_levels_smoother_sweep: 'forward',
      mg_levels_down_ksp_max_it: down,
      mg_levels_up_ksp_max_it: up,
    };
    const options = { ...FD, pc_mg_galerkin: 'none', ...sweeps, ...method };
    const analysis = analyze(options);
    expect(analysis.warnings).toEqual([]);
    expect(gap(factorOf(analysis), factors[k])).toBeLessThan(0.001);
    expect(gap(measuredFactor(periodic(options, 96)), factors[k])).toBeLessThan(0.02);
  });
});

describe.each([2, 3])("the paper's V-cycle for degree %i", (degree) => {
  it.each([1, 2, 3])('is predicted for z = %i', (z) => {
    const factors = [3, 4, 5].map((levels) => {
      const options = {
        problem_dim: 1,
        problem_degree: degree,
        pc_mg_projector: 'pz',
        pc_mg_projector_z: z,
        ...LEXICOGRAPHIC,
        mg_levels_smoother_sweep: 'forward',
        pc_mg_levels: levels,
      };
      const { multigridFactor, multigridLevels } = analyze(options);
      expect(multigridLevels).toEqual({ all: levels, exact: levels });
      expect(gap(multigridFactor, measuredFactor(periodic(options, 512), { steps: 200 }))).toBeLessThan(0.01);
      return multigridFactor;
    });
    const shrinking = (1 - factors[1]) / (1 - factors[2]);
    expect(z === 1 ? shrinking > 2.5 : shrinking < 1.05).toBe(true);
  });
});

const ILU = { mg_levels_ksp_type: 'richardson', mg_levels_pc_type: 'ilu', mg_levels_ksp_max_it: 1 };

it.each([
  [
    'a W-cycle',
    { ...FD, ...LEXICOGRAPHIC, pc_mg_projector: 'aggregation', pc_mg_levels: 4, pc_mg_cycle_type: 'w' },
    128,
    // Its slowest modes lie close together.
    200,
  ],
  ['an F-cycle', { ...FD, ...RED_BLACK, pc_mg_projector: 'aggregation', pc_mg_levels: 4, pc_mg_cycle_type: 'f' }, 64],
  ['injection', { ...FD, mg_levels_smoother: 'jacobi', mg_levels_ksp_max_it: 2, pc_mg_restriction: 'injection' }, 63],
  [
    'a scaled P with a coarse operator made anew',
    { ...FD, ...RED_BLACK, pc_mg_projector: 'pz', pc_mg_galerkin: 'none', pc_mg_levels: 3 },
    63,
  ],
  ['unequal factors', { ...FD, ...RED_BLACK, pc_mg_coarsening_factor: [2, 3], pc_mg_levels: 3 }, 71],
  ['the default on Q2', { pc_mg_levels: 4 }, 32],
  ['ILU', { ...FD, ...ILU, mg_levels_up_ksp_max_it: 0 }, 63],
  ['ILU on Q2', { ...ILU, pc_mg_projector: 'geometric', pc_mg_levels: 2 }, 24],
  ['incomplete Cholesky under Chebyshev', { ...FD, mg_levels_pc_type: 'icc' }, 63],
  ['lines on Q2', { mg_levels_smoother: 'line', pc_mg_projector: 'geometric', pc_mg_levels: 2 }, 24],
  ['planes', { ...FD, problem_dim: 3, mg_levels_smoother: 'plane' }, 19],
])('predicts the rate of %s', (_, method, n, steps = 60) => {
  const options = { ...method, problem_n: n };
  expect(gap(factorOf(analyze(options)), measuredFactor(options, { steps }))).toBeLessThan(0.03);
});

it('gives ILU the smoothing factor 0.204 on the 5-point Laplacian', () => {
  // The error matrix is 2γ cos(θ₁ − θ₂), with γ = 1/(2 + √2); the factor is its largest ratio to f plus itself.
  const gamma = 1 / (2 + Math.SQRT2);
  const ratio = (s, t) =>
    Math.abs((2 * gamma * Math.cos(s - t)) / (4 - 2 * Math.cos(s) - 2 * Math.cos(t) + 2 * gamma * Math.cos(s - t)));
  const expected = Math.max(...Array.from({ length: 2000 }, (_, k) => ratio(Math.PI / 2, (k * Math.PI) / 1000)));
  expect(analyze({ ...FD, ...ILU }).smoothingFactor).toBeCloseTo(expected, 3);
});

it('says when the multigrid factor is an estimate', () => {
  const options = {
    problem_dim: 1,
    problem_bc: 'periodic',
    problem_n: 2 ** 17,
    pc_mg_projector: 'pz',
    pc_mg_projector_z: 2,
    ...LEXICOGRAPHIC,
    pc_mg_levels: 16,
  };
  const { multigridFactor, multigridLevels, warnings } = analyze(options);
  expect([multigridLevels.all, multigridLevels.exact < 16, warnings]).toEqual([
    16,
    true,
    [expect.stringContaining('an estimate')],
  ]);
  expect(gap(multigridFactor, measuredFactor(options, { steps: 30 }))).toBeLessThan(0.03);
});

it('predicts the iterations of the cycle that runs, with its damping', () => {
  const options = { ...FD, mg_levels_smoother: 'jacobi', mg_levels_smoother_omega: 0.8 };
  // The eigenvalues of this two-grid cycle fill 0 to 0.36.
  const count = (rate) => Math.ceil(Math.log(1e-8) / Math.log(rate));
  expect(analyze(options).predictedIterations.richardson).toBe(count(0.36));
  expect(analyze({ ...options, ksp_richardson_scale: 0.5 }).predictedIterations.richardson).toBe(count(0.68));
  const deep = analyze({
    problem_dim: 1,
    pc_mg_projector: 'pz',
    pc_mg_projector_z: 1,
    ...LEXICOGRAPHIC,
    pc_mg_levels: 5,
  });
  expect(deep.predictedIterations.richardson).toBe(count(deep.multigridFactor));
});

it('names the part that keeps a cycle from being analysed', () => {
  const deep = { ...FD, pc_mg_levels: 3 };
  const warningsOf = (options) => {
    const setUp = (level) => level.relaxation({ patches: [[0]], order: 'natural' });
    const plugins = [{ name: 'mine', smoothers: [defineComponent({ name: 'listed', create: () => ({ setUp }) })] }];
    const { multigridFactor, warnings } = analyze(options, { plugins });
    return [multigridFactor === null, warnings[0]];
  };
  expect(warningsOf({ ...deep, mg_levels_1_projector: 'algebraic' })).toEqual([
    true,
    expect.stringMatching(/projector of level 1 has no symbol/),
  ]);
  expect(warningsOf({ ...deep, mg_levels_1_smoother: 'listed' })).toEqual([
    true,
    expect.stringMatching(/coarser level's smoother has no symbol/),
  ]);
  expect(warningsOf({ ...deep, problem_n: 7 })).toEqual([false, expect.stringMatching(/room for only 2 levels/)]);
});

it.each([
  [{ pc_mg_levels: 3, mg_coarse_pc_type: 'jacobi' }, /coarsest level is taken as solved exactly/],
  [{ problem_dim: 1, mg_levels_smoother: 'line' }, /one of its lines is the whole grid/],
  [{ ...RED_BLACK, pc_mg_levels: 4, pc_mg_projector: 'aggregation', pc_mg_type: 'additive' }, /diverges/],
])('says what the factors of %o leave out', (method, warning) => {
  expect(analyze({ ...FD, ...method }).warnings).toContainEqual(expect.stringMatching(warning));
});

it("gives its advice for a split under that split's prefix", () => {
  const { recommended } = analyze({ problem_type: 'stokes', problem_n: 8, fieldsplit_pc_mg_projector: 'pz' });
  expect(Object.keys(recommended)).toContain('fieldsplit_pc_mg_projector_z');
});
