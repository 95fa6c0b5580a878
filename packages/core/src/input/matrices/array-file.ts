import { product } from '../../algebra/arrays.js';
import { InputError } from '../../algebra/errors.js';
import type { FileInput } from '../files/file-input.js';
import type { Source } from '../files/source.js';
import { contentsOf, withNamedSource } from './contents.js';
import { npyVariable } from './npy.js';
import { TextTable } from './text-table.js';
import { parseTextVectors } from './text-vector.js';
import type { Variable } from './variable.js';

/** Reads a real array of any shape from a NumPy .npy file. The last index runs fastest in `values`. */
export function readArray(file: FileInput): { readonly shape: readonly number[]; readonly values: Float64Array } {
  return withNamedSource(file, (source) => {
    const { shape, complex, read } = npyVariable(source);
    if (complex) throw new InputError('the array is complex, and a real one is needed');
    return { shape, values: read(0, product(shape)) };
  });
}

/** The same, real or complex, from any format of a vector. */
export function readAnyArray(file: FileInput): {
  readonly shape: readonly number[];
  readonly complex: boolean;
  readonly values: Float64Array;
} {
  return withNamedSource(file, (source, name) => {
    const { shape, complex, read } = contentsOf(source, name)?.onlyArray() ?? textArray(source);
    return { shape, complex, values: read(0, product(shape)) };
  });
}

function textArray(source: Source): Variable {
  const { rows, cells } = new TextTable(source, Infinity, false);
  const variable = parseTextVectors(source, rows > 1 ? rows : cells, false);
  if (variable.shape[1] === 2 && !variable.complex)
    throw new InputError(
      'its two columns may be two levels, or re and im; write each complex entry as 1+2j, and levels as .npy',
    );
  return variable;
}
