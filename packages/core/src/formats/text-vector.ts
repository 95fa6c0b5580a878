// A vector as text or CSV. The system's size settles most of what the file leaves open; the rest is refused.
import { InputError } from '../errors.js';
import { parseNumber } from '../options/numbers.js';
import type { NumberArray } from './npy.js';
import { scanNumbers } from './number-scanner.js';
import { excerpt, forEachLine, type Source, textOf } from './source.js';

interface Line {
  readonly number: number;
  /** Plain numbers are read at once; anything else waits until the file's style is known. */
  readonly content: number[] | string;
}

type Entry = number | readonly [re: number, im: number];

export function parseTextVector(source: Source, size: number, complex: boolean): NumberArray {
  const lines = dataLines(source);
  if (lines.length === 0) throw new InputError('the file has no numbers');
  const decimalComma = usesDecimalComma(lines, size, complex);
  const rows = lines.map(({ number, content }) =>
    typeof content === 'string' ? entriesOf(content, number, decimalComma) : content,
  );
  const total = rows.reduce((count, row) => count + row.length, 0);
  const ragged = rows.findIndex((row) => row.length !== rows[0].length);
  if (total !== size && ragged >= 0) {
    throw new InputError(
      `line ${lines[ragged].number}: it has ${rows[ragged].length} numbers, but line ${lines[0].number} has ${rows[0].length}`,
    );
  }
  const entries = total === size ? rows.flat() : columnsOf(rows, complex);
  const isComplex = entries.some((entry) => typeof entry !== 'number');
  const values = Float64Array.from(
    isComplex ? entries.flatMap((entry) => (typeof entry === 'number' ? [entry, 0] : entry)) : (entries as number[]),
  );
  return { values, complex: isComplex, shape: [entries.length] };
}

/** Without comments, empty lines, and headings above the first number. */
function dataLines(source: Source): Line[] {
  const lines: Line[] = [];
  const numbers = new Float64Array(8);
  forEachLine(source, (bytes, start, end, number) => {
    const count = scanNumbers(bytes, start, end, numbers);
    if (count > 0) lines.push({ number, content: Array.from(numbers.subarray(0, count)) });
    if (count >= 0) return;
    const text = textOf(bytes, start, end)
      .replace(/(^|\s)[#%].*/, '')
      .replace(/^[[\s]+|[\]\s]+$/g, '');
    if (text.includes('\0'))
      throw new InputError('this is no format that symgrid reads: Matrix Market, PETSc binary, .npy, or text');
    const heading =
      lines.length === 0 &&
      /(^|[\s,;"'])(?!nan\b|inf(inity)?\b|n\/?a\b|pi\b)[\p{L}_]/iu.test(text) &&
      !/^["']?[+-]?[\d.]+([de][+-]?\d+)?["']?([\s,;]|$)/i.test(text);
    if (!heading && !/^[\s,;"]*$/.test(text)) lines.push({ number, content: text });
  });
  return lines;
}

function usesDecimalComma(lines: readonly Line[], size: number, complex: boolean): boolean {
  const texts = lines.flatMap(({ number, content }) =>
    typeof content === 'string' && /\d,\d/.test(content) ? [{ number, text: content }] : [],
  );
  if (texts.length === 0) return false;
  const marked = texts.some(({ text }) => /[;\t]|"[^",]*\d,\d[^",]*"/.test(text));
  const single = texts.every(({ text }) =>
    text.split(/\s+/).every((field) => /^[+−-]?\d+(,\d+)?([de][+-]?\d+)?,*$/i.test(field)),
  );
  const fields = lines.reduce(
    (count, { content }) =>
      count + (typeof content === 'string' ? content.split(/[\s,]+/).filter(Boolean) : content).length,
    0,
  );
  if (!marked && (!single || fields === size || (complex && fields === 2 * size))) return false;
  const [{ number, text }] = texts;
  const numbered = !marked && texts.length === lines.length && isNumbering(texts.map((line) => parseInt(line.text)));
  const grouped = texts.every((line) => /^"?[+-]?[1-9]\d{0,2},\d{3}"?$/.test(line.text));
  if (numbered || grouped) {
    throw new InputError(
      `line ${number}: ${excerpt(text)} may have a decimal comma, or be ${grouped ? 'a whole number' : 'an index and a value'}; write a decimal point`,
    );
  }
  return true;
}

function entriesOf(text: string, line: number, decimalComma: boolean): Entry[] {
  const joined = text.replace(/(\d) ?([+-]) (?=[\d.][\d.e+-]*[ij])/gi, '$1$2');
  const fields = (decimalComma ? joined.replace(/(\d),(\d)/g, '$1.$2') : joined)
    .replace(/^[,;]+|[,;\s]+$/g, '')
    .split(/\s*[,;]\s*|\s+/);
  return fields.map((quoted) => {
    // NumPy puts a complex number in brackets. Round a real one they may mean a minus, so they stay, and are refused.
    const field = quoted.replace(/^["'[]+|["'\]]+$/g, '').replace(/^\((.*[ij])\)$/i, '$1');
    const parts = /^(.*[\d.](?=[+-]))?([+-]?[\d.]+(?:[de][+-]?\d+)?)[ij]$/i.exec(field.replace('+-', '-'));
    const [re, im] = parts ? [parts[1] ?? '0', parts[2]].map(parseNumber) : [parseNumber(field), 0];
    if (re === undefined || im === undefined)
      throw new InputError(
        `line ${line}: ${field === '' ? 'a value is missing' : `${excerpt(field)} is not a finite number`}`,
      );
    return parts ? [re, im] : re;
  });
}

/** One entry a row: after an index column if there is one, and as re and im for a complex system. */
function columnsOf(table: readonly (readonly Entry[])[], complex: boolean): Entry[] {
  const width = table[0].length;
  const indexed = width > 1 && !(complex && width === 2) && isNumbering(table.map((row) => row[0]));
  const rows = indexed ? table.map((row) => row.slice(1)) : table;
  const paired =
    complex && rows[0].length === 2 && rows.every((row) => row.every((entry) => typeof entry === 'number'));
  if (paired) return rows as [number, number][];
  if (rows.length > 1 && rows[0].length > 1)
    throw new InputError(
      `the file has ${rows.length} rows of ${width} numbers, which is no vector of this system; keep one column`,
    );
  return rows.flat();
}

function isNumbering(column: readonly Entry[]): boolean {
  return (
    column.length > 2 &&
    (column[0] === 0 || column[0] === 1) &&
    column.every((entry, k) => entry === k + (column[0] as number))
  );
}
