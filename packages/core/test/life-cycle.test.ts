import { spawnSync } from 'node:child_process';
import { createProblem, createSolver, TOKENS } from '@symgrid/library';
import { expect, it, onTestFinished, vi } from 'vitest';
import { fromRoot } from '@symgrid/testing/command';
import { run } from '@symgrid/testing/solves';

const operatorOf = (options) => createProblem({ problem_n: 20, ...options }).operator;
const jacobi = { setUp: (level) => level.relaxation({ order: 'simultaneous', omega: 0.5 }) };

it('lets go of each operator once it has the next', () => {
  const script = `
    import { BlockSymbol, createSolver, sparseOperator, toeplitz } from ${JSON.stringify(fromRoot('dist/index.js'))};
    const [solver, held] = [createSolver(), []];
    const make = () => sparseOperator(toeplitz(BlockSymbol.scalar([-1, 4, -1]), 100).toSparse());
    function step(k) {
      const operators = [make(), make()];
      held.push(...operators.map((operator) => new WeakRef(operator)));
      if (k % 2) solver.setOperator(...operators).solve(Math.cos);
      else solver.setProblem({ operator: operators[0] }).solve(Math.cos);
    }
    for (let k = 0; k < 10; k++) step(k);
    await new Promise(setImmediate);
    gc();
    console.log(held.filter((reference) => reference.deref()).length, solver.solve(Math.cos).converged);`;
  const { stdout, stderr } = spawnSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', script], {
    encoding: 'utf8',
    env: {},
  });
  expect(stdout, stderr).toBe('2 true\n');
});

it("forgets the preconditioner's operator with the problem that it came with", () => {
  const [a, p, b] = [{}, { problem_mass: 100 }, { problem_anisotropy: 2 }].map(operatorOf);
  const solver = createSolver().setOperator(a, p);
  expect(solver.solve(Math.cos).iterations).toBeGreaterThan(20);
  expect(solver.setProblem({ operator: b }).solve(Math.cos).x).toEqual(run({}, { operator: b, b: Math.cos }).x);
});

it('uses a token that is registered after the first solve, and whichever problem came last', () => {
  const solver = createSolver({ problem_n: 20 });
  solver.solve();
  solver.container.registerInstance(TOKENS.smoother, jacobi);
  expect(solver.solve().x).toEqual(
    run({ problem_n: 20, mg_levels_smoother: 'jacobi', mg_levels_smoother_omega: 0.5 }).x,
  );
  const [first, second, third] = [5, 6, 7].map((n) => operatorOf({ problem_n: n }));
  expect(solver.setOperator(first).solve(Math.cos).unknowns).toBe(first.size);
  solver.container.register(TOKENS.problem, { useValue: { operator: second } });
  expect(solver.solve(Math.cos).unknowns).toBe(second.size);
  expect(solver.setOperator(third).solve(Math.cos).unknowns).toBe(third.size);
});

it('says that a token overrides an option, and that the options then do not repeat the run', () => {
  const withToken = (options) => {
    const solver = createSolver(options);
    solver.container.register(TOKENS.smoother, { useValue: jacobi });
    return solver.solve();
  };
  const { warnings, options, x } = withToken({ problem_n: 20, mg_levels_smoother: 'chebyshev' });
  expect(warnings).toEqual(['option -mg_levels_smoother was not used, since the smoother was given in code']);
  expect(options.registered_in_code).toBe('smoother');
  expect(run(options).warnings).toEqual([
    expect.stringMatching(/smoother was registered in code, so they do not repeat it/),
  ]);
  expect(withToken(options)).toMatchObject({ x, warnings: [] });
});

it('lets a plugin keep a name that symgrid has too', () => {
  const own = { name: 'lu', create: () => ({ setUp: (level) => ({ apply: (r, z) => level.axpby(1, r, 0, z) }) }) };
  const result = run({ problem_n: 5, pc_type: 'lu' }, { plugins: [{ name: 'mine', preconditioners: [own] }] });
  expect(result).toMatchObject({ method: 'cg with lu', x: run({ problem_n: 5, pc_type: 'none' }).x });
});

it("repeats a solve that had settings of its own from the result's options", () => {
  const { options, history } = createSolver({ problem_n: 20 }).solve(undefined, { rtol: 1e-3 });
  expect(run(options).history).toEqual(history);
});

// With `-log_view` nothing is replayed.
it.each([
  {},
  { problem_n: 150, threads: 2 },
  { problem_n: 400, problem_degree: 1, threads: 2, kernels: 'wasm' },
  { mg_levels_smoother: 'jacobi', mg_levels_ksp_max_it: 2 },
  { mg_levels_smoother: 'gauss_seidel', mg_coarse_ksp_type: 'cg', ksp_type: 'fgmres' },
  { mg_levels_2_smoother: 'chebyshev' },
  { mg_levels_up_ksp_max_it: 0, ksp_type: 'gmres' },
  { problem_type: 'laplace_fd', problem_bc: 'periodic' },
])('replays the lower levels of a cycle without changing a bit, for %o', (options) => {
  const all = { problem_n: 40, ...options };
  const [replayed, plain] = [all, { ...all, log_view: true }].map((each) => createSolver(each));
  const quiet = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => quiet.mockRestore());
  for (const rtol of [1e-8, 1e-2, 1e-10]) {
    const [got, wanted] = [replayed, plain].map((solver) => solver.solve(undefined, { rtol }));
    expect(got.converged).toBe(true);
    expect(got.history).toEqual(wanted.history);
    expect(Buffer.from(got.x.buffer).equals(Buffer.from(wanted.x.buffer))).toBe(true);
  }
});

it.each(['level', 'setup', 'warning', 'iteration'])(
  'refuses a change from a listener of %s, and stays sound',
  (event) => {
    const options = {
      problem_type: 'staggered_dg',
      problem_n: 20,
      pc_mg_galerkin: event === 'warning' ? 'none' : undefined,
    };
    const changes = [(s) => s.setOperator(operatorOf({})), (s) => s.setOptions('-ksp_rtol 0.1'), (s) => s.dispose()];
    for (const change of changes) {
      const solver = createSolver(options);
      solver.once(event, () => change(solver));
      expect(() => solver.solve()).toThrow(/in the middle of a/);
      expect(solver.solve().x).toEqual(run(options).x);
    }
  },
);
