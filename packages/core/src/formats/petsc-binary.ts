// PETSc's binary files: big-endian objects, one after another. A matrix is its class, rows, columns, the number of
// entries, the rows' lengths, the columns and the values; a vector is its class, its length and the values.
import { InputError } from '../errors.js';
import { type Contents, type Variable, variableOfTriplets, wholeVariable } from './variable.js';
import type { Source } from './source.js';
import { checkedTriplets, denseTriplets, emptyTriplets, expandStarts, type Triplets } from './triplets.js';

export const MATRIX_CLASS = 1211216;
export const VECTOR_CLASS = 1211214;
export const DENSE = -1;

/** Bytes of an index, bytes of a real number, and real numbers in a value. The file does not say. */
interface Build {
  readonly index: 4 | 8;
  readonly real: 4 | 8;
  readonly parts: 1 | 2;
}

interface Item {
  readonly header: readonly number[];
  /** Where the data after the header begins. */
  readonly start: number;
}

function indexBytes(source: Source): 4 | 8 | undefined {
  const head = source.read(0, 8);
  const isClass = (offset: number): boolean =>
    head.length >= offset + 4 && [MATRIX_CLASS, VECTOR_CLASS].includes(head.readInt32BE(offset));
  return isClass(0) ? 4 : isClass(4) && head.readInt32BE(0) === 0 ? 8 : undefined;
}

export function isPetscBinary(source: Source): boolean {
  return indexBytes(source) !== undefined;
}

/** The file's first matrix and first vector, each read when asked for. */
export function parsePetscBinary(source: Source): {
  matrix?: () => Triplets;
  vector?: () => { values: Float64Array; complex: boolean; shape: number[] };
} {
  const index = indexBytes(source)!;
  const builds: Build[] = [
    { index, real: 8, parts: 1 },
    { index, real: 8, parts: 2 },
    { index, real: 4, parts: 1 },
  ];
  for (const build of builds) {
    const items = itemsOf(source, build);
    if (!items) continue;
    const [matrix, vector] = [MATRIX_CLASS, VECTOR_CLASS].map((kind) => items.find(({ header }) => header[0] === kind));
    return {
      matrix: matrix && (() => readMatrix(source, build, matrix)),
      vector:
        vector &&
        (() => ({
          values: readValues(source, build, vector.start, vector.header[1]),
          complex: build.parts === 2,
          shape: [vector.header[1]],
        })),
    };
  }
  const claims = Array.from(readIndices(source, index, index, Math.min(3, Math.floor(source.size / index) - 1)));
  throw new InputError(
    `the ${source.size} bytes of this PETSc file do not fit its header (${claims.join(', ')}); it is cut short or damaged`,
  );
}

/** Undefined unless the objects, as this build would write them, fill the file exactly. */
function itemsOf(source: Source, { index, real, parts }: Build): Item[] | undefined {
  const items: Item[] = [];
  let position = 0;
  while (position + 2 * index <= source.size) {
    const [kind] = readIndices(source, index, position, 1);
    const fields = kind === MATRIX_CLASS ? 4 : 2;
    const start = position + fields * index;
    if ((kind !== MATRIX_CLASS && kind !== VECTOR_CLASS) || start > source.size) return undefined;
    const header = Array.from(readIndices(source, index, position, fields));
    const [, rows, columns = 1, entries = DENSE] = header;
    if (rows < 0 || columns < 0 || entries < DENSE) return undefined;
    position =
      start + (entries === DENSE ? rows * columns * real * parts : (rows + entries) * index + entries * real * parts);
    items.push({ header, start });
  }
  return position === source.size ? items : undefined;
}

function readMatrix(source: Source, build: Build, { header: [, rows, columns, entries], start }: Item): Triplets {
  if (entries === DENSE)
    return checkedTriplets(
      denseTriplets(rows, columns, readValues(source, build, start, rows * columns), build.parts === 2),
    );
  const triplets = emptyTriplets(rows, columns, entries, build.parts === 2);
  const starts = new Float64Array(rows + 1);
  readIndices(source, build.index, start, rows).forEach((length, i) => (starts[i + 1] = starts[i] + length));
  expandStarts(starts, triplets.rowIndices);
  const [indices, values] = [start + rows * build.index, start + (rows + entries) * build.index];
  for (let first = 0, piece = 2 ** 18; first < entries; first += piece) {
    const count = Math.min(piece, entries - first);
    triplets.columnIndices.set(
      readIndices(source, build.index, indices + first * build.index, count).map((j) =>
        Math.max(-1, Math.min(j, columns)),
      ),
      first,
    );
    const numbers = readValues(source, build, values + first * build.real * build.parts, count);
    for (let k = 0; k < count; k++) {
      triplets.re[first + k] = numbers[build.parts * k];
      if (triplets.im) triplets.im[first + k] = numbers[2 * k + 1];
    }
  }
  return checkedTriplets(triplets);
}

function readIndices(source: Source, size: 4 | 8, position: number, count: number): Float64Array {
  return readNumbers(source, position, count, size, (view, at) =>
    size === 4 ? view.getInt32(at) : view.getInt32(at) * 2 ** 32 + view.getUint32(at + 4),
  );
}

function readValues(source: Source, { real, parts }: Build, position: number, count: number): Float64Array {
  return readNumbers(source, position, parts * count, real, (view, at) =>
    real === 8 ? view.getFloat64(at) : view.getFloat32(at),
  );
}

function readNumbers(
  source: Source,
  position: number,
  count: number,
  size: number,
  get: (view: DataView, at: number) => number,
): Float64Array {
  const bytes = source.read(position, count * size);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const result = new Float64Array(count);
  for (let k = 0; k < count; k++) result[k] = get(view, k * size);
  return result;
}

export function bigEndianIndices(values: ArrayLike<number>): Buffer {
  return Buffer.from(Int32Array.from(values).buffer).swap32();
}

export function bigEndianValues(values: ArrayLike<number>): Buffer {
  return Buffer.from(Float64Array.from(values).buffer).swap64();
}

export function openPetscBinary(source: Source): Contents {
  const { matrix, vector } = parsePetscBinary(source);
  const vectors = (): Variable => {
    if (!vector) throw new InputError('this PETSc file holds a matrix, and no vector');
    const { shape, complex, values } = vector();
    return wholeVariable(shape, complex, () => values);
  };
  const system = (): Variable => {
    if (!matrix) throw new InputError('this PETSc file holds a vector, and no matrix');
    return variableOfTriplets(matrix());
  };
  return { hidesSymmetry: true, matrix: system, vectors, companion: vector && vectors };
}
