// A plugin's mistake is named, and never gives a wrong x.
import {
  BlockSymbol,
  createSolver,
  InputError,
  representedAs,
  SparseMatrix,
  sparseOperator,
  toeplitz,
} from '@symgrid/library';
import { guardLevels } from '@symgrid/library/level-arguments';
import { describe, expect, it } from 'vitest';

// As the package does in Node.
guardLevels();

const N = 99;
const [second, one] = [BlockSymbol.scalar([-1, 2, -1]), BlockSymbol.scalar([1])];
const LINE = toeplitz(second, N);
const PLANE = toeplitz(second.tensor(one).plus(one.tensor(second)), 31);
/** Of LINE x = 1. */
const MIDDLE = 1250;

function solved(operator, options = {}, plugin = {}, b = () => 1) {
  const solver = createSolver(options, { plugins: [{ name: 'mine', ...plugin }] });
  try {
    return solver.setOperator(operator).solve(b);
  } finally {
    solver.dispose();
  }
}
const mine = (setUp) => [{ name: 'mine', create: () => ({ setUp }) }];
const smoothed = (setUp, operator = LINE) =>
  solved(operator, { mg_levels_smoother: 'mine' }, { smoothers: mine(setUp) });

function expectRefused(call, message) {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
}

describe('a representation of 3 T', () => {
  const { size, grid, symbol } = LINE;
  const tripled = toeplitz(second.scale(3), N);
  const fields = { size, grid, symbol, apply: (x, y) => tripled.apply(x, y), toSparse: () => tripled.toSparse() };
  const represented = (operations, options = {}) =>
    solved(representedAs('mine', { ...fields }), options, { representations: mine(() => operations) });
  const level = (factor, shift) => (levelOf) => {
    const vectors = levelOf(LINE);
    const apply = (x, y) => {
      vectors.apply(x, y);
      vectors.axpby(shift, x, factor, y);
    };
    return { vectors, apply };
  };

  it('is solved with the right level', () => {
    expect(represented({ level: level(3, 0) }).x[49]).toBeCloseTo(MIDDLE / 3, 4);
  });

  it.each([
    ['left out', (levelOf) => ({ vectors: levelOf(LINE) })],
    ['without its factor', level(1, 0)],
    ['off by 1e-6 I', level(3, 1e-6)],
    ['NaN', level(3, NaN)],
  ])('is refused with a product that is %s', (_, wrong) => {
    for (const options of [{}, { pc_type: 'none' }])
      expectRefused(() => represented({ level: wrong }, options), /level\(\) of the representation "mine"/);
  });

  it('is told of NaN that set-up meets', () => {
    expectRefused(() => represented({ level: level(3, NaN) }, { pc_type: 'mg' }), /factor of axpby/);
  });

  it('is refused with an unknown trait, or a short diagonal', () => {
    expectRefused(() => represented({ traits: { symmetric: true } }), /unknown trait "symmetric".*hermitian/);
    const short = { level: level(3, 0), diagonal: () => new Float64Array(3) };
    expectRefused(() => represented(short, { pc_type: 'mg' }), /diagonal\(\) of the representation "mine" has 3/);
  });

  it('keeps its diagonal when a plugin changes it', () => {
    const diagonal = new Float64Array(N).fill(6);
    const preconditioners = mine((own) => {
      own.diagonal().fill(0);
      return { apply: (r, z) => own.axpby(1, r, 0, z) };
    });
    const representations = mine(() => ({ diagonal: () => diagonal }));
    solved(representedAs('mine', { ...fields }), { pc_type: 'mine' }, { preconditioners, representations });
    expect(diagonal).toEqual(new Float64Array(N).fill(6));
  });
});

it("leaves the user's matrix alone when a smoother changes its rows", () => {
  const { x } = smoothed((level) => {
    const { rowStarts, columnIndices, values } = level.rows();
    for (const array of [rowStarts, columnIndices, values, level.diagonal()]) array.fill(0);
    return level.relaxation({ order: 'natural' });
  }, sparseOperator(PLANE.toSparse()));
  expect(x[480]).toBeCloseTo(solved(PLANE).x[480], 4);
});

