// Pipes, full disks, read-only folders and Ctrl-C.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { BIN, expectRefusal, folder, json, symgrid } from '@symgrid/testing/command';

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

it.runIf(existsSync('/dev/full'))('says in one line that the disk is full', () => {
  expectRefusal(shell(`symgrid solve ${LINE} -json > /dev/full`), /standard output: the disk is full/);
  expect(shell(`symgrid solve ${LINE} -misspelt 2> /dev/full`).status).toBe(0);
});

// Root may write to any folder, so it runs the command as nobody.
const nobody = process.getuid?.() === 0 ? { uid: 65534 } : {};
it.runIf(symgrid('-version', nobody).status === 0)('sweeps in a read-only folder', () => {
  const cwd = folder();
  chmodSync(cwd, 0o555);
  const { status, stdout, stderr } = symgrid(`sweep ${LINE} -ksp_type cg,gmres`, { cwd, ...nobody });
  expect([status, stdout, stderr.match(/cannot be resumed/g).length]).toEqual([0, expect.stringContaining('gmres'), 1]);
});

it('leaves only the older file at Ctrl-C in the middle of a write', async () => {
  const cwd = folder({ 'A.mtx': 'older' });
  const child = spawn(process.execPath, [BIN, ...'export -problem_n 250 -o A.mtx'.split(' ')], { cwd });
  const ended = once(child, 'exit');
  const written = () => statSync(join(cwd, `.A.mtx.${child.pid}.tmp`), { throwIfNoEntry: false })?.size;
  await expect.poll(written, { interval: 5, timeout: 100_000 }).toBeGreaterThan(0);
  child.kill('SIGINT');
  expect([await ended, readdirSync(cwd), readFileSync(join(cwd, 'A.mtx'), 'utf8')]).toEqual([
    [null, 'SIGINT'],
    ['A.mtx'],
    'older',
  ]);
});
