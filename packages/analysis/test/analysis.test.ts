import { analyze, BlockSymbol, createProblem, createSolver, Matrix, readSymbol, zerosOf } from '@symgrid/library';
import fc from 'fast-check';
import { EigenvalueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { fromRoot } from '@symgrid/testing/command';
import { spectralRadius } from '@symgrid/algebra/dense/spectral-radius';
import { torusDistance } from '@symgrid/algebra/spectra/search';
import { Dense, upTo } from '@symgrid/testing/dense';
import { generator, plantedSymbol, randomMatrix, randomVector, runs } from '@symgrid/testing/random';

const PAPER = { pc_mg_projector: 'pz', mg_levels_smoother: 'gauss_seidel' };
const Q2 = { ...PAPER, problem_dim: 1, problem_bc: 'toeplitz' };
const file = (name) => fromRoot(`examples/symbols/${name}.json`);
const scalar = BlockSymbol.scalar;
const sum2 = (f, g) => f.tensor(scalar([1])).plus(scalar([1]).tensor(g));

it('finds the spectral radius that ml-matrix finds', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 10 }), fc.boolean(), (seed, n, complex) => {
      const a = randomMatrix(generator(seed), n, n, complex);
      const part = (k) => new Dense(upTo(n).map((i) => upTo(n).map((j) => a.at(i, j)[k])));
      const real = part(0)
        .kroneckerProduct(Dense.eye(2))
        .add(
          part(1).kroneckerProduct([
            [0, -1],
            [1, 0],
          ]),
        );
      const { realEigenvalues: re, imaginaryEigenvalues: im } = new EigenvalueDecomposition(real);
      expect(spectralRadius(a)).toBeCloseTo(Math.max(...re.map((x, k) => Math.hypot(x, im[k]))), 9);
    }),
    runs(60),
  );
});

describe('Q2 with p_z', () => {
  it('has the known norm, weights, γ and two-grid factor', () => {
    const jacobi = {
      mg_levels_smoother: 'jacobi',
      mg_levels_down_smoother_omega: '7/8',
      mg_levels_up_smoother_omega: '7/12',
    };
    const analysis = analyze({ ...Q2, ...jacobi });
    expect(analysis.norm).toBeCloseTo(32 / 3, 10);
    expect(analysis.largestWeights.jacobi).toBeCloseTo(7 / 8, 10);
    expect(analysis.eigenvalueRanges.flat().map((x) => +(3 * x).toFixed(8))).toEqual([0, 12, 16, 32]);
    expect([analysis.gamma.toFixed(4), analysis.twoGridFactor.toFixed(4)]).toEqual(['0.7207', '0.6591']);
    expect(analysis).toMatchObject({ conditions: { bounded: true, positive: true, commutes: true }, warnings: [] });
    expect(analysis.recommended).toEqual({ pc_mg_projector_z: 3 });
  });

  it("has the paper's α for Richardson", () => {
    const { alpha } = analyze({ ...Q2, mg_levels_smoother: 'richardson', mg_levels_smoother_omega: 3 / 32 });
    expect(alpha).toBeCloseTo(3 / 32, 8);
  });

  it.each([
    [1, [42.667, 170.667, 682.667, 2730.667], true],
    [2, [10.667, 10.667, 10.667, 10.667], false],
    [3, [4.741, 4.668, 4.667, 4.667], false],
  ])('has the known κ for z = %i', (z, kappas, degrades) => {
    const { levels, warnings } = analyze({ ...Q2, pc_mg_projector_z: z });
    expect(levels.slice(1).map(({ kappa }) => +kappa.toFixed(3))).toEqual(kappas);
    expect(warnings.some((message) => message.includes('V-cycle will degrade'))).toBe(degrades);
  });
});

