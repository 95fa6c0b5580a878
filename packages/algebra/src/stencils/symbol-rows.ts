// Between a symbol's complex blocks and a stencil's real rows. On a complex grid, z is the block [[re, −im], [im, re]].
import { cached, opposite, range, startsWith } from '../arrays.js';
import { Matrix } from '../dense/matrix.js';
import { memo } from '../memo.js';
import { BlockSymbol, type Coefficient } from '../symbols/block-symbol.js';
import type { Grid } from './grid.js';
import { emptyRow, type Row } from './row.js';

/** A block row of T_n(f). Block (r, c) is a_{r−c}, so a_j stands at the column offset −j. */
export function rowsOfSymbol(f: BlockSymbol, grid: Grid): readonly Row[] {
  return grid.complex ? gatherRows(f, grid) : memo(f, rowsOfSymbol, () => gatherRows(f, grid));
}

function gatherRows(f: BlockSymbol, grid: Grid): readonly Row[] {
  const terms = f.coefficients.map(({ offset, block }) => ({ at: opposite(grid.toBox(offset, 0)), block })).reverse();
  // Rows are gathered in one place and then copied, since a long one would grow many times.
  const work = emptyRow();
  const patterns = new Map<number, number[][]>();
  return range(f.rows * (grid.complex ? 2 : 1)).map((r) => {
    let count = 0;
    for (const { at, block } of terms) count = gather(work, count, at, realRow(block, r, grid.complex));
    // Large blocks have few patterns, whose lists are most of their memory.
    const alike = cached(patterns, count, () => []);
    let columns = alike.find((other) => startsWith(work.columns, other));
    if (!columns) alike.push((columns = work.columns.slice(0, 4 * count)));
    return { columns, values: work.values.slice(0, count) };
  });
}

/** Puts the nonzero values into a row from entry e on, and returns their end. */
function gather({ columns, values }: Row, e: number, at: readonly number[], source: Float64Array): number {
  for (let c = 0; c < source.length; c++) {
    if (source[c] === 0) continue;
    columns[4 * e] = at[0];
    columns[4 * e + 1] = at[1];
    columns[4 * e + 2] = at[2];
    columns[4 * e + 3] = c;
    values[e++] = source[c];
  }
  return e;
}

/** Row r of the block as a real matrix. */
export function realRow({ re, im, columns }: Matrix, r: number, complex: boolean): Float64Array {
  if (!complex) return re.subarray(r * columns, (r + 1) * columns);
  const row = new Float64Array(2 * columns);
  for (let c = 0, k = (r >> 1) * columns; c < columns; c++, k++) {
    row[2 * c] = r % 2 === 0 ? re[k] : im[k];
    row[2 * c + 1] = r % 2 === 0 ? -im[k] : re[k];
  }
  return row;
}

/** The square symbol whose Toeplitz matrix has this block row. */
export function symbolOfRows(rows: readonly Row[], grid: Grid): BlockSymbol {
  const d = grid.blockSize;
  const terms = new Map<string, Coefficient>();
  const blockAt = (columnOffset: number[]): Matrix =>
    cached(terms, columnOffset.join(), () => ({
      offset: opposite(grid.fromBox(columnOffset)),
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
