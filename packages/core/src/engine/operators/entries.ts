import { InputError } from '../../algebra/errors.js';
import { newArray } from '../../algebra/memory.js';
import type { Entries, Operator } from '../../framework/interfaces.js';
import type { Part } from '../../framework/communicator.js';

/** Real numbers in a vector of this operator. */
export function lengthOf({ size, complex }: Pick<Operator, 'size' | 'complex'>): number {
  return complex ? 2 * size : size;
}

/**
 * The entries of a part as an array, which is the caller's own if that is a Float64Array. An array may hold the whole
 * vector or just that part. `name` is for error messages.
 */
export function arrayOf(
  entries: Entries,
  operator: Pick<Operator, 'size' | 'complex'>,
  name: string,
  part: Part = { first: 0, end: operator.size },
): Float64Array {
  const [length, first, end] = [operator.size, part.first, part.end].map((size) =>
    lengthOf({ size, complex: operator.complex }),
  );
  if (typeof entries === 'function') {
    const values = newArray(end - first);
    for (let i = 0; i < values.length; i++) values[i] = entries(first + i);
    return values;
  }
  if (typeof entries?.length !== 'number' || typeof entries === 'string')
    throw new InputError(`${name} must be an array of numbers`);
  if (entries.length !== length && entries.length !== end - first) {
    const unknowns = operator.complex
      ? `${operator.size} complex unknowns, so it needs ${length} (re, im, …)`
      : `${length} unknowns`;
    const own = end - first < length ? `; this rank's part has ${end - first} numbers` : '';
    throw new InputError(`${name} has ${entries.length} numbers, but the system has ${unknowns}${own}`);
  }
  const values = entries instanceof Float64Array ? entries : Float64Array.from(entries);
  return values.length === end - first ? values : values.subarray(first, end);
}
