import {
  analyze,
  BlockSymbol,
  createProblem,
  createSolver,
  findStructure,
  Matrix,
  SparseMatrix,
  sparseOperator,
  toeplitz,
} from '@symgrid/library';
import { describe, expect, it } from 'vitest';
import { run } from '@symgrid/testing/solves';
import { distance, upTo } from '@symgrid/testing/dense';
import { generator, randomVector } from '@symgrid/testing/random';

const symbolOf = (problem) =>
  createProblem(Object.fromEntries(Object.entries(problem).map(([name, value]) => [`problem_${name}`, value]))).operator
    .symbol;

/** The right-hand side comes from the assembled matrix. */
function solved(operator, options = {}) {
  const a = operator.toSparse();
  const [exact, b] = [randomVector(generator(3), a.rows), new Float64Array(a.rows)];
  a.apply(exact, b);
  const result = run(options, { operator, b });
  return { ...result, error: distance(result.x, exact) };
}

function expectWithin(operator, most, error = 1e-4) {
  const result = solved(operator);
  expect(result).toMatchObject({ converged: true, method: expect.stringMatching(/ with mg$/), warnings: [] });
  expect(result.iterations).toBeGreaterThan(1);
  expect(result.iterations).toBeLessThanOrEqual(most);
  expect(solved(operator, { ksp_rtol: 1e-12 }).error).toBeLessThan(error);
  return result.iterations;
}

const [second, mass, central] = [
  [-1, 2, -1],
  [1 / 6, 4 / 6, 1 / 6],
  [0.5, 0, -0.5],
].map((weights) => BlockSymbol.scalar(weights));

function rotated(degrees, weak = 1e-4) {
  const [c, s] = [Math.cos, Math.sin].map((wave) => wave((degrees * Math.PI) / 180));
  return second
    .tensor(mass)
    .scale(c * c + weak * s * s)
    .plus(mass.tensor(second).scale(s * s + weak * c * c))
    .plus(central.tensor(central).scale(2 * (1 - weak) * c * s));
}

const HARD = {
  'interior penalty': [() => symbolOf({ type: 'interior_penalty', penalty: 1000 }), 15],
  'curl curl': [() => symbolOf({ type: 'curl_curl' }), 15],
  'nearly incompressible': [() => symbolOf({ type: 'elasticity', lambda: 5000 }), 30],
  'nearly incompressible, of degree 3': [() => symbolOf({ type: 'elasticity', degree: 3, lambda: 2000 }), 20],
  'rotated anisotropy': [() => rotated(30), 22],
  convection: [() => symbolOf({ type: 'convection_diffusion', wind: [-3, 2] }), 20],
};

describe.each(Object.entries(HARD))('%s', (_, [make, most]) => {
  it('is solved alike in any basis, modulation and scale', () => {
    const f = make();
    const random = generator(7);
    const basis = Matrix.build(f.rows, f.rows, (i, j) => Number(i === j) + 0.3 * random());
    const other = BlockSymbol.constant(basis.adjoint(), 2).times(f).times(basis).scale(-300).modulate([Math.PI, 0]);
    const [plain, changed] = [f, other].map((symbol) => expectWithin(toeplitz(symbol, 40), most));
    expect(Math.abs(plain - changed)).toBeLessThanOrEqual(5);
  });
});

it.each([
  ['splines of degree 8', () => symbolOf({ type: 'bspline', degree: 8 }), 31, 15],
  ['curl curl in 3D', () => symbolOf({ type: 'curl_curl', dim: 3, mass: 1e-6 }), 21, 15],
  ['curl curl with a complex modulation', () => symbolOf({ type: 'curl_curl' }).modulate([0.7, -1.9]), 63, 15],
  ...[4, 22, 45, 110].map((angle) => [`anisotropy at ${angle}°`, () => rotated(angle), 127, 22]),
  ...[
    [2, 2],
    [0, -2],
  ].map((wind) => [
    `central wind ${wind}`,
    () => symbolOf({ type: 'convection_diffusion', scheme: 'central', wind }),
    127,
    20,
  ]),
  ['wind in 3D', () => symbolOf({ type: 'convection_diffusion', dim: 3, wind: [3, -6, 1] }), 24, 20],
  [
    'elements whose finest level is unstable',
    () => second.plus(central.scale(3)).tensor(mass).plus(mass.tensor(second)),
    63,
    25,
  ],
])('solves %s', (_, make, n, most) => {
  expectWithin(toeplitz(make(), n), most);
});

/** Raviart-Thomas elements in 3D, whose mass matrix is `along` in the direction of each component. */
function gradDiv(weight, along) {
  const [one, back] = [BlockSymbol.scalar([1]), BlockSymbol.scalar([1, -1], 0)];
  const on = (k, own) =>
    upTo(3)
      .map((l) => (l === k ? own : one))
      .reduce((a, b) => a.tensor(b));
  const unit = (k) => Matrix.build(1, 3, (_, l) => Number(l === k));
  const sumOf = (term) =>
    upTo(3)
      .map(term)
      .reduce((a, b) => a.plus(b));
  const div = sumOf((k) => on(k, back).times(unit(k)));
  const masses = sumOf((k) => on(k, along).times(unit(k).adjoint().times(unit(k))));
  return div.adjoint().times(div).plus(masses.scale(weight));
}

