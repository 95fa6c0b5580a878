import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { expandList } from '@symgrid/library/sweep/values';
import { BIN, expectRefusal, folder, fromRoot, json, symgrid } from '@symgrid/testing/command';

it.each([
  ['1,2,5:7', [1, 2, 5, 6, 7]],
  ['0:0.1:0.3', [0, 0.1, 0.2, 0.3]],
  ['8:*2:40', [8, 16, 32]],
  ['2^(3:5)-1', [7, 15, 31]],
  ['3:-1:1', [3, 2, 1]],
  ['jacobi,7/8,96x200', ['jacobi', '7/8', '96x200']],
])('expands %s', (text, values) => expect(expandList('option', text)).toEqual(values));

it('records failed and diverged cells, and goes on', () => {
  const cwd = folder();
  const { status, stdout, stderr } = symgrid(
    'sweep -problem_n 7,9x5 -mg_levels_smoother none,jacobi,gauss_seidel -ksp_max_it 9 -format markdown -o all.json',
    { cwd },
  );
  expect(stdout).toMatch(/\| 7 \| failed \| 9\+ \| \d \|\n\| 9x5 \| failed /);
  expect([status, readdirSync(cwd), stderr]).toEqual([
    1,
    ['all.json'],
    expect.stringMatching(/a cell failed: .*no smoother "none"/),
  ]);
  const { version, cells } = JSON.parse(readFileSync(join(cwd, 'all.json'), 'utf8'));
  expect([version, cells[5]]).toEqual([
    1,
    expect.objectContaining({
      seed: 1,
      symgridVersion: expect.stringMatching(/^\d/),
      options: expect.objectContaining({ problem_n: [9, 5], ksp_type: 'cg' }),
    }),
  ]);
});

it('pivots as asked', () => {
  const { stdout } = symgrid(
    'sweep -problem_n 4,5 -problem_dim 1,2 -sweep_rows problem_dim -sweep_value unknowns -format markdown',
    { cwd: folder() },
  );
  expect(stdout).toBe(
    '**unknowns**\n\n| problem_dim | problem_n 4 | problem_n 5 |\n| --: | --: | --: |\n| 1 | 7 | 9 |\n| 2 | 49 | 81 |\n',
  );
});

it.each(['SIGKILL', 'SIGINT'])('resumes after %s to the results of an unbroken run', async (signal) => {
  const cwd = folder();
  const words = 'sweep -problem_n 20:4:60 -problem_degree 2,3 -o out.json';
  const child = spawn(process.execPath, [BIN, ...words.split(' ')], { cwd });
  child.stderr.on('data', (data) => /^[3-9]\//m.test(String(data)) && child.kill(signal));
  await once(child, 'exit');
  expect(existsSync(join(cwd, 'out.json'))).toBe(false);
  appendFileSync(join(cwd, 'out.json.journal'), '\n{"key": "cut sho');

  const { stderr } = symgrid(words, { cwd });
  const saved = Number(/resuming: (\d+) of 22/.exec(stderr)[1]);
  expect([saved >= 3, stderr.match(/^\d+\/22/gm).length]).toEqual([true, 22 - saved]);
  const timeless = ({ cells }) => cells.map((cell) => ({ ...cell, setupSeconds: 0, solveSeconds: 0 }));
  expect(timeless(JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8')))).toEqual(
    timeless(json(words, { cwd: folder() })),
  );
});

it("keeps users' text as text", () => {
  const cwd = folder({
    'study.yaml':
      'title: 50% of <b>$x_1$</b> & \\more\noptions: { problem_n: 4 }\nsweep: { mg_levels_smoother: [jacobi, "=SUM(A1)|#"] }',
  });
  symgrid('sweep study.yaml -o t.tex,t.csv,t.md', { cwd });
  const [tex, csv, md] = ['t.tex', 't.csv', 't.md'].map((name) => readFileSync(join(cwd, name), 'utf8'));
  expect(tex).toContain(
    '50\\% of \\textless{}b\\textgreater{}\\$x\\_1\\$\\textless{}/b\\textgreater{} \\& \\textbackslash{}more',
  );
  expect(csv).toContain("\n'=SUM(A1)|#,failed,");
  expect(md).toContain('| =SUM(A1)\\|# | failed |');
});

it.each([
  ['vcycle-q2-jacobi.yaml -problem_n 15', '| 15 | 65 | 34 | 34 | 35 | 39 |'],
  ['vcycle-dg.yaml -problem_n 15', '| 15 | 20 | 14 | 14 | 15 | 15 |'],
  ['kappa-q2.yaml', '| levels.2.kappa | 170.7 | 10.67 | 4.668 | 4.667 |'],
])('runs the example %s', (words, row) => {
  expect(
    symgrid(`sweep ${fromRoot('examples/experiments/')}${words} -format markdown`, { cwd: folder() }).stdout,
  ).toContain(row);
});

it.each([
  ['-problem_n 7', /nothing is swept/],
  ['-problem_n 9:3', /range 9:3 of -problem_n must hold/],
  ['-problem_n 1:1000 -seed 1:1000', /this one has 1000000/],
  ['-problem_n 7,9 -o nowhere/out.json', /nowhere\/out.json: there is no such/],
  ['-problem_n 7,9 -sweep_value iteration', /did you mean iterations/],
  ['-problem_n 7,9 -sweep_rows seed', /"seed" cannot be a row/],
  ['typo.yaml', /typo.yaml, line 2: an experiment has no field "sweeps"; did you mean sweep\?/],
])('refuses %s before it runs', (words, cause) => {
  expectRefusal(symgrid(`sweep ${words}`, { cwd: folder({ 'typo.yaml': 'title: x\nsweeps: { seed: 1:3 }' }) }), cause);
});

it('solves from the files that it exports as from the problem', () => {
  const cwd = folder();
  symgrid('export -problem_type staggered_dg -problem_n 12 -o a.petsc -o_rhs b.csv -o_symbol f.json', { cwd });
  const { iterations } = json('solve -problem_type staggered_dg -problem_n 12');
  for (const words of ['-matrix a.petsc', '-symbol f.json -problem_n 12']) {
    expect(json(`solve ${words} -rhs b.csv`, { cwd })).toMatchObject({
      iterations,
      path: 'compiled',
      grid: { shape: [12, 12], blockSize: 9 },
    });
  }
});
