// Solves after the first, on each back end.
import { execFileSync } from 'node:child_process';
import { createSolver } from '../dist/index.js';
import { CASES, optionsOf } from './peers.mjs';

import { inTurns } from './scaling.mjs';

const MORE_CASES = {
  'Q2, 2D, n = 300': { type: 'fem', degree: 2, dim: 2, n: 300 },
  'Q2, 2D, n = 1000': { type: 'fem', degree: 2, dim: 2, n: 1000 },
  'Q3, 2D, n = 600': { type: 'fem', degree: 3, dim: 2, n: 600 },
  'DG 2, 2D, n = 100': { type: 'staggered_dg', degree: 2, dim: 2, n: 100 },
  'Q2, 3D, n = 70': { type: 'fem', degree: 2, dim: 3, n: 70 },
  'Q4, 3D, n = 47': { type: 'fem', degree: 4, dim: 3, n: 47 },
};

/** The median of five solves after the first, in a process of their own. Each gets b, and makes a new x. */
function laterSolve(problem, options) {
  const script = `
    import { createProblem, createSolver } from ${JSON.stringify(new URL('../dist/index.js', import.meta.url))};
    const { operator, solution } = createProblem(${JSON.stringify(optionsOf(problem))});
    const b = new Float64Array(operator.size);
    operator.apply(b.map((_, i) => solution(i)), b);
    const solver = createSolver(${JSON.stringify(options)}).setOperator(operator);
    const results = Array.from({ length: 6 }, () => (({ converged, solveSeconds }) => (converged ? solveSeconds : NaN))(solver.solve(b)));
    console.log(results.slice(1).sort((s, t) => s - t)[2]);`;
  return Number(execFileSync(process.execPath, ['--input-type=module', '-e', script]));
}

export function benchLater() {
  const others = createSolver({ problem_n: 4 }).solve().kernels === 'avx512' ? ['avx2', 'wasm'] : ['wasm'];
  return Object.entries({ ...CASES, ...MORE_CASES }).map(([name, problem]) => {
    const runs = ['auto', ...others].map((kernels) => () => laterSolve(problem, { kernels }));
    const [best, ...times] = inTurns(problem.degree ** problem.dim > 60 ? 1 : 3, runs);
    const ratios = others.map((kernels, k) => [kernels, +(times[k] / best).toFixed(2)]);
    return { case: name, ms: +(1000 * best).toFixed(1), ...Object.fromEntries(ratios) };
  });
}
