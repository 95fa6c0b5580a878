import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readMatrix } from '@symgrid/library';
import { folder, fromRoot } from './command.js';
import { denseOfSparse } from './dense.js';

/** The matrix of the stored files, whose b is 1, 2, 3. */
export const A = [
  [4, -1, 0],
  [-2, 4, -1],
  [0, -2, 4],
];

export const storedPath = (name) => fromRoot(`packages/cli/test/stored/${name}`);
export const storedBytes = (name) => readFileSync(storedPath(name));
export const fileOf = (content, name = 'f') => join(folder({ [name]: content }), name);
export const lists = (vectors) => vectors.map((vector) => Array.from(vector));

/** By rows. A complex entry is [re, im]. */
export function entriesIn(path, settings = undefined) {
  const { operator } = readMatrix(path, settings);
  const rows = denseOfSparse(operator.toSparse()).to2DArray();
  if (!operator.complex) return rows.map((row) => row.map((value) => value + 0));
  const indices = Array.from({ length: operator.size }, (_, i) => 2 * i);
  return indices.map((i) => indices.map((j) => [rows[i][j] + 0, rows[i + 1][j] + 0]));
}