describe('a function', () => {
  const apply = (x, y) => {
    PLANE.apply(x, y);
    for (let i = 1; i < x.length; i++) y[i] += 0.3 * (x[i] - x[i - 1]);
  };
  const flow = { size: PLANE.size, apply };

  it.each([
    ['plain', flow],
    ['copied', { ...PLANE, apply }],
  ])('that is %s and not symmetric soon goes to GMRES', (_, operator) => {
    const { x, method, iterations } = solved(operator);
    const reference = solved(operator, { ksp_type: 'gmres' });
    expect(method).toMatch(/^gmres/);
    expect(iterations).toBeLessThan(reference.iterations + 150);
    expect(x[480]).toBeCloseTo(reference.x[480], 4);
  });

  it('gets a hint where CG was asked for', () => {
    expect(solved({ ...PLANE, apply }, { ksp_type: 'cg' }).warnings.join()).toMatch(
      /not Hermitian, so use -ksp_type gmres/,
    );
  });

  it.each([false, true])('keeps CG if it is slow but symmetric, with fixed rows: %s', (fixed) => {
    const line = toeplitz(second, 1500);
    const product = (x, y) => {
      line.apply(x, y);
      if (fixed) y[0] = x[0];
    };
    const [chosen, asked] = [{}, { ksp_type: 'cg' }].map((options) =>
      solved({ size: line.size, apply: product }, options, {}, (i) => Math.min(i, 1)),
    );
    expect(asked.iterations).toBeGreaterThan(700);
    expect([chosen.converged, chosen.method, chosen.iterations]).toEqual([true, 'cg with none', asked.iterations]);
  });

  it('is refused if its entries are nested arrays', () => {
    expectRefused(() => solved({ ...flow, toSparse: () => [[1]] }), /toSparse\(\) must return a SparseMatrix/);
  });
});

describe.each([
  ['a stencil', PLANE],
  ['rows', sparseOperator(PLANE.toSparse())],
])('a smoother on %s', (_kind, operator) => {
  const array = new Float64Array(operator.size);
  it.each([
    ['reads into a short array', (level, x) => level.read(x, array.subarray(1)), /Float64Array of 961/],
    ['writes a short array', (level, x) => level.write(array.subarray(1), x), /Float64Array of 961/],
    ['reads into nothing', (level, x) => level.read(x), /Float64Array of 961/],
    ['swaps arguments', (level, x) => level.write(x, array), /write\(array, x\) need/],
    ['leaves one out', (level, x) => level.axpby(1, x, x), /level\.vector\(\)/],
    ['multiplies into an array', (level, x) => level.apply(x, array), /level\.vector\(\)/],
    ['has an array for a residual', (level, x) => level.residual(x, x, array), /level\.vector\(\)/],
  ])('is refused if it %s', (_, sweep, message) => {
    expectRefused(() => smoothed((level) => ({ sweep: (x) => sweep(level, x) }), operator), message);
  });

  it.each([
    [{ patches: [] }, /not be empty/],
    [{ omega: NaN }, /omega must be a finite number/],
  ])('is refused the relaxation %o', (options, message) => {
    expectRefused(() => smoothed((level) => level.relaxation({ order: 'natural', ...options }), operator), message);
  });

  it('may use one array on all levels', () => {
    const { x } = smoothed((level) => {
      const { sweep, adjoint } = level.relaxation({ order: 'natural' });
      const copying = (own, b) => {
        sweep(own, b);
        level.read(own, array);
        level.write(array, own);
      };
      return { sweep: copying, adjoint };
    }, operator);
    expect(x[480]).toBeCloseTo(solved(PLANE).x[480], 4);
  });
});

it.each([
  ['a choice without options', { choose: 'pz' }, /choose must hold options/],
  ['an unknown boundary', { symbol: BlockSymbol.scalar([1, 2, 1]), boundary: 'trunc' }, /'truncate'/],
  ['NaN', { prolongation: SparseMatrix.build(N, 50, (i, add) => add(i >> 1, NaN)) }, /prolongation.*not a finite/],
])("refuses a projector's answer with %s", (_, answer, message) => {
  expectRefused(() => solved(LINE, { pc_mg_projector: 'mine' }, { projectors: mine(() => answer) }), message);
});

