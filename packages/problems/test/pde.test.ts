import { createProblem, readSymbol } from '@symgrid/library';
import { expect, it } from 'vitest';
import { fromRoot } from '@symgrid/testing/command';
import { run } from '@symgrid/testing/solves';
import { distance, norm, upTo } from '@symgrid/testing/dense';

/** The order at which the L² error falls when the elements are halved. */
function order(options, n = [6, 8]) {
  const [coarse, fine] = [1, 2].map(
    (times) =>
      run({ problem_source: 'sine', ksp_rtol: 1e-12, problem_n: n.map((count) => times * count), ...options }).l2Error,
  );
  return Math.log2(coarse / fine);
}

it.each([1, 2, 3, 4])('FEM of degree %i converges with order degree + 1', (degree) => {
  for (const bc of ['dirichlet', 'neumann', 'periodic'])
    expect(order({ problem_degree: degree, problem_bc: bc })).toBeCloseTo(degree + 1, 0);
  const varied = {
    problem_degree: degree,
    problem_nodes: 'lobatto',
    problem_anisotropy: 0.1,
    problem_mass: 3,
    problem_length: [2, 1],
  };
  expect(Math.abs(order(varied) - degree - 1)).toBeLessThan(0.15);
});

it.each([2, 4])('staggered DG of degree %i converges with order degree + 1', (degree) => {
  for (const bc of ['dirichlet', 'neumann', 'periodic']) {
    expect(order({ problem_type: 'staggered_dg', problem_degree: degree, problem_bc: bc })).toBeGreaterThan(
      degree + 0.8,
    );
  }
});

it("is exact in 3D for a user's solution that lies in the space", () => {
  const bubble = (t) => t * (1 - t);
  const source = (x, y, z) => 2 * (bubble(x) * bubble(y) + bubble(y) * bubble(z) + bubble(z) * bubble(x));
  const exact = (x, y, z) => bubble(x) * bubble(y) * bubble(z);
  expect(
    run({ problem_dim: 3, problem_n: [2, 3, 4], problem_source: source, problem_exact: exact, ksp_rtol: 1e-13 })
      .l2Error,
  ).toBeLessThan(1e-14);
});

const product = (operator, entry) => {
  const [x, y] = [Float64Array.from(upTo(operator.size), entry), new Float64Array(operator.size)];
  operator.apply(x, y);
  return [x, y];
};

it.each([2, 4, 8])('finite differences of order %i have their sine and cosine eigenvectors', (accuracy) => {
  const n = 12;
  const modes = { dirichlet: [Math.PI / (n + 1), Math.sin, 1], neumann: [Math.PI / n, Math.cos, 0.5] };
  for (const [bc, [theta, wave, shift]] of Object.entries(modes)) {
    const { operator } = createProblem({
      problem_type: 'laplace_fd',
      problem_dim: 1,
      problem_n: n,
      problem_order: accuracy,
      problem_bc: bc,
    });
    const [x, y] = product(operator, (i) => wave(theta * (i + shift)));
    const eigenvalue = operator.symbol.evaluate([theta]).re[0];
    expect(
      distance(
        y,
        x.map((value) => eigenvalue * value),
      ),
    ).toBeLessThan(1e-12);
    expect(Math.abs(eigenvalue / theta ** 2 - 1)).toBeLessThan(theta ** accuracy / 10);
  }
});

it('has the known stencil of cubic B-splines', () => {
  const { symbol } = createProblem({ problem_type: 'bspline', problem_dim: 1, problem_degree: 3 }).operator;
  expect(
    distance(
      symbol.coefficients.map(({ block }) => 120 * block.re[0]),
      [-1, -24, -15, 80, -15, -24, -1],
    ),
  ).toBeLessThan(1e-14);
});

it('has the known symbol of elasticity, and rigid motions without energy', () => {
  const { symbol } = createProblem({ problem_type: 'elasticity', problem_degree: 1, problem_lambda: 1.5 }).operator;
  expect(
    symbol
      .evaluate([0.4, 1])
      .minus(readSymbol(fromRoot('examples/symbols/elasticity.json')).evaluate([0.4, 1]))
      .norm(),
  ).toBeLessThan(1e-13);
  const { operator, nullSpace } = createProblem({
    problem_type: 'elasticity',
    problem_dim: 3,
    problem_n: [1, 2, 3],
    problem_bc: 'neumann',
  });
  expect(nullSpace.map((motion) => norm(product(operator, motion)[1]) < 1e-12)).toEqual(upTo(6).map(() => true));
});

it.each(['staggered_dg', 'interior_penalty'])('lets a source select Dirichlet walls for %s', (problem_type) => {
  const given = { problem_type, problem_n: 7 };
  const { x, options } = run({ ...given, problem_source: 1 });
  expect(x).toEqual(run({ ...given, problem_source: 1, problem_bc: 'dirichlet' }).x);
  expect([options.problem_bc, run(given).options.problem_bc]).toEqual(['dirichlet', 'toeplitz']);
  expect(() => run({ ...given, problem_source: 1, problem_bc: 'toeplitz' })).toThrow(/real boundary condition/);
});
