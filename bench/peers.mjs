// symgrid beside PETSc and hypre, on the same matrix and right-hand side. The peers come from Debian:
//   apt-get install python3-petsc4py python3-scipy openmpi-bin libopenmpi-dev libhypre-dev python3-dolfinx python3-dev
import { execFileSync } from 'node:child_process';
import { appendFileSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createProblem, writeSymbol, writeVector } from '../dist/index.js';

import { freshSolve, inTemporaryFolder, mpiexec } from './processes.mjs';
import { median } from './statistics.mjs';

const ROUNDS = 5;
/** The peers stop on a recurrence for the residual, so the true one may be a little over 1e-8. */
const TOLERANCE = 1.1e-8;
const PFMG_SETTINGS = [
  'rap 0, relax 1, skip 1',
  'rap 0, relax 1, skip 0',
  'rap 1, relax 1, skip 1',
  'rap 1, relax 2, skip 1',
  'rap 1, relax 2, skip 0',
];
export const source = (name) => fileURLToPath(new URL(`peers/${name}`, import.meta.url));

export const CASES = {
  'Q2, 2D, n = 511': { type: 'fem', degree: 2, dim: 2, n: 511 },
  'Q3, 2D, n = 255': { type: 'fem', degree: 3, dim: 2, n: 255 },
  'Q4, 2D, n = 255': { type: 'fem', degree: 4, dim: 2, n: 255 },
  'DG 2, 2D, n = 255': { type: 'staggered_dg', degree: 2, dim: 2, n: 255 },
  'Q2, 3D, n = 47': { type: 'fem', degree: 2, dim: 3, n: 47 },
  '5-point, n = 2047': { type: 'laplace_fd', dim: 2, n: 2047 },
};

/** Its peers take minutes, so each runs once, in the setting that is its best at n = 511. */
export const LARGE = {
  name: 'Q2, 2D, n = 2047',
  problem: { type: 'fem', degree: 2, dim: 2, n: 2047 },
  settings: { PCMG: 'SSOR', BoomerAMG: 'defaults' },
};

export const optionsOf = (problem) =>
  Object.fromEntries(Object.entries(problem).map(([name, value]) => [`problem_${name}`, value]));

/** Debian's petsc4py finds its library only through PETSC_DIR. BLAS gets one thread, and its own choice of kernels. */
export function peerEnvironment() {
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...inherited } = process.env;
  const root = '/usr/lib/petscdir';
  const version = join(root, readdirSync(root).sort().at(-1));
  const PETSC_DIR = join(
    version,
    readdirSync(version).find((name) => name.endsWith('-real')),
  );
  return { PETSC_DIR, ...inherited, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
}

export function onTwoRanks(...command) {
  const [launcher, ...rest] = [...mpiexec(2), ...command];
  return execFileSync(launcher, rest, { encoding: 'utf8', env: peerEnvironment() });
}

/** One write takes under 2 GiB. */
function save(file, array) {
  for (let i = 0; i < array.length; i += 2 ** 26) appendFileSync(file, array.subarray(i, i + 2 ** 26));
}

export function saveRows(folder, { rowStarts: starts, columnIndices: columns, values }) {
  for (const [name, array] of Object.entries({ starts, columns, values })) save(join(folder, name), array);
}

