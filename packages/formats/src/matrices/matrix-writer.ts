// Writes a matrix a row at a time. A stencil is never assembled.
import { IN_BROWSER } from '@symgrid/host';
import { checkWritable } from '../files/files.js';
import { cached } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import { checkRoom } from '@symgrid/algebra/memory';
import { rowVisitor } from '@symgrid/algebra/stencils/assemble';
import { entriesOf } from '@symgrid/core/operators/entries';
import { stencilOf } from '@symgrid/operators/stencil/operator';
import type { Operator } from '@symgrid/core/interfaces';
import type { Write } from '@symgrid/host/host';
import { formatOf, writeInPieces } from '../files/output.js';
import { bytesOf, npyHeader } from './npy.js';
import { bigEndianIndices, bigEndianValues } from './petsc-binary.js';
import { MATRIX_CLASS } from './petsc-objects.js';

const MAX_DENSE_ROWS = 20_000;

type Entry = [column: number, re: number, im: number];
/** A row's entries by ascending column. */
type Rows = (row: number) => Entry[];

/** Writes a matrix. The name's ending picks the format: .mtx, .petsc, or .npy for a small dense array. */
export function writeMatrix(path: string, operator: Operator): void {
  if (IN_BROWSER) return checkWritable(path);
  const format = formatOf(path, 'matrix');
  checkRoom('writing this matrix', operator.size, 4);
  const writer = format === 'market' ? writeMarket : format === 'petsc' ? writePetsc : writeDense;
  writeInPieces(path, (write) => writer(write, operator, rowsOf(operator)));
}

function rowsOf(operator: Operator): Rows {
  const stencil = stencilOf(operator);
  const matrix = stencil ? undefined : entriesOf(operator, 'writing a matrix');
  const visit = stencil ? rowVisitor(stencil) : matrix!.visitRow.bind(matrix);
  return (row) => {
    const entries: Entry[] = [];
    if (!operator.complex) visit(row, (column, value) => entries.push([column, value, 0]));
    else {
      const byColumn = new Map<number, Entry>();
      visit(
        2 * row,
        (column, value) =>
          (cached(byColumn, column >> 1, (): Entry => [column >> 1, 0, 0])[1 + (column % 2)] =
            column % 2 === 0 ? value : 0 - value),
      );
      entries.push(...byColumn.values());
    }
    return entries.sort((a, b) => a[0] - b[0]);
  };
}

function lengthsOf({ size }: Operator, rows: Rows): { lengths: Int32Array; total: number } {
  const lengths = Int32Array.from({ length: size }, (_, i) => rows(i).length);
  return { lengths, total: lengths.reduce((a, b) => a + b, 0) };
}

function writeMarket(write: Write, operator: Operator, rows: Rows): void {
  const { size, complex } = operator;
  write(
    `%%MatrixMarket matrix coordinate ${complex ? 'complex' : 'real'} general\n${size} ${size} ${lengthsOf(operator, rows).total}\n`,
  );
  for (let i = 0; i < size; i++) {
    for (const [j, re, im] of rows(i)) write(complex ? `${i + 1} ${j + 1} ${re} ${im}\n` : `${i + 1} ${j + 1} ${re}\n`);
  }
}

function writePetsc(write: Write, operator: Operator, rows: Rows): void {
  const { size, complex } = operator;
  const { lengths, total } = lengthsOf(operator, rows);
  if (total >= 2 ** 31) throw new InputError(`${total} entries are too many for PETSc's 32-bit indices`);
  write(bigEndianIndices([MATRIX_CLASS, size, size, total]));
  write(bigEndianIndices(lengths));
  const section = (encode: (numbers: number[]) => Uint8Array, from: number, to: number): void => {
    const numbers: number[] = [];
    for (let i = 0; i < size; i++) {
      for (const entry of rows(i)) for (let k = from; k <= to; k++) numbers.push(entry[k]);
      if (numbers.length > 2 ** 17 || i === size - 1) write(encode(numbers.splice(0)));
    }
  };
  section(bigEndianIndices, 0, 0);
  section(bigEndianValues, 1, complex ? 2 : 1);
}

function writeDense(write: Write, { size, complex = false }: Operator, rows: Rows): void {
  if (size > MAX_DENSE_ROWS)
    throw new InputError(`.npy is dense, and is written for at most ${MAX_DENSE_ROWS} rows; use .mtx or .petsc`);
  write(npyHeader([size, size], complex));
  const row = new Float64Array(complex ? 2 * size : size);
  for (let i = 0; i < size; i++) {
    row.fill(0);
    for (const [j, re, im] of rows(i)) row.set(complex ? [re, im] : [re], complex ? 2 * j : j);
    write(bytesOf(row));
  }
}
