// Solves after the first, beside those of the first release. SYMGRID_RELEASE may name a folder where that has been built.
import { execFileSync, execSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createSolver } from '../dist/index.js';
import { CASES, optionsOf } from './peers.mjs';
import { inTemporaryFolder } from './processes.mjs';
import { inTurns } from './scaling.mjs';

const RELEASE = 'a44417f';
const ROOT = fileURLToPath(new URL('..', import.meta.url));
const MORE_CASES = {
  'Q2, 2D, n = 300': { type: 'fem', degree: 2, dim: 2, n: 300 },
  'Q2, 2D, n = 1000': { type: 'fem', degree: 2, dim: 2, n: 1000 },
  'Q3, 2D, n = 600': { type: 'fem', degree: 3, dim: 2, n: 600 },
  'DG 2, 2D, n = 100': { type: 'staggered_dg', degree: 2, dim: 2, n: 100 },
  'Q2, 3D, n = 70': { type: 'fem', degree: 2, dim: 3, n: 70 },
  'Q4, 3D, n = 47': { type: 'fem', degree: 4, dim: 3, n: 47 },
};

/** The median of five solves after the first, in a process of their own. Each gets b, and makes a new x. */
function laterSolve(root, problem, options) {
  const script = `
    import { createProblem, createSolver } from ${JSON.stringify(pathToFileURL(join(root, 'dist/index.js')))};
    const { operator, solution } = createProblem(${JSON.stringify(optionsOf(problem))});
    const b = new Float64Array(operator.size);
    operator.apply(b.map((_, i) => solution(i)), b);
    const solver = createSolver(${JSON.stringify(options)}).setOperator(operator);
    const results = Array.from({ length: 6 }, () => (({ converged, solveSeconds }) => (converged ? solveSeconds : NaN))(solver.solve(b)));
    console.log(results.slice(1).sort((s, t) => s - t)[2]);`;
  return Number(execFileSync(process.execPath, ['--input-type=module', '-e', script]));
}

export function benchLater() {
  return inTemporaryFolder((folder) => {
    const release = process.env.SYMGRID_RELEASE ?? folder;
    if (release === folder) {
      execFileSync('tar', ['-x', '-C', folder], {
        input: execFileSync('git', ['archive', RELEASE], { cwd: ROOT, maxBuffer: 2 ** 28 }),
      });
      execSync('npm start', { cwd: folder, stdio: 'ignore' });
    }
    const others =
      createSolver({ problem_n: 4 }).solve().kernels === 'avx512' ? ['auto', 'avx2', 'wasm'] : ['auto', 'wasm'];
    return Object.entries({ ...CASES, ...MORE_CASES }).map(([name, problem]) => {
      const [before, ...times] = inTurns(problem.degree ** problem.dim > 60 ? 1 : 3, [
        () => laterSolve(release, problem, {}),
        ...others.map((kernels) => () => laterSolve(ROOT, problem, { kernels })),
      ]);
      const ratios = others.map((kernels, k) => [kernels, +(before / times[k]).toFixed(2)]);
      return { case: name, ms: +(1000 * times[0]).toFixed(1), ...Object.fromEntries(ratios) };
    });
  });
}
