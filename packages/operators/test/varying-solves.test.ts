import {
  BlockSymbol,
  createProblem,
  createSolver,
  findStructure,
  Matrix,
  SparseMatrix,
  sparseOperator,
} from '@symgrid/library';
import { describe, expect, it } from 'vitest';
import { MEDIA, mediumOf } from '@symgrid/testing/media.mjs';
import { assemble, byPlace } from '@symgrid/testing/meshes.mjs';
import { run, system } from '@symgrid/testing/solves';
import { distance, upTo } from '@symgrid/testing/dense';

const found = (matrix) => findStructure(sparseOperator(matrix));
const SIZES = [
  [1, 2, 64],
  [2, 2, 32],
  [3, 2, 21],
  [1, 3, 17],
  [2, 3, 9],
];

describe.each(Object.keys(MEDIA))('%s', (name) => {
  it.each(SIZES)('takes few iterations for Q%i in %iD, built in and as a matrix', (degree, dim, n) => {
    const { operator, matrix, exact, b } = system(mediumOf(name, degree, dim, n));
    const { shape, blockSize } = operator.grid ?? operator.cut.grid;
    for (const each of [operator, found(matrix)]) {
      const result = run({}, { operator: each, b });
      expect(result).toMatchObject({
        converged: true,
        path: 'compiled',
        method: 'cg with mg',
        grid: { shape, blockSize },
        warnings: [],
      });
      expect(result.iterations).toBeLessThanOrEqual(name === 'smooth' ? 10 : 12);
      expect(distance(result.x, exact)).toBeLessThan(1e-6);
      expect(result.structureSeconds > 0).toBe(each !== operator);
    }
  });

  it('takes at most 3 more on a grid that is 5 times as fine, in single precision', () => {
    const [coarse, fine] = [64, 320].map((n) => run(mediumOf(name, 1, 2, n)).iterations);
    expect(fine).toBeLessThanOrEqual(coarse + 3);
  });
});

it.each([
  { problem_bc: 'neumann' },
  { problem_bc: 'periodic', problem_n: '13,8', problem_mass: 2 },
  { problem_dim: 3, problem_n: '4,5,3', problem_anisotropy: '1,2,3', problem_degree: 1 },
  { problem_dim: 1, problem_degree: 4, problem_nodes: 'lobatto', problem_mass: -1 },
  { problem_type: 'laplace_fd', problem_mass: 0.5, problem_anisotropy: 3 },
  { problem_type: 'laplace_fd', problem_bc: 'neumann', problem_dim: 3, problem_n: 4 },
  { problem_type: 'laplace_fd', problem_bc: 'periodic', problem_n: '5,6' },
])('is the constant problem for a coefficient of 1: %o', (options) => {
  const all = { problem_n: 7, ...(options.problem_type ? {} : { problem_length: 1 }), ...options };
  const [constant, varying] = [all, { ...all, problem_coefficient: () => 1 }].map(system);
  expect(distance(varying.b, constant.b)).toBeLessThan(1e-13);
});

it.each([
  [2, 2, 30, (x, y) => Math.hypot(x - 0.5, y - 0.5) < 0.3],
  [2, 2, 24, (x, y) => Math.floor(6 * (x + 0.6 * y)) % 2 === 1],
  [3, 2, 16, (x, y) => Math.floor(6 * (x + 0.6 * y)) % 2 === 1],
  [2, 3, 7, (...x) => Math.hypot(...x.map((each) => each - 0.5)) < 0.3],
])('relaxes patches where a jump crosses elements of degree %i in %iD', (degree, dim, n, stiff) => {
  const k = (...x) => (stiff(...x) ? 1e4 : 1);
  const { size, entries } = assemble({ degree, dim, n, k, boundary: 'removed', order: byPlace });
  const [matrix, exact, b] = [
    SparseMatrix.fromEntries(size, entries),
    upTo(size).map(Math.sin),
    new Float64Array(size),
  ];
  matrix.apply(Float64Array.from(exact), b);
  const { iterations, x } = run({}, { operator: found(matrix), b });
  expect(iterations).toBeLessThanOrEqual(12);
  expect(distance(x, exact)).toBeLessThan(1e-4);
});

