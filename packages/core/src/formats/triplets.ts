import { InputError } from '../errors.js';

export const MOST_ROWS = 2 ** 27;
export const MOST_ENTRIES = 2 ** 29;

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

/** Checks what a header claims, and only then allocates. */
export function emptyTriplets(rows: number, columns: number, entries: number, complex: boolean): Triplets {
  if (![rows, columns].every((count) => Number.isInteger(count) && count >= 1 && count <= MOST_ROWS)) {
    throw new InputError(`the size ${rows}×${columns} is out of range; rows and columns number 1 to ${MOST_ROWS}`);
  }
  if (!Number.isInteger(entries) || entries < 0 || entries > MOST_ENTRIES) {
    throw new InputError(`${entries} entries are claimed, and the limit is ${MOST_ENTRIES}`);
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

/** From entries by rows, with re and im in turn if complex. */
export function denseTriplets(rows: number, columns: number, values: Float64Array, complex: boolean): Triplets {
  const parts = complex ? 2 : 1;
  const present = (k: number): boolean => values[parts * k] !== 0 || values[parts * k + parts - 1] !== 0;
  let count = 0;
  for (let k = 0; k < rows * columns; k++) if (present(k)) count++;
  const result = emptyTriplets(rows, columns, count, complex);
  for (let k = 0, e = 0; e < count; k++) {
    if (!present(k)) continue;
    result.rowIndices[e] = Math.floor(k / columns);
    result.columnIndices[e] = k % columns;
    if (result.im) result.im[e] = values[2 * k + 1];
    result.re[e++] = values[parts * k];
  }
  return result;
}

/** Numbers the rows of compressed storage. `starts` has one more entry than there are rows. */
export function expandStarts(starts: ArrayLike<number>, into: Int32Array): void {
  if (starts[0] !== 0 || starts[starts.length - 1] !== into.length)
    throw new InputError("the rows' lengths do not add up to the number of entries");
  for (let i = 0; i + 1 < starts.length; i++) {
    if (!(starts[i + 1] >= starts[i])) throw new InputError(`row ${i} has a negative length`);
    into.fill(i, starts[i], starts[i + 1]);
  }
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
