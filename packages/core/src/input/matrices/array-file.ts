import { product } from '../../algebra/arrays.js';
import { InputError } from '../../algebra/errors.js';
import type { FileInput } from '../files/file-input.js';
import { withNamedSource } from './contents.js';
import { npyVariable } from './npy.js';

/** Reads a real array of any shape from a NumPy .npy file. The last index runs fastest in `values`. */
export function readArray(file: FileInput): { readonly shape: readonly number[]; readonly values: Float64Array } {
  return withNamedSource(file, (source) => {
    const { shape, complex, read } = npyVariable(source);
    if (complex) throw new InputError('the array is complex, and a real one is needed');
    return { shape, values: read(0, product(shape)) };
  });
}