it('keeps the slopes of a coefficient that is steep but smooth', () => {
  const [k, shape] = [(x, y) => 1 + 99 * x + y, { degree: 3, n: 4 }];
  const own = createProblem({ problem_degree: 3, problem_n: 4, problem_coefficient: k }).operator.toSparse();
  const { size, entries } = assemble({ ...shape, k, boundary: 'removed', order: byPlace });
  const exact = SparseMatrix.fromEntries(size, entries);
  expect(distance(...[own, exact].map((a) => upTo(size).map((i) => a.at(i, i))))).toBeLessThan(1e-12);
});

it('solves a thin strip by its band', () => {
  const k = (x) => Math.exp(3 * Math.sin(1e3 * Math.floor(40 * x)));
  const { size, entries } = assemble({
    degree: 2,
    n: 40,
    k,
    keep: (_, y) => y < 0.05,
    boundary: 'removed',
    order: byPlace,
  });
  expect(
    run({}, { operator: found(SparseMatrix.fromEntries(size, entries)), b: new Float64Array(size).fill(1) }).iterations,
  ).toBe(1);
});

it('joins two points by the harmonic mean, and takes an array by its first index first', () => {
  const a = createProblem({
    problem_type: 'laplace_fd',
    problem_n: '2,3',
    problem_coefficient: [
      [1, 3, 1],
      [7, 1, 1],
    ],
  }).operator.toSparse();
  expect([a.at(0, 1), a.at(0, 3), a.at(0, 0)]).toEqual([-1.5, -1.75, 5.25].map((value) => expect.closeTo(value, 14)));
});

describe.each([1, 2, 3])('the L² error for degree %i', (degree) => {
  const { PI, sin, cos, exp } = Math;
  const k = (x, y) => exp(x + 2 * y);
  const exact = (x, y) => sin(PI * x) * sin(PI * y);
  const source = (x, y) =>
    k(x, y) * (2 * PI ** 2 * exact(x, y) - PI * cos(PI * x) * sin(PI * y) - 2 * PI * sin(PI * x) * cos(PI * y));
  const orderOf = (optionsAt) => {
    const [coarse, fine] = [16, 32].map(
      (n) => run({ problem_degree: degree, ksp_rtol: 1e-12, problem_n: n, ...optionsAt(n) }).l2Error,
    );
    return Math.log2(coarse / fine);
  };
  const isOptimal = (order) => Math.abs(order - degree - 1) < 0.1;
  const smooth = { problem_coefficient: k, problem_source: source, problem_exact: exact };

  it('falls with order degree + 1 for a smooth coefficient, on an even and on a graded grid', () => {
    const lines = (n) => upTo(n + 1).map((i) => Math.expm1((3 * i) / n) / Math.expm1(3));
    expect(orderOf(() => smooth)).toSatisfy(isOptimal);
    expect(orderOf((n) => ({ ...smooth, problem_grid_lines: lines(n) }))).toSatisfy(isOptimal);
  });

  it('does so on an L, and across a jump', () => {
    const wave = (x, y) => sin(2 * PI * x) * sin(2 * PI * y);
    const load = { problem_source: (x, y) => 8 * PI ** 2 * wave(x, y) };
    const jump = (x) => (x < 0.5 ? 1 : 100);
    expect(orderOf(() => ({ ...load, problem_exact: wave, problem_mask: (x, y) => x < 0.5 || y < 0.5 }))).toSatisfy(
      isOptimal,
    );
    expect(
      orderOf(() => ({ ...load, problem_exact: (x, y) => wave(x, y) / jump(x), problem_coefficient: jump })),
    ).toSatisfy(isOptimal);
  });
});

