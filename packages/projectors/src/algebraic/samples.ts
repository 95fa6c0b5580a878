// What a few rows from all over a matrix say about the coarsening that it needs.
import type { SparseMatrix } from '@symgrid/sdk';

/** In a mesh, two steps from an unknown reach under this many times as many as one. In a random graph they reach more. */
const WIDEST_GROWTH = 16;
/** The usual row of linear elements on a fair mesh: its length, and the shares of its diagonal that single couplings have. */
const PLAIN = { length: 20, positive: 0.1, negative: 0.45, rows: 0.7 };
/** How much the diagonal varies there, apart from a share at either end. */
const EVEN = { spread: 4, outliers: 0.02 };

function sampleOf({ rows }: SparseMatrix, count: number): number[] {
  return Array.from({ length: count }, (_, k) => Math.floor((((k + 1) * Math.SQRT2) % 1) * rows));
}

/** Whether coarse levels would be nearly dense. */
export function fillsUp(a: SparseMatrix): boolean {
  const { rowStarts, columnIndices } = a;
  const columnsOf = (row: number): Int32Array => columnIndices.subarray(rowStarts[row], rowStarts[row + 1]);
  const sample = sampleOf(a, 15);
  const wide = sample.map(columnsOf).filter((near) => {
    const reached = new Set<number>();
    for (let m = 0; m < near.length && reached.size <= WIDEST_GROWTH * near.length; m++)
      columnsOf(near[m]).forEach((j) => reached.add(j));
    return reached.size > WIDEST_GROWTH * near.length;
  });
  return 2 * wide.length > sample.length;
}

/** Whether it is like the Laplacian of linear elements, with no jumps and no strong direction. */
export function isPlain(a: SparseMatrix): boolean {
  const rows = sampleOf(a, 200)
    .map((row) => {
      const [own, shares]: [number, number[]] = [a.at(row, row), []];
      a.visitRow(row, (column, value) => column !== row && value !== 0 && shares.push(value / own));
      return { size: Math.abs(own), shares };
    })
    .filter(({ shares }) => shares.length > 0)
    .sort((u, v) => u.size - v.size);
  const plain = rows.filter(({ shares }) => shares.every((share) => share < PLAIN.positive && -share < PLAIN.negative));
  const outliers = Math.floor(EVEN.outliers * rows.length);
  return (
    plain.length > PLAIN.rows * rows.length &&
    rows.filter(({ shares }) => shares.length > PLAIN.length).length <= outliers &&
    rows.at(-1 - outliers)!.size < EVEN.spread * rows[outliers].size
  );
}