it.each([
  [1, BlockSymbol.scalar([1])],
  [0.1, mass],
])('solves grad div with a mass of %f, whose least eigenvalue is flat', (weight, along) => {
  expectWithin(toeplitz(gradDiv(weight, along), 15), 12);
});

it('relaxes a coarse level whose corner function lies off the grid', () => {
  const options = { mg_fine_projector: 'eigenvector', mg_fine_projector_width: 1, ksp_rtol: 1e-11 };
  const { error, method, warnings } = solved(toeplitz(gradDiv(1, BlockSymbol.scalar([1])), 9), options);
  expect([error < 1e-9, method, warnings]).toEqual([true, 'cg with mg', []]);
});

it('coarsens a solid with free sides by nested elements, though its matrix has no coordinates', () => {
  const { operator } = createProblem({
    problem_type: 'elasticity',
    problem_lambda: 500,
    problem_bc: 'neumann',
    problem_n: 32,
  });
  const a = operator.toSparse();
  const withMass = SparseMatrix.build(a.rows, a.rows, (i, add) =>
    a.visitRow(i, (j, value) => add(j, value + (i === j ? 0.01 : 0))),
  );
  expectWithin(findStructure(sparseOperator(withMass)), 30);
});

it.each([
  ['toeplitz', 'compatible'],
  ['neumann', 'geometric'],
])('gives a %s solid whose nodes are known the transfer %s', (bc, projector) => {
  const solver = createSolver({ problem_type: 'elasticity', problem_lambda: 500, problem_bc: bc, problem_n: 24 });
  expect(/projector: (\w+)/.exec(solver.view())[1]).toBe(projector);
});

it('maps the gradients of a coarse level onto gradients', () => {
  const f = symbolOf({ type: 'curl_curl', dim: 3, mass: 1e-9 });
  let p;
  const spy = {
    name: 'spy',
    create: () => ({ setUp: (level, transfer) => ((p = transfer.symbol), level.relaxation({ order: 'coloured' })) }),
  };
  const options = { pc_mg_projector: 'compatible', pc_mg_levels: 2, mg_levels_smoother: 'spy' };
  createSolver(options, { plugins: [{ name: 'spy', smoothers: [spy] }] })
    .setOperator(toeplitz(f, 6))
    .setUp();
  const theta = [0.4, -1.3, 2.2];
  const gradient = Matrix.build(3, 1, (k) => [1 - Math.cos(2 * theta[k]), -Math.sin(2 * theta[k])]);
  const fine = p.evaluate(theta).times(gradient);
  expect(fine.norm()).toBeGreaterThan(0.1);
  expect(f.evaluate(theta).times(fine).norm()).toBeLessThan(1e-7);
});

it('warns before a solve for which no candidate is good', () => {
  const warnings = [];
  const solver = createSolver({ problem_type: 'elasticity', problem_lambda: 1e7, problem_n: 12 });
  solver.on('warning', (message) => warnings.push(message)).setUp();
  expect(warnings.join()).toMatch(/even the best method.* may take \d+ iterations/);
});

it.each([
  [3, 1, 'toeplitz'],
  [4, 2, 'toeplitz'],
  [5, 4, 'toeplitz'],
  [3, 2, 'periodic'],
])('relaxes patches of width %i and stride %i symmetrically, and each exactly (%s)', (width, stride, bc) => {
  const options = {
    mg_levels_smoother: 'vertex_patch',
    mg_levels_smoother_width: width,
    mg_levels_smoother_stride: stride,
  };
  const operatorOf = (n) =>
    createProblem({ problem_type: 'curl_curl', problem_mass: 0.1, problem_n: n, problem_bc: bc }).operator;
  const once = { ...options, ksp_type: 'preonly', pc_mg_coarse_n: 1, pc_mg_projector: 'bspline' };
  expect(solved(operatorOf(width), once).error).toBeLessThan(1e-10);
  const operator = operatorOf([13, 11]);
  const [u, v] = [1, 2].map((seed) => randomVector(generator(seed), operator.size));
  const [uv, vu] = [
    [u, v],
    [v, u],
  ].map(([b, w]) => run(once, { operator, b }).x.reduce((total, value, i) => total + value * w[i], 0));
  expect(uv / vu).toBeCloseTo(1, 9);
});

it('refuses a stride that leaves no overlap', () => {
  expect(() => run({ mg_levels_smoother: 'vertex_patch', mg_levels_smoother_stride: 2 })).toThrow(
    /power of two below their width/,
  );
});

