import { findStructure, SparseMatrix, sparseOperator } from '@symgrid/library';
import { distance, upTo } from './dense.js';
import { generator, randomVector } from './random.js';
import { assemble } from './meshes.mjs';
import { run } from './solves.js';

/** A system of the test's own finite element code. */
export function meshed(options) {
  const { size, entries, ...rest } = assemble(options);
  return { matrix: SparseMatrix.fromEntries(size, entries), ...rest };
}

export function shuffled({ matrix, coordinates, fields, fixed }, seed = 1) {
  const keys = randomVector(generator(seed), matrix.rows);
  const order = upTo(matrix.rows).sort((i, j) => keys[i] - keys[j]);
  const numbers = [];
  order.forEach((row, k) => (numbers[row] = k));
  const pick = (values) => values && order.map((row) => values[row]);
  return {
    matrix: SparseMatrix.build(matrix.rows, matrix.rows, (i, add) =>
      matrix.visitRow(order[i], (j, value) => add(numbers[j], value)),
    ),
    coordinates: pick(coordinates),
    fields: pick(fields),
    fixed: pick(fixed),
  };
}

/** Solves for a known x. `error` is the distance from it. */
export function solved({ matrix }, hints = {}, options = {}) {
  const [exact, b] = [randomVector(generator(5), matrix.rows), new Float64Array(matrix.rows)];
  matrix.apply(exact, b);
  const result = run(options, { operator: findStructure(sparseOperator(matrix), hints), b });
  return { ...result, error: distance(result.x, exact) };
}

/** Moves each inner vertex by up to a fifth of a cell. */
export const jittered = (n) => (x) =>
  x.map(
    (each, t) =>
      each +
      (each % 1 ? (0.2 * Math.sin(1e3 * x.reduce((sum, v, s) => sum + v * (s + 2) ** 0.5 * (t + 1), 0))) / n : 0),
  );
