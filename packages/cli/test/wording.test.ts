// What the command tells a reader, apart from its numbers.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { BIN, folder, json, symgrid } from '@symgrid/testing/command';
import { findTool } from '@symgrid/testing/tools';

const script = findTool('progress on a terminal', 'script');

it('folds the levels that are alike in -ksp_view', () => {
  const { stdout } = symgrid('solve -problem_n 255 -ksp_view');
  expect(stdout.match(/^ +levels? [^:]*/gm).map((name) => name.trim())).toEqual([
    'level 7',
    'levels 6 to 1',
    'level 0',
  ]);
  expect(symgrid('solve -problem_n 255 -ksp_view -mg_levels_3_smoother jacobi').stdout).toMatch(
    /levels 6 to 4:.*level 3:.*jacobi.*levels 2 to 1:/s,
  );
});

it('says why a theorem check fails, and shows no inequality that holds beside it', () => {
  const words =
    'analyze -problem_dim 1 -theorems -pc_mg_projector pz -mg_levels_smoother jacobi -mg_levels_smoother_omega 1.5';
  const checks = Object.entries(json(words).theorems);
  expect(checks.filter(([, { because }]) => because).map(([name, { holds }]) => [name, holds])).toEqual([
    ['smoothing', false],
    ['bound', false],
  ]);
  expect(symgrid(words).stdout).toMatch(/FAILS.*‖TGM‖_A.*a hypothesis that fails[^]*smoothing .*lower its weight/);
});

it('predicts no rate for a projector that only regroups', () => {
  expect(json('analyze -problem_n 15 -pc_mg_projector grouping')).toMatchObject({
    twoGridFactor: null,
    warnings: [expect.stringContaining('only regroups')],
  });
});

it('says which preconditioner a dense solve takes only if none is named', () => {
  const warnings = (words) => json(`analyze -problem_type fractional -problem_dim 1${words}`).warnings;
  expect([warnings(''), warnings(' -pc_type mg')]).toEqual([[expect.stringContaining('takes -pc_type tau')], []]);
});

it('names the problem, its size and the command in a report, and marks how it ended', () => {
  const cwd = folder();
  const report = (words) => {
    symgrid(`solve -problem_type laplace_fd -problem_n 9 ${words} -report r.html`, { cwd });
    return readFileSync(join(cwd, 'r.html'), 'utf8').split('<body>')[1];
  };
  const good = report('-ksp_rtol 1e-6');
  expect(good).toMatch(
    /class="good">Converged.*laplace_fd.*81 unknowns.*symgrid solve -problem_type laplace_fd -problem_n 9 -ksp_rtol 1e-6/s,
  );
  expect(good).not.toMatch(/class="(bad|warning)"/);
  expect(report('-pc_type none -ksp_max_it 1')).toMatch(/class="bad">Not converged/);
});

it.each(['table', 'markdown', 'latex'])("names a sweep's quantity in the format %s", (format) => {
  expect(
    symgrid(`sweep -problem_dim 1 -problem_n 7,15 -problem_degree 1,2 -format ${format}`, { cwd: folder() }).stdout,
  ).toMatch(/iterations/i);
});

it.runIf(script)('shows progress on a terminal, and none in a pipe', () => {
  const command = `"${process.execPath}" "${BIN}" solve -problem_n 15`;
  const progress = /setting up level \d.*iteration \d, relative residual/s;
  expect(spawnSync(script, ['-qec', command, '/dev/null'], { encoding: 'utf8' }).stdout).toMatch(progress);
  expect(symgrid('solve -problem_n 15').stderr).toBe('');
});
