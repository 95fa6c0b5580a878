// PETSc's binary files: big-endian objects, one after another. A matrix is its class, rows, columns, the number of
// entries, the rows' lengths, the columns and the values; a vector or an index set is its class, length and entries.
import { host } from '@symgrid/host';
import { InputError } from '@symgrid/algebra/errors';
import { numbersOf, type Reader, READERS, viewOf } from '../files/binary-numbers.js';
import type { Source } from '../files/source.js';
import type { Bytes } from '@symgrid/host/bytes';

export const MATRIX_CLASS = 1211216;
export const VECTOR_CLASS = 1211214;
const INDEX_SET_CLASS = 1211218;
const MESH_CLASS = 1211221;
/** In place of a matrix's number of entries. */
export const DENSE = -1;
const PIECE = 2 ** 16;
const MAX_ITEMS = 2 ** 20;

/** Bytes of an index, bytes of a real number, and real numbers in a value. The file does not say. */
export interface Build {
  readonly index: 4 | 8;
  readonly real: 4 | 8 | 16;
  readonly parts: 1 | 2;
}

/** A matrix or a vector. */
export interface Item {
  readonly isMatrix: boolean;
  readonly rows: number;
  readonly columns: number;
  readonly dense: boolean;
  readonly entries: number;
  /** Where the data after the header begins, and where its values do. */
  readonly start: number;
  readonly values: number;
}

/** Bags, meshes, solvers and the like have the numbers round those of matrices and vectors. */
function isClass(value: number): boolean {
  return value >= 1211211 && value <= 1211230;
}

export function indexBytes(source: Source): 4 | 8 | undefined {
  const [first, second] = readIndices(source, 4, 0, 2);
  return isClass(first) ? 4 : first === 0 && isClass(second) ? 8 : undefined;
}

/** Undefined unless the objects, as this build would write them, fill the file exactly. */
export function itemsOf(file: Source, build: Build): Item[] | undefined {
  const { index, real, parts } = build;
  const source = buffered(file);
  const startsObject = (at: number): boolean =>
    at === source.size || (at < source.size && isClass(readIndices(source, index, at, 1)[0]));
  const items: Item[] = [];
  let [position, coordinates] = [0, -1];
  while (position < source.size) {
    const [kind, rows, columns, entries] = readIndices(source, index, position, 4);
    if (!isClass(kind)) return undefined;
    if (items.length > MAX_ITEMS) throw new InputError(`it holds over ${MAX_ITEMS} matrices and vectors`);
    const isMatrix = kind === MATRIX_CLASS;
    const start = position + (isMatrix ? 4 : 2) * index;
    if (!isMatrix && kind !== VECTOR_CLASS && kind !== INDEX_SET_CLASS) {
      position = nextItem(source, index, position);
      // A mesh ends in a flag that says whether the next vector is its coordinates.
      if (kind === MESH_CLASS && readIndices(source, 4, position - 4, 1)[0] === 1) coordinates = position;
    } else if (!(rows >= 0) || (isMatrix && !(columns >= 0 && entries >= DENSE))) return undefined;
    else if (kind === INDEX_SET_CLASS) position = start + rows * index;
    else if (!isMatrix && parts === 2 && !startsObject(start + 2 * rows * real) && isText(source, build, start, rows))
      position = start + rows * real;
    else {
      const dense = !isMatrix || entries === DENSE;
      const shape = { rows, columns: isMatrix ? columns : 1 };
      const count = dense ? rows * shape.columns : entries;
      const values = dense ? start : start + (rows + entries) * index;
      if (isMatrix || position !== coordinates)
        items.push({ isMatrix, ...shape, dense, entries: count, start, values });
      position = values + count * real * parts;
    }
  }
  return position === source.size ? items : undefined;
}

/** PETSc's own sample files end in words, stored as vectors of real character codes even by a complex build. */
function isText(source: Source, build: Build, start: number, length: number): boolean {
  if (length > 256) return false;
  return readValues(source, { ...build, parts: 1 }, start, length).every(
    (code) => Number.isInteger(code) && code >= 32 && code < 127,
  );
}

/** An object of another class does not state its length, so it ends where a matrix or a vector begins. */
function nextItem(source: Source, index: 4 | 8, position: number): number {
  for (let from = position + index; from < source.size; from += 256) {
    const view = viewOf(source.read(from, 256 + 3));
    for (let at = 0; at + 4 <= view.byteLength; at++) {
      const kind = view.getInt32(at);
      if ((kind === MATRIX_CLASS || kind === VECTOR_CLASS) && from + at + 4 - index > position)
        return from + at + 4 - index;
    }
  }
  return source.size;
}

/** A file of many small objects would otherwise take a system call for each. */
export function buffered(source: Source): Source {
  let [start, bytes]: [number, Bytes] = [0, host.bytes(new Uint8Array())];
  const read = (position: number, length: number): Bytes => {
    if (position < start || position + length > start + bytes.length)
      [start, bytes] = [position, source.read(position, Math.max(length, PIECE))];
    return bytes.subarray(position - start, position - start + length);
  };
  return { size: source.size, read };
}

export function readIndices(source: Source, size: 4 | 8, position: number, count: number): Float64Array {
  return numbersOf(source.read(position, count * size), size, size === 4 ? READERS.i4 : wideIndex, false);
}

export function readValues(source: Source, { real, parts }: Build, position: number, count: number): Float64Array {
  const get = real === 16 ? quadruple : READERS[`f${real}`];
  return numbersOf(source.read(position, parts * count * real), real, get, false);
}

const wideIndex: Reader = (view, at) => view.getInt32(at) * 2 ** 32 + view.getUint32(at + 4);

/** IEEE's 128-bit number, rounded to a double. */
const quadruple: Reader = (view, at) => {
  const exponent = view.getUint16(at) & 0x7fff;
  const high = 1 + view.getUint16(at + 2) / 2 ** 16 + view.getUint32(at + 4) / 2 ** 48;
  const low = view.getUint32(at + 8) / 2 ** 80 + view.getUint32(at + 12) / 2 ** 112;
  return (view.getInt8(at) < 0 ? -1 : 1) * (high + low) * 2 ** (exponent - 16383);
};
