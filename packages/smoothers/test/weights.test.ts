import { createSolver } from '@symgrid/library';
import { expect, it } from 'vitest';

const history = (options) =>
  createSolver({ problem_dim: 1, problem_bc: 'toeplitz', pc_mg_levels: 2, pc_mg_projector: 'pz', ...options }).solve()
    .history;

// For Q2, ‖f‖∞ = 32/3 and the least diagonal entry is 14/3, so the limits are 3/16 and 7/8.
it.each([
  ['richardson', 1 / 8],
  ['jacobi', 7 / 12],
])("gives %s two thirds of the paper's largest weight", (smoother, omega) => {
  const expected = history({ mg_levels_smoother: smoother, mg_levels_smoother_omega: omega });
  expect(history({ mg_levels_smoother: smoother }).map((value, k) => +(value / expected[k]).toFixed(4))).toEqual(
    expected.map(() => 1),
  );
});
