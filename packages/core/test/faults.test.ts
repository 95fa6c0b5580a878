// Faults that users report of other solvers.
import {
  BlockSymbol,
  circulant,
  ConvergenceError,
  createProblem,
  createSolver,
  findStructure,
  solve,
  SparseMatrix,
  sparseOperator,
  toeplitz,
} from '@symgrid/library';
import { describe, expect, it } from 'vitest';
import { distance } from '@symgrid/testing/dense';
import { run, system } from '@symgrid/testing/solves';

const METHODS = ['cg', 'richardson', 'minres', 'gmres', 'fgmres', 'bcgs', 'preonly'];
const { operator, b, exact, residual } = system({ problem_n: 15 });
const line = (weights, n = 31) => toeplitz(BlockSymbol.scalar(weights), n);
const ones = (n) => new Float64Array(n).fill(1);

describe.each(METHODS)('%s', (method) => {
  const options = { ksp_type: method };

  it('takes no iteration for b = 0 or an exact first guess', () => {
    const zero = new Float64Array(b.length);
    expect(run(options, { operator, b: zero })).toMatchObject({
      converged: true,
      iterations: 0,
      relativeResidual: 0,
      x: zero,
    });
    expect(run(options, { operator, b, x0: exact })).toMatchObject({ converged: true, iterations: 0, x: exact });
  });

  it('is blind to the scale of A and b', () => {
    const scaled = (ofA, ofB) =>
      run(options, { operator: toeplitz(operator.symbol.scale(ofA), 15), b: (i) => ofB * Math.cos(i * i) }).iterations;
    const scales = [
      [1e20, 1],
      [1e-20, 1],
      [1, 1e20],
      [1, 1e-20],
      [1e-20, 1e20],
      [1e20, 1e-20],
    ];
    expect(scales.map(([ofA, ofB]) => scaled(ofA, ofB))).toEqual(scales.map(() => scaled(1, 1)));
  });

  it('stops at once at NaN, and solves again afterwards', () => {
    const solver = createSolver(options).setOperator(operator);
    const clean = solver.solve(b);
    expect(solver.solve(b.with(5, NaN))).toMatchObject({
      converged: false,
      reason: 'DIVERGED_NANORINF',
      iterations: 0,
    });
    expect(solver.solve(b).x).toEqual(clean.x);
    const poisoned = run({ ...options, pc_type: 'shell', pc_shell_apply: (_, z) => z.fill(NaN) }, { operator, b });
    expect([poisoned.reason, poisoned.iterations <= 1]).toEqual(['DIVERGED_NANORINF', true]);
  });

  it('tells the truth at rtol 1e-16, and ends early', () => {
    const result = run({ ...options, ksp_rtol: 1e-16 }, { operator, b: (i) => Math.sin(i / 300) });
    expect(result).toMatchObject({ converged: false, relativeResidual: expect.toSatisfy((value) => value > 1e-16) });
    expect(result.iterations).toBeLessThan(300);
    if (method !== 'preonly')
      expect([result.relativeResidual < 1e-12, result.warnings]).toEqual([true, [expect.stringMatching(/stagnates/)]]);
  });

  it('solves a negative definite system', () => {
    const negative = run(options, { operator: toeplitz(operator.symbol.scale(-1), 15), b: Math.cos });
    expect(negative.iterations).toBe(run(options, { operator: toeplitz(operator.symbol, 15), b: Math.cos }).iterations);
  });
});

describe('a singular problem', () => {
  it.each(['periodic', 'neumann'])('converges with %s ends when coarsened to one block', (bc) => {
    for (const type of ['fem', 'staggered_dg', 'laplace_fd']) {
      const result = run({ problem_type: type, problem_bc: bc, problem_n: 64, pc_mg_coarse_n: 1 });
      expect([result.converged, result.iterations < 20, result.warnings]).toEqual([true, true, []]);
    }
  });

  it.each([
    ['real', BlockSymbol.scalar([-1, 2, -1]), (i) => 1 + Math.cos(i)],
    ['complex', BlockSymbol.scalar([-1, 2, -1]).modulate([Math.PI / 4]), (i) => Number(i === 0)],
    [
      'real with two zeros',
      BlockSymbol.scalar([1, -1, 1]).times(BlockSymbol.scalar([1, -1, 1])),
      (i) => Number(i === 0),
    ],
  ])('reports a b with a part in the null space: %s', (_, f, rhs) => {
    const result = run({}, { operator: circulant(f, 24), b: rhs });
    expect(result).toMatchObject({
      converged: false,
      warnings: expect.arrayContaining([expect.stringMatching(/in the null space/)]),
    });
    expect(result.history.at(-1)).toBeLessThan(1e-8);
  });
});

