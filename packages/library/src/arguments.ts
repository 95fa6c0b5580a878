// Says which argument was wrong. They are looked at only when a call has failed, so a call that works pays nothing, and
// the TypeError of a user's own function still reaches the user.
import { InputError } from '@symgrid/sdk';

type Test = (value: unknown) => boolean;

const is =
  (...types: string[]): Test =>
  (value) =>
    value !== null && types.includes(typeof value);
const has =
  (...fields: string[]): Test =>
  (value) =>
    fields.every((field) => Object(value)[field] !== undefined);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const either =
  (...tests: Test[]): Test =>
  (value) =>
    tests.some((test) => test(value));
const numbers = either(listOf(is('number')), has('subarray'));
const matrix = either(has('kron'), listOf(listOf(either(is('number'), numbers))));

/** The names of parameters and of their fields, and what each must be. */
const KINDS: readonly (readonly [names: string, words: string, test: Test])[] = [
  ['f p symbol', 'a BlockSymbol', has('galerkin')],
  ['matrix', 'a Matrix', has('kron')],
  ['matrices', 'a list of matrices', listOf(has('kron'))],
  ['block', 'a Matrix or a list of rows', matrix],
  ['factor', 'a BlockSymbol, a Matrix or a number', either(has('scale'), is('number'), numbers)],
  ['sparse', 'a SparseMatrix', has('visitRow')],
  ['grid', 'a Grid', has('toBox')],
  [
    'operator',
    'an operator, { size, apply }',
    (value) => is('number')(Object(value).size) && is('function')(Object(value).apply),
  ],
  ['problem', '{ operator, … }', has('operator')],
  ['transfer', '{ symbol, … }', has('symbol')],
  ['corrections', 'a list of { at, symbol }', listOf(has('at', 'symbol'))],
  ['elements', '{ matrices, factors }', has('matrices', 'factors')],
  ['rows', '{ rowStarts, columnIndices, values }', has('rowStarts', 'columnIndices', 'values')],
  ['result', '{ x, part }', has('x', 'part')],
  ['shape', 'an operator, or { size }', has('size')],
  ['part', '{ first, end }', has('first', 'end')],
  ['communicator', 'a communicator, from connectMpi()', has('sum')],
  ['container', "a solver's container", has('resolve')],
  ['count size', 'a whole number', (value) => Number.isInteger(value) && Number(value) >= 0],
  ['number', 'a number', is('number')],
  ['scalar', 'a number, or [re, im]', either(is('number'), numbers)],
  ['n', 'a number, or a list of them', either(is('number'), numbers)],
  ['theta zero offset indices x y rowStarts columnIndices values factors', 'an array of numbers', numbers],
  ['b x0 rhs', 'an array of numbers, or a function', either(numbers, is('function'))],
  ['points', 'a list of lists of numbers', listOf(numbers)],
  ['list nullSpace nearNullSpace', 'a list', Array.isArray],
  ['halve', 'a boolean for each direction', (value) => listOf(is('boolean'))(value) && has('0')(value)],
  ['token', 'one of TOKENS', either(is('symbol', 'string'), has('prototype'))],
  ['signal', 'an AbortSignal', has('aborted')],
  ['plugins', 'a list of plugins', listOf(is('object', 'function'))],
  ['callback print onCell sum', 'a function', is('function')],
  ['text path', 'a string', is('string')],
  [
    'options',
    'an object, a string or a list of words',
    either(is('string'), (value) => is('object')(value) && (!Array.isArray(value) || value.every(is('string')))),
  ],
  ['settings', 'an object', is('object')],
];

/** What is wrong with a value of this name, or with its fields. An operator's fields are its owner's affair. */
function faultOf(name: string, value: unknown): string | undefined {
  const [, words, test] = KINDS.find(([names]) => names.split(' ').includes(name)) ?? [];
  if (!test) return undefined;
  const shown = Array.isArray(value)
    ? 'this list'
    : is('object', 'function')(value)
      ? `this ${typeof value}`
      : String(value);
  if (!test(value)) return `${name} must be ${words}, not ${shown}`;
  if (/^(operator|options)$/.test(name) || !is('object')(value) || Object.getPrototypeOf(value) !== Object.prototype)
    return undefined;
  return (
    Object.entries(value as object)
      .map(([field, item]) => item !== undefined && faultOf(field, item))
      .find(Boolean) || undefined
  );
}

type Call = readonly [signature: string, given: readonly unknown[]];

/** A solver uses some arguments only when it solves. */
const earlier = new WeakMap<object, Record<string, Call[1]>>();

function explain(error: unknown, calls: readonly Call[]): never {
  // The user's own call is a better place to name than a method that it led to.
  const cause = error instanceof InputError ? error.cause : error;
  for (const [signature, given] of cause instanceof TypeError || cause instanceof RangeError ? calls : []) {
    for (const [k, name] of signature
      .split(/[(), ]+/)
      .slice(1)
      .entries()) {
      const fault = name.endsWith('?') && given[k] === undefined ? undefined : faultOf(name.replace('?', ''), given[k]);
      if (fault) throw new InputError(`${signature}: ${fault}`, { cause });
    }
  }
  throw error;
}

/** `signature` is as `toeplitz(f, n)`, with names from KINDS, and ? after one that may be left out. */
export function guarded<F extends (...given: never[]) => unknown>(call: F, signature: string): F {
  const [isAsync, lasts] = [signature.includes('Async'), /^(createSolver|setProblem)/.test(signature)];
  const fail = (error: unknown, owner: object, given: Call[1]): never =>
    explain(error, [[signature, given], ...Object.entries(earlier.get(owner) ?? {})]);
  function wrapper(this: object, ...given: never[]): unknown {
    try {
      const result = call.apply(this, given) as Promise<unknown>;
      if (lasts) earlier.set(result, { ...earlier.get(result), [signature]: given });
      return isAsync ? result.catch((error) => fail(error, this, given)) : result;
    } catch (error) {
      return fail(error, this, given);
    }
  }
  return Object.defineProperties(wrapper, { name: { value: call.name }, length: { value: call.length } }) as F;
}

/** Guards these methods of a class, static or not. */
export function guardMethods(type: { readonly prototype: object }, signatures: string): void {
  for (const [signature, name] of signatures.matchAll(/(\w+)\(.*?\)/g)) {
    const owner = (name in type.prototype ? type.prototype : type) as Record<string, () => unknown>;
    Object.defineProperty(owner, name, { value: guarded(owner[name], signature), writable: true, configurable: true });
  }
}
