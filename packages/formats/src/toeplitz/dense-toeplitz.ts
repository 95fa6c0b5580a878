import { product } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import { Grid } from '@symgrid/algebra/stencils/grid';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import { DenseSymbol } from '@symgrid/algebra/toeplitz/dense-symbol';
import { DenseOperator } from '@symgrid/operators/dense/operator';
import { perDirection } from '@symgrid/operators/stencil/operator';
import type { Operator } from '@symgrid/core/interfaces';
import { suggestion } from '@symgrid/core/options/suggestion';
import type { FileInput } from '../files/file-input.js';
import { readAnyArray } from '../matrices/array-file.js';
import { isToeplitzMatrix, levelsOf, type NumberArray, ofCentred, ofColumn, ofCirculant } from './arrays.js';
import { type SymbolFunction, symbolOfFunction } from './function.js';

/** How `denseToeplitz` reads its first argument. */
export interface DenseSettings {
  /** Blocks in each direction. A function or a symbol needs it, and so does an array of several levels in code. */
  readonly n?: number | readonly number[];
  /** The first row, as in SciPy's `solve_toeplitz`. Default: the conjugate of the column. */
  readonly row?: ArrayLike<number> | FileInput;
  /** The arrays hold blocks of this size, each row by row. */
  readonly blockSize?: number;
  /** The arrays in code hold re, im, re, im, … */
  readonly complex?: boolean;
  /** The array holds all 2n − 1 offsets in each direction, with 0 in the middle. */
  readonly centred?: boolean;
  /** Makes the circulant matrix. */
  readonly periodic?: boolean;
}

const SETTINGS = ['n', 'row', 'blockSize', 'complex', 'centred', 'periodic'];
/** A solve takes about a hundred bytes for each, and has 4 GiB. */
const MAX_UNKNOWNS = 2 ** 26;

/** A Toeplitz matrix with no band, whose product is by FFT: from its first column, in code or in a file; from a function f(θ); or from a symbol. */
export function denseToeplitz(
  source: ArrayLike<number> | FileInput | SymbolFunction | BlockSymbol,
  settings: DenseSettings = {},
): Operator {
  const stray = Object.keys(settings).find((key) => !SETTINGS.includes(key));
  if (stray === '0') throw new InputError('the first row is a setting: denseToeplitz(column, { row })');
  if (stray)
    throw new InputError(
      `denseToeplitz has no setting "${stray}"; it has ${SETTINGS.join(', ')}${suggestion(stray, SETTINGS)}`,
    );
  const { n, row, blockSize, centred = false, periodic = false } = settings;
  if (typeof source === 'function') {
    const shape = shapeOf(n, Array.isArray(n) && n.length > 1 ? n.length : Math.max(1, source.length));
    const { symbol, remark } = symbolOfFunction(source, shape, periodic);
    return Object.assign(new DenseOperator(symbol, shape, periodic), remark && { structure: remark });
  }
  if ('coefficients' in Object(source)) {
    const f = source as BlockSymbol;
    if (f.rows !== f.columns) throw new InputError(`a system's symbol needs square blocks, not ${f.rows}×${f.columns}`);
    const shape = shapeOf(n, f.dimension);
    const wraps = shape.map(() => periodic);
    return new DenseOperator(DenseSymbol.of(f, shape, wraps), shape, periodic);
  }
  if (blockSize !== undefined && !(Number.isInteger(blockSize) && blockSize >= 1))
    throw new InputError(`the block size is a whole number from 1, not ${blockSize}`);
  if (row !== undefined && (centred || periodic))
    throw new InputError(
      `a ${centred ? 'centred array' : "circulant's column"} holds the row too, so none can be given`,
    );
  const column = arrayFrom(source as FileInput, 'the column', settings);
  const [levels, d] = [levelsOf(column, n === undefined ? blockSize : (blockSize ?? 1)), blockSize ?? 1];
  if (centred)
    return new DenseOperator(
      ofCentred(column, levels, d),
      levels.map((count) => (count + 1) / 2),
      periodic,
    );
  if (n === undefined && isToeplitzMatrix(column, levels))
    throw new InputError(
      `${column.name} is a whole ${levels.join('×')} Toeplitz matrix, not its column; give it as -matrix`,
    );
  const given = row === undefined ? undefined : arrayFrom(row, 'the row', { complex: settings.complex });
  if (given && levelsOf(given, d).length > 1)
    throw new InputError(`${given.name} is ${given.shape.join('×')}, which is no row`);
  return new DenseOperator(
    periodic ? ofCirculant(column, levels, d) : ofColumn(column, given, levels, d),
    levels,
    periodic,
  );
}

function shapeOf(n: DenseSettings['n'], dimension: number): number[] {
  if (n === undefined)
    throw new InputError('a function or a symbol needs the size of its matrix: denseToeplitz(f, { n })');
  const { shape, size } = new Grid(perDirection([n].flat(), dimension, 'n'));
  if (size > MAX_UNKNOWNS) throw new InputError(`a dense operator has at most ${MAX_UNKNOWNS} blocks, not ${size}`);
  return shape;
}

function arrayFrom(
  input: ArrayLike<number> | FileInput,
  role: string,
  { n, blockSize: d = 1, complex = false, centred }: DenseSettings,
): NumberArray {
  const isFile =
    typeof input !== 'object' ||
    input instanceof Uint8Array ||
    typeof (input as ArrayLike<number> | null)?.length !== 'number';
  const name = typeof input === 'string' ? `${role} (${input})` : role;
  if (!isFile && typeof (input as ArrayLike<unknown>)[0] === 'object')
    throw new InputError(
      `${role} must be one flat array of numbers; the settings n, blockSize and complex say what it holds`,
    );
  const array = isFile
    ? readAnyArray(input as FileInput)
    : { complex, values: input instanceof Float64Array ? input : Float64Array.from(input as ArrayLike<number>) };
  const { values } = array;
  const parts = array.complex ? 2 : 1;
  const given = isFile ? values : (input as ArrayLike<unknown>);
  for (let k = 0; k < values.length; k++)
    if (!Number.isFinite(values[k]) || given[k] === null)
      throw new InputError(`entry ${Math.floor(k / parts)} of ${name}, counted from 0, is ${String(given[k])}`);
  const stated =
    n === undefined
      ? undefined
      : [...[n].flat().map((blocks) => (centred ? 2 * blocks - 1 : blocks)), ...(d > 1 ? [d, d] : [])];
  const shape = stated ?? ('shape' in array ? array.shape : [values.length >> (parts - 1)]);
  if (parts * product(shape) !== values.length)
    throw new InputError(
      `${name} has ${values.length} numbers, but the settings (${shape.join('×')} ${array.complex ? 'complex ' : ''}entries) ask for ${parts * product(shape)}`,
    );
  // A file that is complex only in its type holds a real matrix.
  const isReal = isFile && array.complex && values.every((value, k) => k % 2 === 0 || value === 0);
  return isReal
    ? { name, shape, complex: false, values: values.filter((_, k) => k % 2 === 0) }
    : { name, shape, complex: array.complex, values };
}
