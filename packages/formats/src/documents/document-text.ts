// The data of a JSON or YAML text. All that is nearly JSON goes to JSON.parse, which is far the faster.
import { IN_BROWSER, linkYamlLibrary } from '@symgrid/host';
import { InputError } from '@symgrid/algebra/errors';
import { offsetInJson, surveyJson } from './json-text.js';
import { excerpt } from '../files/source.js';
import { lineAt, MAX_NESTING, type ParsedText, parseYaml, TOO_DEEP } from './yaml-text.js';

const QUOTE = 34;

let readYaml: typeof parseYaml = IN_BROWSER ? refuseYaml : parseYaml;

/** YAML is a seventh of a browser's bundle, so only a program that calls this gets it. */
export function linkYaml(): void {
  linkYamlLibrary();
  readYaml = parseYaml;
}

function refuseYaml(): never {
  throw new InputError('this is not JSON; in a browser, only readSymbol(bytes) reads YAML');
}

export function parseText(text: string): ParsedText {
  if (text.trim() === '') throw new InputError('the file is empty');
  checkNesting(text);
  const strict = parseJson(text);
  if (strict) return strict;
  const plain = text.replace(/[“”]/g, '"');
  if (!/^\s*([{[]|\/[/*])/.test(plain)) return readYaml(plain) ?? tooLarge();

  const bare = withoutComments(plain);
  checkNesting(bare);
  const { fault, trailingCommas } = surveyJson(bare);
  const mended = fault === undefined ? parseJson(withoutCharacters(bare, trailingCommas)) : undefined;
  if (mended) return mended;
  const refuse = (at: number, cause: string): never => {
    throw new InputError(`line ${lineAt(bare, at)}: not valid JSON: ${cause}`);
  };
  if (fault === bare.length) refuse(bare.trimEnd().length, 'the file ends too soon');
  // YAML also reads single quotes and bare words.
  return (
    readYaml(bare) ??
    (fault === undefined ? tooLarge() : refuse(fault, `${excerpt(bare.slice(fault, fault + 20))} does not belong here`))
  );
}

function tooLarge(): never {
  throw new InputError('YAML may have about 1.5 million values, and this has more; save it as JSON');
}

function parseJson(text: string): ParsedText | undefined {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return undefined;
  }
  // JSON.parse lets the last of two equal keys win in silence.
  const repeated = colonsAfterQuotes(text) === keysOf(data) ? undefined : surveyJson(text).repeated;
  if (repeated) {
    throw new InputError(
      `line ${lineAt(text, repeated.offset)}: the key ${excerpt(repeated.key)} is given twice; keys must be unique`,
    );
  }
  return { data, lineOf: (path) => lineAt(text, offsetInJson(text, path)) };
}

function colonsAfterQuotes(text: string): number {
  let count = 0;
  for (let at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 1)) {
    let before = at - 1;
    while (text.charCodeAt(before) <= 32) before--;
    if (text.charCodeAt(before) === QUOTE) count++;
  }
  return count;
}

function keysOf(data: unknown): number {
  if (typeof data !== 'object' || data === null) return 0;
  const values: unknown[] = Array.isArray(data) ? data : Object.values(data);
  let count = values === data ? 0 : values.length;
  for (let k = 0; k < values.length; k++) if (typeof values[k] === 'object') count += keysOf(values[k]);
  return count;
}

/** The comments that editors allow in JSON become spaces, so that lines stay. */
function withoutComments(text: string): string {
  const pieces: string[] = [];
  const marks = /["\\\n]|\/[/*]/g;
  let [kept, quoted] = [0, false];
  for (let mark; (mark = marks.exec(text));) {
    if (mark[0] === '"' || mark[0] === '\n') quoted = mark[0] === '"' && !quoted;
    else if (mark[0] === '\\') marks.lastIndex += quoted ? 1 : 0;
    else if (!quoted) {
      const closing = mark[0] === '//' ? '\n' : '*/';
      const found = text.indexOf(closing, marks.lastIndex);
      const end = found < 0 ? text.length : found + closing.length;
      pieces.push(
        text.slice(kept, mark.index),
        text.slice(mark.index, end).replace(/[^\n]+/g, (run) => ' '.repeat(run.length)),
      );
      kept = marks.lastIndex = end;
    }
  }
  return pieces.join('') + text.slice(kept);
}

function withoutCharacters(text: string, offsets: readonly number[]): string {
  return [-1, ...offsets].map((after, k) => text.slice(after + 1, offsets[k])).join('');
}

/** The parsers recurse, so depth is limited before they run. Brackets in a string must not hide any. */
function checkNesting(text: string): void {
  let [depth, outside, quoted] = [0, 0, false];
  for (let at = 0; at < text.length && depth <= MAX_NESTING && outside <= MAX_NESTING; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) quoted = !quoted;
    if (code < 91) continue;
    if (code === 92 && quoted && /["\\]/.test(text[at + 1])) at++;
    const step = code === 91 || code === 123 ? 1 : code === 93 || code === 125 ? -1 : 0;
    depth = Math.max(0, depth + step);
    if (!quoted) outside = Math.max(0, outside + step);
  }
  if (Math.max(depth, outside) > MAX_NESTING || new RegExp(`(?:[-?] +){${MAX_NESTING}}`).test(text))
    throw new InputError(TOO_DEEP);
}
