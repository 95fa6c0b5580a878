import { InputError } from '@symgrid/algebra/errors';
import { parseNumber } from './numbers.js';
import { suggestion } from './suggestion.js';
import { parseViewer } from './viewer.js';

interface ValueTypes {
  number: number;
  integer: number;
  boolean: boolean;
  string: string;
  /** A list, written with commas. */
  numbers: readonly number[];
  integers: readonly number[];
  /** Text, or an object given in code: a file's name or its contents, a function. The component checks it. */
  any: unknown;
}

/** An option, declared once. Parsing, checking, help and the reference page all come from this. */
export interface OptionDeclaration {
  readonly type: keyof ValueTypes | 'choice';
  readonly help: string;
  readonly default?: string | number | boolean | readonly number[];
  /** The values of a `choice`, or words that may stand in for a number or a boolean. */
  readonly choices?: readonly string[];
  readonly min?: number;
  readonly max?: number;
  /** Whether 0 and less are refused. */
  readonly positive?: boolean;
  /** @internal A boolean that one of PETSc's viewers also turns on. */
  readonly viewer?: boolean;
  /** @internal Another option, and the default where that one is given. */
  readonly defaultWith?: readonly [option: string, value: string];
  /** @internal The TypeScript type of an option of type `any`. */
  readonly inCode?: string;
}

/** Options by their names, without a prefix. */
export type OptionDeclarations = Readonly<Record<string, OptionDeclaration>>;

type ValueOf<D extends OptionDeclaration> =
  | (D['type'] extends keyof ValueTypes ? ValueTypes[D['type']] : never)
  | (D extends { readonly choices: readonly (infer Word)[] } ? Word : never)
  | (D extends { readonly default: unknown } ? never : undefined);

/** The checked values of declared options. One without a default may be undefined. */
export type OptionValues<D extends OptionDeclarations> = { readonly [Name in keyof D]: ValueOf<D[Name]> };

export const BOOLEANS = new Map([
  ...['true', 'yes', '1', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', '0', 'off'].map((word) => [word, false] as const),
]);

/** `given` is text from a command line or file, `true` for a bare flag, or a value from code. */
export function checkedValue(name: string, declaration: OptionDeclaration, given: unknown): unknown {
  const { type, choices = [] } = declaration;
  if (type === 'any' && given !== true) return given;
  const text = String(given).trim();
  const refuse = (): never => {
    if (given === true) throw new InputError(`-${name} needs a value: ${expectation(declaration)}`);
    const shown = typeof given === 'function' ? 'a function' : `"${text}"`;
    throw new InputError(`-${name} must be ${expectation(declaration)}, not ${shown}${suggestion(text, choices)}`);
  };
  const number = (item: unknown): number => {
    const value = typeof item === 'number' ? item : typeof item === 'string' ? parseNumber(item) : undefined;
    const { min = -Infinity, max = Infinity, positive } = declaration;
    if (value === undefined || !Number.isFinite(value) || value < min || value > max || (positive && value <= 0))
      return refuse();
    return type.startsWith('integer') && !Number.isSafeInteger(value) ? refuse() : value;
  };
  if (type === 'any') return refuse();
  const word = choices.find((choice) => choice.toLowerCase() === text.toLowerCase());
  if (word !== undefined) return word;
  if (type === 'boolean')
    return BOOLEANS.get(text.toLowerCase()) ?? (declaration.viewer && parseViewer(text) ? true : refuse());
  if (type === 'choice') return refuse();
  if (type === 'string') return typeof given === 'string' || typeof given === 'number' ? String(given) : refuse();
  if (type === 'number' || type === 'integer') return number(given);
  const items: unknown[] = Array.isArray(given) ? given : text.split(/\s*[,x×]\s*/);
  return items.length > 0 ? items.map(number) : refuse();
}

/** What values an option takes, in words. */
function expectation({ type, choices = [], min, max, positive, viewer }: OptionDeclaration): string {
  if (type === 'choice') return `one of ${choices.join(', ')}`;
  const noun = {
    number: 'a number',
    integer: 'a whole number',
    numbers: 'numbers with commas between them, each',
    integers: 'whole numbers with commas between them, each',
    boolean: viewer ? 'true, false, ascii or :FILE' : 'true or false',
    string: 'a name',
    any: 'a name',
  }[type];
  const bounds = [
    positive ? 'above 0' : undefined,
    min === undefined ? undefined : `at least ${min}`,
    max === undefined ? undefined : `at most ${max}`,
  ].filter(Boolean);
  const phrase = bounds.length > 0 ? `${noun} ${bounds.join(' and ')}` : noun.replace(', each', '');
  return [phrase, ...choices].join(', or ');
}