/** For each peer, its settings by name, each as a function that runs it once in fresh processes. */
export function preparePeers(folder, problem, matrix, b) {
  const runner = (names, ...command) =>
    Object.fromEntries(
      names.map((name) => [
        name,
        () => JSON.parse(onTwoRanks(...command.flatMap((word) => (typeof word === 'function' ? word(name) : word)))),
      ]),
    );
  if (problem.type === 'laplace_fd') {
    save(join(folder, 'b'), b);
    const program = join(folder, 'pfmg');
    execFileSync('mpicc.openmpi', ['-O2', '-I/usr/include/hypre', source('pfmg.c'), '-o', program, '-lHYPRE', '-lm']);
    const input = [String(problem.n), join(folder, 'b')];
    return {
      PFMG: runner(PFMG_SETTINGS, program, ...input, (name) => name.match(/\d/g)),
      "SciPy's sine transform": {
        'two workers': () => JSON.parse(execFileSync('/usr/bin/python3', [source('sine.py'), ...input])),
      },
    };
  }
  saveRows(folder, matrix);
  const python = ['/usr/bin/python3', source('petsc.py')];
  const settings = Object.entries(JSON.parse(onTwoRanks(...python)));
  return Object.fromEntries(
    settings.map(([peer, names]) => [
      peer,
      runner(names, ...python, folder, JSON.stringify(problem), peer, (name) => name),
    ]),
  );
}

/** One trial of each setting picks the fastest that meets the tolerance. */
export function bestSetting(settings) {
  const trials = Object.entries(settings).map(([setting, run]) => ({ setting, run, ...run() }));
  return trials.filter(({ residual }) => residual <= TOLERANCE).reduce((a, b) => (b.seconds < a.seconds ? b : a));
}

export function peersAreInstalled() {
  return ['/usr/lib/petscdir', '/usr/include/hypre', '/usr/bin/mpiexec.openmpi'].every((path) => existsSync(path));
}

/** A row for symgrid, one for its bare symbol file, and one for each peer. */
export function benchPeers({ name, problem, settings: known }) {
  return inTemporaryFolder((folder) => {
    const { operator, solution } = createProblem(optionsOf(problem));
    const [matrix, b] = [operator.toSparse(), new Float64Array(operator.size)];
    matrix.apply(
      Float64Array.from(b, (_, i) => solution(i)),
      b,
    );
    writeVector(join(folder, 'b.npy'), b);
    writeSymbol(join(folder, 'symbol.json'), operator.symbol);

    // Both forms of the operator get b from a file, so neither is spared a cost that the other has.
    const bareSize = operator.grid.blockSize * problem.n ** problem.dim;
    const bare = { symbol: join(folder, 'symbol.json'), problem_n: problem.n };
    const { operator: plain, solution: entry } = createProblem(bare);
    const bareB = new Float64Array(bareSize);
    plain.apply(
      Float64Array.from(bareB, (_, i) => entry(i)),
      bareB,
    );
    writeVector(join(folder, 'bare.npy'), bareB);
    const peers = preparePeers(folder, problem, matrix, b);
    const solvers = [
      {
        solver: 'symgrid',
        setting: 'defaults',
        run: () => freshSolve({ ...optionsOf(problem), rhs: join(folder, 'b.npy') }),
      },
      {
        solver: 'symgrid, symbol file',
        setting: 'defaults',
        run: () => freshSolve({ ...bare, rhs: join(folder, 'bare.npy') }),
      },
      ...(known
        ? Object.entries(known).map(([solver, setting]) => ({ solver, setting, run: peers[solver][setting] }))
        : Object.entries(peers).map(([solver, settings]) => ({ solver, ...bestSetting(settings) }))),
    ];

    return inRounds(name, solvers, known ? 1 : ROUNDS);
  });
}

/** The solvers take turns, so that a slow spell of the machine falls on all alike. Ratios are to the first. */
export function inRounds(name, solvers, count = ROUNDS) {
  const rounds = Array.from({ length: count }, () => solvers.map(({ run }) => run()));
  if (!rounds.flat().every(({ residual }) => residual <= TOLERANCE))
    throw new Error(`${name}: a run missed the tolerance`);
  const times = solvers.map((_, k) => median(rounds.map((round) => round[k].seconds)));
  return solvers.map(({ solver, setting }, k) => ({
    case: name,
    solver,
    setting,
    iterations: rounds[0][k].iterations,
    seconds: +times[k].toFixed(3),
    ratio: +(times[k] / times[0]).toFixed(2),
  }));
}
