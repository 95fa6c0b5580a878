// Between a symbol's complex blocks and a stencil's real rows. On a complex grid, z is the block [[re, −im], [im, re]].
import { cached, range } from '../arrays.js';
import { Matrix } from '../dense/matrix.js';
import { BlockSymbol, type Coefficient } from '../symbols/block-symbol.js';
import type { Grid } from './grid.js';
import { append, emptyRow, type Row } from './row.js';

/** A block row of T_n(f). Block (r, c) is a_{r−c}, so a_j stands at the column offset −j. */
export function rowsOfSymbol(f: BlockSymbol, grid: Grid): Row[] {
  const rows = range(f.rows * (grid.complex ? 2 : 1)).map(emptyRow);
  for (const { offset, block } of f.coefficients.toReversed()) {
    const d = grid.toBox(offset, 0).map((j) => 0 - j);
    const put = (r: number, c: number, value: number): void => {
      if (value !== 0) append(rows[r], d[0], d[1], d[2], c, value);
    };
    for (let r = 0, k = 0; r < f.rows; r++) {
      for (let c = 0; c < f.columns; c++, k++) {
        if (grid.complex) {
          put(2 * r, 2 * c, block.re[k]);
          put(2 * r, 2 * c + 1, -block.im[k]);
          put(2 * r + 1, 2 * c, block.im[k]);
          put(2 * r + 1, 2 * c + 1, block.re[k]);
        } else if (block.re[k] !== 0) put(r, c, block.re[k]);
      }
    }
  }
  return rows;
}

/** The square symbol whose Toeplitz matrix has this block row. */
export function symbolOfRows(rows: readonly Row[], grid: Grid): BlockSymbol {
  const d = grid.blockSize;
  const terms = new Map<string, Coefficient>();
  const blockAt = (columnOffset: number[]): Matrix =>
    cached(terms, columnOffset.join(), () => ({
      offset: grid.fromBox(columnOffset).map((j) => -j),
      block: new Matrix(d, d),
    })).block;
  blockAt([0, 0, 0]);
  for (let r = 0; r < d; r++) {
    const { columns, values } = rows[grid.complex ? 2 * r : r];
    for (let e = 0; e < values.length; e++) {
      const block = blockAt(columns.slice(4 * e, 4 * e + 3));
      const c = columns[4 * e + 3];
      if (!grid.complex) block.re[r * d + c] = values[e];
      else if (c % 2 === 0) block.re[r * d + c / 2] = values[e];
      else block.im[r * d + (c - 1) / 2] = -values[e];
    }
  }
  return new BlockSymbol([...terms.values()]);
}
