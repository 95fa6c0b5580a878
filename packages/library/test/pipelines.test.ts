import {
  analyze,
  BlockSymbol,
  createSolver,
  InputError,
  SparseMatrix,
  sparseOperator,
  TOKENS,
  toeplitz,
} from '@symgrid/library';
import { describe, expect, it } from 'vitest';
import { distance } from '@symgrid/testing/dense';
import { openWorkbench, Options } from '../src/command.js';
import { run, system } from '@symgrid/testing/solves';

const FOR_SADDLE_POINTS = ['vanka', 'braess_sarazin', 'fieldwise'];
const names = (kind) =>
  openWorkbench(Options.from([]))
    .catalogue()
    .find((section) => section.kind === kind)
    .components.map(({ name }) => name)
    .filter((name) => !FOR_SADDLE_POINTS.includes(name));
const CYCLES = [
  ...['v', 'w', 'f'].map((shape) => ({ pc_mg_cycle_type: shape })),
  ...['full', 'additive', 'kaskade'].map((type) => ({ pc_mg_type: type })),
];

describe('every method, cycle, smoother and projector together', () => {
  const { operator, b, exact, residual } = system({ problem_dim: 1, problem_n: 18 });
  const hat = { pc_mg_projector_file: BlockSymbol.scalar([0.5, 1, 0.5]) };

  it.each(names('method').filter((name) => name !== 'preonly'))('solves with %s, or is refused at set-up', (method) => {
    let [solved, worst] = [0, 0];
    for (const cycle of CYCLES) {
      for (const smoother of names('smoother')) {
        for (const projector of names('projector')) {
          const options = {
            ksp_type: method,
            ...cycle,
            mg_levels_smoother: smoother,
            pc_mg_projector: projector,
            ...(projector === 'symbol' && hat),
          };
          const solver = createSolver({ ...options, ksp_rtol: 1e-9 }).setOperator(operator);
          try {
            solver.setUp();
          } catch (error) {
            expect(error, JSON.stringify(options)).toBeInstanceOf(InputError);
            expect(error.message).toMatch(/-ksp_type|-ksp_chebyshev_eigenvalues/);
            continue;
          }
          const { x, converged, iterations } = solver.solve(b);
          worst = Math.max(worst, iterations);
          solver.dispose();
          expect(converged && residual(x) < 1e-9 && distance(x, exact) < 1e-6, JSON.stringify(options)).toBe(true);
          solved++;
        }
      }
    }
    // Without its Krylov space, a method needs several times as many with the weakest parts.
    expect(worst).toBeLessThanOrEqual({ richardson: 350, chebyshev: 800 }[method] ?? 65);
    expect(solved).toBeGreaterThanOrEqual(3 * names('smoother').length * names('projector').length);
  });
});

describe('each part in two and three dimensions', () => {
  const problems = [
    { problem_n: '12,17' },
    { problem_dim: 3, problem_n: 5 },
    { problem_type: 'staggered_dg', problem_bc: 'dirichlet', problem_n: 9 },
  ];
  const parts = [
    ...names('smoother').map((name) => ({ mg_levels_smoother: name })),
    ...names('projector')
      .filter((name) => name !== 'symbol')
      .map((name) => ({ pc_mg_projector: name })),
    ...names('preconditioner')
      .filter((name) => name !== 'shell')
      .map((name) => ({ pc_type: name })),
    { pc_mg_projector_directions: 1 },
    { pc_type: 'cholesky', ksp_type: 'preonly' },
  ];

  it.each(problems)('solves %o', (problem) => {
    const { operator, b, residual } = system(problem);
    // A scalar problem has no fields to split.
    for (const part of parts.filter(({ pc_type }) => pc_type !== 'fieldsplit' || operator.grid.components > 1)) {
      const { x, converged, warnings, iterations } = run(part, { operator, b });
      const isWeak = /jacobi|richardson|none/.test(Object.values(part)[0]);
      expect(iterations, JSON.stringify(part)).toBeLessThanOrEqual(isWeak ? 110 : 55);
      expect({ part, converged, warnings, small: residual(x) < 1e-8 }).toEqual({
        part,
        converged: true,
        warnings: /gamg|hypre/.test(part.pc_type) ? [expect.stringMatching(/own algebraic/)] : [],
        small: true,
      });
    }
  });
});

