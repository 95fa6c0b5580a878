import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { BlockSymbol, Matrix, stencilOperator } from '@symgrid/sdk';
import { createSolver } from '@symgrid/library';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromRoot } from '@symgrid/testing/command';
import { galerkin } from '@symgrid/algebra/stencils/galerkin';
import { transferRowsOf } from '@symgrid/algebra/stencils/restriction';
import { createLevel } from '@symgrid/testing/levels';
import { stencilTransfer } from '@symgrid/operators/levels/level-transfer';
import { StencilOperator } from '@symgrid/operators/stencil/operator';
import { chooseBackend } from '../src/runtime/backends.js';
import { usableBackends } from '../src/x64/processor.js';
import { distance } from '@symgrid/testing/dense';
import { BACKENDS, guardedWorkspace, VARIANTS } from '@symgrid/testing/guarded';
import { generator, largerGrid, randomVector, runs, systemOn } from '@symgrid/testing/random';

const TOLERANCE = { double: 1e-13, single: 2e-5 };
const precision = fc.constantFrom('double', 'single');
const isNative = process.platform === 'linux' && process.arch === 'x64';

function valuesOf(level, vector) {
  const values = new Float64Array(level.grid.length);
  level.read(vector, values);
  return values;
}

describe.each(VARIANTS)('%s', (kernels) => {
  it('multiplies and relaxes as the assembled matrix does, on rows of any length', () => {
    fc.assert(
      fc.property(systemOn(largerGrid), precision, (system, storage) => {
        const { grid } = system;
        const operator = stencilOperator(system.symbol, grid, system);
        const a = operator.toSparse();
        const { workspace, checkAndDispose } = guardedWorkspace(kernels);
        const level = createLevel(workspace, operator, storage);
        level.leastToSkipZeros = 0;
        const sweeps = ['block', 'point'].map((patch) => level.relaxation({ patch, order: 'coloured' }));
        const [x, b, r] = [level.vector(), level.vector(), level.vector()];
        workspace.commit();
        const [solution, rhs] = [randomVector(generator(system.seed), grid.length), new Float64Array(grid.length)];
        a.apply(solution, rhs);
        level.write(solution, x);
        level.apply(x, b);
        expect(distance(valuesOf(level, b), rhs)).toBeLessThan(TOLERANCE[storage]);

        level.clear(x);
        sweeps[0].sweep(x, b);
        level.residual(x, b, r);
        const product = new Float64Array(grid.length);
        a.apply(valuesOf(level, x), product);
        const sum = valuesOf(level, r).map((value, i) => value + product[i]);
        expect(distance(sum, rhs)).toBeLessThan(TOLERANCE[storage]);
        // The diagonal is heavy, so the sweeps soon reach x.
        for (let k = 0; k < 40; k++) sweeps[k % 2].adjoint(x, b);
        expect(distance(valuesOf(level, x), solution)).toBeLessThan(TOLERANCE[storage]);
        checkAndDispose();
      }),
      runs(60),
    );
  });

  it('gives the same bits whether operations are fused and shared or not', () => {
    const manySlabs = systemOn(largerGrid.filter(({ box }) => box[0].blocks > 40));
    const program = fc.array(fc.tuple(fc.nat(9), fc.nat(2)), { minLength: 12, maxLength: 30 });
    let lagged = 0;
    fc.assert(
      fc.property(manySlabs, precision, program, fc.integer({ min: 1, max: 3 }), (system, storage, steps, threads) => {
        const { grid } = system;
        const operator = stencilOperator(system.symbol, grid, system);
        const hat = grid.axes.map(() => BlockSymbol.scalar([0.5, 1, 0.5])).reduce((p, q) => p.tensor(q));
        const r = transferRowsOf(
          { symbol: hat.times(Matrix.identity(grid.blockSize)), boundary: 'truncate' },
          operator.stencil,
        );
        fc.pre(r !== undefined);
        const outcome = (fused) => {
          const { workspace, checkAndDispose } = guardedWorkspace(kernels, fused ? threads : 1);
          workspace.backend.leastSharedWork = fused ? 1 : Infinity;
          const level = createLevel(workspace, operator, storage);
          const coarse = createLevel(workspace, new StencilOperator(galerkin(r, operator.stencil)), storage);
          level.leastToSkipZeros = 0;
          const transfer = stencilTransfer(r, level, coarse);
          const sweeps = level.relaxation({ patch: grid.width > 4 ? 'block' : 'vertex', order: 'coloured' });
          const [jacobi, below] = [
            level.relaxation({ order: 'simultaneous' }),
            coarse.relaxation({ order: 'coloured' }),
          ];
          const vectors = [level.vector(), level.vector(), level.vector()];
          const [y, c] = [coarse.vector(), coarse.vector()];
          workspace.commit();
          const random = generator(system.seed);
          for (const vector of vectors) level.write(randomVector(random, grid.length), vector);
          const dots = [];
          for (const [kind, turn] of steps) {
            const [u, v, w] = [0, 1, 2].map((k) => vectors[(k + turn) % 3]);
            [
              () => sweeps.sweep(u, v),
              () => sweeps.adjoint(u, v),
              () => jacobi.sweep(u, v),
              () => level.residual(u, v, w),
              () => level.axpby(0.01, u, 0.02, v),
              () => level.clear(u),
              () => transfer.restrict(u, c),
              () => below.sweep(y, c),
              () => transfer.prolong(y, u),
              () => dots.push(level.dot(u, v)),
            ][kind]();
            if (workspace.jobs.queue.lags[workspace.jobs.queue.count - 1] > 0) lagged++;
          }
          const values = [dots, valuesOf(coarse, y), ...vectors.map((vector) => valuesOf(level, vector))];
          checkAndDispose();
          return Buffer.concat(values.map((list) => Buffer.from(Float64Array.from(list).buffer)));
        };
        expect(outcome(true).equals(outcome(false))).toBe(true);
      }),
      runs(30),
    );
    expect(lagged).toBeGreaterThan(20);
  });
});

