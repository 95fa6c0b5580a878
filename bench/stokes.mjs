// Stokes flow beside PETSc's field split.
import { join } from 'node:path';
import { createProblem, writeVector } from '../dist/index.js';
import { bestSetting, inRounds, onTwoRanks, saveRows, source } from './peers.mjs';
import { freshSolve, inTemporaryFolder } from './processes.mjs';

const N = 340;
const SETTINGS = ['upper, defaults', 'upper, HMIS', 'lower, HMIS', 'full, HMIS'];

export function benchStokes() {
  return inTemporaryFolder((folder) => {
    const options = { problem_type: 'stokes', problem_source: 'cavity', problem_n: N };
    const { operator, rhs } = createProblem(options);
    const file = join(folder, 'b.npy');
    writeVector(file, rhs);
    saveRows(folder, operator.toSparse());
    const run = (setting) => () =>
      JSON.parse(onTwoRanks('/usr/bin/python3', source('stokes.py'), folder, String(N), ...setting.split(', ')));
    return inRounds(`Taylor-Hood cavity, n = ${N}`, [
      { solver: 'symgrid', setting: 'defaults', run: () => freshSolve({ ...options, rhs: file }) },
      { solver: 'field split', ...bestSetting(Object.fromEntries(SETTINGS.map((name) => [name, run(name)]))) },
    ]);
  });
}
