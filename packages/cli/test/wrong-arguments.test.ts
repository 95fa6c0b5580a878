// Calls all that the built package exports with each argument wrong in turn.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folder, fromRoot } from '@symgrid/testing/command';

const symgrid = await import(/* @vite-ignore */ fromRoot('dist/index.js'));
const { BlockSymbol, Grid, InputError, Matrix, ScaledSymbol, createSolver, toeplitz, TOKENS } = symgrid;

const junks = () => [undefined, null, true, -1, 2.5, 'word', {}, [], [null], [{}], ['word'], () => undefined];
const f = BlockSymbol.scalar([-1, 2, -1]);
const A = toeplitz(f, 3);
const [m, sparse, grid] = [Matrix.identity(2), A.toSparse(), new Grid([3])];
const ones = () => Float64Array.of(1, 1, 1);
const bytes = (text) => new TextEncoder().encode(text);
const column = bytes('4\n5\n7');
const options = { problem_type: 'laplace_fd', problem_dim: 1, problem_n: 7 };
const extensions = { plugins: [], print() {} };
const rows = { rowStarts: sparse.rowStarts, columnIndices: sparse.columnIndices, values: sparse.values };
const part = { first: 0, end: 3 };
const solver = () => createSolver({}).setOperator(A);

/** Arguments that are right. */
const FUNCTIONS = {
  analyze: [options, extensions],
  checkTheorems: [{ ...options, pc_mg_projector: 'pz' }, extensions],
  circulant: [f, 3],
  conditioningAt: [f, [0], 1],
  createProblem: [options, extensions],
  createSolver: [options, extensions],
  defineComponent: [{ name: 'a', create() {} }],
  denseToeplitz: [[2, -1, 0], { n: 3, row: [2, -1, 0] }],
  elementOperator: [grid, { matrices: [m], factors: Float64Array.of(1, 1, 1, 1) }],
  findStructure: [
    symgrid.sparseOperator(rows),
    { grid: [3], fields: [0, 0, 0], coordinates: [0, 1, 2], nearNullSpace: [ones()] },
  ],
  hermitianEigen: [m],
  parseFormula: ['t^2'],
  perDirection: [[1], 2, 'n'],
  rateTransfer: [f, { symbol: BlockSymbol.scalar([1, 2, 1]), halve: [true], zero: [0] }, 100],
  readArray: [fromRoot('packages/cli/test/stored/dense-big-endian.npy')],
  readCoordinates: [column, A],
  readMatrix: [fromRoot('packages/cli/test/stored/scipy.mtx'), {}],
  readSymbol: [fromRoot('packages/cli/test/stored/symbol-1.json')],
  readVector: [column, A, part],
  readVectors: [column, A],
  register: [solver().container, TOKENS.smoother, { useValue: { setUp() {} } }],
  representedAs: ['mine', { size: 3, apply() {} }],
  resolve: [solver().container, TOKENS.problem],
  solve: [A, ones(), {}, extensions],
  sparseOperator: [rows, { grid, symbol: f }],
  stencilOperator: [f, grid, { corrections: [{ at: [0], symbol: f }], minima: [[0]] }],
  sweep: [{ sweep: { problem_n: [3] }, options, onCell() {} }, extensions],
  toeplitz: [f, 3],
  tune: [{ ranges: { mg_levels_smoother: ['jacobi'] }, options: { problem_dim: 1, problem_n: 7 } }, extensions],
  writeDistributedVector: ['x.npy', { x: ones(), part }, A, { rank: 0, size: 1, sum() {} }],
  writeMatrix: ['A.mtx', A],
  writeSymbol: ['f.json', f],
  writeVector: ['x.npy', ones(), false],
  zeroAt: [f, [0], 1],
  zerosOf: [f],
  // A right call would join a job.
  connectMpi: undefined,
};

