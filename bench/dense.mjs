// Dense Toeplitz systems beside SciPy.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProblem, createSolver, denseToeplitz, writeVector } from '../dist/index.js';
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

const alternating = (k) => (k % 2 === 0 ? 1 : -1);
const quartic = (k) => (k === 0 ? Math.PI ** 4 / 5 : alternating(k) * ((4 * Math.PI ** 2) / k ** 2 - 24 / k ** 4));
const byEntry = (entry) => (n) => Float64Array.from({ length: n }, (_, k) => entry(k));
const riesz = (order) => (n) =>
  timesA(createProblem(optionsOf({ type: 'fractional', dim: 1, order, n })), (i) => Number(i === 0));

const COLUMNS = {
  'fractional, α = 0.5': riesz(0.5),
  'fractional, α = 1.2': riesz(1.2),
  'fractional, α = 1.8': riesz(1.8),
  'θ²': byEntry((k) => (k === 0 ? Math.PI ** 2 / 3 : (2 * alternating(k)) / k ** 2)),
  'θ⁴ + 1': byEntry((k) => quartic(k) + Number(k === 0)),
  'θ⁴, up to n = 10,000': byEntry(quartic),
  'exp(−k²/800), plus 0.01 I': byEntry((k) => Math.exp((-k * k) / 800) + 0.01 * Number(k === 0)),
  '0.99ᵏ': byEntry((k) => 0.99 ** k),
};

export function benchColumns() {
  return Object.entries(COLUMNS).map(([name, make]) => {
    const columns = (name.includes('up to') ? [1000, 4097, 10_000] : [1000, 4097, 30_011, 1e6]).map(make);
    const moved = (c) =>
      denseToeplitz(byEntry((i) => c[i >> 1] * (i % 2 === 0 ? Math.cos : Math.sin)(1.234 * (i >> 1)))(2 * c.length), {
        complex: true,
      });
    const [plain, modulated] = [(c) => denseToeplitz(c), moved].map((operatorOf) => {
      const results = columns.map((column) => {
        const solver = createSolver().setProblem({ operator: operatorOf(column), solution: createProblem().solution });
        const { iterations, converged, method } = solver.solve();
        solver.dispose();
        return { iterations: converged ? iterations : NaN, method: method.split(' ').at(-1) };
      });
      return `${Math.max(...results.map(({ iterations }) => iterations))}, ${[...new Set(results.map(({ method }) => method))].join(' or ')}`;
    });
    return { 'symbol or column': name, 'as it is': plain, moved: modulated };
  });
}