it.each([
  [{ problem_type: 'fem' }, {}],
  [{ problem_type: 'staggered_dg' }, {}],
  [{ problem_type: 'fem' }, { pc_mg_projector: 'pz', mg_levels_smoother: 'gauss_seidel' }],
])('takes about as many iterations on any grid size: %o %o', (problem, method) => {
  const counts = [100, 127, 128, 129, 211, '96,200'].map(
    (n) => run({ ...problem, ...method, problem_n: n }).iterations,
  );
  expect(Math.max(...counts) - Math.min(...counts)).toBeLessThanOrEqual(3);
});

it.each(['dirichlet', 'toeplitz', 'neumann', 'periodic'])('solves on tiny and thin grids with %s ends', (bc) => {
  for (const type of ['fem', 'staggered_dg', 'laplace_fd', 'elasticity']) {
    for (const n of [2, 3, 4, 5, '1,9', '23,2']) {
      const problem = { problem_type: type, problem_bc: bc, problem_n: n, pc_mg_coarse_n: 1 };
      const { x, iterations, converged } = run(problem);
      expect({ problem, converged, quick: iterations < 30, small: system(problem).residual(x) < 1e-8 }).toEqual({
        problem,
        converged: true,
        quick: true,
        small: true,
      });
    }
  }
});

