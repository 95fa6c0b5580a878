import { InputError } from '@symgrid/algebra/errors';

export const MAX_ROWS = 2 ** 27;
export const MAX_ENTRIES = 2 ** 29;
const MAX_BLOCK_SIZE = 256;

/** A matrix as a list of entries. Indices count from 0, and entries in one place are to be summed. */
export interface Triplets {
  readonly rows: number;
  readonly columns: number;
  readonly rowIndices: Int32Array;
  readonly columnIndices: Int32Array;
  readonly re: Float64Array;
  readonly im?: Float64Array;
  /** How an entry off the diagonal also gives its mirror image: the factors of its real and imaginary part. */
  readonly mirror?: readonly [re: number, im: number];
}

export const MIRRORS: Record<string, Triplets['mirror']> = {
  general: undefined,
  symmetric: [1, 1],
  hermitian: [1, -1],
  'skew-symmetric': [-1, -1],
};

/** Checks what a header claims, and only then allocates. */
export function emptyTriplets(rows: number, columns: number, entries: number, complex: boolean): Triplets {
  if (![rows, columns].every((count) => Number.isInteger(count) && count >= 1 && count <= MAX_ROWS)) {
    throw new InputError(`the size ${rows}×${columns} is out of range; rows and columns number 1 to ${MAX_ROWS}`);
  }
  if (!Number.isInteger(entries) || entries < 0 || entries > MAX_ENTRIES) {
    throw new InputError(`${entries} entries are claimed, and the limit is ${MAX_ENTRIES}`);
  }
  const [rowIndices, columnIndices] = [new Int32Array(entries), new Int32Array(entries)];
  return {
    rows,
    columns,
    rowIndices,
    columnIndices,
    re: new Float64Array(entries),
    im: complex ? new Float64Array(entries) : undefined,
  };
}

/** The entries of an array that are not zero. `visit` names the row and column of each k-th entry, and is run twice. */
export function nonzeroTriplets(
  [rows, columns]: readonly number[],
  values: Float64Array,
  complex: boolean,
  visit: (entry: (row: number, column: number, k: number) => void) => void,
): Triplets {
  const parts = complex ? 2 : 1;
  const present = (k: number): boolean => values[parts * k] !== 0 || values[parts * k + parts - 1] !== 0;
  let [count, next] = [0, 0];
  visit((_row, _column, k) => present(k) && count++);
  const triplets = emptyTriplets(rows, columns, count, complex);
  visit((row, column, k) => {
    if (!present(k)) return;
    triplets.rowIndices[next] = row;
    triplets.columnIndices[next] = column;
    if (triplets.im) triplets.im[next] = values[2 * k + 1];
    triplets.re[next++] = values[parts * k];
  });
  return checkedTriplets(triplets);
}

/** Numbers the rows of compressed storage. `starts` has one more entry than there are rows. */
export function expandStarts(starts: ArrayLike<number>, into: Int32Array): void {
  if (starts[0] !== 0 || starts[starts.length - 1] !== into.length)
    throw new InputError('the lengths of the rows or columns do not add up to the number of entries');
  for (let i = 0; i + 1 < starts.length; i++) {
    if (!(starts[i + 1] >= starts[i])) throw new InputError(`row or column ${i} has a negative length`);
    into.fill(i, starts[i], starts[i + 1]);
  }
}

/** An index that is no whole number, or too large for the array, stays out of range. */
export function setIndices(into: Int32Array, indices: Float64Array, first = 0): void {
  for (let k = 0; k < indices.length; k++)
    into[first + k] = Number.isInteger(indices[k]) ? Math.max(-1, Math.min(indices[k], 2 ** 30)) : -1;
}

/** From values with re and im in turn if the matrix is complex. */
export function setValues({ re, im }: Triplets, values: Float64Array, first = 0): void {
  if (!im) return re.set(values, first);
  for (let k = 0; 2 * k < values.length; k++) {
    re[first + k] = values[2 * k];
    im[first + k] = values[2 * k + 1];
  }
}

