// Rows with next to nothing off the diagonal: Dirichlet nodes, kept as identity rows or penalised. What remains without
// them is the symmetric interior problem, even if their columns were not cleared.
import { product } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { coordinatesOf, type Shape } from './shape.js';

/**
 * A row whose other entries sum to less than this share of its diagonal fixes its unknown. One that stands alone must be
 * clearer, since a stiff element in a corner gives such a row too.
 */
export const FIXED = { onFaces: 1e-4, alone: 1e-9 };
/** V8 optimises a function that is called often sooner than one that runs long. */
const ROWS_AT_ONCE = 256;

/** A matrix, or the part of it in the rows and columns `unknowns`. */
export interface Reduced {
  readonly a: SparseMatrix;
  readonly unknowns?: Int32Array;
}

/** The rows that are not fixed; undefined if that is all of them, or none. */
export function freeRows(a: SparseMatrix, share: number): Int32Array | undefined {
  const fixed: number[] = [];
  for (let row = 0; row < a.rows; row += ROWS_AT_ONCE)
    findFixed(a, row, Math.min(a.rows, row + ROWS_AT_ONCE), share, fixed);
  if (fixed.length % a.rows === 0) return undefined;
  const free = new Int32Array(a.rows - fixed.length);
  for (let row = 0, next = 0; row < a.rows; row++) {
    if (fixed[next] === row) next++;
    else free[row - next] = row;
  }
  return free;
}

export function someAreFixed(a: SparseMatrix, rows: readonly number[]): boolean {
  return rows.some((row) => isFixed(a, row, FIXED.onFaces));
}

export function markFixed(a: SparseMatrix, rows: Int32Array, share: number, marks: Uint8Array): void {
  for (let k = 0; k < rows.length; k++) if (isFixed(a, rows[k], share)) marks[rows[k]] = 1;
}

function findFixed(a: SparseMatrix, first: number, end: number, share: number, fixed: number[]): void {
  for (let row = first; row < end; row++) if (isFixed(a, row, share)) fixed.push(row);
}

function isFixed({ rowStarts, columnIndices, values }: SparseMatrix, row: number, share: number): boolean {
  let diagonal = 0;
  let others = 0;
  for (let k = rowStarts[row], stop = rowStarts[row + 1]; k < stop; k++) {
    if (columnIndices[k] === row) diagonal = Math.abs(values[k]);
    else others += Math.abs(values[k]);
    if (diagonal > 0 && others > share * diagonal) return false;
  }
  return diagonal > 0;
}

export function reducedTo(a: SparseMatrix, unknowns: Int32Array | undefined): Reduced {
  return unknowns ? { a: a.principal(unknowns), unknowns } : { a };
}

/** Takes out the faces that have no free row. */
export function withoutFixedFaces(a: SparseMatrix, shape: Shape, parts: number): Reduced & { readonly shape: Shape } {
  // Each face has one of these corners.
  const free = someAreFixed(a, [0, a.rows - 1]) && freeRows(a, FIXED.onFaces);
  if (!free) return { a, shape };
  const { lengths } = shape;
  const bounds = lengths.map((length, k) => {
    const stride = product(lengths.slice(k + 1));
    let [low, high] = [length, -1];
    for (let i = 0; i < free.length; i++) {
      const coordinate = Math.floor(free[i] / stride) % length;
      if (coordinate < low) low = coordinate;
      if (coordinate > high) high = coordinate;
    }
    return { low, high };
  });
  const inner = bounds.map(({ low, high }) => high - low + 1);
  const line = inner.at(-1)!;
  if (inner.some((length) => length < 3) || product(inner) === a.rows || line % parts !== 0) return { a, shape };
  const unknowns = new Int32Array(product(inner));
  for (let start = 0; start < unknowns.length; start += line) {
    const first = coordinatesOf(inner, start).reduce((row, i, k) => row * lengths[k] + bounds[k].low + i, 0);
    for (let i = 0; i < line; i++) unknowns[start + i] = first + i;
  }
  return { ...reducedTo(a, unknowns), shape: { ...shape, lengths: inner } };
}
