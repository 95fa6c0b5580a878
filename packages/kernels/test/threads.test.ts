import { spawnSync } from 'node:child_process';
import { BlockSymbol, createProblem, createSolver, toeplitz } from '@symgrid/library';
import { expect, it } from 'vitest';
import { fromRoot } from '@symgrid/testing/command';
import { run, system } from '@symgrid/testing/solves';
import { Grid } from '@symgrid/algebra/stencils/grid';
import { Workspace } from '../src/runtime/workspace.js';
import { JOB, JOBS, PASS, STRIDES, TEAM } from '../src/machine/tables.js';

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const sameBits = (a, b) => Buffer.from(a.buffer).equals(Buffer.from(b.buffer));

it.each([
  { problem_n: 210 },
  { problem_n: 210, kernels: 'wasm' },
  { problem_dim: 3, problem_degree: 4, problem_n: [26, 9, 10] },
  { problem_n: 181, problem_bc: 'periodic', mg_levels_smoother: 'vertex_patch' },
  { problem_dim: 3, problem_n: 26, problem_bc: 'neumann', ksp_type: 'gmres' },
  { problem_type: 'staggered_dg', problem_n: 120, mg_levels_smoother: 'gauss_seidel' },
])('gives the same bits on any number of threads: %o', async (options) => {
  const serial = run({ ...options, threads: 1 });
  for (const threads of [2, 5]) {
    const solver = createSolver({ ...options, threads }).setUp();
    // Nothing waits for a worker, so a solve that began at once might never share its work.
    await pause(400);
    const shared = solver.solve();
    solver.dispose();
    expect([shared.threads, shared.history, sameBits(shared.x, serial.x)]).toEqual([threads, serial.history, true]);
  }
});

it("turns a worker's failure into an error", async () => {
  const workspace = new Workspace(2, undefined, 'wasm');
  const x = workspace.vector(workspace.layoutOf(new Grid([400, 4000])));
  workspace.commit();
  workspace.write(x, new Float64Array(1.6e6).fill(1));
  // The worker's scratch row is put far outside the memory, so it alone traps.
  const row = { columns: [0, 0, 0, 0], values: [1] };
  const span = (count) => ({ first: 0, count, stride: 1 });
  const assignments = [
    { slot: 2, offset: [0, 0, 0], component: 0, sum: Array.from({ length: 30 }, () => ({ slot: 1, row, scale: 1 })) },
  ];
  const groups = [{ slabs: span(400), rows: span(1), steps: [{ kind: 'parallel', span: span(4000), assignments }] }];
  const pass = workspace.compile('double', () => ({ slots: [x, x], scratch: 1, groups }));
  const runPass = () => {
    pass(x, x);
    workspace.flush();
  };
  runPass();
  const { words } = workspace.heap;
  words[(words[(JOBS + JOB.pass) / 4] + PASS.strides + 2 * STRIDES.size + STRIDES.thread) / 4] = 2 ** 30;
  await expect
    .poll(() => [Atomics.load(words, TEAM.epoch / 4) > 0, messageOf(runPass)], { timeout: 20_000 })
    .toEqual([true, expect.stringMatching(/worker thread failed/)]);
});

function messageOf(action) {
  try {
    action();
    return 'no error';
  } catch (error) {
    return error.message;
  }
}

it('lets a script end without stopping the workers', () => {
  const script =
    "import { createSolver } from 'symgrid'; console.log(createSolver({ problem_n: 255, threads: 2 }).solve().threads);";
  expect(
    spawnSync(process.execPath, ['--input-type=module', '-e', script], { cwd: fromRoot(''), encoding: 'utf8' }),
  ).toMatchObject({ status: 0, stdout: '2\n' });
});

it('reaches 1e-12 in single precision in the iterations of double, at any scale', () => {
  const { symbol } = createProblem().operator;
  const units = BlockSymbol.constant(
    [
      [1e4, 0, 0, 0],
      [0, 1, 0, 0],
      [0, 0, 1e-4, 0],
      [0, 0, 0, 1],
    ],
    2,
  );
  for (const f of [symbol, symbol.scale(1e20), symbol.scale(1e-20), units.times(symbol).times(units)]) {
    const { operator, b, residual } = system({ symbol: f, problem_n: 80 });
    const solver = createSolver({ ksp_rtol: 1e-12 }).setOperator(operator);
    const { x, iterations } = solver.solve(b);
    expect([solver.view().includes('single precision'), residual(x) < 1e-12]).toEqual([true, true]);
    expect(iterations).toBeLessThanOrEqual(
      run({ ksp_rtol: 1e-12, pc_mg_precision: 'double' }, { operator, b }).iterations + 1,
    );
  }
});

it('keeps double precision where single would not do', () => {
  const { symbol } = createProblem({ problem_type: 'laplace_fd' }).operator;
  for (const operator of [toeplitz(symbol.scale(1e40), 200), toeplitz(symbol.times(symbol), 400)]) {
    const solver = createSolver().setOperator(operator);
    expect([solver.view().includes('double precision'), solver.solve(Math.cos).converged]).toEqual([true, true]);
  }
});

it.each([{ ksp_type: 'cg' }, { ksp_type: 'gmres' }, { problem_bc: 'neumann' }])(
  'lends memory to the cycle of a large system, and still finds x: %o',
  (more) => {
    const options = { problem_n: [1500, 841], ksp_rtol: 1e-10, ...more };
    const { solution } = createProblem(options);
    const solver = createSolver(options);
    const [first, second] = [solver.solve(), solver.solve()];
    solver.dispose();
    const constant = more.problem_bc ? first.x[0] - solution(0) : 0;
    const error = first.x.reduce((most, value, i) => Math.max(most, Math.abs(value - solution(i) - constant)), 0);
    expect([first.unknowns > 5e6, first.iterations <= 10, error < 1e-6, first.warnings]).toEqual([
      true,
      true,
      true,
      [],
    ]);
    expect(sameBits(first.x, second.x)).toBe(true);
  },
);

it('survives the end of a worker thread that is setting up a solver', () => {
  const script = `
    import { Worker } from 'node:worker_threads';
    const inner = "import('symgrid').then(({ createSolver }) => { require('node:worker_threads').parentPort.postMessage(0); for (;;) createSolver({ problem_n: 500, threads: 3 }).solve(); })";
    for (const delay of [20, 60, 150, 300]) {
      const worker = new Worker(inner, { eval: true, execArgv: [] });
      await new Promise((resolve) => worker.once('message', () => setTimeout(resolve, delay)));
      await worker.terminate();
    }
    const { createSolver } = await import('symgrid');
    createSolver({ problem_n: 2000, threads: 3 }).setUp();
    console.log('alive');`;
  expect(
    spawnSync(process.execPath, ['--input-type=module', '-e', script], { cwd: fromRoot(''), encoding: 'utf8' }),
  ).toMatchObject({ status: 0, stdout: 'alive\n' });
});
