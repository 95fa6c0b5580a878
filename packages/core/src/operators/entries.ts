import { InputError } from '@symgrid/algebra/errors';
import { newArray } from '@symgrid/algebra/memory';
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import type { Part } from '@symgrid/host/communicator';
import type { Entries, Operator } from '../interfaces.js';
import { checkedOperator, originalOf } from './claims.js';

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
    for (let i = 0; i < values.length; i++) values[i] = entries(first + i) ?? missing(name, first + i);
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
  const values = entries instanceof Float64Array ? entries : numbersOf(entries, name);
  return values.length === end - first ? values : values.subarray(first, end);
}

function numbersOf(entries: ArrayLike<number>, name: string): Float64Array {
  const values = newArray(entries.length);
  for (let i = 0; i < values.length; i++) values[i] = Number(entries[i] ?? missing(name, i));
  return values;
}

function missing(name: string, index: number): never {
  throw new InputError(`${name} has no number at ${index} (counted from 0)`);
}

/** The checked arrays of an operator's `apply`. */
export function operandsOf(
  operator: Pick<Operator, 'size' | 'complex'>,
  x: Float64Array,
  y: Float64Array,
): [x: Float64Array, y: Float64Array] {
  if (!(y instanceof Float64Array)) throw new InputError('apply(x, y) puts A x into y, which must be a Float64Array');
  return [arrayOf(x, operator, 'x'), arrayOf(y, operator, 'y')];
}

/** `purpose` names what needs the entries. Those that a copy with another product has kept count only if they give that product. */
export function entriesOf(given: Operator, purpose: string): SparseMatrix {
  const operator = checkedOperator(given);
  if (operator.toSparse) {
    const [a, length] = [operator.toSparse(), lengthOf(operator)];
    if (a?.rowStarts?.length === length + 1) return a;
    throw new InputError(`an operator's toSparse() must return a SparseMatrix, here of ${length} rows`);
  }
  const original = originalOf(given);
  const kept = original?.toSparse?.();
  if (kept && isProductOf(operator, kept)) return kept;
  throw new InputError(
    `${purpose} needs the matrix's entries, but the operator is only a function; ` +
      'give it toSparse(), or in a solve use -pc_type none or a preconditionerOperator that resembles it',
  );
}

/** Whether the matrix gives the operator's product, to the rounding of each row's sum. */
export function isProductOf(operator: Operator, a: SparseMatrix): boolean {
  const x = arrayOf((i) => Math.cos(i * i), operator, 'x');
  const [y, z] = [new Float64Array(x.length), new Float64Array(x.length)];
  operator.apply(x, y);
  a.apply(x, z);
  return y.every((value, i) => !(Math.abs(value - z[i]) > 1e-12 * a.absoluteRowSum(i)));
}
