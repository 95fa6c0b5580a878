// What counts of an object that is given as an operator.
import {
  analyze,
  BlockSymbol,
  createProblem,
  createSolver,
  denseToeplitz,
  findStructure,
  InputError,
  representedAs,
  solve,
  SparseMatrix,
  sparseOperator,
  toeplitz,
} from '@symgrid/library';
import { Dense, denseOfSparse, distance } from '@symgrid/testing/dense';
import { convection, product, sum2 } from '@symgrid/testing/matrices';
import { solve as eliminate } from 'ml-matrix';
import { describe, expect, it } from 'vitest';

const second = BlockSymbol.scalar([-1, 2, -1]);
const laplacian = (n) => toeplitz(sum2(second, second), n);
const graded = () => createProblem({ problem_degree: 1, problem_n: 14, problem_grading: 2 }).operator;
const ones = ({ size }) => new Float64Array(size).fill(1);
const exactFor = (matrix) => eliminate(matrix, Dense.ones(matrix.rows, 1)).to1DArray();

const KINDS = {
  stencil: () => laplacian(13),
  varying: graded,
  rows: () => sparseOperator(laplacian(13).toSparse()),
  dense: () => denseToeplitz((t) => Math.abs(t) ** 1.5, { n: 150 }),
  'matrix on a grid': () => findStructure(sparseOperator(laplacian(13).toSparse())),
  'matrix with varying entries': () => findStructure(sparseOperator(graded().toSparse())),
  'full Toeplitz matrix': () => findStructure(sparseOperator(KINDS.dense().toSparse())),
};
const COPIES = {
  spread: (a, apply) => ({ ...a, symbol: a.symbol, apply }),
  heir: (a, apply) => Object.assign(Object.create(a), { apply }),
  'change in place': (a, apply) => Object.assign(a, { apply }),
};

describe.each(Object.keys(KINDS))('a %s', (kind) => {
  const matrix = KINDS[kind]().toSparse();
  const shifted = (x, y) => y.set(product(matrix, x).map((value, i) => value + x[i]));

  it.each(Object.keys(COPIES))('is solved by the apply that replaces its own: %s', (copy) => {
    const exact = exactFor(denseOfSparse(matrix).add(Dense.eye(matrix.rows)));
    for (const options of [{}, { pc_type: 'lu' }]) {
      const operator = COPIES[copy](KINDS[kind](), shifted);
      const { x, converged } = solve(operator, ones(operator), options);
      expect([converged, distance(x, exact) < 1e-6]).toEqual([true, true]);
    }
    expect(() => findStructure(COPIES[copy](KINDS[kind](), shifted))).toThrow(/only a function/);
  });

  it('keeps its method in a copy that only counts the products', () => {
    const a = KINDS[kind]();
    let calls = 0;
    const counting = COPIES.heir(a, (x, y) => [calls++, a.apply(x, y)]);
    const [plain, counted] = [a, counting].map((operator) => solve(operator, ones(a)));
    expect(counted.iterations).toBeLessThanOrEqual(plain.iterations + 1);
    expect(calls).toBeGreaterThan(counted.iterations);
    expect(findStructure(counting).toSparse().values).toEqual(matrix.values);
  });

  it('checks the arrays of its product', () => {
    const a = KINDS[kind]();
    const x = ones(a).map((_, i) => Math.sin(i));
    const expected = product(matrix, x);
    a.apply(x, x);
    expect(distance(x, expected)).toBeLessThan(1e-12);
    expect(() => a.apply(x.subarray(1), ones(a))).toThrow(InputError);
    expect(() => a.apply(x, x.subarray(1))).toThrow(InputError);
    expect(() => a.apply([...x].with(3, null), x)).toThrow(/x has no number at 3/);
    expect(() => solve(a, [...x].with(3, null))).toThrow(/right-hand side has no number at 3/);
  });
});

it('turns to GMRES for a copy whose product is not Hermitian', () => {
  const flow = convection(13, 3, 'upwind');
  const { x, converged, method } = solve(COPIES.spread(laplacian(13), flow.apply.bind(flow)), () => 1);
  expect([converged, method, distance(x, exactFor(denseOfSparse(flow))) < 1e-6]).toEqual([true, 'gmres with mg', true]);
});

