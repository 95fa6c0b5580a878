import { InputError } from '../errors.js';
import {
  isKey,
  type OptionEntry,
  optionEntries,
  optionName,
  type OptionsInput,
  splitWords,
} from '../options/arguments.js';
import { checkTexts, checkVersion, DocumentError, interpretText, type Path } from './document.js';
import { concerning, readBytes } from './files.js';
import { checkDecoded, decodeText } from './text.js';

const VERSION = 1;
const MOST_BYTES = 2 ** 24;
const MOST_INCLUDES = 8;

/** The entries of all inputs, after those of the options files that they name: later ones win. */
export function withOptionsFiles(inputs: readonly OptionsInput[]): OptionEntry[] {
  return expanded(inputs.flatMap(optionEntries), 0);
}

function expanded(entries: readonly OptionEntry[], depth: number): OptionEntry[] {
  const included = entries
    .filter(([name]) => name === 'options_file')
    .flatMap(([, path]) => {
      if (typeof path !== 'string') throw new InputError('-options_file needs the name of a file');
      if (depth >= MOST_INCLUDES)
        throw new InputError(`${path}: options files name each other more than ${MOST_INCLUDES} deep`);
      return expanded(
        concerning(path, () => parseOptionsText(decodeText(readBytes(path, MOST_BYTES)), path)),
        depth + 1,
      );
    });
  return [...included, ...entries.filter(([name]) => name !== 'options_file')];
}

export function parseOptionsText(text: string, path: string): OptionEntry[] {
  if (text.split('\n').every((line) => /^\s*(#|$)/.test(line))) return [];
  if (/\.(ya?ml|json)$/i.test(path))
    return interpretText(text, (data) => optionsOfData(isResult(data) ? data.options : data, []));
  return text.split('\n').flatMap((line, k) => {
    const words = splitWords(
      line
        .replace(/"[^"]*"|'[^']*'|(^|\s)[#%!].*/g, (match) => (/^["']/.test(match) ? match : ''))
        .replace(/[–−]/g, '-'),
    );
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
    return nested ? optionsOfData(value, [...path, key], `${name}_`) : [[name, value ?? true]];
  });
}
