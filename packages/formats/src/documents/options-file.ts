import { IN_BROWSER } from '@symgrid/host';
import { InputError } from '@symgrid/algebra/errors';
import {
  isKey,
  type OptionEntry,
  optionEntries,
  optionName,
  type OptionsInput,
  splitWords,
} from '@symgrid/core/options/arguments';
import { parseNumber } from '@symgrid/core/options/numbers';
import { checkTexts, checkVersion, DocumentError, interpretText, isPlain, type Path } from './document.js';
import { concerning, readBytes } from '../files/files.js';
import { checkDecoded, decodeText } from '../files/text.js';

const VERSION = 1;
const MAX_BYTES = 2 ** 24;
const MAX_INCLUDES = 8;
const MAX_FILES = 256;
const MAX_PREFIXES = 25;

/** The entries of all inputs, after those of the options files that they name: later ones win. Those files are added to `paths`. */
export function parseOptions(inputs: readonly OptionsInput[], paths: string[] = []): OptionEntry[] {
  return expanded(inputs.flatMap(optionEntries), { depth: 0, prefix: '', files: paths });
}

/** Where a list of entries stands. The list of files is shared by all. */
interface Place {
  readonly depth: number;
  readonly prefix: string;
  readonly files: string[];
}

function expanded(entries: readonly OptionEntry[], place: Place): OptionEntry[] {
  const [included, own]: OptionEntry[][] = [[], []];
  const prefixes = [place.prefix];
  for (const [name, value] of entries) {
    const prefix = prefixes.at(-1)!;
    if (name === 'prefix_push') {
      if (typeof value !== 'string') throw new InputError('-prefix_push needs a prefix, such as mg_levels_');
      if (prefixes.length > MAX_PREFIXES) throw new InputError(`-prefix_push is nested more than ${MAX_PREFIXES} deep`);
      prefixes.push(prefix + optionName(value));
    } else if (name === 'prefix_pop') {
      if (prefixes.length === 1) throw new InputError('-prefix_pop has no -prefix_push before it');
      prefixes.pop();
    } else if (name === 'options_file')
      for (const entry of entriesOfFile(value, { ...place, prefix })) included.push(entry);
    else own.push([prefix + name, value]);
  }
  return included.concat(own);
}

function entriesOfFile(path: unknown, { depth, prefix, files }: Place): OptionEntry[] {
  if (typeof path !== 'string') throw new InputError('-options_file needs the name of a file');
  if (IN_BROWSER) throw new InputError(`${path}: a browser has no files; give the options themselves`);
  if (depth >= MAX_INCLUDES)
    throw new InputError(`${path}: options files name each other more than ${MAX_INCLUDES} deep`);
  if (files.push(path) > MAX_FILES)
    throw new InputError(`${path}: options files are named more than ${MAX_FILES} times in all`);
  const entries = concerning(path, () => parseOptionsText(decodeText(readBytes(path, MAX_BYTES)), path));
  return expanded(entries, { depth: depth + 1, prefix, files });
}

/** As in PETSc, # starts a comment in the middle of a word too, but for a word that is plainly the name of a file. */
function withoutComment(line: string): string {
  for (const { 0: word, index } of line.matchAll(/"[^"]*"|'[^']*'|\S+/g)) {
    if (/^[#%!]/.test(word)) return line.slice(0, index);
    const mark = /^["']/.test(word) ? -1 : word.indexOf('#');
    if (mark < 0) continue;
    const isFile = /\/|\.[a-z]/i.test(word.slice(mark)) && parseNumber(word.slice(0, mark)) === undefined;
    if (!isFile) return line.slice(0, index + mark);
  }
  return line;
}

export function parseOptionsText(text: string, path: string): OptionEntry[] {
  if (text.split('\n').every((line) => /^\s*(#|$)/.test(line))) return [];
  if (/\.(ya?ml|json)$/i.test(path))
    return interpretText(text, (data) => optionsOfData(isResult(data) ? data.options : data, []));
  return text.split('\n').flatMap((line, k) => {
    const words = splitWords(withoutComment(line).replace(/[–−]/g, '-'));
    try {
      if (words.length > 0 && !isKey(words[0]))
        throw new InputError(`"${words[0].slice(0, 40)}" is not an option; write each as -name value`);
      words.forEach(checkDecoded);
      return optionEntries(words);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`line ${k + 1}: ${error.message}`) : error;
    }
  });
}

/** The JSON of a solve stands for the options that repeat it. */
function isResult(data: unknown): data is { options: unknown } {
  return typeof data === 'object' && data !== null && 'options' in data && 'iterations' in data;
}

/** As in PETSc, the names of nested maps are joined with underscores, and a name without a value is a flag. */
export function optionsOfData(data: unknown, path: Path, prefix = ''): OptionEntry[] {
  if (typeof data !== 'object' || data === null || Array.isArray(data)) {
    throw new DocumentError(path, 'options are a map of names to values, such as ksp_rtol: 1e-10');
  }
  if (path.length > 16)
    throw new DocumentError(path.slice(0, 2), 'the options are nested too deep, or refer to themselves');
  return Object.entries(data).flatMap(([key, value]): OptionEntry[] => {
    const name = prefix + optionName(key);
    if (name === 'version') {
      checkVersion(value, VERSION);
      return [];
    }
    checkTexts(value, [...path, key]);
    const nested = typeof value === 'object' && value !== null && !Array.isArray(value);
    if (!nested && !isPlain(value))
      throw new DocumentError([...path, key], `the list for ${name} may hold only numbers and names`);
    return nested ? optionsOfData(value, [...path, key], `${name}_`) : [[name, value ?? true]];
  });
}
