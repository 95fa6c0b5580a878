// A piece of a matrix floats if it is coupled to no other, and its rows sum to zero: a closed pore, a block with Neumann's
// condition all round, or an empty row. Its constant is a null vector.
import { SparseMatrix } from './sparse-matrix.js';
import { UnionFind } from './union-find.js';

/** The share of its terms that rounding leaves of a row's sum. */
const ROUNDING = 1e-14;

/** The floating piece of each real row, or −1 if it is in none. A complex piece counts as two, one for each part. */
export interface Pieces {
  readonly labels: Int32Array;
  readonly count: number;
}

/** Undefined if none floats. */
export function floatingPieces(a: SparseMatrix, complex?: boolean): Pieces | undefined {
  if (!mayFloat(a)) return undefined;
  const { rows, rowStarts, columnIndices, values } = a;
  // Row i is node i + 1. Node 0 is the root of all that does not float.
  const nodes = new UnionFind(rows + 1);
  const [parts, someEmpty] = [complex ? 2 : 1, hasEmptyRow(a)];
  for (let i = 0; i < rows; i += parts) {
    if (!sumsToZero(a, i) || (complex && !sumsToZero(a, i + 1))) nodes.join(i + 1, 0);
    // The unknown of an empty row is set to zero, so the rows that are coupled to it do not float.
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
      const j = columnIndices[k] & -parts;
      if (values[k] !== 0) nodes.join(i + 1, someEmpty && firstColumn(a, j) === rows ? 0 : j + 1);
    }
  }
  const labels = new Int32Array(rows).fill(-1);
  let count = 0;
  for (let i = 0; i < rows; i++) {
    const first = nodes.rootOf((i & -parts) + 1) - 1 + (i % parts);
    if (first >= i % parts) labels[i] = first === i ? count++ : labels[first];
  }
  return count > 0 ? { labels, count } : undefined;
}

/** A quick necessary test: the first row of a floating piece has no entry to the left of its diagonal, and sums to zero. */
function mayFloat(a: SparseMatrix): boolean {
  for (let i = 0; i < a.rows; i++) if (firstColumn(a, i) >= i && sumsToZero(a, i)) return true;
  return false;
}

export function hasEmptyRow(a: SparseMatrix): boolean {
  for (let i = 0; i < a.rows; i++) if (firstColumn(a, i) === a.rows) return true;
  return false;
}

/** The column of a row's first nonzero entry; `rows` for an empty row. */
function firstColumn({ rows, rowStarts, columnIndices, values }: SparseMatrix, row: number): number {
  for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) if (values[k] !== 0) return columnIndices[k];
  return rows;
}

function sumsToZero(a: SparseMatrix, row: number): boolean {
  let sum = 0;
  for (let k = a.rowStarts[row]; k < a.rowStarts[row + 1]; k++) sum += a.values[k];
  return Math.abs(sum) <= ROUNDING * a.absoluteRowSum(row);
}

/** A with one diagonal entry of each piece raised. That is regular, and its inverse solves A x = b wherever any x does. */
export function grounded(a: SparseMatrix, { labels, count }: Pieces): SparseMatrix {
  const [usual, done] = [a.diagonal().find(Boolean) ?? 1, new Uint8Array(count)];
  const fill = (i: number, add: (column: number, value: number) => void): void => {
    a.visitRow(i, add);
    if (labels[i] < 0 || done[labels[i]]) return;
    add(i, a.at(i, i) || usual);
    done[labels[i]] = 1;
  };
  return SparseMatrix.build(a.rows, a.rows, fill, a.values.length + count);
}

/** A row for each piece, with the entries that v has there. Default: ones. */
export function cutInto({ labels, count }: Pieces, v?: Float64Array): SparseMatrix {
  return SparseMatrix.build(
    labels.length,
    count,
    (i, add) => labels[i] >= 0 && add(labels[i], v?.[i] ?? 1),
  ).transpose();
}

/** Takes out of x its parts along these orthogonal rows, and returns their norm. */
export function removeAlong({ rows, rowStarts, columnIndices, values }: SparseMatrix, x: Float64Array): number {
  let squares = 0;
  for (let p = 0; p < rows; p++) {
    let part = 0;
    let own = 0;
    for (let k = rowStarts[p]; k < rowStarts[p + 1]; k++) {
      part += values[k] * x[columnIndices[k]];
      own += values[k] * values[k];
    }
    for (let k = rowStarts[p]; k < rowStarts[p + 1]; k++) x[columnIndices[k]] -= (part / own) * values[k];
    squares += (part / own) * part;
  }
  return Math.sqrt(squares);
}

/** One piece that is the whole matrix: its constant is left to the kernels, and stays in every level. */
export function isOnePiece({ labels, count }: Pieces, complex = false): boolean {
  return count === (complex ? 2 : 1) && !labels.includes(-1);
}