const wide = {
  name: 'wide',
  create: () => ({
    setUp: ({ grid, directions }) => ({
      symbol: directions
        .map((halve) => BlockSymbol.scalar(halve ? [-1 / 16, 0, 9 / 16, 1, 9 / 16, 0, -1 / 16] : [1]))
        .reduce((p, q) => p.tensor(q))
        .times(Matrix.identity(grid.blockSize)),
      halve: directions,
    }),
  }),
};
const pairs = {
  name: 'pairs',
  create: () => ({
    setUp: ({ operator: { size }, depth }) =>
      depth > 0
        ? undefined
        : { prolongation: SparseMatrix.build(size, Math.ceil(size / 2), (i, add) => add(i >> 1, 1)) },
  }),
};

describe.each(['smooth', 'hole'])('on the %s problem', (name) => {
  const { operator, exact, b } = system(mediumOf(name, 2, 2, 14));
  const SMOOTHERS =
    'richardson jacobi block_jacobi chebyshev gauss_seidel ssor block_gauss_seidel vertex_patch line plane';
  it.each([
    ...'gmres fgmres minres bcgs richardson'.split(' ').map((type) => `-ksp_type ${type}`),
    ...'none jacobi pbjacobi sor ilu icc lu'.split(' ').map((type) => `-pc_type ${type}`),
    ...SMOOTHERS.split(' ').map((smoother) => `-mg_levels_smoother ${smoother}`),
    ...'pz bspline geometric q1 eigenvector aggregation wide pairs'
      .split(' ')
      .map((projector) => `-pc_mg_projector ${projector}`),
    '-pc_mg_cycle_type w -pc_mg_precision single',
    '-pc_mg_type additive',
    '-pc_mg_type full -ksp_type gmres',
    '-pc_mg_levels 1',
    '-mg_levels_ksp_type chebyshev -mg_levels_pc_type jacobi',
    '-mg_levels_down_smoother jacobi -mg_levels_up_smoother vertex_patch -ksp_type gmres',
  ])('%s finds x', (options) => {
    const result = run(`${options} -ksp_rtol 1e-11`, {
      operator,
      b,
      plugins: [{ name: 'mine', projectors: [wide, pairs] }],
    });
    expect([result.converged, result.warnings]).toEqual([true, []]);
    const limit = /none|richardson/.test(options) ? 360 : /pc_type (pb)?jacobi$|pc_type sor/.test(options) ? 115 : 30;
    expect(result.iterations).toBeLessThanOrEqual(limit);
    expect(distance(result.x, exact)).toBeLessThan(1e-7);
  });
});

it.each([
  { problem_anisotropy: '1,100', pc_mg_projector: 'blackbox', mg_levels_smoother: 'line' },
  {
    problem_dim: 3,
    problem_n: 9,
    problem_anisotropy: '1,100,100',
    pc_mg_projector: 'blackbox',
    mg_levels_smoother: 'plane',
  },
])('relaxes lines and planes of a constant stencil too: %o', (options) => {
  expect(run({ problem_degree: 1, problem_n: 40, ...options }).iterations).toBeLessThanOrEqual(8);
});

it('solves each floating piece up to a constant of its own', () => {
  const options = { problem_n: 24, problem_bc: 'neumann', problem_mask: (x) => Math.abs(x - 0.5) > 0.1 };
  const { x, converged, iterations } = run(options);
  const { exact } = system(options);
  const shifts = new Set(x.map((value, i) => Math.round(1e5 * (value - exact[i]))));
  expect([createProblem(options).nullSpace.length, converged, iterations <= 10, shifts.size]).toEqual([
    2,
    true,
    true,
    2,
  ]);
});

