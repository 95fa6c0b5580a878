// Far from the boundary, the rows of an incomplete factorisation settle to those of a symbol.
import { inner } from '@symgrid/algebra/arrays';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';

/** An exact factorisation of a singular symbol, as in one variable, settles only like 1 over the count of rows. */
const MOST = { rows: 5000, multiplyAdds: 1e8 };
const SETTLED = 1e-13;

interface Entry {
  readonly row: number;
  readonly column: number;
  /** Of the symbol's block. */
  readonly term: number;
  /** Negative if the column comes before the row in the order of the unknowns. */
  readonly side: number;
}

/**
 * F = L + D + U, where (D + L) D⁻¹ (D + U) equals f on the entries that f has, once its diagonal is enlarged by the share `shift`.
 * Undefined if a pivot vanishes or, if `definite`, changes its sign.
 */
export function incompleteSymbol(
  f: BlockSymbol,
  grid: Grid,
  shift: number,
  definite: boolean,
): BlockSymbol | undefined {
  const terms = f.coefficients;
  const nodesOf = (row: number): number[] => grid.fromBox(grid.nodeOf[row << Number(grid.complex)]);
  const entries = terms.flatMap(({ offset, block }, term) =>
    Array.from(block.re).flatMap((_, k): Entry[] => {
      const [row, column] = [Math.floor(k / f.rows), k % f.rows];
      const gaps = offset.map((j, t) => nodesOf(column)[t] - nodesOf(row)[t] - j * grid.axes[t].nodes);
      const side = gaps.find(Boolean) ?? column - row;
      return side === 0 || block.at(row, column).some(Boolean) ? [{ row, column, term, side }] : [];
    }),
  );
  const placeOf = (term: number): number => inner(terms[term].offset, [1, 2 ** 10, 2 ** 20]);
  const key = (row: number, column: number, place: number): number => (place * f.rows + row) * f.rows + column;
  const numbers = new Map(entries.map(({ row, column, term }, e) => [key(row, column, placeOf(term)), e]));
  const pivotOf = (row: number): number => numbers.get(key(row, row, 0))!;
  // F_ij = f_ij − Σ F_ik F_kj / F_kk, over the k before both i and j.
  const sums = entries.map((): number[] => []);
  entries.forEach((left, l) =>
    entries.forEach((right, r) => {
      if (left.side >= 0 || right.side <= 0 || right.row !== left.column) return;
      const target = numbers.get(key(left.row, right.column, placeOf(left.term) + placeOf(right.term)));
      if (target !== undefined) sums[target].push(l, r, pivotOf(left.column));
    }),
  );
  const given = entries.map(({ row, column, term, side }) =>
    terms[term].block.at(row, column).map((part) => (side === 0 ? part * (1 + shift) : part)),
  );
  const [re, im] = [0, 1].map((part) => Float64Array.from(given, (value) => value[part]));
  const most = Math.min(MOST.rows, MOST.multiplyAdds / sums.flat().length);
  for (let count = 0, change = 1; count < most && change > SETTLED; count++) {
    change = 0;
    for (let e = 0; e < entries.length; e++) {
      let [x, y] = given[e];
      for (let k = 0, own = sums[e]; k < own.length; k += 3) {
        const [l, r, d] = [own[k], own[k + 1], own[k + 2]];
        const [u, v, square] = [re[l] * re[r] - im[l] * im[r], re[l] * im[r] + im[l] * re[r], re[d] ** 2 + im[d] ** 2];
        x -= (u * re[d] + v * im[d]) / square;
        y -= (v * re[d] - u * im[d]) / square;
      }
      if (!Number.isFinite(x + y) || (definite && entries[e].side === 0 && x * given[e][0] <= 0)) return undefined;
      change = Math.max(change, Math.hypot(x - re[e], y - im[e]) / Math.hypot(...given[e]));
      [re[e], im[e]] = [x, y];
    }
  }
  const blocks = terms.map(({ offset }) => ({ offset, block: new Matrix(f.rows, f.rows) }));
  entries.forEach(({ row, column, term }, e) => {
    blocks[term].block.re[row * f.rows + column] = re[e];
    blocks[term].block.im[row * f.rows + column] = im[e];
  });
  return new BlockSymbol(blocks);
}
