// Ranges of the rows of a sparse matrix, for threads to share. They depend on the matrix alone, and so do the results.
import { range } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';

const RANGES = { most: 512, leastBits: 10 };

function bitsOf(a: SparseMatrix): number {
  return Math.max(RANGES.leastBits, Math.ceil(Math.log2(a.rows / RANGES.most)));
}

/** The first row and the end of each. */
export function rowRanges(a: SparseMatrix): number[] {
  const length = 2 ** bitsOf(a);
  return range(Math.ceil(a.rows / length)).flatMap((k) => [k * length, Math.min(a.rows, (k + 1) * length)]);
}

/** The ranges by colour: no entry joins two of one colour. A narrow band needs two, and rows in no order one for each range. */
export function colouredRanges(a: SparseMatrix): number[][] {
  const ends = rowRanges(a);
  const count = ends.length / 2;
  const joined = new Uint8Array(count * count);
  for (let k = 0; k < count; k++)
    markRanges(a.columnIndices, a.rowStarts[ends[2 * k]], a.rowStarts[ends[2 * k + 1]], bitsOf(a), joined, k * count);
  const [colours, stages]: [number[], number[][]] = [[], []];
  const taken = new Int32Array(count + 1).fill(-1);
  for (let k = 0; k < count; k++) {
    for (let j = 0; j < k; j++) if (joined[k * count + j] | joined[j * count + k]) taken[colours[j]] = k;
    colours[k] = taken.findIndex((by) => by !== k);
    (stages[colours[k]] ??= []).push(ends[2 * k], ends[2 * k + 1]);
  }
  return stages;
}

function markRanges(
  columns: Int32Array,
  first: number,
  end: number,
  bits: number,
  marks: Uint8Array,
  at: number,
): void {
  for (let k = first; k < end; k++) marks[at + (columns[k] >> bits)] = 1;
}
