// The compiled product against a plain JavaScript CSR product, on one thread.
import { createProblem, createSolver } from '../dist/index.js';
import { median, milliseconds } from './statistics.mjs';

const RUNS = 21;

function csrProduct({ rows, rowStarts, columnIndices, values }, x, y) {
  for (let i = 0; i < rows; i++) {
    let total = 0;
    for (let k = rowStarts[i], end = rowStarts[i + 1]; k < end; k++) total += values[k] * x[columnIndices[k]];
    y[i] = total;
  }
}

/** A preconditioner plugin gets the level itself, and so the product as the solvers run it. */
function compiledProduct(operator, x) {
  let level, input, output;
  const setUp = (given) => {
    [level, input, output] = [given, given.vector(), given.vector()];
    return { apply() {} };
  };
  const plugins = [{ name: 'bench', preconditioners: [{ name: 'probe', create: () => ({ setUp }) }] }];
  const solver = createSolver({ pc_type: 'probe', threads: 1 }, { plugins }).setOperator(operator).setUp();
  level.write(x, input);
  return { run: () => level.apply(input, output), read: (y) => level.read(output, y), solver };
}

export function benchProduct(name, options) {
  const { operator } = createProblem(options);
  const matrix = operator.toSparse();
  const x = Float64Array.from({ length: operator.size }, (_, i) => Math.sin(i));
  const [expected, actual] = [new Float64Array(x.length), new Float64Array(x.length)];
  const compiled = compiledProduct(operator, x);
  const times = Array.from({ length: RUNS }, () => [
    milliseconds(() => csrProduct(matrix, x, expected)),
    milliseconds(compiled.run),
  ]);
  compiled.read(actual);
  compiled.solver.dispose();
  if (!actual.every((value, i) => Math.abs(value - expected[i]) < 1e-10))
    throw new Error(`${name}: the products differ`);
  const [csr, kernel] = [0, 1].map((k) => median(times.map((pair) => pair[k])));
  const gflops = (2 * matrix.values.length) / kernel / 1e6;
  return {
    case: name,
    'CSR, ms': +csr.toFixed(2),
    'compiled, ms': +kernel.toFixed(2),
    ratio: +(csr / kernel).toFixed(1),
    'GFLOP/s': +gflops.toFixed(1),
  };
}
