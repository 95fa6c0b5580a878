// Pipes, full disks, read-only folders and Ctrl-C.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { BIN, folder, json } from './support/command.js';

const LINE = '-problem_type laplace_fd -problem_dim 1 -problem_n 3';
const shell = (line, cwd) =>
  spawnSync('sh', ['-c', `symgrid() { "$0" "${BIN}" "$@"; }; ${line}`, process.execPath], { cwd, encoding: 'utf8' });

it.each([
  ['-rhs', '4\n0\n4\n'],
  ['-options_file', '-ksp_rtol 1e-3\n'],
])('reads %s from a pipe as from a file, and still finds its packages', (option, input) => {
  const cwd = folder({ input });
  const { stdout, stderr } = shell(`cat input | symgrid solve ${LINE} ${option} /dev/stdin -report r.html -json`, cwd);
  const { kernels, history } = json(`solve ${LINE} ${option} input`, { cwd });
  expect([stderr, JSON.parse(stdout)]).toMatchObject(['', { kernels, history }]);
  expect(readFileSync(join(cwd, 'r.html'), 'utf8')).toContain('<svg');
});

it('gives what came from a pipe to each cell of a sweep', () => {
  const { stdout, status } = shell(`echo 4 0 4 | symgrid sweep ${LINE} -rhs /dev/stdin -ksp_type cg,gmres`, folder());
  expect([status, stdout]).toEqual([0, expect.stringContaining('gmres')]);
});

it('writes x to a pipe, and then a report', () => {
  const { stdout, stderr } = shell(
    `echo 4 0 4 | symgrid solve ${LINE} -rhs /dev/stdin -o /dev/stdout -report r.html | head -3`,
    folder(),
  );
  expect([stderr, stdout.trim().split('\n').map(Number)]).toEqual(['', [4, 4, 4].map((x) => expect.closeTo(x, 8))]);
});