const settings = { x0: ones(), x: ones(), rtol: 1e-3, signal: new AbortController().signal };
const listening = ['iteration', () => undefined];
/** An instance, and the arguments of the constructor and the methods. */
const CLASSES = {
  BlockSymbol: [
    () => f,
    {
      new: [[{ offset: [0], block: [[1]] }]],
      constant: [m, 1],
      scalar: [[1], 0],
      coefficient: [[0]],
      evaluate: [[0], [0]],
      section: [2],
      plus: [f],
      scale: [2],
      times: [f],
      tensor: [f],
      modulate: [[1]],
      galerkin: [f, [true]],
      coarsened: [f, [3]],
    },
  ],
  Grid: [() => grid, { new: [[3], 1, false] }],
  Matrix: [
    () => m,
    {
      build: [1, 1, () => 1],
      from: [[[1]]],
      identity: [2],
      at: [0, 0],
      plus: [m, 1],
      minus: [m],
      scale: [2],
      times: [m],
      kron: [m],
      pick: [[0], [0]],
      solve: [m],
    },
  ],
  ScaledSymbol: [
    () => ScaledSymbol.of(f),
    { of: [f], eigenvalues: [[1]], least: [[1]], leastAmong: [[[1]], 0], samplesAround: [[0]] },
  ],
  SparseMatrix: [
    () => sparse,
    {
      build: [1, 1, () => undefined, 1],
      arraysFor: [1, 1],
      fromRows: [3, ...Object.values(rows)],
      apply: [ones(), ones()],
      at: [0, 0],
      times: [sparse],
      visitRow: [0, () => undefined],
    },
  ],
  Solver: [
    solver,
    {
      setOptions: [{}],
      setProblem: [{ operator: A, rhs: ones(), nullSpace: [] }],
      setOperator: [A, A],
      solve: [ones(), settings],
      solveAsync: [ones(), settings],
      on: listening,
      once: listening,
      addListener: listening,
    },
  ],
};

/** The arguments with one of them, or one field of one, replaced by junk. */
function* spoilt(right) {
  for (const [k, value] of right.entries()) {
    const fields = value?.constructor === Object && value !== options ? Object.keys(value) : [];
    for (const junk of junks()) {
      yield [`argument ${k}`, junk, right.with(k, junk)];
      for (const field of fields) yield [field, junk, right.with(k, { ...value, [field]: junk })];
    }
  }
}

async function rawErrorsOf(call, right) {
  await call(...right);
  const found = [];
  for (const [place, junk, given] of spoilt(right)) {
    try {
      await call(...given);
    } catch (error) {
      if (error instanceof TypeError) found.push(`${place} = ${JSON.stringify(junk)}: ${error.message}`);
    }
  }
  return found;
}

it('has right arguments for each exported function, and for each method that takes any', () => {
  const callable = Object.keys(symgrid).filter(
    (name) => typeof symgrid[name] === 'function' && !name.endsWith('Error'),
  );
  expect(callable.sort()).toEqual(Object.keys({ ...FUNCTIONS, ...CLASSES }).sort());
  const api = readFileSync(fromRoot('api/symgrid.public.api.md'), 'utf8');
  for (const [name, [, methods]] of Object.entries(CLASSES)) {
    const [body] = new RegExp(`^export class ${name} [^]*?^}`, 'm').exec(api);
    expect(Object.keys(methods)).toEqual(
      expect.arrayContaining(body.match(/(?<=^ {4}(static )?)(?!constructor)\w+(?=\(\w)/gm) ?? []),
    );
  }
});

it.each(Object.keys(FUNCTIONS).filter((name) => FUNCTIONS[name]))('%s throws no TypeError', async (name) => {
  const cwd = folder();
  const placed = (path) => (name.startsWith('write') && typeof path === 'string' ? join(cwd, path) : path);
  expect(await rawErrorsOf((first, ...rest) => symgrid[name](placed(first), ...rest), FUNCTIONS[name])).toEqual([]);
});

const methods = Object.entries(CLASSES).flatMap(([name, [, all]]) => Object.keys(all).map((method) => [name, method]));
it.each(methods)('%s.%s throws no TypeError', async (name, method) => {
  const [make, { [method]: right }] = CLASSES[name];
  const call = async (...given) => {
    if (method === 'new') return new symgrid[name](...given);
    const owner = method in symgrid[name].prototype ? make() : symgrid[name];
    try {
      await owner[method](...given);
      // A solver uses what it is given only when it solves.
      if (name === 'Solver') owner.solve(method === 'setProblem' ? undefined : ones());
    } finally {
      owner.dispose?.();
    }
  };
  expect(await rawErrorsOf(call, right)).toEqual([]);
});

it('names the argument', () => {
  expect(() => symgrid.zerosOf(31)).toThrow(new InputError('zerosOf(f): f must be a BlockSymbol, not 31'));
});

it("passes on the TypeError of a user's own function", () => {
  const own = new TypeError('mine');
  const b = () => {
    throw own;
  };
  expect(() => symgrid.solve(A, b)).toThrow(own);
});

it('multiplies a symbol by a number', () => {
  expect([f.times(2), f.times([0, 1])]).toEqual([f.scale(2), f.scale([0, 1])]);
});