/** Visits the mirror images too. */
export function forEachEntry(
  { rowIndices, columnIndices, re, im, mirror }: Triplets,
  visit: (row: number, column: number, re: number, im: number) => void,
): void {
  for (let k = 0; k < re.length; k++) {
    const i = rowIndices[k];
    const j = columnIndices[k];
    visit(i, j, re[k], im ? im[k] : 0);
    if (mirror && i !== j) visit(j, i, mirror[0] * re[k], im ? mirror[1] * im[k] : 0);
  }
}

/** Which sides of the diagonal, or of its blocks of this size, have a stored entry other than zero. */
export function trianglesOf(
  { rowIndices, columnIndices, re, im }: Triplets,
  size = 1,
): { lower: boolean; upper: boolean } {
  let [lower, upper] = [false, false];
  for (let k = 0; k < re.length && !(lower && upper); k++) {
    const side = re[k] === 0 && !im?.[k] ? 0 : Math.floor(rowIndices[k] / size) - Math.floor(columnIndices[k] / size);
    lower ||= side > 0;
    upper ||= side < 0;
  }
  return { lower, upper };
}

/** Whether it has only upper blocks and symmetric diagonal ones, as PETSc writes an SBAIJ matrix of any block size. */
export function isUpperHalf(triplets: Triplets): boolean {
  const { rows } = triplets;
  let size = 1;
  while (rows % size !== 0 || trianglesOf(triplets, size).lower) if (++size > MAX_BLOCK_SIZE) return false;
  // In each row, a weighted sum of the block's entries less their mirror images, and the scale of its rounding.
  const [gaps, scales] = [new Float64Array(rows), new Float64Array(rows)];
  forEachEntry(triplets, (i, j, re, im) => {
    if (Math.floor(i / size) !== Math.floor(j / size)) return;
    gaps[Math.min(i, j)] += Math.cbrt(i - j) * (re + Math.abs(im));
    scales[Math.min(i, j)] += Math.hypot(re, im);
  });
  return trianglesOf(triplets, size).upper && gaps.every((gap, i) => Math.abs(gap) <= 1e-6 * scales[i]);
}

/** The matrix of which this is one triangle. It may change the triplets. */
export function mirrored(triplets: Triplets, symmetry: 'symmetric' | 'hermitian'): Triplets {
  const { rowIndices, columnIndices, re, im, mirror: stated } = triplets;
  const mirror = MIRRORS[symmetry]!;
  if (stated && (stated[0] !== mirror[0] || (im && stated[1] !== mirror[1])))
    throw new InputError(`the file states another symmetry, so it cannot be mirrored as ${symmetry}`);
  const { lower, upper } = trianglesOf(triplets);
  if (lower && upper) {
    if (!isUpperHalf(triplets))
      throw new InputError('the matrix has entries in both triangles, so it cannot be mirrored');
    for (const part of im ? [re, im] : [re]) part.forEach((_, k) => rowIndices[k] > columnIndices[k] && (part[k] = 0));
  }
  return { ...triplets, mirror };
}

/** For binary formats, whose entries have no line to name. */
export function checkedTriplets(triplets: Triplets): Triplets {
  const { rows, columns, rowIndices, columnIndices, re, im } = triplets;
  for (let k = 0; k < re.length; k++) {
    const [i, j] = [rowIndices[k], columnIndices[k]];
    if (i < 0 || i >= rows || j < 0 || j >= columns)
      throw new InputError(`entry ${k} lies at (${i}, ${j}), outside the ${rows}×${columns} matrix`);
    if (!Number.isFinite(re[k]) || (im && !Number.isFinite(im[k])))
      throw new InputError(`the entry in row ${i}, column ${j} (counted from 0) is not finite`);
  }
  return triplets;
}
