// Threads, size, memory and start-up: symgrid against itself.
import { execFileSync } from 'node:child_process';
import { createSolver } from '../dist/index.js';
import { BIN, freshSolve, mpiexec, words } from './processes.mjs';
import { median, milliseconds } from './statistics.mjs';

/** The median of each measure, with the measures taking turns. */
export function inTurns(rounds, measures) {
  const results = Array.from({ length: rounds }, () => measures.map((measure) => measure()));
  return measures.map((_, k) => median(results.map((round) => round[k])));
}

export function benchThreads() {
  const problem = { problem_degree: 4, problem_n: 511 };
  const [one, two] = inTurns(
    7,
    [1, 2].map((threads) => () => freshSolve({ ...problem, threads }).seconds),
  );
  const solvers = [1, 2].map((threads) => createSolver({ ...problem, threads }));
  const [again, againTwo] = inTurns(
    5,
    solvers.map((solver) => () => solver.solve().solveSeconds),
  );
  solvers.forEach((solver) => solver.dispose());
  const row = (name, a, b) => ({
    'Q4, 2D, n = 511': name,
    '1 thread, s': +a.toFixed(3),
    '2 threads, s': +b.toFixed(3),
    ratio: +(a / b).toFixed(2),
  });
  return [row('fresh process', one, two), row('a later solve', again, againTwo)];
}

export function benchRanks() {
  const problem = { problem_degree: 4, problem_n: 1023, threads: 1, mpi: true };
  const [one, two] = inTurns(
    7,
    [1, 2].map((ranks) => () => freshSolve(problem, mpiexec(ranks)).seconds),
  );
  return { '1 rank, s': +one.toFixed(3), '2 ranks, s': +two.toFixed(3), ratio: +(one / two).toFixed(2) };
}

export function benchBlocks() {
  const cases = [
    { problem_degree: 4, problem_n: 47 },
    { problem_degree: 8, problem_n: 8 },
    { problem_degree: 10, problem_n: 8, problem_nodes: 'lobatto' },
    { problem_type: 'elasticity', problem_degree: 4, problem_n: 8 },
  ];
  return cases.map((problem) => {
    const runs = Array.from({ length: 3 }, () => freshSolve({ problem_dim: 3, ...problem }));
    const [{ grid, unknowns, iterations }] = runs;
    const [setUp, solve] = ['setupSeconds', 'solveSeconds'].map(
      (key) => +median(runs.map((run) => run[key])).toFixed(2),
    );
    return {
      case: words(problem).join(' '),
      block: grid.blockSize,
      unknowns,
      iterations,
      'set-up, s': setUp,
      'solve, s': solve,
    };
  });
}

export function benchSizes() {
  const report = 'data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))';
  return [511, 2047, 3163].map((n) => {
    const runs = Array.from({ length: 3 }, () => {
      const lines = execFileSync(
        process.execPath,
        ['--import', report, BIN, 'solve', '-json', ...words({ problem_n: n })],
        { encoding: 'utf8' },
      )
        .trim()
        .split('\n');
      return { kilobytes: Number(lines.pop()), ...JSON.parse(lines.join('')) };
    });
    const [{ unknowns, iterations, kilobytes }] = runs;
    const seconds = median(runs.map((run) => run.setupSeconds + run.solveSeconds));
    return {
      n,
      unknowns,
      iterations,
      seconds: +seconds.toFixed(2),
      'ns per unknown': Math.round((1e9 * seconds) / unknowns),
      'bytes per unknown': Math.round((1024 * kilobytes) / unknowns),
    };
  });
}

export function benchStartUp() {
  const whole =
    (...args) =>
    () =>
      milliseconds(() => execFileSync(process.execPath, args));
  const [node, small] = inTurns(11, [whole('-e', '0'), whole(BIN, 'solve', '-problem_n', '16')]);
  const megabytesAfter = (count) => {
    for (let k = 0; k < count; k++) {
      const solver = createSolver({ problem_n: 127 });
      solver.solve();
      solver.dispose();
    }
    return Math.round(process.memoryUsage.rss() / 2 ** 20);
  };
  return {
    'Node alone, ms': Math.round(node),
    'a process that solves 961 unknowns, ms': Math.round(small),
    'MiB after 200 solvers': megabytesAfter(200),
    'MiB after 1000 more': megabytesAfter(1000),
  };
}

/** Building the hierarchy and its smoothers, as the first thing in a process and as a later one. */
export function benchDesign() {
  return ['fem', 'staggered_dg'].flatMap((type) =>
    [63, 2047].map((n) => {
      const options = { problem_type: type, problem_n: n, threads: 1 };
      const script = `
        import { createSolver } from ${JSON.stringify(new URL('../dist/index.js', import.meta.url))};
        const times = Array.from({ length: 5 }, () => {
          let seconds;
          createSolver(${JSON.stringify(options)}).on('setup', (event) => (seconds = event.seconds)).setUp().dispose();
          return 1000 * seconds;
        });
        console.log(JSON.stringify(times));`;
      const runs = Array.from({ length: 5 }, () =>
        JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script])),
      );
      return {
        type,
        n,
        'first, ms': Math.round(median(runs.map((times) => times[0]))),
        'later, ms': Math.round(median(runs.flatMap((times) => times.slice(1)))),
      };
    }),
  );
}

/** In 1D a direct solve has linear cost too. */
export function benchLine() {
  const problem = { problem_dim: 1, problem_n: 500_000 };
  const [multigrid, direct, refined, pivoted] = inTurns(
    5,
    [
      {},
      { ksp_type: 'preonly', pc_type: 'lu' },
      { pc_type: 'lu' },
      { ksp_type: 'preonly', pc_type: 'lu', problem_mass: -0.1 },
    ].map((method) => () => freshSolve({ ...problem, ...method }).seconds),
  );
  const banded = `
import time, numpy as np, scipy.linalg as la
n = 999999
bands = np.array([np.resize([0, 1], n), np.full(n, -8), np.resize([16, 14], n)]) / 3
b = np.random.rand(n)
full = np.vstack([bands, np.roll(bands[1], -1), np.roll(bands[0], -2)]) - [[0], [0], [0.05], [0], [0]]
start = time.perf_counter()`;
  const [lapack, lapackPivoted] = inTurns(
    5,
    ['la.solveh_banded(bands, b)', 'la.solve_banded((2, 2), full, b)'].map(
      (call) => () =>
        Number(execFileSync('/usr/bin/python3', ['-c', `${banded}; ${call}; print(time.perf_counter() - start)`])),
    ),
  );
  return {
    'multigrid, s': +multigrid.toFixed(3),
    'lu under preonly, s': +direct.toFixed(3),
    'lu under GMRES, s': +refined.toFixed(3),
    "LAPACK's banded Cholesky, s": +lapack.toFixed(3),
    'indefinite: lu under preonly, s': +pivoted.toFixed(3),
    "indefinite: LAPACK's banded LU, s": +lapackPivoted.toFixed(3),
  };
}
