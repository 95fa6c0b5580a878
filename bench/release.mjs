// First solves beside those of the last release, in turns. SYMGRID_RELEASE may name a folder where that has been built.
import { execFileSync, execSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inTemporaryFolder } from './processes.mjs';
import { inTurns } from './scaling.mjs';

const RELEASE = 'cfde286';
const ROOT = fileURLToPath(new URL('..', import.meta.url));
const TURNS = 15;
const CASES = [
  '-problem_n 15',
  '-problem_n 511',
  '-problem_degree 4 -problem_n 255',
  '-problem_dim 3 -problem_n 47',
  '-problem_type staggered_dg -problem_n 255',
  '-problem_type laplace_fd -problem_n 1023',
  '-problem_type convection_diffusion -problem_n 255',
  '-problem_type stokes -problem_n 127',
  '-problem_type fractional -problem_dim 1 -problem_n 100000',
  '-problem_grading 2 -problem_n 255',
  '-matrix q2.petsc',
  '-matrix q2.petsc -matrix_grid none',
];

export function benchRelease() {
  return inTemporaryFolder((cwd) => {
    const release = process.env.SYMGRID_RELEASE ?? cwd;
    if (release === cwd) {
      const input = execFileSync('git', ['archive', RELEASE], { cwd: ROOT, maxBuffer: 2 ** 28 });
      execFileSync('tar', ['-x', '-C', cwd], { input });
      execSync('npm start', { cwd, stdio: 'ignore' });
    }
    const symgrid = (root, words, cache = 'kept') =>
      execFileSync(process.execPath, [join(root, 'bin/symgrid.js'), ...words.split(' ')], {
        cwd,
        env: { ...process.env, XDG_CACHE_HOME: join(cwd, cache) },
      });
    const firstSolve = (root, words, cache) => {
      const { converged, structureSeconds, setupSeconds, solveSeconds } = JSON.parse(
        symgrid(root, `solve ${words} -json`, cache),
      );
      return converged ? structureSeconds + setupSeconds + solveSeconds : NaN;
    };
    symgrid(ROOT, 'export -problem_n 255 -o q2.petsc');
    return CASES.map((words) => {
      const withEmptyCache = () => {
        rmSync(join(cwd, 'empty'), { recursive: true, force: true });
        return firstSolve(ROOT, words, 'empty');
      };
      const [before, now, uncached] = inTurns(TURNS, [
        () => firstSolve(release, words),
        () => firstSolve(ROOT, words),
        withEmptyCache,
      ]);
      return {
        case: words.replaceAll('problem_', ''),
        ms: Math.round(1000 * now),
        'over the release': +(now / before).toFixed(2),
        'with an empty code cache': +(uncached / before).toFixed(2),
      };
    });
  });
}
