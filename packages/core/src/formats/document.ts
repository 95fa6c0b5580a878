// JSON and YAML files, with line numbers in their errors.
import { createRequire } from 'node:module';
import { InputError } from '../errors.js';
import { suggestion } from '../options/suggestion.js';
import { concerning, readBytes } from './files.js';
import { checkDecoded, decodeText } from './text.js';

const MOST_BYTES = 64 * 2 ** 20;
const MOST_NESTING = 32;

export type Path = readonly (string | number)[];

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
export function readDocument<T>(path: string, interpret: (data: unknown) => T): T {
  return concerning(path, () => interpretText(decodeText(readBytes(path, MOST_BYTES)), interpret));
}

export function interpretText<T>(text: string, interpret: (data: unknown) => T): T {
  const data = parse(text);
  try {
    return interpret(data);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    throw new InputError(`line ${lineOf(text, error.path)}: ${error.message}`);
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
      throw new DocumentError([...path, key], `${what} has no field "${key}"${suggestion(name, known)}`);
    checkTexts(value, [...path, key]);
    if (name in fields) throw new DocumentError([...path, key], `the field "${name}" is given twice`);
    fields[name] = value;
  }
  return fields;
}

export function checkTexts(value: unknown, path: Path): void {
  try {
    for (const item of [value].flat()) if (typeof item === 'string') checkDecoded(item);
  } catch (error) {
    throw new DocumentError(path, (error as Error).message);
  }
}

export function checkVersion(version: unknown, newest: number): void {
  if (version === undefined || (Number.isInteger(Number(version)) && Number(version) >= 1 && Number(version) <= newest))
    return;
  throw new DocumentError(
    ['version'],
    `the format version is ${JSON.stringify(version)}, but this symgrid reads up to version ${newest}`,
  );
}

/** The YAML library takes longer to load than a small solve, so clean JSON does without it. */
function yaml(): typeof import('yaml') {
  return createRequire(import.meta.url)('yaml') as typeof import('yaml');
}

function parse(text: string): unknown {
  if (text.trim() === '') throw new InputError('the file is empty');
  checkNesting(text);
  try {
    const data: unknown = JSON.parse(text);
    // JSON.parse lets the last of two equal keys win in silence; the YAML parser names the line.
    if (text.match(/"\s*:/g)?.length === JSON.stringify(data).match(/"\s*:/g)?.length) return data;
  } catch {
    // YAML also reads JSON with comments, trailing commas or single quotes.
  }
  const lineCounter = new (yaml().LineCounter)();
  const document = yaml().parseDocument(asYaml(text), {
    lineCounter,
    prettyErrors: false,
    merge: true,
    logLevel: 'silent',
  });
  const [error] = document.errors;
  if (error)
    throw new InputError(
      `line ${lineCounter.linePos(error.pos[0]).line}: not valid JSON or YAML: ${error.message.split('\n')[0]}`,
    );
  try {
    return document.toJS();
  } catch (cause) {
    throw new InputError(`not valid YAML: ${(cause as Error).message}`);
  }
}

/** Typographic quotes, and the comments that editors allow in JSON. */
function asYaml(text: string): string {
  const plain = text.replace(/[“”]/g, '"');
  if (!/^\s*([{[]|\/[/*])/.test(plain)) return plain;
  return plain.replace(/"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, (match) =>
    match[0] === '"' ? match : match.replace(/./g, ' '),
  );
}

/** Both parsers recurse, so depth is limited before they run. */
function checkNesting(text: string): void {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[[\]{}]/g)) {
    depth = Math.max(0, depth + ('[{'.includes(bracket) ? 1 : -1));
    if (depth > MOST_NESTING) break;
  }
  if (depth > MOST_NESTING || new RegExp(`(?:[-?] +){${MOST_NESTING}}`).test(text)) {
    throw new InputError(`the file is nested more than ${MOST_NESTING} deep`);
  }
}

function lineOf(text: string, path: Path): number {
  const lineCounter = new (yaml().LineCounter)();
  const document = yaml().parseDocument(asYaml(text), { lineCounter, logLevel: 'silent' });
  for (let length = path.length; length > 0; length--) {
    const node = document.getIn(path.slice(0, length), true) as { range?: number[] } | undefined;
    if (node?.range) return lineCounter.linePos(node.range[0]).line;
  }
  return lineCounter.linePos(document.contents?.range?.[0] ?? 0).line;
}
