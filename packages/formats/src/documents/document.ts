// JSON and YAML files, with line numbers in their errors.
import { InputError } from '@symgrid/algebra/errors';
import { suggestion } from '@symgrid/core/options/suggestion';
import { parseText } from './document-text.js';
import { type FileInput, locate } from '../files/file-input.js';
import { concerning, readBytes } from '../files/files.js';
import type { Path } from './json-text.js';
import { excerpt } from '../files/source.js';
import { checkDecoded, decodeText } from '../files/text.js';

const MAX_BYTES = 64 * 2 ** 20;

export type { Path };

/** A fault at some place in a document. */
export class DocumentError extends InputError {
  constructor(
    readonly path: Path,
    message: string,
  ) {
    super(message);
  }
}

/** Parses the file and hands the data to `interpret`, whose DocumentErrors get their line. */
export function readDocument<T>(input: FileInput, interpret: (data: unknown) => T): T {
  const { label, file } = locate(input);
  return concerning(label, () => interpretText(decodeText(readBytes(file, MAX_BYTES)), interpret));
}

export function interpretText<T>(text: string, interpret: (data: unknown) => T): T {
  const { data, lineOf } = parseText(text);
  try {
    return interpret(data);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    throw new InputError(`line ${lineOf(error.path)}: ${error.message}`);
  }
}

/** The fields of an object, with their names in lower case. */
export function fieldsOf(data: unknown, path: Path, what: string, known: readonly string[]): Record<string, unknown> {
  if (typeof data !== 'object' || data === null || Array.isArray(data)) {
    throw new DocumentError(path, `${what} must be an object with the fields ${known.join(', ')}`);
  }
  const fields: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(data)) {
    const name = key.trim().toLowerCase();
    if (['name', 'description', 'comment', '$schema'].includes(name) && !known.includes(name)) continue;
    if (!known.includes(name))
      throw new DocumentError([...path, key], `${what} has no field ${excerpt(key)}${suggestion(name, known)}`);
    checkTexts(value, [...path, key]);
    if (name in fields) throw new DocumentError([...path, key], `the field "${name}" is given twice`);
    fields[name] = value;
  }
  return fields;
}

/** Runs `action`, whose InputErrors are about this place. */
export function atPath<T>(path: Path, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError && !(error instanceof DocumentError)
      ? new DocumentError(path, error.message)
      : error;
  }
}

export function checkTexts(value: unknown, path: Path): void {
  atPath(path, () => [value].flat().forEach((item) => typeof item === 'string' && checkDecoded(item)));
}

export function checkVersion(version: unknown, newest: number): void {
  const number = isPlain(version) ? Number(version) : NaN;
  if (version === undefined || (Number.isInteger(number) && number >= 1 && number <= newest)) return;
  throw new DocumentError(
    ['version'],
    `the format version is ${JSON.stringify(version).slice(0, 40)}, but this symgrid reads up to version ${newest}`,
  );
}

/** Whether it has no object in it. String() and Number() fail for an object with a field named toString. */
export function isPlain(value: unknown): boolean {
  return Array.isArray(value) ? value.every(isPlain) : typeof value !== 'object' || value === null;
}
