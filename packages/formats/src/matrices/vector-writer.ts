import { IN_BROWSER } from '@symgrid/host';
import { checkWritable } from '../files/files.js';
import { checkRoom } from '@symgrid/algebra/memory';
import { arrayOf, lengthOf } from '@symgrid/core/operators/entries';
import type { Problem } from '@symgrid/core/interfaces';
import type { Columns } from './columns.js';
import type { Write } from '@symgrid/host/host';
import { bytesOf, npyHeader } from './npy.js';
import { formatOf, writeInPieces } from '../files/output.js';
import { bigEndianIndices, bigEndianValues } from './petsc-binary.js';
import { DENSE, MATRIX_CLASS, VECTOR_CLASS } from './petsc-objects.js';

/** Writes a vector. The name's ending picks the format: .npy, .mtx, .petsc, .txt or .csv. */
export function writeVector(path: string, values: Float64Array, complex = false): void {
  writeColumns(path, { vectors: [values], complex }, complex);
}

/** Writes vectors side by side, so that they read back as they are for a system of this type. */
export function writeColumns(path: string, columns: Columns, complexSystem: boolean): void {
  if (IN_BROWSER) return checkWritable(path);
  const format = formatOf(path, 'vector');
  const { vectors, complex } = columns;
  const [size, count] = [vectors[0].length / (complex ? 2 : 1), vectors.length];
  writeInPieces(path, (write) => {
    if (format === 'npy') {
      write(npyHeader(count > 1 ? [size, count] : [size], complex));
      write(bytesOf(byRows(columns)));
    } else if (format === 'petsc') {
      write(bigEndianIndices(count > 1 ? [MATRIX_CLASS, size, count, DENSE] : [VECTOR_CLASS, size]));
      write(bigEndianValues(byRows(columns)));
    } else if (format === 'market') {
      write(`%%MatrixMarket matrix array ${complex ? 'complex' : 'real'} general\n${size} ${count}\n`);
      for (const vector of vectors) writeLines(write, vector, complex, ' ');
    } else {
      const separator = format === 'csv' ? ',' : ' ';
      if (count === 1 && complex === complexSystem) return writeLines(write, vectors[0], complex, separator);
      for (let i = 0; i < size; i++) write(`${vectors.map((vector) => cell(vector, i, complex)).join(separator)}\n`);
    }
  });
}

function byRows({ vectors, complex }: Columns): Float64Array {
  if (vectors.length === 1) return vectors[0];
  const parts = complex ? 2 : 1;
  const values = new Float64Array(vectors.length * vectors[0].length);
  vectors.forEach((vector, column) =>
    vector.forEach((value, k) => (values[(k - (k % parts)) * vectors.length + parts * column + (k % parts)] = value)),
  );
  return values;
}

function writeLines(write: Write, values: Float64Array, complex: boolean, separator: string): void {
  for (let k = 0; k < values.length; k += complex ? 2 : 1)
    write(complex ? `${values[k]}${separator}${values[k + 1]}\n` : `${values[k]}\n`);
}

/** A whole number gets a point, or the row 1,5 would be one number with a decimal comma. */
function cell(vector: Float64Array, i: number, complex: boolean): string {
  if (complex) return `${vector[2 * i]}${vector[2 * i + 1] < 0 ? '' : '+'}${vector[2 * i + 1]}j`;
  return String(vector[i]).replace(/^-?\d+$/, '$&.0');
}

/** A problem's right-hand side, which may be A times its solution, or that solution. */
export function writeProblemVector(
  path: string,
  { operator, rhs, solution }: Problem,
  which: 'rhs' | 'solution',
): void {
  checkRoom('writing this vector', lengthOf(operator), 16);
  if (which === 'rhs' && rhs) return writeVector(path, arrayOf(rhs, operator, 'the right-hand side'), operator.complex);
  const x = arrayOf(solution!, operator, 'the solution');
  const values = which === 'rhs' ? new Float64Array(x.length) : x;
  if (which === 'rhs') operator.apply(x, values);
  writeVector(path, values, operator.complex);
}