describe('zeros', () => {
  it.each([
    ['anisotropic', [0, 0], 2, 1],
    ['biharmonic', [0, 0], 4, 1],
    ['elasticity', [0, 0], 2, 2],
    ['q2-poisson-rebased', [0, 0], 2, 1],
    ['q2-stiffness', [0], 2, 1],
    ['staggered-dg-2', [0, 0], 2, 1],
    ['staggered-dg-3', [0, 0], 2, 4],
    ['twisted-complex', [1, 0.3], 2, 1],
    ['zero-at-pi', [Math.PI, Math.PI], 2, 1],
  ])('of %s are found, also when moved and in another basis', (name, theta, order, kernelDimension) => {
    const f = readSymbol(file(name));
    const random = generator(7);
    const basis = randomMatrix(random, f.rows, f.rows, true).plus(Matrix.identity(f.rows), f.rows);
    const shift = theta.map(() => 3 * random());
    const moved = f.times(basis).adjoint().times(basis).modulate(shift).scale(1e-12);
    for (const [symbol, place] of [
      [f, theta],
      [moved, theta.map((angle, k) => angle + shift[k])],
    ]) {
      const zeros = zerosOf(symbol);
      expect(zeros).toMatchObject([{ order, kernelDimension }]);
      expect(torusDistance(zeros[0].theta, place)).toBeLessThan(order === 2 ? 1e-6 : 1e-3);
    }
  });

  it('are found where they were planted', () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 4 }), (seed, dimension, d) => {
        const random = generator(seed);
        const zero = upTo(dimension).map(() => 3 * random());
        const zeros = zerosOf(plantedSymbol(random, { d, zero, complex: true }));
        expect(zeros).toMatchObject([{ order: 2, kernelDimension: 1 }]);
        expect(torusDistance(zeros[0].theta, zero)).toBeLessThan(1e-6);
      }),
      runs(40),
    );
  });

  it('along a line, straight or curved, are reported as that', () => {
    const straight = analyze({ ...PAPER, symbol: sum2(scalar([-1, 2, -1]), scalar([0])) });
    expect(straight.zeros).toMatchObject([{ order: 2, along: [0, expect.closeTo(1, 6)] }]);
    expect(straight.warnings[0]).toMatch(/whole line/);
    const circle = sum2(scalar([0.5, -1, 0.5]), scalar([0.5, 0, 0.5]));
    const zeros = zerosOf(circle.times(circle));
    expect(zeros.length > 0 && zeros.every((zero) => zero.along)).toBe(true);
  });

  it('at mirror points are reported as that', () => {
    const { zeros, warnings } = analyze({ ...PAPER, symbol: scalar([-1, 0, 2, 0, -1]) });
    expect(zeros.map(({ theta, mirror }) => [theta[0], mirror[0]])).toEqual([
      [0, Math.PI],
      [Math.PI, 0],
    ]);
    expect(warnings[0]).toMatch(/mirror point/);
  });
});

describe('a symbol or projector at fault', () => {
  it('is shown by its θ or offset', () => {
    expect(analyze({ symbol: scalar([1, 1.5, 1]) })).toMatchObject({
      nonnegative: false,
      warnings: [expect.stringMatching(/-0.5000 at θ = π/)],
    });
    expect(analyze({ symbol: scalar([0, 3, -2]) })).toMatchObject({
      hermitian: false,
      warnings: [expect.stringMatching(/offset \[-1\]/)],
    });
  });

  const withP = (symbol) =>
    analyze(
      { ...Q2, pc_mg_projector: 'given', pc_mg_levels: 2 },
      { plugins: [{ name: 'test', projectors: [{ name: 'given', create: () => ({ setUp: () => ({ symbol }) }) }] }] },
    );
  const hat = scalar([0.5, 1, 0.5]);
  const identity = Matrix.identity(2);

  it('fails the one condition that it breaks', () => {
    const unbounded = withP(scalar([0.4, 1, 0.4]).times(identity));
    expect(unbounded).toMatchObject({
      conditions: { bounded: false, positive: true, commutes: true },
      gamma: Infinity,
    });
    expect(unbounded.conditionDetails.bounded.theta).toEqual([0]);
    const deficient = withP(hat.times(scalar([1, 0, 1])).times(identity));
    expect(deficient.conditions).toEqual({ bounded: true, positive: false, commutes: true });
    expect(Math.abs(deficient.conditionDetails.positive.theta[0])).toBeCloseTo(Math.PI / 2, 4);
    const twist = new BlockSymbol([
      {
        offset: [0],
        block: [
          [3, 1],
          [0, 2],
        ],
      },
      {
        offset: [1],
        block: [
          [0, 0],
          [1, 0],
        ],
      },
    ]);
    expect(withP(hat.times(twist)).conditions).toEqual({ bounded: true, positive: true, commutes: false });
  });

  it('is not held to the conditions if p is rectangular', () => {
    const analysis = withP(hat.times(Matrix.from([[1], [1]])));
    expect(analysis.conditions).toEqual({ bounded: null, positive: null, commutes: null });
    expect(analysis.twoGridFactor).toBeLessThan(1);
  });

  it('is told to scale the kernel, or to raise its order', () => {
    expect(analyze({ ...PAPER, symbol: file('twisted-complex') }).recommended.pc_mg_projector_vector).toBe('kernel');
    expect(analyze({ ...PAPER, symbol: file('biharmonic') }).warnings).toEqual([
      expect.stringMatching(/too low an order/),
    ]);
  });
});

