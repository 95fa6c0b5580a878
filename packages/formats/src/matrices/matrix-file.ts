import { host } from '@symgrid/host';
import { InputError } from '@symgrid/algebra/errors';
import type { Operator } from '@symgrid/core/interfaces';
import { operatorOfMatrix } from '@symgrid/operators/rows/operator';
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { type Columns, columnsOf, type Shape } from './columns.js';
import { contentsOf, splitName, withNamedSource } from './contents.js';
import { refuseOctaveText } from './mat.js';
import type { FileInput } from '../files/file-input.js';
import type { Source } from '../files/source.js';
import { forEachEntry, isUpperHalf, mirrored, type Triplets } from './triplets.js';
import { isVector } from './variable.js';

/** What a matrix file holds. */
export interface MatrixFile {
  readonly operator: Operator;
  /** The right-hand side that is stored with the matrix, if it is one vector of this operator. */
  readonly rhs?: Float64Array;
  /** True for a PETSc file with entries above the diagonal and none below: PETSc may store a symmetric matrix so. */
  readonly upperTriangle?: boolean;
}

/**
 * Reads Matrix Market, PETSc binary, MATLAB, Harwell-Boeing, .npy or .npz, gzipped or not. `FILE:NAME` picks a
 * variable, and `mirror` completes a matrix that is stored as one triangle. `findStructure` finds the structure.
 */
export function readMatrix(file: FileInput, settings?: { readonly mirror?: 'symmetric' | 'hermitian' }): MatrixFile;
export function readMatrix(path: string): MatrixFile;
export function readMatrix(file: FileInput, settings?: { readonly mirror?: 'symmetric' | 'hermitian' }): MatrixFile {
  const mirror = settings?.mirror;
  if (mirror !== undefined && mirror !== 'symmetric' && mirror !== 'hermitian')
    throw new InputError(`mirror is 'symmetric' or 'hermitian', not ${String(mirror)}`);
  return withNamedSource(file, (source, name) => parseMatrix(source, name, mirror));
}

export function parseMatrix(source: Source, name?: string, mirror?: 'symmetric' | 'hermitian'): MatrixFile {
  const contents = contentsOf(source, name);
  if (!contents) {
    refuseOctaveText(source);
    throw new InputError(
      'line 1: this is not Matrix Market, which starts with %%MatrixMarket, nor PETSc binary, MATLAB, Harwell-Boeing, .npy or .npz',
    );
  }
  const triplets = contents.matrix().triplets();
  const operator = operatorOf(mirror ? mirrored(triplets, mirror) : triplets);
  const stored = contents.storedRhs?.(operator.size);
  const rhs = stored && isVector(stored, operator.size) ? columnsOf(source, stored, operator) : undefined;
  return {
    operator,
    ...(rhs?.complex === Boolean(operator.complex) && { rhs: rhs.vectors[0] }),
    ...(contents.hidesSymmetry && !mirror && isUpperHalf(triplets) && { upperTriangle: true }),
  };
}

/** The right-hand sides in a matrix file, also those that `MatrixFile.rhs` cannot hold. The matrix is not built again. */
export function readStoredColumns(path: string, operator: Shape): Columns | undefined {
  // A pipe cannot be read twice.
  if (host.files.kindOf(splitName(path).file) !== 'file') return undefined;
  return withNamedSource(path, (source, name) => {
    const stored = contentsOf(source, name)?.storedRhs?.(operator.size);
    return stored && columnsOf(source, stored, operator);
  });
}

function operatorOf(triplets: Triplets): Operator {
  const { rows, columns, re, im, mirror } = triplets;
  if (rows !== columns)
    throw new InputError(`the matrix is ${rows}×${columns}, and a linear system needs a square one`);
  if (re.length * (mirror ? 2 : 1) < rows)
    throw new InputError(`the matrix has ${rows} rows but only ${re.length} entries, so it is singular`);
  const matrix = SparseMatrix.fromEntries(im ? 2 * rows : rows, (add) =>
    forEachEntry(triplets, (i, j, real, imaginary) => {
      if (!im) return add(i, j, real);
      add(2 * i, 2 * j, real);
      add(2 * i, 2 * j + 1, -imaginary);
      add(2 * i + 1, 2 * j, imaginary);
      add(2 * i + 1, 2 * j + 1, real);
    }),
  );
  return operatorOfMatrix(matrix, im !== undefined, {});
}
