import { product } from '../arrays.js';
import { InputError } from '../errors.js';
import type { Operator } from '../interfaces.js';
import type { Part } from '../runtime/communicator.js';
import { concerning } from './files.js';
import { isMatrixMarket, parseMatrixMarket } from './matrix-market.js';
import { bytesOf, isNpy, npyHeader, type NpyFile, type NumberArray, openNpy } from './npy.js';
import { isZip } from './npz.js';
import { formatOf, writeInPieces } from './output.js';
import { bigEndianIndices, bigEndianValues, isPetscBinary, parsePetscBinary, VECTOR_CLASS } from './petsc-binary.js';
import { type Source, withSource } from './source.js';
import { parseTextVector } from './text-vector.js';

type Shape = Pick<Operator, 'size' | 'complex'>;

/** Reads a vector for this operator, or a part of one, from .npy, Matrix Market, PETSc binary, text or CSV. */
export function readVector(path: string, operator: Shape, part?: Part): Float64Array {
  return concerning(path, () => withSource(path, (source) => parseVector(source, operator, part)));
}

export function parseVector(
  source: Source,
  operator: Shape,
  part: Part = { first: 0, end: operator.size },
): Float64Array {
  return fitted(isNpy(source) ? openNpy(source) : inMemory(parseWhole(source, operator)), operator, part);
}

function parseWhole(source: Source, operator: Shape): NumberArray {
  if (isZip(source)) throw new InputError('this is an archive or a spreadsheet; save the vector as .npy or CSV');
  if (isPetscBinary(source)) {
    const { vector } = parsePetscBinary(source);
    if (!vector) throw new InputError('this PETSc file holds a matrix, and no vector');
    return vector();
  }
  if (!isMatrixMarket(source)) return parseTextVector(source, operator.size, operator.complex === true);
  const { rows, columns, rowIndices, columnIndices, re, im } = parseMatrixMarket(source);
  if (rows > 1 && columns > 1) throw new InputError(`it holds a ${rows}×${columns} matrix, not a vector`);
  checkLength(rows * columns, operator);
  const parts = im ? 2 : 1;
  const values = new Float64Array(parts * rows * columns);
  re.forEach((value, k) => {
    const at = parts * (rowIndices[k] + columnIndices[k]);
    values[at] += value;
    if (im) values[at + 1] += im[k];
  });
  return { values, complex: parts === 2, shape: [rows * columns] };
}

export function inMemory({ values, complex, shape }: NumberArray): NpyFile {
  const parts = complex ? 2 : 1;
  return {
    shape,
    complex,
    read: (first, end) => (parts * (end - first) === values.length ? values : values.slice(parts * first, parts * end)),
  };
}

function checkLength(length: number, { size }: Shape): void {
  if (length !== size) throw new InputError(`the vector has ${length} entries, but the system has ${size} unknowns`);
}

export function fitted({ shape, complex, read }: NpyFile, operator: Shape, { first, end }: Part): Float64Array {
  checkLength(product(shape), operator);
  const values = read(first, end);
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0)
    throw new InputError(`entry ${first + Math.floor(bad / (complex ? 2 : 1))} (counted from 0) is ${values[bad]}`);
  if (complex === Boolean(operator.complex)) return values;
  if (!complex) return Float64Array.from({ length: 2 * values.length }, (_, i) => (i % 2 === 0 ? values[i / 2] : 0));
  if (values.some((value, i) => i % 2 === 1 && value !== 0)) {
    throw new InputError(
      'the vector is complex, but the system is real; solve for its real and imaginary parts in turn',
    );
  }
  return values.filter((_, i) => i % 2 === 0);
}

/** The name's ending picks the format: .npy, .mtx, .petsc, .txt or .csv. */
export function writeVector(path: string, values: Float64Array, complex = false): void {
  const format = formatOf(path, 'vector');
  const size = values.length / (complex ? 2 : 1);
  writeInPieces(path, (write) => {
    if (format === 'npy') return [npyHeader([size], complex), bytesOf(values)].forEach((bytes) => write(bytes));
    if (format === 'petsc')
      return [bigEndianIndices([VECTOR_CLASS, size]), bigEndianValues(values)].forEach((bytes) => write(bytes));
    if (format === 'market') write(`%%MatrixMarket matrix array ${complex ? 'complex' : 'real'} general\n${size} 1\n`);
    const separator = format === 'csv' ? ',' : ' ';
    for (let i = 0; i < size; i++)
      write(complex ? `${values[2 * i]}${separator}${values[2 * i + 1]}\n` : `${values[i]}\n`);
  });
}
