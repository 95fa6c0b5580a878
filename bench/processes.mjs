import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../bin/symgrid.js', import.meta.url));

export function words(options) {
  return Object.entries(options).flatMap(([name, value]) => [`-${name}`, String(value)]);
}

/** One solve in a fresh process. Its time covers finding a matrix's structure, analysis, kernel compilation and thread start. */
export function freshSolve(options, launcher = []) {
  const [command, ...rest] = [...launcher, process.execPath, BIN, 'solve', '-json', ...words(options)];
  const result = JSON.parse(execFileSync(command, rest, { encoding: 'utf8' }));
  return {
    ...result,
    seconds: result.structureSeconds + result.setupSeconds + result.solveSeconds,
    residual: result.relativeResidual,
  };
}

export function inTemporaryFolder(action) {
  const folder = mkdtempSync(join(tmpdir(), 'symgrid-bench-'));
  try {
    return action(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function mpiexec(ranks) {
  return ['mpiexec.openmpi', ...(process.getuid?.() === 0 ? ['--allow-run-as-root'] : []), '-n', String(ranks)];
}
