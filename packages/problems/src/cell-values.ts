// A number for each element or point of a grid, from whatever a user may give.
import { type FileInput, InputError, readArray } from '@symgrid/sdk';
import { forEachCell, placeOf, product } from './indices.js';
import type { Field } from './integration.js';

export const IN_CODE =
  'FileInput | number | ArrayLike<unknown> | ((x: number, y: number, z: number) => number | boolean)';

export interface Cells {
  /** What one is called. */
  readonly noun: string;
  /** For each direction, the coordinate of each. */
  readonly centres: readonly (readonly number[])[];
}

/** What a value must be, and the test of that. */
export interface Rule {
  readonly words: string;
  holds(value: number): boolean;
}

export const POSITIVE: Rule = { words: 'positive and finite', holds: (value) => value > 0 && value < Infinity };
export const ZERO_OR_ONE: Rule = {
  words: 'true or 1 to keep it, or false or 0',
  holds: (value) => value === 0 || value === 1,
};

/** A function is taken at the centres. The rule does not hold for cells that are not `kept`. */
export function cellValues(
  option: string,
  given: unknown,
  { noun, centres }: Cells,
  rule: Rule,
  kept?: Float64Array,
): Float64Array {
  const shape = centres.map(({ length }) => length);
  const count = product(shape);
  const label = typeof given === 'string' && !isNumber(given) ? `${option} ${given}` : option;
  const values = new Float64Array(count);
  if (typeof given === 'function') {
    const x = shape.map(() => 0);
    forEachCell(shape, (cell, index) => {
      for (let k = 0; k < x.length; k++) x[k] = centres[k][cell[k]];
      values[index] = numberOf((given as Field)(...x));
    });
  } else if (isNumber(given)) values.fill(Number(given));
  else {
    const array = arrayOf(option, given);
    if (array.shape.join() !== shape.join() && array.shape.join() !== String(count)) {
      const transposed = array.shape.toReversed().join() === shape.join() ? '; it may need a transpose' : '';
      throw new InputError(
        `${label}: the array is ${array.shape.join('×') || 'one number'}, but there are ${shape.join('×')} ${noun}s; they must match -problem_dim and -problem_n${transposed}`,
      );
    }
    values.set(array.values);
  }
  const bad = values.findIndex((value, index) => !rule.holds(value) && kept?.[index] !== 0);
  if (bad < 0) return values;
  const cell = placeOf(bad, shape);
  const centre = cell.map((i, k) => centres[k][i]);
  throw refusal(label, values[bad], `${noun} [${cell.join(', ')}]`, centre, rule);
}

export function refusal(
  label: string,
  value: unknown,
  cell: string,
  x: readonly number[],
  { words }: Rule,
): InputError {
  return new InputError(
    `${label} is ${String(value)} for ${cell}, at (${x.map((each) => Number(each.toPrecision(4))).join(', ')}); it must be ${words}`,
  );
}

export function numberOf(value: unknown): number {
  return typeof value === 'number' || typeof value === 'boolean' ? Number(value) : NaN;
}

function isNumber(given: unknown): boolean {
  return (
    typeof given === 'number' || (typeof given === 'string' && given.trim() !== '' && !Number.isNaN(Number(given)))
  );
}

/** Bytes are the contents of a file if they begin as one does. */
export function arrayOf(option: string, given: unknown): ReturnType<typeof readArray> {
  const isList = (value: unknown): value is ArrayLike<unknown> =>
    Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
  if (!isList(given) || (given instanceof Uint8Array && given[0] === 0x93 && given[1] === 0x4e))
    return readArray(given as FileInput);
  const shape: number[] = [];
  for (let first: unknown = given; isList(first); first = first[0]) shape.push(first.length);
  const values = new Float64Array(product(shape));
  const fill = (list: unknown, place: readonly number[], start: number): void => {
    const depth = place.length;
    if (!isList(list) || list.length !== shape[depth])
      throw new InputError(
        `${option}: the list at [${place.join(', ')}] must have ${shape[depth]} entries, as the first has`,
      );
    const stride = product(shape.slice(depth + 1));
    for (let i = 0; i < list.length; i++) {
      if (depth === shape.length - 1) values[start + i] = numberOf(list[i]);
      else fill(list[i], [...place, i], start + i * stride);
    }
  };
  fill(given, [], 0);
  return { shape, values };
}