/** The rate at which the real two-grid solver shrinks a random error, once the fast modes are gone. */
function observedFactor(options, cycles) {
  const solver = createSolver({ ...options, ksp_type: 'richardson', pc_mg_levels: 2, ksp_rtol: 0 });
  const { size } = createProblem(options).operator;
  const zero = new Float64Array(size);
  let [x0, history] = [randomVector(generator(1), size), []];
  // Each round starts from the last error, without its mean and scaled up, so that rounding never takes over.
  for (let done = 0; done < cycles; done += 10) {
    const result = solver.solve(zero, { x0, maxIterations: 10 });
    const mean = options.problem_bc === 'periodic' ? result.x.reduce((a, b) => a + b) / size : 0;
    [x0, history] = [result.x.map((value) => (value - mean) / result.relativeResidual), result.history];
  }
  solver.dispose();
  return history[10] ** (1 / 10);
}

describe('the predicted two-grid factor', () => {
  const cases = [
    ...[2, 3, 4].flatMap((degree) => [
      { problem_dim: 1, problem_degree: degree, problem_n: 64 },
      { problem_degree: degree, problem_n: 16 },
    ]),
    { problem_type: 'staggered_dg', problem_n: 16 },
  ];

  it.each(cases)('is within 2%% of the solver for Jacobi: %o', (problem) => {
    const options = { ...PAPER, ...problem, problem_bc: 'periodic', mg_levels_smoother: 'jacobi', pc_mg_levels: 2 };
    expect(Math.abs(analyze(options).twoGridFactor / observedFactor(options, 300) - 1)).toBeLessThan(0.02);
  });

  it.each(cases.slice(0, 3))('is within 10%% of the solver for Gauss-Seidel: %o', (problem) => {
    const options = {
      ...PAPER,
      ...problem,
      problem_n: problem.problem_dim ? 1023 : 47,
      problem_bc: 'toeplitz',
      pc_mg_levels: 2,
    };
    expect(Math.abs(analyze(options).twoGridFactor / observedFactor(options, 100) - 1)).toBeLessThan(0.1);
  });
});

it('solves in any basis when p_z scales the kernel', () => {
  const count = (n, vector) =>
    createSolver({
      ...PAPER,
      symbol: file('q2-poisson-rebased'),
      problem_n: n,
      pc_mg_projector_vector: vector,
      pc_mg_projector_z: 'auto',
    }).solve().iterations;
  expect(count(127, 'kernel')).toBeLessThanOrEqual(count(15, 'kernel') + 2);
  expect(count(127, 'ones')).toBeGreaterThan(2 * count(127, 'kernel'));
});

it.each(['block_jacobi', 'chebyshev', 'coloured_gauss_seidel', 'vertex_patch'])(
  'predicts the factor of %s within 2%%',
  (smoother) => {
    const options = {
      problem_n: 32,
      problem_bc: 'periodic',
      pc_mg_projector: 'q1',
      mg_levels_smoother: smoother,
      pc_mg_levels: 2,
    };
    expect(Math.abs(analyze(options).twoGridFactor / observedFactor(options, 200) - 1)).toBeLessThan(0.02);
  },
);

it('rates the first real coarsening, not a regrouping before it', () => {
  const options = { symbol: scalar([-1, 0, 2, 0, -1]), problem_n: 128 };
  const { projector, twoGridFactor, predictedIterations } = analyze(options);
  expect(projector).toMatch(/bspline.*after regrouping into blocks of 2/);
  // The even and the odd points are two Laplacians.
  const laplacian = analyze({ symbol: scalar([-1, 2, -1]), problem_n: 64 });
  expect(twoGridFactor).toBeCloseTo(laplacian.twoGridFactor, 6);
  expect(analyze({ symbol: sum2(options.symbol, scalar([-1, 2, -1])) }).twoGridFactor).toBeGreaterThan(0.01);
  expect(predictedIterations).toEqual(laplacian.predictedIterations);
});
