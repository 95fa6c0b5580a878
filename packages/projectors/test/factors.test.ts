import { analyze, BlockSymbol, circulant, createProblem, createSolver, defineComponent, solve } from '@symgrid/library';
import { describe, expect, it } from 'vitest';
import { distance } from '@symgrid/testing/dense';

const FD = { problem_type: 'laplace_fd' };
const CASES = {
  'differences in 1D': { ...FD, problem_dim: 1, problem_n: 500 },
  'differences in 2D': { ...FD, problem_n: [50, 67] },
  'differences in 3D': { ...FD, problem_dim: 3, problem_n: 17 },
  "Q2 with Neumann's condition": { problem_n: 35, problem_bc: 'neumann', problem_mass: 1 },
  'Q2 on a periodic grid': { problem_n: [34, 35], problem_bc: 'periodic', problem_mass: 1 },
  'Q2 on a graded grid': { problem_n: 30, problem_grading: 2 },
  'Q3 with pz': { problem_dim: 1, problem_degree: 3, problem_n: 242, pc_mg_projector: 'pz' },
  'Q2 with geometric': { problem_n: 36, pc_mg_projector: 'geometric' },
  'a dense matrix': { problem_type: 'fractional', problem_dim: 1, problem_n: 700, pc_type: 'mg' },
  'a flow': { problem_type: 'convection_diffusion', problem_n: 60 },
};

function shapesOf(options) {
  const shapes = [];
  createSolver(options)
    .on('level', ({ shape }) => shapes.push(shape.join('×')))
    .setUp();
  return shapes;
}

describe.each([3, 4])('coarsening by %i', (factor) => {
  it.each(Object.keys(CASES))('solves %s under a constant load', (name) => {
    const { operator } = createProblem(CASES[name]);
    const method = Object.entries(CASES[name]).filter(([key]) => key.startsWith('pc_'));
    const options = { ...Object.fromEntries(method), pc_mg_coarsening_factor: factor };
    const { x, iterations, warnings } = solve(operator, () => 1, options);
    expect([warnings, iterations <= 20]).toEqual([[], true]);
    expect(distance(x, solve(operator, () => 1, { pc_type: 'lu' }).x)).toBeLessThan(1e-6);
  });

  it.each([60, 61, 62, 63])('follows a zero at π round a periodic line of %i', (n) => {
    const operator = circulant(BlockSymbol.scalar([1, 2.001, 1]), n);
    const { x, iterations } = solve(operator, (i) => Number(i === 0), {
      pc_type: 'mg',
      pc_mg_coarsening_factor: factor,
    });
    const wave = (j, i) => Math.cos((2 * Math.PI * i * j) / n) / (2.001 + 2 * Math.cos((2 * Math.PI * j) / n)) / n;
    expect(
      distance(
        x,
        x.map((_, i) => x.reduce((total, _, j) => total + wave(j, i), 0)),
      ),
    ).toBeLessThan(1e-6);
    expect(iterations).toBeLessThanOrEqual(12);
  });
});

it('takes a factor for each direction', () => {
  const shapes = shapesOf({ ...FD, problem_n: [26, 63], pc_mg_coarsening_factor: [3, 4], pc_mg_projector: 'bspline' });
  expect(shapes).toEqual(['26×63', '8×15', '2×3']);
});

it.each([
  [1, 0, 0.64],
  [1, 1, 0.39],
  [2, 1, 0.223],
  [2, 2, 0.123],
])('predicts the factor of (%i, %i) Gauss-Seidel sweeps with coarsening by 3', (down, up, factor) => {
  const { twoGridFactor } = analyze({
    ...FD,
    problem_n: 80,
    pc_mg_coarsening_factor: 3,
    pc_mg_projector: 'bspline',
    mg_levels_smoother: 'gauss_seidel',
    mg_levels_smoother_sweep: 'forward',
    mg_levels_down_ksp_max_it: down,
    mg_levels_up_ksp_max_it: up,
  });
  expect(Math.abs(twoGridFactor - factor)).toBeLessThan(0.001);
});

it('names what cannot be done', () => {
  const options = { ...FD, problem_n: 30, pc_mg_coarsening_factor: 3 };
  expect(() => shapesOf({ ...options, pc_mg_projector: 'blackbox' })).toThrow('blackbox cannot coarsen by 3×3');
  expect(() => shapesOf({ ...options, pc_mg_coarsening_factor: [3, 3, 3] })).toThrow('one for each of the 2');
  const setUp = () => ({ symbol: BlockSymbol.scalar([1, 2, 1]), factors: [5] });
  const plugins = [{ name: 'mine', projectors: [defineComponent({ name: 'fifth', create: () => ({ setUp }) })] }];
  const solver = createSolver({ ...FD, problem_dim: 1, pc_mg_projector: 'fifth' }, { plugins });
  expect(() => solver.setUp()).toThrow("a transfer's factors must be 2, 3 or 4");
});