it.each(BACKENDS)('takes %s when asked to, and names it in the result', (kernels) => {
  expect(createSolver({ kernels, problem_n: 20 }).solve()).toMatchObject({ kernels, converged: true });
});

it.each(BACKENDS)('keeps a careless plugin inside its own memory, on %s', (kernels) => {
  const levels = [];
  const setUp = (level) => {
    levels.push({ level, x: level.vector(), y: level.vector() });
    return level.relaxation({ order: 'coloured' });
  };
  const plugins = [{ name: 'spy', smoothers: [{ name: 'spy', create: () => ({ setUp }) }] }];
  const options = { kernels, problem_n: 40, mg_levels_smoother: 'spy' };
  const [solver, other] = [0, 1].map(() => createSolver(options, { plugins }).setUp());
  const [fine, coarse, foreign] = [levels[0], levels[1], levels[levels.length / 2]];
  for (const misuse of [
    () => fine.level.apply(coarse.x, fine.y),
    () => fine.level.residual(fine.x, coarse.y, fine.y),
    () => fine.level.axpby(1, foreign.x, 0, foreign.y),
  ]) {
    fine.level.write(new Float64Array(fine.level.grid.size).fill(1), fine.x);
    expect(misuse).toThrow(/different levels/);
  }
  const memory = new Float64Array(fine.level.grid.size).fill(7);
  fine.level.read(fine.x, memory.subarray(0, 100));
  expect([memory[99], memory.subarray(100).every((value) => value === 7)]).toEqual([1, true]);
  const singles = new Float32Array(memory.length);
  fine.level.read(fine.x, singles);
  expect(singles.every((value) => value === 1)).toBe(true);
  expect(solver.solve().converged).toBe(true);
  [solver, other].forEach((each) => each.dispose());
  expect(() => fine.level.apply(fine.x, fine.y)).toThrow(/disposed of/);
});

