import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { expectRefusal, folder, fromRoot, json, symgrid } from '@symgrid/testing/command';

const example = (name) => readFileSync(fromRoot(`examples/${name}`), 'utf8');

describe('plugins', () => {
  it('loads a projector from outside the repository, and lists, explains, analyses and compiles it', () => {
    const cwd = folder({ 'mine.mjs': example('projector-plugin.mjs') });
    const chosen = '-plugin mine.mjs -pc_mg_projector four_point -problem_n 31';
    expect(symgrid('list projectors -plugin ./mine.mjs', { cwd }).stdout).toMatch(
      /four_point +interpolation from four/,
    );
    expect(symgrid(`solve ${chosen} -help`, { cwd }).stdout).toMatch(
      /-pc_mg_projector_tension X +the weight of the outer two \[0.0625\]/,
    );
    expect(json(`analyze ${chosen}`, { cwd }).conditions).toEqual({ bounded: true, positive: true, commutes: true });
    const { status, stdout } = symgrid(`solve ${chosen} -ksp_view`, { cwd });
    expect([status, stdout.match(/levels? \d.*compiled stencil/g).length]).toEqual([
      0,
      stdout.match(/levels? \d.*:/g).length,
    ]);
  });

  it('loads several, by path and by the name of a package in the folder', () => {
    const cwd = folder({ 'smoother.mjs': example('smoother-plugin.mjs') });
    const home = join(cwd, 'node_modules', 'magnets');
    mkdirSync(home, { recursive: true });
    writeFileSync(join(home, 'package.json'), JSON.stringify({ name: 'magnets', exports: { import: './main.mjs' } }));
    writeFileSync(join(home, 'main.mjs'), example('problem-plugin.mjs'));
    const chosen =
      '-plugin smoother.mjs -plugin magnets -problem_type magnetic -mg_levels_smoother two_step -pc_mg_projector bspline';
    const { converged, iterations, warnings } = json(`solve ${chosen}`, { cwd });
    expect([converged, iterations < 15, warnings]).toEqual([true, true, []]);
    expect(json(`analyze ${chosen}`, { cwd }).twoGridFactor).toBeLessThan(0.3);
  });

  it.each([
    ['-plugin absent.mjs', /-plugin absent.mjs: there is no such file/],
    ['-plugin absent', /no such package is installed/],
    ['-plugin broken.mjs', /broken.mjs cannot be loaded: SyntaxError/],
    ['-plugin clash.mjs', /both define the smoother "jacobi".*-plugin_override/],
  ])('refuses %s', (words, cause) => {
    const cwd = folder({
      'broken.mjs': 'export default {',
      'clash.mjs': "export default { name: 'c', smoothers: [{ name: 'jacobi', create() {} }] }",
    });
    expectRefusal(symgrid(`solve ${words}`, { cwd }), cause);
  });
});

it.each([
  ['pipeline.mjs', /converged: true, iterations: \d\b/],
  ['time-stepping.mjs', /^set up in[^]*step 5: 0\.9\d+ at the centre\n$/],
])('runs the example %s', (name, output) => {
  expect(spawnSync(process.execPath, [fromRoot(`examples/${name}`)], { encoding: 'utf8' }).stdout).toMatch(output);
});

describe("PETSc's conventions", () => {
  it('lets the environment override a file, and the command line both', () => {
    const cwd = folder({
      'base.yaml': 'version: 1\nksp:\n  rtol: 1e-3\n  type: gmres\nproblem_n: [5, 6]\n',
      'run.opts': '# a comment\n-options_file base.yaml\n-ksp_rtol 1e-4 # another\n-KSP_MAX_IT 50\n-seed 3\n',
    });
    const env = { ...process.env, SYMGRID_OPTIONS: '-ksp_max_it 60 -seed 4' };
    const { options } = json('solve -seed 5 -options_file run.opts', { cwd, env });
    expect(options).toMatchObject({ ksp_type: 'gmres', problem_n: [5, 6], ksp_rtol: 1e-4, ksp_max_it: 60, seed: 5 });
  });

  it('prints monitors in the forms that scripts parse', () => {
    const { stdout } = symgrid(
      'solve -problem_n 15 -ksp_type gmres -ksp_monitor -ksp_monitor_true_residual -ksp_converged_reason -log_view',
    );
    expect(stdout).toMatch(/^ {2}0 KSP Residual norm \d\.\d{12}e\+0\d\n/);
    expect(stdout).toMatch(/\n {2}Linear solve converged due to CONVERGED_RTOL iterations \d+\n/);
    expect(stdout).toMatch(/level 1 smooth +\d+ +\d\.\d+/);
    const [, own, recomputed] = /3 KSP unpreconditioned resid norm (\S+) true resid norm (\S+)/.exec(stdout);
    expect(own / recomputed).toBeCloseTo(1, 4);
  });

  it('reports an unused option with the nearest name', () => {
    expect(json('solve -problem_n 7 -ksp_rtl 1e-3 -mg_levels_up_smother jacobi').warnings).toEqual([
      'option -ksp_rtl was not used; did you mean -ksp_rtol?',
      'option -mg_levels_up_smother was not used; did you mean -mg_levels_up_smoother?',
    ]);
  });
});