describe('composing', () => {
  const paper = { problem_n: 31, pc_mg_projector: 'pz', mg_levels_smoother: 'gauss_seidel' };
  const same = (a, b) =>
    expect(distance(run(a).history.map(Math.log), run(b).history.map(Math.log))).toBeLessThan(1e-6);

  it("reads PETSc's spellings of smoothers", () => {
    const petsc = { problem_n: 31, pc_mg_projector: 'pz', mg_levels_ksp_type: 'richardson', mg_levels_ksp_max_it: 2 };
    same({ ...petsc, mg_levels_pc_type: 'sor' }, { ...paper, mg_levels_smoother: 'ssor', mg_levels_ksp_max_it: 2 });
    same(
      { ...petsc, mg_levels_pc_type: 'jacobi', mg_levels_ksp_richardson_scale: 0.4 },
      { ...paper, mg_levels_smoother: 'jacobi', mg_levels_smoother_omega: 0.4, mg_levels_ksp_max_it: 2 },
    );
    const standard = { problem_n: 31, pc_mg_projector: 'pz', mg_levels_ksp_type: 'chebyshev' };
    expect(run(standard)).toMatchObject({ converged: true, warnings: [] });
    expect(analyze(standard).twoGridFactor).toBeLessThan(analyze(paper).twoGridFactor);
  });

  it('numbers levels from the coarsest', () => {
    const view = createSolver({
      ...paper,
      mg_levels_1_smoother: 'jacobi',
      mg_levels_2_projector: 'bspline',
      mg_fine_up_ksp_max_it: 2,
    }).view();
    const [finest, second, first] = view.split(/level \d:/).slice(1);
    expect([finest, second, first]).toEqual(
      [/2 backward sweeps[^]*pz/, /gauss_seidel[^]*bspline/, /jacobi[^]*pz/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    );
  });

  it('gives the V-cycle when the coarse solver of two levels is the rest of it', () => {
    same(
      {
        ...paper,
        pc_mg_levels: 2,
        mg_coarse_pc_type: 'mg',
        mg_coarse_pc_mg_projector: 'pz',
        mg_coarse_mg_levels_smoother: 'gauss_seidel',
      },
      paper,
    );
  });

  it('takes a Krylov method as a smoother under FGMRES', () => {
    expect(
      run({
        ...paper,
        mg_levels_smoother: undefined,
        ksp_type: 'fgmres',
        mg_levels_ksp_type: 'gmres',
        mg_levels_pc_type: 'jacobi',
      }),
    ).toMatchObject({ converged: true, warnings: [] });
  });

  it('preconditions a variable-coefficient matrix with a Toeplitz hierarchy', () => {
    const counts = [15, 63].map((n) => {
      const { operator, matrix, b } = system({ problem_n: n });
      const scale = (i) => 1.2 + 0.2 * Math.sin((3 * Math.floor(i / (2 * n - 1))) / n);
      const values = matrix.values.slice();
      for (let i = 0; i < matrix.rows; i++)
        for (let k = matrix.rowStarts[i]; k < matrix.rowStarts[i + 1]; k++)
          values[k] *= scale(i) * scale(matrix.columnIndices[k]);
      return createSolver()
        .setOperator(sparseOperator({ ...matrix, values }), operator)
        .solve(b).iterations;
    });
    expect(counts[1]).toBeLessThanOrEqual(Math.min(25, counts[0] + 2));
  });

  it("takes a user's function as the preconditioner, and an operator as the projector", () => {
    const operator = toeplitz(BlockSymbol.scalar([-1, 2, -1]), 63);
    const b = new Float64Array(63).fill(1);
    const exactly = (r, z) => z.set(run({ ksp_type: 'preonly', pc_type: 'cholesky' }, { operator, b: r }).x);
    expect(run({ pc_type: 'shell', pc_shell_apply: exactly }, { operator, b }).iterations).toBe(1);

    const linear = (size) =>
      SparseMatrix.build((size - 1) / 2, size, (j, add) =>
        [0.5, 1, 0.5].forEach((w, k) => add(2 * j + k, w)),
      ).transpose();
    const asFunction = (p) => ({ columns: p.columns, apply: (x, y) => p.apply(x, y) });
    const expected = run({ pc_mg_projector: 'pz', mg_levels_smoother: 'gauss_seidel' }, { operator, b }).iterations;
    for (const form of [(p) => p, asFunction]) {
      const solver = createSolver({ mg_levels_smoother: 'gauss_seidel' }).setOperator(operator);
      solver.container.register(TOKENS.projector, {
        useValue: { setUp: (level) => ({ prolongation: form(linear(level.operator.size)) }) },
      });
      expect(solver.solve(b).iterations).toBe(expected);
    }
  });

  it('takes an outer method and a preconditioner from a plugin, and refuses a clash of names', () => {
    const steepest = {
      setUp({ level, preconditioner, residualNorm }) {
        const [z, az] = [level.vector(), level.vector()];
        return function* (x, b, r) {
          do {
            preconditioner.apply(r, z);
            level.apply(z, az);
            level.axpby(level.dot(r, z) / level.dot(z, az), z, 1, x);
            level.residual(x, b, r);
          } while (!(yield residualNorm(r)));
        };
      },
    };
    const halving = { setUp: (level) => ({ apply: (r, z) => level.axpby(0.5, r, 0, z) }) };
    const plugin = {
      name: 'mine',
      methods: [{ name: 'cg', create: () => steepest }],
      preconditioners: [{ name: 'half', create: () => halving }],
    };
    const options = { problem_n: 3, pc_type: 'half' };
    expect(() => run(options, { plugins: [plugin] })).toThrow(/"core" and "mine" both define the method "cg"/);
    const own = run({ ...options, plugin_override: true }, { plugins: [plugin] });
    expect(own.converged && own.iterations > 2 * run({ problem_n: 3, pc_type: 'none' }).iterations).toBe(true);
  });

  it('keeps what one solver registers from another', () => {
    const [first, second] = [createSolver(paper), createSolver(paper)];
    first.container.register(TOKENS.smoother, {
      useValue: { setUp: (level) => level.relaxation({ order: 'coloured' }) },
    });
    expect([first.view().includes("the user's own"), second.view().includes("the user's own")]).toEqual([true, false]);
  });
});

it('solves an unsymmetric system with GMRES and BiCGStab, and an indefinite one with MINRES', () => {
  const cases = [
    [[-1.3, 2, -0.7], { ksp_type: 'gmres' }],
    [[-1.3, 2, -0.7], { ksp_type: 'bcgs' }],
    [[-1.3, 2, -0.7], { ksp_type: 'gmres', pc_type: 'none', ksp_gmres_restart: 7 }],
    [[-1, 1.5, -1], { ksp_type: 'minres', pc_type: 'jacobi' }],
  ];
  for (const [weights, options] of cases) {
    const { operator, b, residual } = system({ symbol: BlockSymbol.scalar(weights), problem_n: 15 });
    expect(residual(run(options, { operator, b }).x)).toBeLessThan(1e-8);
  }
});
