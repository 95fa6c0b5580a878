// Dense Toeplitz systems beside SciPy.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProblem, writeVector } from '../dist/index.js';
import { inRounds, optionsOf, source } from './peers.mjs';
import { freshSolve, inTemporaryFolder } from './processes.mjs';

const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
const LIBRARY = JSON.stringify(new URL('../dist/index.js', import.meta.url));

const parsed = (command, ...words) =>
  JSON.parse(
    execFileSync(command, words.map(String), { encoding: 'utf8', env: { ...process.env, OPENBLAS_NUM_THREADS: '1' } }),
  );

function timesA({ operator }, entry) {
  const y = new Float64Array(operator.size);
  operator.apply(
    y.map((_, i) => entry(i)),
    y,
  );
  return y;
}

/** `use` gets b as a .npy file, and as plain numbers. */
function withRhs(options, use) {
  return inTemporaryFolder((folder) => {
    const problem = createProblem(options);
    const [b, rhs, raw] = [timesA(problem, problem.solution), join(folder, 'b.npy'), join(folder, 'b')];
    writeVector(rhs, b);
    writeFileSync(raw, b);
    return use(rhs, raw, folder);
  });
}

function fractional(dim, n, method, rounds) {
  const options = optionsOf({ type: 'fractional', dim, n });
  return withRhs(options, (rhs, raw, folder) => {
    const column = join(folder, 'column');
    writeFileSync(
      column,
      timesA(createProblem({ ...options, problem_dim: 1 }), (i) => Number(i === 0)),
    );
    return inRounds(
      `fractional, ${dim}D, n = ${n}`,
      [
        { solver: 'symgrid', setting: 'defaults', run: () => freshSolve({ ...options, rhs }) },
        {
          solver: 'SciPy',
          setting: method,
          run: () => parsed(PYTHON, source('toeplitz.py'), method, column, raw, dim),
        },
      ],
      rounds,
    );
  });
}

/** Both sides time their third solve. */
function laterDirect(n) {
  const options = optionsOf({ type: 'laplace_fd', dim: 2, n });
  return withRhs(options, (rhs, raw) => {
    const script = `
      import { createSolver, readVector } from ${LIBRARY};
      const solver = createSolver(${JSON.stringify({ ...options, ksp_type: 'preonly', pc_type: 'tau' })});
      const b = readVector(${JSON.stringify(rhs)}, { size: ${n * n} });
      const { solveSeconds: seconds, iterations, relativeResidual: residual } = [1, 2, 3].map(() => solver.solve(b)).at(-1);
      console.log(JSON.stringify({ seconds, iterations, residual }));`;
    return inRounds(`5-point, n = ${n}, a later solve`, [
      {
        solver: 'symgrid',
        setting: 'preonly, tau',
        run: () => parsed(process.execPath, '--input-type=module', '-e', script),
      },
      { solver: 'SciPy', setting: 'dstn', run: () => parsed(PYTHON, source('sine.py'), n, raw, 'later') },
    ]);
  });
}

export function benchDense() {
  return [...fractional(1, 2 ** 20 - 1, 'tau'), ...fractional(2, 1023, 'tau'), ...laterDirect(2047)];
}

export function benchLevinson() {
  return fractional(1, 2 ** 17 - 1, 'levinson', 1);
}