describe('a candidate', () => {
  const ilu = { options: { pc_type: 'ilu' }, because: 'it is small' };

  it('is refused if takesOver is no function', () => {
    expectRefused(
      () => solved(LINE, {}, { plan: (all) => [...all, { ...ilu, takesOver: true }] }),
      /function takesOver/,
    );
  });

  it('does not replace a preconditioner that the user has tuned', () => {
    const method = (options) => solved(PLANE, options, { plan: (all) => [ilu, ...all] }).method;
    expect([{}, { mg_levels_smoother: 'jacobi' }].map(method)).toEqual(['gmres with ilu', 'cg with mg']);
  });
});

it('blames a zero diagonal, and not the prolongation that it spoils', () => {
  const solver = createSolver({ problem_type: 'stokes', problem_n: 16, pc_type: 'gamg' });
  expect(() => solver.solve()).toThrow(/the diagonal is zero in row 8/);
});

describe('a slip that gave a raw error, or none', () => {
  const plain = { size: N, apply: (x, y) => LINE.apply(x, y) };
  const preconditioned = (setUp) => solved(plain, { pc_type: 'mine' }, { preconditioners: mine(setUp) });
  const projected = (transfer) => solved(LINE, { pc_mg_projector: 'mine' }, { projectors: mine(() => transfer) });
  const hat = BlockSymbol.scalar([1, 2, 1]);
  const relaxed = (options) => smoothed((level) => level.relaxation({ order: 'coloured', ...options }));
  const shapes = [[{ offset: [0], row: 0 }]];

  it.each([
    [/overwrite its own input/, () => preconditioned((level) => ({ apply: (r) => level.apply(r, r) }))],
    [/patch is 'point', 'block' or 'vertex'/, () => relaxed({ patch: 'line' })],
    [/shapes must be a list of patches/, () => relaxed({ shapes: [[{ offset: [0, 0], row: 0 }]] })],
    [/weights must be 1 numbers/, () => relaxed({ shapes, weights: [1, 1] })],
    [/go with patches or shapes/, () => relaxed({ diagonal: 1 })],
    [/halve must be a list/, () => projected({ symbol: hat, halve: true })],
    [/restriction must be a BlockSymbol/, () => projected({ symbol: hat, restriction: [1, 2, 1] })],
    [/restriction's symbol needs 1 variable/, () => projected({ symbol: hat, restriction: hat.tensor(hat) })],
    [/must return \{ symbol \}/, () => smoothed((level) => level.coarsen())],
    [/until set-up has ended/, () => smoothed((level) => level.write(new Float64Array(N), level.vector()))],
    [/freeze it afterwards/, () => representedAs('mine', Object.freeze({ ...plain }))],
    [/copy with Object.create/, () => solved({ ...LINE })],
    [/must be a Grid/, () => sparseOperator(LINE.toSparse(), { grid: [N] })],
    [/\{ plugins: /, () => createSolver({}, [{ name: 'mine' }])],
    [
      /write \[v\]/,
      () =>
        createSolver()
          .setProblem({ operator: LINE, nullSpace: new Float64Array(N) })
          .setUp(),
    ],
  ])('is named: %s', (message, call) => expectRefused(call, message));

  it('is named if a coarse operator does not fit its step', () => {
    const setUp = (_, operationsOf) => ({
      coarsen: (transfer) => ({ ...operationsOf(LINE).coarsen(transfer), coarse: toeplitz(second, 5) }),
    });
    const operator = representedAs('mine', {
      ...plain,
      grid: LINE.grid,
      symbol: second,
      toSparse: () => LINE.toSparse(),
    });
    expectRefused(
      () => solved(operator, { pc_mg_levels: 2 }, { representations: mine(setUp) }),
      /5 unknowns, which does not fit/,
    );
  });
});