describe('new coefficients', () => {
  const at = (time, rest = {}) => ({
    problem_n: 80,
    problem_coefficient: (x, y) => 2 + Math.sin(6 * x + time) * y,
    ...rest,
  });
  const watched = (options) => {
    const solver = createSolver(options);
    const built = [];
    return { built, solver: solver.on('level', ({ level }) => level === 0 && built.push(level)) };
  };

  it.each([{}, { problem_bc: 'neumann' }, { problem_grading: 20 }, { problem_mask: (x, y) => x + y < 1.5 }])(
    'keep the levels, and give the bits of a new solver: %o',
    (rest) => {
      const { solver, built } = watched({ ...at(0, rest), ksp_rtol: 1e-9 });
      solver.solve();
      for (const time of [1, 2]) {
        const [again, fresh] = [
          solver.setOptions({ problem_coefficient: at(time).problem_coefficient }).solve(),
          run({ ...at(time, rest), ksp_rtol: 1e-9 }),
        ];
        expect([again.history, again.warnings, again.options]).toEqual([fresh.history, [], fresh.options]);
      }
      expect(built).toHaveLength(1);
    },
  );

  it('do so from matrices, and are set up anew when they need another method', () => {
    const { solver, built } = watched({});
    const counts = [at(0), at(1), at(1, { problem_grading: 30 }), at(1, { problem_n: 50 }), { problem_n: 50 }].map(
      (options) => {
        const { matrix, b, exact } = system({ ...options, problem_n: options.problem_n / 2 });
        expect(distance(solver.setOperator(found(matrix)).solve(b).x, exact)).toBeLessThan(1e-6);
        return built.length;
      },
    );
    expect(counts).toEqual([1, 1, 2, 3, 4]);
  });
});

it.each([
  [
    {
      problem_coefficient: [
        [1, 1, 1],
        [1, 1, -2],
      ],
    },
    /-problem_coefficient is -2 for element \[1, 2\], at \(0.75, 0.8333\); it must be positive/,
  ],
  [{ problem_coefficient: (x) => (x > 0.5 ? NaN : 1) }, /is NaN for element \[1, 0\]/],
  [{ problem_coefficient: 0 }, /is 0 for element \[0, 0\]/],
  [
    {
      problem_coefficient: [
        [1, 1],
        [1, 1],
        [1, 1],
      ],
    },
    /the array is 3×2, but there are 2×3 elements.*transpose/,
  ],
  [{ problem_coefficient: [[1, 1, 1], [1]] }, /the list at \[1\] must have 3 entries/],
  [{ problem_type: 'laplace_fd', problem_coefficient: [1, 1, 1, Infinity, 1, 1] }, /is Infinity for point \[1, 0\]/],
  [{ problem_type: 'laplace_fd', problem_coefficient: 2, problem_order: 4 }, /order 2, not 4/],
  [{ problem_coefficient: () => undefined }, /is undefined for element \[0, 0\]/],
  [{ problem_mask: () => false }, /-problem_mask keeps 0 of the 2×3 elements, which leaves no unknown/],
  [{ problem_mask: [0, 0, 0, 1, 0, 0], problem_degree: 1 }, /keeps 1 of the 2×3 elements/],
  [{ problem_mask: [0, 0, 2, 1, 0, 0] }, /-problem_mask is 2 for element \[0, 2\]/],
  [
    {
      problem_grid_lines: [
        [0, 1, 2],
        [0, 2, 2, 3],
      ],
    },
    /direction 1: entry 2 \(counted from 0\) is 2/,
  ],
  [{ problem_grid_lines: '0,1,2' }, /makes 2×2 elements, but -problem_n is 2,3/],
  [{ problem_grading: 2, problem_bc: 'toeplitz' }, /needs a real boundary condition/],
])('refuses %o in one line', (options, message) => {
  expect(() => createProblem({ problem_n: '2,3', ...options })).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
  );
});

it('serves one solver after another with a large matrix, whose sorted entries the first has taken', () => {
  const matrix = createProblem(mediumOf('smooth', 2, 2, 128)).operator.toSparse();
  const [operator, b] = [found(matrix), new Float64Array(matrix.rows)];
  const x = b.map((_, i) => Math.sin(i));
  matrix.apply(x, b);
  const [first, second] = [1, 2].map(() => createSolver({ ksp_rtol: 1e-11 }).setOperator(operator).solve(b));
  expect(distance(first.x, x)).toBeLessThan(1e-8);
  expect(second.history).toEqual(first.history);
  expect(operator.symbol.coefficients).toEqual(found(matrix).symbol.coefficients);
});
