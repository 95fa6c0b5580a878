import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createSolver } from '@symgrid/library';
import { expect, it } from 'vitest';
import { distance } from '@symgrid/testing/dense';
import { folder, symgrid } from '@symgrid/testing/command';
import { dense } from '@symgrid/testing/matrices';
import { run, system } from '@symgrid/testing/solves';

const SMALL = '-problem_type laplace_fd -problem_n 31';

it('smooths once on each level of additive multigrid', () => {
  const smoother = '-mg_levels_ksp_type richardson -mg_levels_pc_type jacobi -mg_levels_ksp_max_it 1';
  // PETSc's count.
  expect(run(`-problem_type laplace_fd -pc_mg_levels 4 -pc_mg_type additive ${smoother}`)).toMatchObject({
    iterations: 20,
    warnings: [],
  });
});

it.each([
  '-pc_type lu',
  '-pc_type ilu',
  '-pc_type icc',
  '-pc_type bjacobi',
  '-mg_coarse_pc_type lu',
  '-mg_coarse_pc_type svd',
  '-mg_coarse_pc_type redundant',
  '-mg_levels_pc_type ilu',
  '-mg_levels_ksp_type chebyshev -mg_levels_ksp_chebyshev_esteig',
  '-pc_mg_galerkin -ksp_initial_guess_nonzero -pc_mg_distinct_smoothup',
  '-pc_mg_galerkin both -ksp_initial_guess_nonzero true',
])('takes %s', (words) => {
  const { x, warnings } = run(`${SMALL} -ksp_rtol 1e-11 ${words}`);
  expect([warnings, distance(x, system(SMALL).exact) < 1e-8]).toEqual([[], true]);
});

it("shifts the diagonal where incomplete Cholesky needs that, as for Kershaw's matrix", () => {
  const operator = dense([
    [3, -2, 0, 2],
    [-2, 3, -2, 0],
    [0, -2, 3, -2],
    [2, 0, -2, 3],
  ]);
  const solver = createSolver('-pc_type icc').setOperator(operator);
  expect(distance(solver.solve([3, -1, -1, 3]).x, [1, 1, 1, 1])).toBeLessThan(1e-8);
  expect(solver.view()).toMatch(/diagonal was enlarged/);
});

it("takes Chebyshev's interval as factors of the estimate", () => {
  const smoothed = (words) => run(`${SMALL} -mg_levels_pc_type sor -mg_levels_ksp_chebyshev_${words}`).history;
  expect(smoothed('esteig 0,0.3,0,1.2')).toEqual(smoothed('eigenvalues 0.3,1.2'));
  expect(smoothed('esteig 0,0.3,0,1.2')).not.toEqual(smoothed('esteig 0,0.1,0,1.1'));
  expect(() => smoothed('esteig 0.1,1.1')).toThrow(/four numbers/);
});

it('keeps a stack of prefixes, and ends a line of a file at #', () => {
  const cwd = folder({
    outer:
      '-ksp_rtol 1e-5#loose\n-prefix_push mg_\n-prefix_push levels_\n-smoother jacobi#cheap\n-prefix_pop\n-coarse_pc_type lu\n-prefix_pop\n-ksp_max_it 99',
    'inner#1.txt': '-ksp_max_it 3',
  });
  const more = folder({ more: `-prefix_push mg_levels_ -options_file ${cwd}/inner#1.txt -prefix_pop` });
  const { options, warnings } = run(`${SMALL} -options_file ${cwd}/outer -options_file ${more}/more`);
  expect(warnings).toEqual([]);
  expect(options).toMatchObject({
    ksp_rtol: 1e-5,
    mg_levels_smoother: 'jacobi',
    mg_coarse_pc_type: 'lu',
    ksp_max_it: 99,
    mg_levels_ksp_max_it: 3,
  });
  expect(() => run('-prefix_pop')).toThrow(/no -prefix_push before it/);
});

it('sends reports to viewers', () => {
  const cwd = folder({ 'both.txt': 'earlier\n' });
  const viewers =
    '-ksp_view ascii -log_view :log.txt -ksp_monitor ascii:both.txt::append -ksp_converged_reason :both.txt::append';
  const { status, stdout } = symgrid(`solve ${SMALL} ${viewers}`, { cwd });
  expect([status, /^method: cg/m.test(stdout), /KSP Residual|Stage/.test(stdout)]).toEqual([0, true, false]);
  expect(readFileSync(join(cwd, 'log.txt'), 'utf8')).toMatch(/^Stage +Calls/);
  expect(readFileSync(join(cwd, 'both.txt'), 'utf8')).toMatch(
    /^earlier\n  0 KSP Residual[^]*CONVERGED_RTOL iterations \d+\n$/,
  );
  expect(() => run('-ksp_view draw')).toThrow(/true, false, ascii or :FILE/);
  expect(() => run(`-log_view :${cwd}/no/log`)).toThrow(/no such file or folder/);
});

it('refuses options files that multiply, and objects in a list', () => {
  const cwd = folder({ 'list.yaml': 'ksp_rtol: [{ toString: 1 }]', 0: '-ksp_rtol 1e-3' });
  for (let k = 1; k < 8; k++) writeFileSync(join(cwd, `${k}`), `-options_file ${join(cwd, `${k - 1}`)}\n`.repeat(10));
  expect(() => run(`-options_file ${cwd}/7`)).toThrow(/more than 256 times/);
  expect(() => run(`-options_file ${cwd}/list.yaml`)).toThrow(/line 1: the list for ksp_rtol/);
});

it('tells the reason only of a solve that fails, with ::failed', () => {
  const printed = (words) => {
    const lines = [];
    createSolver(`${SMALL} -ksp_converged_reason ::failed ${words}`, { print: (line) => lines.push(line) }).solve();
    return lines;
  };
  expect([printed(''), printed('-ksp_max_it 1')]).toEqual([
    [],
    ['  Linear solve did not converge due to DIVERGED_ITS iterations 1'],
  ]);
});
