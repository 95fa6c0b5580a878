// Matrices in the order of a finite element code, with their coordinates.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { readMatrix, readVector } from '../dist/index.js';
import { bestSetting, inRounds, peerEnvironment, preparePeers, source } from './peers.mjs';
import { freshSolve, inTemporaryFolder } from './processes.mjs';

/** The n of about a million unknowns. */
const KINDS = { Q2: 512, P3: 341, 'unstructured P1': 1000 };

function withSystem(kind, n, action) {
  return inTemporaryFolder((folder) => {
    execFileSync('/usr/bin/python3', [source('assemble.py'), kind, String(n), folder], {
      env: peerEnvironment(),
      stdio: 'pipe',
    });
    const [matrix, rhs, places] = ['A.npz', 'b.npy', 'xyz.npy'].map((name) => join(folder, name));
    return action({ matrix, rhs, matrix_coordinates: places }, folder);
  });
}

export function benchCodes() {
  return Object.entries(KINDS).flatMap(([kind, n]) =>
    withSystem(kind, n, (files, folder) => {
      const { operator } = readMatrix(files.matrix);
      const { BoomerAMG, GAMG } = preparePeers(folder, {}, operator.toSparse(), readVector(files.rhs, operator));
      return inRounds(`${kind}, n = ${n}`, [
        { solver: 'symgrid', setting: 'defaults', run: () => freshSolve(files) },
        ...Object.entries({ BoomerAMG, GAMG }).map(([solver, settings]) => ({ solver, ...bestSetting(settings) })),
      ]);
    }),
  );
}

/** The memory is the peak of the whole process, with the matrix and its reading. */
export function benchGrowth() {
  const library = JSON.stringify(new URL('../dist/index.js', import.meta.url));
  return ['Q2', 'unstructured P1'].flatMap((kind) =>
    [0.5, 1, 2].map((factor) =>
      withSystem(kind, factor * KINDS[kind], ({ rhs, ...files }) => {
        const script = `
          import { createProblem, createSolver, readVector } from ${library};
          const { operator } = createProblem(${JSON.stringify(files)});
          const result = createSolver().setOperator(operator).solve(readVector(${JSON.stringify(rhs)}, operator));
          const { unknowns, iterations, structureSeconds, setupSeconds, solveSeconds } = result;
          const micros = +((1e6 * (structureSeconds + setupSeconds + solveSeconds)) / unknowns).toFixed(2);
          const bytes = Math.round((1024 * process.resourceUsage().maxRSS) / unknowns);
          console.log(JSON.stringify({ unknowns, iterations, 'µs an unknown': micros, 'bytes an unknown': bytes }));`;
        return { kind, ...JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script])) };
      }),
    ),
  );
}
