import { product } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import type { FileInput } from '../files/file-input.js';
import { excerpt, type Source } from '../files/source.js';
import { contentsOf, withNamedSource } from './contents.js';
import { npyVariable } from './npy.js';
import { TextTable } from './text-table.js';
import { parseTextVectors } from './text-vector.js';
import type { DenseArray, Variable } from './variable.js';

/** Reads a real array of any shape from a NumPy .npy file. The last index runs fastest in `values`. */
export function readArray(file: FileInput): { readonly shape: readonly number[]; readonly values: Float64Array } {
  return withNamedSource(file, (source) => {
    const { shape, complex, read } = npyVariable(source);
    if (complex) throw new InputError('the array is complex, and a real one is needed');
    return { shape, values: read(0, product(shape)) };
  });
}

/** The same, real or complex, from any format of a vector. */
export function readAnyArray(file: FileInput): Omit<DenseArray, 'read'> & { readonly values: Float64Array } {
  return withNamedSource(file, (source, name) => {
    const { shape, complex, read } = contentsOf(source, name)?.onlyArray() ?? textArray(source);
    return { shape, complex, values: read(0, product(shape)) };
  });
}

function textArray(source: Source): Variable {
  const { rows, cells, holes, heading, emptyAbove } = new TextTable(source, Infinity, false);
  // No size shows that an entry has gone, and each later one would be on the wrong diagonal.
  const hole = emptyAbove > heading.line ? emptyAbove : holes.count > 0 && holes.line;
  if (hole) throw new InputError(`line ${hole}: a value is missing, or the empty line should go`);
  if (/\s[+-]?\d*\.\d+\s*$/.test(heading.text))
    throw new InputError(
      `line ${heading.line}: ${excerpt(heading.text)} may be the first entry; if it is a title, start it with #`,
    );
  const variable = parseTextVectors(source, rows > 1 ? rows : cells, false);
  if (variable.shape[1] === 2 && !variable.complex)
    throw new InputError(
      'its two columns may be two levels, or re and im; write each complex entry as 1+2j, and levels as .npy',
    );
  return variable;
}