describe.runIf(isNative)('native code', () => {
  it('is offered for what the processor has', () => {
    const flags = /^flags.*/m.exec(readFileSync('/proc/cpuinfo', 'utf8'))[0].split(' ');
    const has = (names) => names.split(' ').every((name) => flags.includes(name));
    const expected = [has('avx2 fma avx512f avx512dq avx512vl') && 'avx512', has('avx2 fma') && 'avx2', 'wasm'];
    expect(BACKENDS).toEqual(expected.filter(Boolean));
    expect(createSolver({ problem_n: 9 }).solve().kernels).toBe(BACKENDS[0]);
  });

  it('lies in no page that is both writable and executable', () => {
    // V8's own code is in such pages, so they are told apart by what they hold: the start of a step's code.
    const script = `
      import { openSync, readFileSync, readSync } from 'node:fs';
      import { createSolver } from 'symgrid';
      const regions = () => readFileSync('/proc/self/maps', 'utf8').split('\\n').map((line) => line.split(/[ -](?=\\w{8})| /));
      const solver = createSolver({ problem_n: 200 });
      const { kernels } = solver.solve();
      const memory = openSync('/proc/self/mem', 'r');
      const holdsKernel = ([from, to]) => {
        const bytes = Buffer.alloc(Number('0x' + to) - Number('0x' + from));
        readSync(memory, bytes, 0, bytes.length, BigInt('0x' + from));
        return bytes.includes(Buffer.from([0x49, 0x03, 0xff, 0xc7, 0xc0])) || bytes.includes(Buffer.from([0x49, 0x03, 0xff, 0xc7, 0xc1]));
      };
      const executable = regions().filter(([, , mode, , , inode]) => mode?.[2] === 'x' && inode === '0' );
      console.log(kernels, [...new Set(executable.filter(([from]) => from.length < 16).filter(holdsKernel).map(([, , mode]) => mode))].join());`;
    expect(inFreshProcess(script)).toBe(`${BACKENDS[0]} ${BACKENDS.length > 1 ? 'r-xp' : ''}`.trim());
  });

  it('gives way to Wasm in silence, unless it was asked for', () => {
    const script = `
      import { createSolver } from 'symgrid';
      const { kernels, warnings, converged } = createSolver().solve();
      try {
        createSolver({ kernels: 'avx2' }).solve();
      } catch (error) {
        console.log(kernels, warnings.length, converged, error.name, error.message);
      }`;
    expect(inFreshProcess(script, { SYMGRID_NATIVE: '0' })).toMatch(
      /^wasm 0 true InputError .*-kernels auto takes wasm$/,
    );
  });

  it('is the same on all ranks', () => {
    const others = (lacking) => ({ size: 2, sum: (values) => values.forEach((_, k) => (values[k] += lacking[k])) });
    expect(chooseBackend('auto', others([1, 1, 0]))).toBe('wasm');
    expect(chooseBackend('auto', others([0, 0, 0]))).toBe(BACKENDS[0]);
    expect(() => chooseBackend('avx2', others([1, 1, 0]))).toThrow(/avx2 kernels cannot be used/);
  });
});

function inFreshProcess(script, env = {}) {
  const options = { cwd: fromRoot(''), encoding: 'utf8', env: { ...process.env, ...env } };
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], options);
  return (stdout + stderr).trim();
}

it.each([
  ['a processor with AVX-512', 0x16, 0x7ffefbff, 0xd39ffffb, 0x2ff, ['avx512', 'avx2']],
  ['the same, on a system that does not save its registers', 0x16, 0x7ffefbff, 0xd39ffffb, 0x7, ['avx2']],
  ['one without DQ and VL', 0xd, 0x7ff8f3bf, 0x1c0d23ab, 0xe7, ['avx2']],
  ['one with AVX2', 0xd, 0x7ffafbff, 0x27ab, 0x7, ['avx2']],
  ['one with AVX alone', 0xd, 0x7fbae3ff, 0x281, 0x7, []],
  ['one without AVX', 0xa, 0x8e3fd, 0, undefined, []],
])('reads the flags of %s', (_, highest, basics, features, state, expected) => {
  const savedState = () => state ?? expect.unreachable('XGETBV is no instruction here');
  expect(usableBackends((leaf) => ({ 0: highest, 1: basics, 7: features })[leaf], savedState)).toEqual(expected);
});
