// One array of a file, dense or sparse, whose numbers are read only when they are asked for.
import { product } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import { forEachEntry, nonzeroTriplets, type Triplets } from './triplets.js';

/** A few entries can claim any number of columns, so the file's size does not bound their dense form. */
const MAX_FILLED_OUT = 2 ** 27;

export interface DenseArray {
  readonly shape: readonly number[];
  readonly complex: boolean;
  /** The entries from `first` up to `end`, in C order; a complex one is re, im. */
  read(first: number, end: number): Float64Array;
}

export interface Variable extends DenseArray {
  /** Whether an array of the grid's shape is one vector. NumPy's order is the unknowns'; that of others is not known. */
  readonly flattens?: boolean;
  triplets(): Triplets;
}

/** What vectors are wanted for, which decides among several in one file. */
export type Role = 'rhs' | 'guess' | 'any';

/** What a file offers to a linear system. */
export interface Contents {
  matrix(): Variable;
  /** The one that was named, or the only one, of any shape. */
  onlyArray(): Variable;
  /** For a system of this size. */
  vectors(size: number, role: Role): Variable;
  /** The right-hand sides that are stored with the matrix, if they fit it. */
  storedRhs?(size: number): Variable | undefined;
  /** Whether the format stores a symmetric matrix as its upper triangle without saying so. */
  readonly hidesSymmetry?: boolean;
}

export function onlyVariable(open: () => Variable): Contents {
  return { matrix: open, onlyArray: open, vectors: open };
}

export function isVector({ shape, flattens }: Variable, size: number): boolean {
  return product(shape) === size && (flattens === true || size === 1 || shape.includes(size));
}

/** One vector, or several side by side. */
export function fits(variable: Variable, size: number): boolean {
  const { shape } = variable;
  return isVector(variable, size) || (shape.length === 2 && shape[0] === size && shape[1] > 0);
}

export function denseVariable(array: DenseArray): Variable {
  const { shape, complex } = array;
  const triplets = (): Triplets => {
    if (shape.length !== 2) throw new InputError(`the array has ${shape.length} dimension(s), and a matrix has 2`);
    return nonzeroTriplets(shape, array.read(0, product(shape)), complex, (entry) => {
      for (let k = 0, count = product(shape); k < count; k++) entry(Math.floor(k / shape[1]), k % shape[1], k);
    });
  };
  return { ...array, triplets };
}

/** An array whose numbers all come at once. */
export function wholeVariable(shape: readonly number[], complex: boolean, values: () => Float64Array): Variable {
  const parts = complex ? 2 : 1;
  const read = (first: number, end: number): Float64Array =>
    end - first === product(shape) ? values() : values().slice(parts * first, parts * end);
  return denseVariable({ shape, complex, read });
}

export function sparseVariable(rows: number, columns: number, complex: boolean, triplets: () => Triplets): Variable {
  const parts = complex ? 2 : 1;
  const filledOut = (): Float64Array => {
    const entries = triplets();
    if (rows === columns && (entries.mirror ? 4 : 2) * entries.re.length < rows * columns && rows > 1)
      throw new InputError(
        `it holds a sparse ${rows}×${columns} matrix, not a vector; if its columns are meant, save it dense`,
      );
    if (rows * columns > Math.max(MAX_FILLED_OUT, 2 * entries.re.length))
      throw new InputError(`a sparse ${rows}×${columns} matrix is too large to be taken as vectors`);
    const values = new Float64Array(parts * rows * columns);
    forEachEntry(entries, (i, j, re, im) => {
      values[parts * (i * columns + j)] += re;
      if (complex) values[2 * (i * columns + j) + 1] += im;
    });
    return values;
  };
  return { ...wholeVariable([rows, columns], complex, filledOut), triplets };
}

export function variableOfTriplets(triplets: Triplets): Variable {
  return sparseVariable(triplets.rows, triplets.columns, triplets.im !== undefined, () => triplets);
}
