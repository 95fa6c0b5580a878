// Matrices as lists of [column, value] for each row, assembled without any of symgrid.
import { sparseOperator } from '@symgrid/library';
import { upTo } from './dense.js';

/** Finite volumes on n² cells of conductivity k(i, j), where 0 is solid. `wall` is the share of k that holds each side at 1. */
export function volumes(n, k, wall = 1) {
  const b = new Float64Array(n * n);
  const rows = upTo(n * n).map((row) => {
    const [i, j] = [Math.floor(row / n), row % n];
    return [-1, 1]
      .flatMap((step) => [
        [i + step, j],
        [i, j + step],
      ])
      .flatMap(([p, q]) => {
        if (Math.min(p, q) < 0 || Math.max(p, q) >= n) {
          b[row] += wall * k(i, j);
          return [[row, wall * k(i, j)]];
        }
        const flux = Math.min(k(i, j), k(p, q));
        return [
          [row, flux],
          [p * n + q, -flux],
        ];
      })
      .filter(([, value]) => value !== 0);
  });
  return { rows, b };
}

/** The matrices one after another on the diagonal. */
export function stacked(...blocks) {
  let start = 0;
  return blocks.flatMap((rows) => {
    const first = (start += rows.length) - rows.length;
    return rows.map((row) => row.map(([column, value]) => [first + column, value]));
  });
}

/** With `imaginary`, every entry is multiplied by 1 + i·imaginary. */
export function operatorOf(rows, imaginary) {
  const rowStarts = [0];
  for (const row of rows) rowStarts.push(rowStarts.at(-1) + row.length);
  const [columnIndices, values] = [0, 1].map((k) => rows.flat().map((entry) => entry[k]));
  return sparseOperator({ rowStarts, columnIndices, values, imaginary: imaginary && values.map((v) => imaginary * v) });
}

export const times = (rows, x) =>
  Float64Array.from(rows, (row) => row.reduce((sum, [j, value]) => sum + value * x[j], 0));
