// NumPy's .npy format. The library at hand refuses big-endian files and ignores Fortran order.
import { product } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import { checkCount, fortranPosition, MAX_DIMENSIONS, READERS, viewOf } from '../files/binary-numbers.js';
import type { Source } from '../files/source.js';
import { denseVariable, type Variable } from './variable.js';

const MAGIC = '\x93NUMPY';

/** A sound array of something else, such as text. */
export class NotNumbers extends InputError {}

export function isNpy(source: Source): boolean {
  return source.read(0, MAGIC.length).toString('latin1') === MAGIC;
}

/** Only the entries that are asked for are read, unless the file is in Fortran order. */
export function npyVariable(source: Source): Variable {
  if (!isNpy(source)) throw new InputError('this is not a NumPy .npy file');
  const head = source.read(0, 12);
  if (head.length < 12) throw new InputError('the file is cut short in its header');
  if (head[6] < 1 || head[6] > 3) throw new InputError(`.npy version ${head[6]} is unknown`);
  const start = head[6] === 1 ? 10 + viewOf(head).getUint16(8, true) : 12 + viewOf(head).getUint32(8, true);
  if (start > source.size) throw new InputError('the file is cut short in its header');
  const header = source.read(8, Math.min(start, 65536) - 8).toString('latin1');
  const type = /['"]descr['"]\s*:\s*['"]([<>|=]?)([a-zA-Z])(\d*)['"]/.exec(header);
  const dimensions = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(header);
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(header);
  if (!type || !dimensions || !order) throw new NotNumbers('the header does not describe a plain array of numbers');
  if (type[2] === 'O')
    throw new NotNumbers(
      'it holds a Python object; save a sparse matrix with scipy.sparse.save_npz or scipy.io.mmwrite',
    );
  const parts = type[2] === 'c' ? 2 : 1;
  const size = Number(type[3]) / parts;
  const get = READERS[`${parts === 2 ? 'f' : type[2]}${size}`];
  if (!get)
    throw new NotNumbers(
      `the type "${type[2]}${type[3]}" is not supported; save the array as float64, or complex128 if it is complex`,
    );
  const shape = (dimensions[1].match(/\d+/g) ?? []).map(Number);
  if (shape.length > MAX_DIMENSIONS) throw new InputError(`the array has over ${MAX_DIMENSIONS} dimensions`);
  const [count, entry] = [product(shape), parts * size];
  if (count * entry !== source.size - start) {
    throw new InputError(
      `the header promises ${count} entries in ${count * entry} bytes, but ${source.size - start} bytes follow it`,
    );
  }

  const scattered = order[1] === 'True' && shape.filter((length) => length > 1).length > 1;
  const read = (first: number, end: number): Float64Array => {
    checkCount((scattered ? count : end - first) * parts);
    const bytes = scattered
      ? source.read(start, count * entry)
      : source.read(start + first * entry, (end - first) * entry);
    const view = viewOf(bytes);
    const values = new Float64Array((end - first) * parts);
    for (let k = 0; k < end - first; k++) {
      const offset = (scattered ? fortranPosition(shape, first + k) : k) * entry;
      for (let part = 0; part < parts; part++)
        values[parts * k + part] = get(view, offset + part * size, type[1] !== '>');
    }
    return values;
  };
  return { ...denseVariable({ shape, complex: parts === 2, read }), flattens: true };
}

export function npyHeader(shape: readonly number[], complex: boolean): Uint8Array {
  const fields = `{'descr': '<${complex ? 'c16' : 'f8'}', 'fortran_order': False, 'shape': (${shape.join(', ')}${shape.length === 1 ? ',' : ''}), }`;
  const length = Math.ceil((fields.length + 11) / 64) * 64 - 10;
  const text = `${MAGIC}${String.fromCharCode(1, 0, length % 256, length >> 8)}${fields.padEnd(length - 1)}\n`;
  return Uint8Array.from(text, (letter) => letter.charCodeAt(0));
}

export function bytesOf(values: Float64Array): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}
