import { InputError } from '../errors.js';
import type { Entries, Operator } from '../interfaces.js';

/** Real numbers in a vector of this operator. */
export function lengthOf({ size, complex }: Pick<Operator, 'size' | 'complex'>): number {
  return complex ? 2 * size : size;
}

/** The entries as an array, which is the caller's own if that is a Float64Array. `name` is for error messages. */
export function arrayOf(entries: Entries, operator: Pick<Operator, 'size' | 'complex'>, name: string): Float64Array {
  const length = lengthOf(operator);
  if (typeof entries === 'function') {
    const values = new Float64Array(length);
    for (let i = 0; i < length; i++) values[i] = entries(i);
    return values;
  }
  if (typeof entries?.length !== 'number' || typeof entries === 'string')
    throw new InputError(`${name} must be an array of numbers`);
  if (entries.length !== length) {
    const unknowns = operator.complex
      ? `${operator.size} complex unknowns, so it needs ${length} (re, im, …)`
      : `${length} unknowns`;
    throw new InputError(`${name} has ${entries.length} numbers, but the system has ${unknowns}`);
  }
  return entries instanceof Float64Array ? entries : Float64Array.from(entries);
}