it.each([
  [{ problem_type: 'convection_diffusion', problem_wind: [3, -1] }, 1],
  [{ problem_type: 'convection_diffusion', problem_wind: [3, -1], problem_scheme: 'central' }, 2],
  [{ problem_type: 'interior_penalty', problem_bc: 'dirichlet' }, 3],
  [{ problem_type: 'interior_penalty', problem_bc: 'neumann', problem_degree: 1, problem_penalty: 500 }, 2],
  [{ problem_type: 'stokes', problem_element: 'mac', problem_viscosity: 0.3, problem_mass: 5 }, 2],
  [{ problem_type: 'stokes', problem_viscosity: 0.3, problem_mass: 5 }, 3],
])('%o converges with order %i', (options, order) => {
  const [coarse, fine] = [24, 48].map(
    (n) => run({ ...options, problem_source: 'sine', problem_n: n, ksp_rtol: 1e-10 }).l2Error,
  );
  expect(Math.abs(Math.log2(coarse / fine) - order)).toBeLessThan(0.12);
});

describe('the analysis', () => {
  it.each([
    [{ mg_levels_smoother: 'gauss_seidel' }, 0.5],
    [{ mg_levels_smoother: 'jacobi', mg_levels_smoother_omega: 0.8 }, 0.6],
  ])("gives Brandt's smoothing factor for %o", (options, factor) => {
    expect(analyze({ problem_type: 'laplace_fd', ...options }).smoothingFactor).toBeCloseTo(factor, 2);
  });

  // A red-black sweep multiplies the wave (π/2, 0, …) by ((d − 1)/d)², and the supremum is a cusp there.
  it.each([
    [2, 2, (1 / 4) ** 2],
    [3, 3, (4 / 9) ** 3],
  ])('finds the smoothing factor of red-black sweeps in %iD, %i at a time', (problem_dim, sweeps, factor) => {
    const smoother = '-mg_levels_smoother coloured_gauss_seidel -mg_levels_smoother_sweep forward';
    const words = `-problem_type laplace_fd -problem_dim ${problem_dim} -pc_mg_projector bspline ${smoother}`;
    expect(analyze(`${words} -mg_levels_down_ksp_max_it ${sweeps}`).smoothingFactor).toBeCloseTo(factor, 8);
  });

  it.each([
    [{ problem_type: 'convection_diffusion', problem_wind: [0.4, -0.2], problem_mass: 0.01, mg_levels_ksp_max_it: 1 }],
    [
      {
        problem_type: 'bspline',
        problem_degree: 5,
        mg_levels_smoother: 'vertex_patch',
        mg_levels_smoother_width: 4,
        mg_levels_smoother_stride: 2,
      },
    ],
  ])('bounds the rate of two levels for %o', (problem) => {
    const options = { ...problem, problem_n: 63, pc_mg_levels: 2, pc_mg_projector: 'bspline', pc_mg_projector_zero: 0 };
    const norms = [];
    createSolver({ ...options, ksp_type: 'richardson', ksp_rtol: 1e-13, ksp_max_it: 12 })
      .on('iteration', ({ residualNorm }) => norms.push(residualNorm))
      .solve();
    const ratio = (norms.at(-1) / norms.at(-4)) ** (1 / 3) / analyze(options).twoGridFactor;
    expect([ratio > 0.6, ratio < 1.15]).toEqual([true, true]);
  });

  it('declines the rate of a smoother whose cell is too large', () => {
    const { twoGridFactor, gamma, warnings } = analyze({
      problem_type: 'laplace_fd',
      problem_dim: 3,
      mg_levels_smoother: 'vertex_patch',
      mg_levels_smoother_width: 8,
    });
    expect([twoGridFactor, gamma > 0]).toEqual([null, true]);
    expect(warnings.join()).toMatch(/after 4096 unknowns/);
  });

  it('finds the constraints of a saddle point, and an unstable pair', () => {
    const { saddlePoint, twoGridFactor, warnings } = analyze({
      problem_type: 'stokes',
      problem_element: 'mac',
      problem_viscosity: 3,
    });
    // On a staggered grid the Schur complement is the identity over the viscosity.
    expect(saddlePoint).toEqual({ constraints: [2], schurRange: [expect.closeTo(1, 6), expect.closeTo(1, 6)] });
    expect([twoGridFactor < 0.3, warnings]).toEqual([true, []]);
    const at = (i, j) => Matrix.build(3, 3, (r, c) => Number(r === i && c === j));
    const [laplacian, slopes] = [rotated(0, 1), [central.tensor(mass), mass.tensor(central)]];
    const equalOrder = upTo(2)
      .flatMap((k) => [laplacian.times(at(k, k)), slopes[k].times(at(2, k)), slopes[k].adjoint().times(at(k, 2))])
      .reduce((a, b) => a.plus(b));
    expect(analyze({ symbol: equalOrder }).warnings.join()).toMatch(/constraints are not stable/);
  });
});

it('sweeps more often where a solid is ten times less compressible', () => {
  const { iterations, converged } = createSolver({
    symbol: symbolOf({ type: 'elasticity', lambda: 50_000 }),
    problem_n: 127,
  }).solve();
  expect([converged, iterations <= 30]).toEqual([true, true]);
});
