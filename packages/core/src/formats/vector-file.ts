import { InputError } from '../errors.js';
import type { Operator } from '../interfaces.js';
import { concerning, readBytes, writeAtomically } from './files.js';
import { type NumberArray, parseNpy, writeNpy } from './npy.js';

type Shape = Pick<Operator, 'size' | 'complex'>;

/** Reads a vector for this operator. */
export function readVector(path: string, operator: Shape): Float64Array {
  return concerning(path, () => fitted(parseNpy(readBytes(path, 2 ** 31 - 1)), operator));
}

export function writeVector(path: string, values: Float64Array, complex = false): void {
  writeAtomically(path, (write) => writeNpy(write, { values, complex, shape: [values.length / (complex ? 2 : 1)] }));
}

function fitted({ values, complex }: NumberArray, operator: Shape): Float64Array {
  const parts = complex ? 2 : 1;
  if (values.length / parts !== operator.size) {
    throw new InputError(
      `the vector has ${values.length / parts} entries, but the system has ${operator.size} unknowns`,
    );
  }
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new InputError(`entry ${Math.floor(bad / parts)} (counted from 0) is ${values[bad]}`);
  if (complex === Boolean(operator.complex)) return values;
  if (!complex) return Float64Array.from({ length: 2 * values.length }, (_, i) => (i % 2 === 0 ? values[i / 2] : 0));
  if (values.some((value, i) => i % 2 === 1 && value !== 0)) {
    throw new InputError(
      'the vector is complex, but the system is real; solve for its real and imaginary parts in turn',
    );
  }
  return values.filter((_, i) => i % 2 === 0);
}
