import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readVectors } from '@symgrid/library';
import { expect, it } from 'vitest';
import { A, storedBytes, storedPath } from '@symgrid/testing/files';
import { expectRefusal, folder, json, symgrid } from '@symgrid/testing/command';

const solve = `solve -matrix ${storedPath('csr.npz')} -ksp_rtol 1e-12`;
const times = (x) => A.map((row) => row.reduce((sum, value, j) => sum + value * x[j], 0));
const close = (vectors) => vectors.map((vector) => vector.map((value) => expect.closeTo(value, 9)));
const written = (cwd, name, complex = false) => readVectors(join(cwd, name), { size: 3, complex }).map((x) => [...x]);
const [U, V] = [
  [5, -1, 2],
  [0.5, 3, 7],
];
const table = (cell) =>
  times(U)
    .map((u, i) => cell(u, times(V)[i]))
    .join('\n');

it.each(['npy', 'mtx', 'petsc', 'txt', 'csv'])('solves for each column, and writes x as .%s', (ending) => {
  const cwd = folder({ 'b.txt': table((u, v) => `${u} ${v}`) });
  const { columns, ...result } = json(`${solve} -rhs b.txt -o x.${ending}`, { cwd });
  expect(written(cwd, `x.${ending}`)).toEqual(close([U, V]));
  expect(result).toMatchObject({
    converged: true,
    relativeResidual: Math.max(...columns.map(({ relativeResidual }) => relativeResidual)),
    solveSeconds: columns[0].solveSeconds + columns[1].solveSeconds,
  });
  expect(json(`${solve} -rhs b.txt -x0 x.${ending}`, { cwd }).columns.map(({ iterations }) => iterations)).toEqual([
    0, 0,
  ]);
});

it.each(['npy', 'csv'])('solves a real system for a complex b, and writes x as .%s', (ending) => {
  const cwd = folder({ 'b.txt': table((u, v) => `${u}+${v}j`) });
  const result = json(`${solve} -rhs b.txt -o x.${ending} -report r.html`, { cwd });
  expect(written(cwd, `x.${ending}`, true)).toEqual(close([U.flatMap((u, i) => [u, V[i]])]));
  expect([result.converged, result.columns]).toEqual([true, undefined]);
  expect(readFileSync(join(cwd, 'r.html'), 'utf8')).toContain('Solution, in modulus');
  expect(json(`${solve} -rhs b.txt -x0 x.${ending}`, { cwd }).iterations).toBe(0);
});

it('converges only if every column does, and starts each from one guess', () => {
  const cwd = folder({ 'b.txt': table((u, v) => `${u} ${v}`), 'u.txt': U.join('\n') });
  const words = `${solve} -rhs b.txt -x0 u.txt -pc_type none -ksp_max_it 1`;
  expect(json(words, { cwd })).toMatchObject({
    converged: false,
    reason: 'DIVERGED_ITS',
    columns: [{ iterations: 0 }, { converged: false }],
  });
  const { status, stdout } = symgrid(`${words} -report r.html`, { cwd });
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/right-hand sides +2, of which 1 converged; the worst is number 2/),
  ]);
  expectRefusal(symgrid(`${solve} -rhs u.txt -x0 b.txt`, { cwd }), /2 first guesses, for 1 right-hand side/);
});

it('takes several right-hand sides from the matrix file', () => {
  const lines = storedBytes('scipy.rua').toString().split('\n');
  lines.splice(1, 3, `${lines[1]} 2`, lines[2], `${lines[3]} (3F8.1)`, 'F 2 0');
  const b = [U, V].map((x) =>
    times(x)
      .map((value) => value.toFixed(1).padStart(8))
      .join(''),
  );
  const cwd = folder({ 'a.rua': lines.join('\n') + b.join('\n') });
  expect(json('solve -matrix a.rua -ksp_rtol 1e-12 -o x.npy', { cwd }).columns).toHaveLength(2);
  expect(written(cwd, 'x.npy')).toEqual(close([U, V]));
});

it("keeps an array of the grid's shape as one vector", () => {
  const header = `${"{'descr': '<f8', 'fortran_order': False, 'shape': (3, 3), }".padEnd(117)}\n`;
  const cwd = folder();
  writeFileSync(
    join(cwd, 'b.npy'),
    Buffer.concat([
      Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}`, 'latin1'),
      Buffer.from(new Float64Array(9).fill(1).buffer),
    ]),
  );
  const { unknowns, converged, columns } = json('solve -problem_type laplace_fd -problem_n 3 -rhs b.npy', { cwd });
  expect([unknowns, converged, columns]).toEqual([9, true, undefined]);
});

it('sweeps over variables with one column and with several', () => {
  const path = storedPath('octave-v7.mat');
  const { cells } = json(`sweep -matrix ${path} -rhs ${path}:b,${path}:B`, { cwd: folder() });
  expect(cells.map(({ status, columns }) => `${status} ${columns?.length}`)).toEqual(['done undefined', 'done 2']);
});
