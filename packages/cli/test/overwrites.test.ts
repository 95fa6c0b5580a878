// No output destroys an input.
import { linkSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { createSolver, readVector } from '@symgrid/library';
import { expect, it } from 'vitest';
import { storedBytes } from '@symgrid/testing/files';
import { expectRefusal, folder, symgrid } from '@symgrid/testing/command';

const FILES = {
  'A.mtx': storedBytes('scipy.mtx'),
  'A.petsc': storedBytes('system.petsc'),
  'f.json': storedBytes('symbol-1.json'),
  'b.txt': '3\n1\n2\n',
  'outer.txt': '-options_file inner.txt',
  'inner.txt': '-ksp_rtol 1e-3',
  'e.json': '{ "sweep": { "ksp_type": ["cg", "gmres"] }, "options": { "symbol": "f.json" } }',
};

it.each([
  'solve -matrix A.mtx -o A.mtx',
  'solve -matrix A.mtx -o ./here/A.mtx',
  'solve -matrix soft.mtx -o A.mtx',
  'solve -matrix A.mtx -o hard.mtx',
  'solve -matrix A.petsc:float64 -rhs A.petsc -o A.petsc',
  'solve -matrix A.mtx -report soft.mtx',
  'solve -matrix A.mtx -ksp_monitor :A.mtx::append',
  'solve -matrix A.mtx -rhs b.txt -ksp_view :b.txt',
  'solve -options_file outer.txt -o inner.txt',
  'solve -o new.txt -log_view :here/new.txt',
  'analyze -symbol f.json -report f.json',
  'export -symbol f.json -o_symbol f.json',
  'export -o new.mtx -o_rhs ./new.mtx',
  'sweep e.json -o e.json',
  'sweep e.json -o new.csv,f.json',
  'sweep -matrix A.petsc,A.mtx -report A.mtx',
  'sweep -matrix A.mtx -rhs b.txt -ksp_type cg,gmres -o b.txt',
])('refuses %s', (words) => {
  const cwd = folder(FILES);
  symlinkSync('.', join(cwd, 'here'));
  symlinkSync('A.mtx', join(cwd, 'soft.mtx'));
  linkSync(join(cwd, 'A.mtx'), join(cwd, 'hard.mtx'));
  const before = readdirSync(cwd);
  expectRefusal(symgrid(words, { cwd }), /would overwrite/);
  expect(readdirSync(cwd)).toEqual(before);
  for (const [name, content] of Object.entries(FILES))
    expect(readFileSync(join(cwd, name))).toEqual(Buffer.from(content));
});

it("refuses a monitor's file in code too", () => {
  const matrix = join(folder(FILES), 'A.mtx');
  expect(() => createSolver({ matrix, ksp_monitor: `:${matrix}` }).solve()).toThrow(
    /would overwrite the file of -matrix/,
  );
});

it.each(['-rhs', '-x0'])('lets x replace %s only if it has converged', (option) => {
  const cwd = folder(FILES);
  const solve = (words) => symgrid(`solve -matrix A.petsc ${option} b.txt -o b.txt ${words}`, { cwd });
  const stored = () => Array.from(readVector(join(cwd, 'b.txt'), { size: 3 }));
  const { status, stderr } = solve('-pc_type none -ksp_max_it 1');
  expect([status, stderr, stored()]).toEqual([1, expect.stringContaining('does not replace b.txt'), [3, 1, 2]]);
  solve('-pc_type none -ksp_max_it 1 -ksp_norm_type none');
  expect(stored()).toEqual([3, 1, 2]);
  expect(solve('-ksp_rtol 1e-12').status).toBe(0);
  expect(4 * stored()[0] - stored()[1]).toBeCloseTo(option === '-rhs' ? 3 : 1, 10);
});

it('lets monitors share a file, which may have the name of a method, and write it again', () => {
  const cwd = folder({ cg: 'older' });
  expect(symgrid('solve -problem_n 7 -ksp_type cg -ksp_monitor :cg -ksp_converged_reason :cg', { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, 'cg'), 'utf8')).toMatch(/^  0 KSP.*converged due/s);
});
