import { InputError } from '../errors.js';
import type { Operator } from '../interfaces.js';
import { operatorOfMatrix } from '../operators/sparse-operator.js';
import { SparseMatrix } from '../sparse/sparse-matrix.js';
import { concerning } from './files.js';
import { isMatrixMarket, parseMatrixMarket } from './matrix-market.js';
import { isNpy, parseNpy } from './npy.js';
import { isZip, parseSparseNpz } from './npz.js';
import { isPetscBinary, parsePetscBinary } from './petsc-binary.js';
import { type Source, withSource } from './source.js';
import { checkedTriplets, denseTriplets, type Triplets } from './triplets.js';
import { fitted, inMemory } from './vector-file.js';

/** What a matrix file holds. */
export interface MatrixFile {
  readonly operator: Operator;
  /** A PETSc file may hold the right-hand side after the matrix. */
  readonly rhs?: Float64Array;
}

/** Reads Matrix Market, PETSc binary, .npy or SciPy's .npz, gzipped or not. `findStructure` finds the structure. */
export function readMatrix(path: string): MatrixFile {
  return concerning(path, () => withSource(path, parseMatrix));
}

export function parseMatrix(source: Source): MatrixFile {
  if (isPetscBinary(source)) {
    const { matrix, vector } = parsePetscBinary(source);
    if (!matrix) throw new InputError('this PETSc file holds a vector, and no matrix');
    const operator = operatorOf(matrix());
    return { operator, rhs: vector && fitted(inMemory(vector()), operator, { first: 0, end: operator.size }) };
  }
  if (isZip(source)) return { operator: operatorOf(parseSparseNpz(source)) };
  if (isMatrixMarket(source)) return { operator: operatorOf(parseMatrixMarket(source)) };
  if (!isNpy(source)) {
    const matlab = source.read(0, 6).toString('latin1') === 'MATLAB' ? "; write MATLAB's matrix with mmwrite" : '';
    throw new InputError(
      `line 1: this is not Matrix Market, which starts with %%MatrixMarket, nor PETSc binary, .npy or .npz${matlab}`,
    );
  }
  const { shape, values, complex } = parseNpy(source);
  if (shape.length !== 2) throw new InputError(`the array has ${shape.length} dimension(s), and a matrix has 2`);
  return { operator: operatorOf(checkedTriplets(denseTriplets(shape[0], shape[1], values, complex))) };
}

function operatorOf({ rows, columns, rowIndices, columnIndices, re, im, mirror }: Triplets): Operator {
  if (rows !== columns)
    throw new InputError(`the matrix is ${rows}×${columns}, and a linear system needs a square one`);
  if (re.length * (mirror ? 2 : 1) < rows)
    throw new InputError(`the matrix has ${rows} rows but only ${re.length} entries, so it is singular`);
  const matrix = SparseMatrix.fromEntries(im ? 2 * rows : rows, (add) => {
    const put = (i: number, j: number, real: number, imaginary: number): void => {
      if (!im) return add(i, j, real);
      add(2 * i, 2 * j, real);
      add(2 * i, 2 * j + 1, -imaginary);
      add(2 * i + 1, 2 * j, imaginary);
      add(2 * i + 1, 2 * j + 1, real);
    };
    for (let k = 0; k < re.length; k++) {
      const i = rowIndices[k];
      const j = columnIndices[k];
      put(i, j, re[k], im ? im[k] : 0);
      if (mirror && i !== j) put(j, i, mirror[0] * re[k], im ? mirror[1] * im[k] : 0);
    }
  });
  return operatorOfMatrix(matrix, im !== undefined, {});
}