describe('CG', () => {
  it('warns of a cycle or a symbol that is not symmetric', () => {
    expect(
      run({ mg_levels_smoother: 'gauss_seidel', mg_levels_smoother_sweep: 'forward' }, { operator, b }).warnings[0],
    ).toMatch(/not symmetric/);
    expect(run({ mg_levels_up_ksp_max_it: 2 }, { operator, b }).warnings[0]).toMatch(/not symmetric/);
    expect(run({ pc_type: 'none' }, { operator: line([-1, 3, 0]), b: ones(31) }).warnings[0]).toMatch(
      /not Hermitian.*offset \[-1\]/,
    );
  });

  it('names an indefinite operator or preconditioner', () => {
    for (const type of ['none', 'jacobi', 'mg']) {
      expect(run({ pc_type: type }, { operator: line([-1, 1.5, -1], 127), b: (i) => Math.cos(i * i) }).reason).toBe(
        'DIVERGED_INDEFINITE_MAT',
      );
    }
    const alternating = (r, z) => r.forEach((value, i) => (z[i] = i % 2 === 0 ? value : -value));
    expect(run({ pc_type: 'shell', pc_shell_apply: alternating }, { operator, b }).reason).toBe(
      'DIVERGED_INDEFINITE_PC',
    );
  });
});

it('names the row of a zero diagonal', () => {
  const matrix = sparseOperator({ rowStarts: [0, 1, 2, 3], columnIndices: [0, 2, 2], values: [1, 1, 1] });
  for (const type of ['jacobi', 'sor'])
    expect(() => run({ pc_type: type }, { operator: matrix, b: ones(3) })).toThrow(/zero in row 1 /);
  const f = BlockSymbol.constant(
    [
      [1, 1],
      [1, 0],
    ],
    1,
  );
  expect(() => run({ pc_type: 'jacobi' }, { operator: toeplitz(f, 4), b: ones(8) })).toThrow(/zero in row 1 /);
});

describe('one set-up', () => {
  it('serves many right-hand sides and tolerances, bit for bit, and leaves b alone', () => {
    const solver = createSolver().setOperator(operator);
    let setUps = 0;
    solver.on('setup', () => setUps++);
    const copy = b.slice();
    const first = solver.solve(b);
    const loose = solver.solve(Math.sin, { rtol: 1e-3 });
    expect(residual(solver.solve(b, { rtol: 1e-13 }).x)).toBeLessThan(1e-13);
    expect([solver.solve(b).x, run({}, { operator, b }).x, b, setUps]).toEqual([first.x, first.x, copy, 1]);
    expect(loose.iterations).toBeLessThan(first.iterations);
    solver.dispose();
    expect(() => solver.solve(b)).toThrow(/disposed/);
  });

  it('lets the event loop run during an asynchronous solve, which can be aborted', async () => {
    const solver = createSolver({
      problem_n: 63,
      pc_type: 'none',
      ksp_type: 'richardson',
      ksp_richardson_scale: 0.01,
      ksp_max_it: 1e9,
      ksp_rtol: 1e-300,
    });
    const controller = new AbortController();
    const pending = solver.solveAsync(undefined, { signal: controller.signal });
    expect(() => solver.solve()).toThrow(/in the middle of a solve/);
    setTimeout(() => controller.abort(), 0);
    expect(await pending).toMatchObject({ converged: false, reason: 'DIVERGED_USER' });
    expect((await createSolver().setOperator(operator).solveAsync(b)).x).toEqual(run({}, { operator, b }).x);
  });

  it('throws when asked to, with the result inside', () => {
    expect(() => run({ ksp_max_it: 1, ksp_error_if_not_converged: true }, { operator, b })).toThrow(ConvergenceError);
  });
});

describe('an operator with a product of its own', () => {
  const n = 20;
  const laplacian = createProblem({ problem_type: 'laplace_fd', problem_n: n }).operator.toSparse();

  it.each([{}, { pc_type: 'jacobi' }])('is not hidden by a penalty in the rows that precondition it: %o', (options) => {
    const penalised = sparseOperator(
      SparseMatrix.build(n * n, n * n, (i, add) => {
        laplacian.visitRow(i, add);
        if (i < n) add(i, 1e30);
      }),
    );
    const b = (i) => (i < n ? 1e30 : 1);
    const { x } = solve({ ...penalised, apply: (u, v) => penalised.apply(u, v) }, b, options);
    expect(distance(x, solve(penalised, b, { pc_type: 'lu' }).x)).toBeLessThan(1e-6);
  });

  it('is not replaced by entries that give another', () => {
    const apply = (x, y) => {
      laplacian.apply(x, y);
      x.forEach((value, i) => (y[i] += 0.3 * value));
    };
    expect(() => findStructure({ size: n * n, apply, toSparse: () => laplacian })).toThrow(
      /another product than its apply/,
    );
    const same = { size: n * n, apply: (x, y) => laplacian.apply(x, y), toSparse: () => laplacian };
    expect(findStructure(same).structure).toMatch(/constant coefficients/);
  });
});