it.each([
  { stencil: [-1, 2, -1] },
  { grid: { nx: 31 } },
  {
    symbol: 'L',
    minima: 3,
    cut: true,
    model: 'heat',
    details: { fields: 'u' },
    structure: {},
    hints: 1,
    origin: [0, 0],
  },
  { grid: null, toSparse: true, hermitian: 'yes', model: { operator: 'L' }, varying: {}, dense: true, floating: 1 },
])("takes no notice of a user's own fields %j", (fields) => {
  const a = laplacian(9);
  const { x } = solve({ size: a.size, apply: (u, v) => a.apply(u, v), ...fields }, ones(a));
  expect(distance(x, exactFor(denseOfSparse(a.toSparse())))).toBeLessThan(1e-7);
});

describe('a function that does not fill its array', () => {
  const a = laplacian(9);
  const returning = (x) => x.map((value) => 2 * value);
  const late = async (x, y) => y.set(await x);

  it.each([returning, late])('is refused as an operator, a preconditioner and a prolongation: %o', (apply) => {
    const projector = { name: 'p', create: () => ({ setUp: () => ({ prolongation: { columns: 5, apply } }) }) };
    const plugins = [{ name: 'mine', projectors: [projector] }];
    const refusal = /must fill .* before it returns/;
    expect(() => solve({ size: a.size, apply }, ones(a))).toThrow(refusal);
    expect(() => solve(a, ones(a), { pc_type: 'shell', pc_shell_apply: apply })).toThrow(refusal);
    expect(() => solve(a, ones(a), { pc_mg_projector: 'p' }, { plugins })).toThrow(refusal);
  });
});

it("takes NumPy's int64 as compressed rows", () => {
  const [rowStarts, columnIndices, values] = [
    [0, 2, 4],
    [0, 1, 0, 1],
    [2, -1, -1, 2],
  ].map((list) => BigInt64Array.from(list, BigInt));
  const { x } = solve(sparseOperator({ rowStarts, columnIndices, values }), BigInt64Array.of(0n, 3n));
  expect(distance(x, [1, 2])).toBeLessThan(1e-9);
});

describe("a plugin's representation", () => {
  const diagonal = (d) =>
    representedAs('diagonal', { d, size: d.length, apply: (x, y) => x.forEach((value, i) => (y[i] = d[i] * value)) });
  const d = Float64Array.from({ length: 50 }, (_, i) => 1.3 ** i);
  const pluginWith = (setUp) => [{ name: 'mine', representations: [{ name: 'diagonal', create: () => ({ setUp }) }] }];

  it('may be a class, and needs only a diagonal for Jacobi', () => {
    class Operations {
      #d = d;
      diagonal() {
        return this.#d;
      }
    }
    const result = solve(diagonal(d), () => 1, { pc_type: 'jacobi' }, { plugins: pluginWith(() => new Operations()) });
    expect(result.iterations).toBe(1);
    expect(Math.max(...result.x.map((value, i) => Math.abs(value * d[i] - 1)))).toBeLessThan(1e-14);
  });

  it('is missed aloud', () => {
    expect(solve(diagonal(d), () => 1).warnings).toEqual([expect.stringMatching(/no plugin has the representation/)]);
  });

  it.each([
    [() => undefined, /must return an object/],
    [() => ({ level: () => ({}) }), /must return \{ vectors \}/],
    [() => ({ level: (levelOf) => ({ vectors: levelOf(laplacian(3)) }) }), /of the operator's size/],
  ])('is refused if it gives too little: %o', (setUp, message) => {
    expect(() => solve(diagonal(d), () => 1, {}, { plugins: pluginWith(setUp) })).toThrow(message);
  });
});

it('says that a registered smoother has no level to smooth', () => {
  const solver = createSolver({ problem_type: 'fractional', problem_dim: 1 });
  solver.container.registerInstance(Symbol.for('symgrid.smoother'), { setUp: (level) => level.relaxation({}) });
  expect(solver.solve().warnings).toEqual([expect.stringMatching(/registered smoother was not used.*tau/)]);
});

it.each([
  { pc_mg_galerkin: 'none', problem_type: 'staggered_dg' },
  { ksp_type: 'cg', mg_levels_down_ksp_max_it: 2 },
  { pc_mg_projector_order: 4, pc_mg_projector: 'pz' },
])('warns of the options %j in an analysis as in a solve', (options) => {
  const { warnings } = createSolver({ problem_n: 15, ...options }).solve();
  expect(warnings).toHaveLength(1);
  expect(analyze({ problem_n: 15, ...options }).warnings).toEqual(expect.arrayContaining(warnings));
});

it('multiplies a SparseMatrix into its own input', () => {
  const x = Float64Array.of(1, 2);
  SparseMatrix.build(2, 2, (i, add) => add(1 - i, 1)).apply(x, x);
  expect([...x]).toEqual([2, 1]);
});
