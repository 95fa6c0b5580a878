// Each kernel alone, on one thread and in double precision, against what the core can do.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createProblem, createSolver } from '../dist/index.js';
import { inTemporaryFolder } from './processes.mjs';
import { median, milliseconds } from './statistics.mjs';

const RUNS = 21;

function limitsFor(unknowns) {
  return inTemporaryFolder((folder) => {
    const [source, program] = [fileURLToPath(new URL('peers/limits.c', import.meta.url)), join(folder, 'limits')];
    execFileSync('cc', ['-O3', '-march=native', '-ffp-contract=fast', source, '-o', program]);
    return JSON.parse(execFileSync(program, [String(unknowns)]));
  });
}

/** A preconditioner plugin gets the level itself, and so the kernels as the solvers run them. */
function probe(operator, kernels) {
  let parts;
  const setUp = (level) => {
    const { sweep } = level.relaxation({ patch: 'block', order: 'coloured' });
    parts = { level, sweep, x: level.vector(), y: level.vector() };
    return { apply() {} };
  };
  const plugins = [{ name: 'bench', preconditioners: [{ name: 'probe', create: () => ({ setUp }) }] }];
  const solver = createSolver({ pc_type: 'probe', threads: 1, kernels }, { plugins }).setOperator(operator).setUp();
  return { solver, ...parts };
}

export function benchKernels(name, options) {
  const { operator } = createProblem(options);
  const { size } = operator;
  const matrix = operator.toSparse();
  const values = Float64Array.from({ length: size }, (_, i) => Math.sin(i));
  const [expected, actual] = [new Float64Array(size), new Float64Array(size)];
  matrix.apply(values, expected);
  const { gigaflops, gigabytes } = limitsFor(size);

  const timesOf = (kernels) => {
    const { solver, level, sweep, x, y } = probe(operator, kernels);
    level.write(values, x);
    const timeOf = (run) =>
      median(Array.from({ length: RUNS }, () => milliseconds(() => [run(), level.workspace.flush()])));
    const product = timeOf(() => level.apply(x, y));
    level.read(y, actual);
    if (!actual.every((value, i) => Math.abs(value - expected[i]) < 1e-10))
      throw new Error(`${name}: the products differ`);
    const others = [() => sweep(x, y), () => level.axpby(0.5, x, 0.5, y), () => level.dot(x, y)].map(timeOf);
    solver.dispose();
    return [product, ...others];
  };
  const [times, [portable]] = ['auto', 'wasm'].map(timesOf);
  // The multiply-adds, and the bytes that have to be read or written once.
  const needs = {
    product: [matrix.values.length, 16 * size],
    sweep: [matrix.values.length, 24 * size],
    update: [size, 24 * size],
    dot: [size, 16 * size],
  };
  const shares = Object.entries(needs).map(([kernel, [terms, bytes]], k) => {
    const [arithmetic, bandwidth] = [(2e-6 * terms) / gigaflops, (1e-6 * bytes) / gigabytes];
    const share = Math.round((100 * Math.max(arithmetic, bandwidth)) / times[k]);
    return [kernel, `${times[k].toFixed(2)} ms, ${share}% ${arithmetic > bandwidth ? 'A' : 'B'}`];
  });
  return {
    case: name,
    'A, GFLOP/s': Math.round(gigaflops),
    'B, GB/s': Math.round(gigabytes),
    ...Object.fromEntries(shares),
    "product against Wasm's": +(portable / times[0]).toFixed(1),
  };
}
