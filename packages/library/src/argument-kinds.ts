// What an argument must be, by the name of its parameter or field.

type Test = (value: unknown) => boolean;

const isNumber: Test = (value) => typeof value === 'number';
const isString: Test = (value) => typeof value === 'string';
const isFunction: Test = (value) => typeof value === 'function';
const isObject: Test = (value) => typeof value === 'object' && value !== null;
const isNumbers: Test = (value) => isListOf(value, isNumber) || has(value, 'subarray');
const isNumeric: Test = (value) => isNumber(value) || isNumbers(value);
const isMatrix: Test = (value) => has(value, 'kron');

/** An instance is told by a member, since it may come from the package's other build. */
function has(value: unknown, ...fields: string[]): boolean {
  return fields.every((field) => Object(value)[field] !== undefined);
}

function isListOf(value: unknown, test: Test): boolean {
  return Array.isArray(value) && value.every(test);
}

const KINDS: readonly (readonly [names: string, words: string, test: Test])[] = [
  ['f p symbol', 'a BlockSymbol', (v) => has(v, 'galerkin')],
  ['matrix', 'a Matrix', isMatrix],
  ['matrices', 'a list of matrices', (v) => isListOf(v, isMatrix)],
  ['block', 'a Matrix or a list of rows', (v) => isMatrix(v) || isListOf(v, (row) => isListOf(row, isNumeric))],
  ['factor', 'a BlockSymbol, a Matrix or a number', (v) => has(v, 'scale') || isNumeric(v)],
  ['sparse', 'a SparseMatrix', (v) => has(v, 'visitRow')],
  ['grid', 'a Grid', (v) => has(v, 'toBox')],
  ['operator', 'an operator, { size, apply }', (v) => isNumber(Object(v).size) && isFunction(Object(v).apply)],
  ['problem', '{ operator, … }', (v) => has(v, 'operator')],
  ['transfer', '{ symbol, … }', (v) => has(v, 'symbol')],
  ['corrections', 'a list of { at, symbol }', (v) => isListOf(v, (item) => has(item, 'at', 'symbol'))],
  ['elements', '{ matrices, factors }', (v) => has(v, 'matrices', 'factors')],
  ['rows', '{ rowStarts, columnIndices, values }', (v) => has(v, 'rowStarts', 'columnIndices', 'values')],
  ['result', '{ x, part }', (v) => has(v, 'x', 'part')],
  ['shape', 'an operator, or { size }', (v) => has(v, 'size')],
  ['part', '{ first, end }', (v) => has(v, 'first', 'end')],
  ['communicator', 'a communicator, from connectMpi()', (v) => has(v, 'sum')],
  ['container', "a solver's container", (v) => has(v, 'resolve')],
  ['count size', 'a whole number', (v) => Number.isInteger(v) && Number(v) >= 0],
  ['number', 'a number', isNumber],
  ['scalar', 'a number, or [re, im]', isNumeric],
  ['n', 'a number, or a list of them', isNumeric],
  ['theta zero offset indices x y rowStarts columnIndices values factors', 'an array of numbers', isNumbers],
  ['b x0 rhs', 'an array of numbers, or a function', (v) => isNumbers(v) || isFunction(v)],
  ['points', 'a list of lists of numbers', (v) => isListOf(v, isNumbers)],
  ['list nullSpace nearNullSpace', 'a list', Array.isArray],
  ['halve', 'a boolean for each direction', (v) => has(v, '0') && isListOf(v, (item) => typeof item === 'boolean')],
  ['token', 'one of TOKENS', (v) => typeof v === 'symbol' || isString(v) || has(v, 'prototype')],
  ['signal', 'an AbortSignal', (v) => has(v, 'aborted')],
  ['plugins', 'a list of plugins', (v) => isListOf(v, (item) => isObject(item) || isFunction(item))],
  ['callback print onCell sum', 'a function', isFunction],
  ['text path', 'a string', isString],
  [
    'options',
    'an object, a string or a list of words',
    (v) => (Array.isArray(v) ? v.every(isString) : isString(v) || isObject(v)),
  ],
  ['settings', 'an object', isObject],
];

/** What is wrong with a value of this name, or with its fields. An operator's fields are its owner's affair. */
export function faultOf(name: string, value: unknown): string | undefined {
  const [, words, test] = KINDS.find(([names]) => names.split(' ').includes(name)) ?? [];
  if (!test) return undefined;
  if (!test(value)) return `${name} must be ${words}, not ${shown(value)}`;
  if (name === 'operator' || name === 'options' || Object.getPrototypeOf(value) !== Object.prototype) return undefined;
  const fields = Object.entries(value as object).filter(([, item]) => item !== undefined);
  return fields.map(([field, item]) => faultOf(field, item)).find(Boolean);
}

function shown(value: unknown): string {
  if (Array.isArray(value)) return 'this list';
  return isObject(value) || isFunction(value) ? `this ${typeof value}` : String(value);
}
