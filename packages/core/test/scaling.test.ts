// The verdict may not depend on the units of the equations or of the unknowns, nor on penalties.
import {
  BlockSymbol,
  createSolver,
  findStructure,
  Grid,
  sparseOperator,
  SparseMatrix,
  stencilOperator,
} from '@symgrid/library';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EVEN_SPREAD } from '@symgrid/algebra/sparse/row-weights';
import { distance, upTo } from '@symgrid/testing/dense';
import { generator, runs } from '@symgrid/testing/random';
import { convection, product } from '@symgrid/testing/matrices';
import { run, system } from '@symgrid/testing/solves';

const build = (n, fill) => SparseMatrix.build(n, n, fill);
const MATRICES = [
  system({ problem_type: 'laplace_fd', problem_n: 21 }).matrix,
  system({ problem_n: 11 }).matrix,
  system({ problem_n: 120, problem_dim: 1, problem_degree: 3 }).matrix,
  system({ problem_type: 'elasticity', problem_degree: 1, problem_n: 14, problem_bc: 'dirichlet' }).matrix,
  system({ problem_type: 'staggered_dg', problem_n: 6 }).matrix,
  system({ problem_type: 'laplace_fd', problem_dim: 3, problem_n: 7, problem_mass: 3 }).matrix,
  convection(20, 1, 'upwind'),
];
const METHODS = [
  {},
  {},
  { ksp_type: 'gmres', pc_type: 'ilu' },
  { ksp_type: 'gmres', pc_type: 'sor' },
  { ksp_type: 'bcgs', pc_type: 'jacobi' },
  { ksp_type: 'cg', pc_type: 'jacobi' },
  { ksp_type: 'fgmres', pc_type: 'none' },
  { pc_type: 'lu' },
];
const PATTERNS = {
  random: (random) => random,
  few: (random) => () => (random() > 0.9 ? Math.sign(random()) : 0),
  halves: (_, n) => (i) => (2 * i < n ? 1 : -1),
  graded: (_, n) => (i) => (2 * i) / n - 1,
};

it('finds x as well under any scaling and penalty as without', () => {
  const shape = fc.record({
    matrix: fc.nat(MATRICES.length - 1),
    method: fc.nat(METHODS.length - 1),
    sides: fc.constantFrom('none', 'rows', 'columns', 'both alike', 'both'),
    pattern: fc.constantFrom(...Object.keys(PATTERNS)),
    decades: fc.constantFrom(1, 2, 4, 8),
    penalty: fc.constantFrom(0, 0, 1e6, 1e9, 1e14, 1e30),
    structured: fc.boolean(),
    smooth: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.nat(), shape, (seed, { matrix, method, sides, pattern, decades, penalty, structured, smooth }) => {
      const [random, plain] = [generator(seed), MATRICES[matrix]];
      const n = plain.rows;
      const exact = upTo(n).map((i) => (smooth ? Math.sin((3 * i) / n) : random()));
      const solved = (left, right, penalised, options = METHODS[method]) => {
        const a = build(n, (i, add) => {
          plain.visitRow(i, (j, value) => add(j, left[i] * value * right[j]));
          if (penalised[i]) add(i, left[i] * penalty * right[i]);
        });
        const b = product(
          a,
          upTo(n).map((j) => exact[j] / right[j]),
        );
        const operator = structured ? findStructure(sparseOperator(a)) : sparseOperator(a);
        const { x, converged } = run({ ...options, ksp_max_it: 2000 }, { operator, b });
        return {
          converged,
          error: distance(
            x.map((value, j) => value * right[j]),
            exact,
          ),
        };
      };
      const scales = () =>
        upTo(n)
          .map(PATTERNS[pattern](random, n))
          .map((share) => 10 ** (decades * share));
      const [ones, first, second] = [upTo(n).fill(1), scales(), scales()];
      const left = ['none', 'columns'].includes(sides) ? ones : first;
      const right = { none: ones, rows: ones, 'both alike': first }[sides] ?? second;
      const penalised = upTo(n).map(() => penalty > 0 && random() > 0.8);
      // Scaling one side makes the default GMRES, with SOR where there is no grid. Those leave a larger error than
      // CG with multigrid for the same residual, so the comparison is with the same method.
      const unsymmetric = { ...(!structured && { pc_type: 'sor' }), ...METHODS[method], ksp_type: 'gmres' };
      const unscaled = [METHODS[method], unsymmetric].map((options) => solved(ones, ones, [], options).error);
      const { converged, error } = solved(left, right, penalised);
      expect(converged || Object.keys(METHODS[method]).length > 0).toBe(true);
      // Rows within this factor of each other are not weighted, so it is all that the test can promise.
      expect(converged ? error : 0).toBeLessThan(EVEN_SPREAD * Math.max(...unscaled, 1e-8));
    }),
    runs(150),
  );
});

