// Coefficients that vary: the time beside algebraic multigrid, and the iterations on every kind of medium.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { createProblem, createSolver, findStructure, sparseOperator, writeMatrix, writeVector } from '../dist/index.js';
import { MEDIA, mediumOf } from '../testing/media.mjs';
import { bestSetting, inRounds, preparePeers } from './peers.mjs';
import { freshSolve, inTemporaryFolder } from './processes.mjs';

const TIMED = [
  ['smooth', 2, 2, 512],
  ['circle', 1, 2, 1024],
  ['log-normal', 1, 2, 1024],
];
/** Degree and dimension, and the n of about 4,000 and of about a million unknowns. */
const ELEMENTS = [
  [1, 2, 64, 1024],
  [2, 2, 32, 512],
  [3, 2, 21, 341],
  [1, 3, 17, 100],
  [2, 3, 9, 50],
];

export function benchVarying() {
  return TIMED.flatMap(([medium, degree, dim, n]) =>
    inTemporaryFolder((folder) => {
      const { problem_coefficient: k, ...sizes } = mediumOf(medium, degree, dim, n);
      const { operator, solution } = createProblem({ ...sizes, problem_coefficient: k });
      const [matrix, b] = [operator.toSparse(), new Float64Array(operator.size)];
      matrix.apply(
        b.map((_, i) => solution(i)),
        b,
      );
      const [rhs, coefficient, file] = ['b.npy', 'k.npy', 'A.petsc'].map((name) => join(folder, name));
      writeVector(rhs, b);
      writeVector(coefficient, k);
      writeMatrix(file, sparseOperator(matrix));
      const { BoomerAMG, GAMG } = preparePeers(folder, {}, matrix, b);
      return inRounds(`${medium} Q${degree}, n = ${n}`, [
        { solver: 'symgrid, matrix', setting: 'defaults', run: () => freshSolve({ matrix: file, rhs }) },
        {
          solver: 'symgrid, built in',
          setting: 'defaults',
          run: () => freshSolve({ ...sizes, problem_coefficient: coefficient, rhs }),
        },
        ...Object.entries({ BoomerAMG, GAMG }).map(([solver, settings]) => ({ solver, ...bestSetting(settings) })),
      ]);
    }),
  );
}

/** The whole process's peak, and a set-up for new coefficients against one from nothing in the same process. */
export function benchVaryingCosts() {
  const library = JSON.stringify(new URL('../dist/index.js', import.meta.url));
  const media = JSON.stringify(new URL('../testing/media.mjs', import.meta.url));
  return [512, 2047].map((n) => {
    const script = `
      import { createSolver } from ${library};
      import { mediumOf } from ${media};
      const options = mediumOf('smooth', 2, 2, ${n});
      const solver = createSolver(options);
      const bytes = Math.round((({ unknowns }) => (1024 * process.resourceUsage().maxRSS) / unknowns)(solver.solve()));
      const setUp = (more) => {
        const times = [1, 2, 3, 4, 5].map(() => solver.setOptions({ ...options, ...more }).solve().setupSeconds);
        return +(1000 * times.sort((s, t) => s - t)[2]).toFixed(1);
      };
      console.log(JSON.stringify({ 'bytes an unknown': bytes, 'new coefficients, ms': setUp({}), 'new set-up, ms': setUp({ ksp_rtol: 1e-8 }) }));`;
    return { n, ...JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script])) };
  });
}

/** Each cell has the counts at both sizes, built in and then from the matrix. */
export function benchMedia() {
  const iterations = (operator, solution) => {
    const solver = createSolver().setProblem({ operator, solution });
    const { iterations: count, converged, path } = solver.solve();
    solver.dispose();
    return converged && path === 'compiled' ? count : NaN;
  };
  return Object.keys(MEDIA).map((medium) => {
    const cells = ELEMENTS.map(([degree, dim, ...sizes]) => {
      const counts = sizes.map((n) => {
        const { operator, solution } = createProblem(mediumOf(medium, degree, dim, n));
        return [operator, findStructure(operator)].map((each) => iterations(each, solution));
      });
      return [`Q${degree}, ${dim}D`, [0, 1].map((form) => counts.map((both) => both[form]).join(', ')).join('; ')];
    });
    return { medium, ...Object.fromEntries(cells) };
  });
}