describe('a penalty on the boundary of a grid', () => {
  const n = 33;
  const onBoundary = (i) => [Math.floor(i / n), i % n].some((k) => k === 0 || k === n - 1);
  const { matrix: neumann } = system({ problem_type: 'laplace_fd', problem_n: n, problem_bc: 'neumann' });
  const penalised = (penalty) =>
    sparseOperator(
      build(n * n, (i, add) => {
        neumann.visitRow(i, add);
        if (onBoundary(i)) add(i, penalty);
      }),
    );
  // SciPy's value for boundary values of 1, and a load of 0.01 inside.
  const CENTRE = 1.75381;

  it.each([1e6, 1e9, 1e12, 1e14, 1e30])('of %d hides nothing and spoils nothing', (penalty) => {
    for (const operator of [penalised(penalty), findStructure(penalised(penalty))]) {
      for (const value of [1, 0]) {
        const result = run({}, { operator, b: (i) => (onBoundary(i) ? penalty * value : 0.01) });
        expect(result).toMatchObject({ converged: true, warnings: [], path: operator.model ? 'compiled' : 'sparse' });
        expect(result.relativeResidual).toBeLessThan(1e-8);
        expect(result.x[(n * n - 1) / 2]).toBeCloseTo(CENTRE - 1 + value, 4);
      }
    }
  });

  it('is seen in a stencil too', () => {
    const [line, one] = [BlockSymbol.scalar([-1, 2, -1]), BlockSymbol.scalar([1])];
    const symbol = one.tensor(one).scale(1e20);
    const corrections = [0, -1].flatMap((end) => [
      { at: [end, null], symbol },
      { at: [null, end], symbol },
    ]);
    const operator = stencilOperator(line.tensor(one).plus(one.tensor(line)), new Grid([n, n]), { corrections });
    for (const method of ['cg', 'gmres']) {
      const { converged, x } = run({ ksp_type: method }, { operator, b: (i) => (onBoundary(i) ? 1e20 : 0.01) });
      expect([converged, x[(n * n - 1) / 2]]).toEqual([true, expect.closeTo(CENTRE, 4)]);
    }
  });

  it('is named in the view', () => {
    const view = (operator) => createSolver().setOperator(operator).view();
    expect(view(penalised(1e30))).toMatch(/tested: ‖W\(b − Ax\)‖₂ against ‖Wb‖₂.*differ by 1e\+29/);
    expect(view(findStructure(penalised(1e30)))).toMatch(/fixed rows: 128/);
    expect(view(penalised(1))).toMatch(/tested: ‖b − Ax‖₂ against ‖b‖₂/);
  });
});

it('does not chase the tail of a solution that only decays', () => {
  const { matrix } = system({ problem_type: 'laplace_fd', problem_n: 40, problem_mass: 10 });
  const iterations = (penalty) => {
    const a = build(1600, (i, add) => matrix.visitRow(i, (j, value) => add(j, i === j && i < 40 ? penalty : value)));
    return run({}, { operator: sparseOperator(a), b: (i) => Number(i === 820) }).iterations;
  };
  expect(iterations(1e30)).toBeLessThanOrEqual(iterations(14) + 1);
});

describe('a floating inclusion of high conductivity', () => {
  // A chain of 60 resistors from the ground, whose middle third conducts `jump` times as well, with a current at its end.
  const conductance = (k, jump) => (k >= 60 ? 0 : k >= 20 && k < 40 ? jump * (1 + Math.sin(k) / 2) : 1);
  const solved = (jump, options, penalty = 0) => {
    const a = build(60, (i, add) => {
      const [before, after] = [conductance(i, jump), conductance(i + 1, jump)];
      add(i, before + after + (i === 0 ? penalty : 0));
      if (i > 0) add(i - 1, -before);
      if (i < 59) add(i + 1, -after);
    });
    const result = run(options, { operator: sparseOperator(a), b: (i) => Number(i === 59) + (i === 0 ? penalty : 0) });
    const exact = upTo(60).map((i) => upTo(i + 1).reduce((x, k) => x + 1 / conductance(k, jump), 0));
    return { ...result, error: distance(result.x, exact) };
  };

  it.each([{}, { pc_type: 'lu' }])('is right or not converged: %o', (options) => {
    for (const penalty of [0, 1e30]) {
      for (const jump of [1e4, 1e7])
        expect(solved(jump, options, penalty)).toMatchObject({ converged: true, error: expect.closeTo(0, 5) });
      for (const jump of [1e12, 1e14]) {
        const { converged, warnings } = solved(jump, options, penalty);
        expect([converged, warnings.at(-1)]).toEqual([false, expect.stringMatching(/rounding/)]);
      }
    }
  });
});

it.each([1e-200, 1e-60, 1e200])('solves a system whose entries are all about %d', (scale) => {
  const { matrix, b, exact } = system({ problem_type: 'laplace_fd', problem_n: 12 });
  const a = build(144, (i, add) => matrix.visitRow(i, (j, value) => add(j, scale * value)));
  const { converged, x } = run({}, { operator: sparseOperator(a), b: b.map((value) => scale * value) });
  expect([converged, distance(x, exact) < 1e-6]).toEqual([true, true]);
});
