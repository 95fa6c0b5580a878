// The lines of a text or CSV file that hold numbers, and what their commas mean.
import { InputError } from '@symgrid/algebra/errors';
import { scanNumbers } from '../files/number-scanner.js';
import { excerpt, forEachLine, type Source, textOf } from '../files/source.js';

export interface LineVisitor {
  /** A line of plain numbers, which are the first `count` of `numbers`. */
  plain(numbers: Float64Array, count: number, line: number): void;
  other(text: string, line: number): void;
  heading?(text: string, line: number): void;
  /** A line below the first number with nothing in its cells. */
  empty?(line: number): void;
  /** The same above it. */
  emptyAbove?(line: number): void;
}

/** Which commas between digits are decimal: none, those in quotes, or all. */
export type DecimalCommas = 'none' | 'quoted' | 'all';

/** These would pass for comments. */
const SPREADSHEET_ERROR = /^\s*#(DIV\/0!|N\/A|VALUE!|REF!|NUM!|NAME\?|NULL!)\s*$/;

/** Skips comments, and takes words above the first number as headings. */
export function forEachDataLine(source: Source, visitor: LineVisitor): void {
  const numbers = new Float64Array(64);
  let begun = false;
  forEachLine(source, (bytes, start, end, line) => {
    const count = scanNumbers(bytes, start, end, numbers);
    if (count > 0) {
      begun = true;
      return visitor.plain(numbers, count, line);
    }
    if (count === 0) return begun ? visitor.empty?.(line) : undefined;
    const written = textOf(bytes, start, end);
    if (SPREADSHEET_ERROR.test(written))
      throw new InputError(`line ${line}: ${excerpt(written)} is not a finite number`);
    // PETSc prints "Process [1]" among the entries, and for MATLAB "b = [" and "];" round them.
    const text = (begun ? written : written.replace(/^\w+ *= *(?=\[)/, ''))
      .replace(/(^|\s)[#%].*|^Process \[\d+\]$/, '')
      .replace(/\];\s*$/, '')
      .replace(/^[[\s]+|(?<![\]\s])[\]\s]+$/g, '');
    if (text.includes('\0')) {
      throw new InputError(
        'this is no format that symgrid reads: Matrix Market, PETSc binary, MATLAB, Harwell-Boeing, .npy, .npz or text',
      );
    }
    if (!/[^\s,;"]/.test(text)) return text === '' ? undefined : visitor[begun ? 'empty' : 'emptyAbove']?.(line);
    if (!begun && isHeading(text)) return visitor.heading?.(text, line);
    begun = true;
    visitor.other(text, line);
  });
}

function isHeading(text: string): boolean {
  return (
    /(^|[\s,;"'])(?!nan\b|inf(inity)?\b|n\/?a\b|pi\b)[\p{L}_]/iu.test(text) &&
    !/^["']?[+-]?[\d.]+([de][+-]?\d+)?["']?([\s,;]|$)/i.test(text)
  );
}

/** The system's size settles most of what the file leaves open; the rest is refused. */
export function decimalCommasOf(source: Source, size: number, complex: boolean): DecimalCommas {
  let first: { text: string; line: number } | undefined;
  let [lines, fields, firstIndex] = [0, 0, NaN];
  const some = { separated: false, quoted: false, commaBesideQuote: false };
  const all = { single: true, grouped: true, numbered: true };
  forEachDataLine(source, {
    plain(_, count) {
      lines++;
      fields += count;
      all.numbered = false;
    },
    other(text, line) {
      if (lines === 0) firstIndex = parseInt(text);
      all.numbered &&= /^\d+,(\S|$)/.test(text) && parseInt(text) === firstIndex + lines;
      lines++;
      // Once a comma is known not to stand in a lone number, the count decides nothing.
      if (all.single) for (const _ of text.matchAll(/[^\s,]+/g)) fields++;
      some.commaBesideQuote ||= /[\d"],"|",[\d+-]/.test(text);
      if (!/\d,\d/.test(text)) return;
      const thousands = /(?:^|[;\t]|(?<!\d)")([+-]?\d{1,3}(?:,\d{3}){1,6}\.\d+)(?:$|[;\t"])/.exec(text);
      if (thousands && /[;\t"]/.test(thousands[0]))
        throw new InputError(`line ${line}: ${excerpt(thousands[1])} has a thousands separator; save it without`);
      first ??= { text, line };
      some.separated ||= /[;\t]/.test(text);
      some.quoted ||= /"[^",]*\d,\d[^",]*"/.test(text);
      all.single &&= !/(?:^|\s)(?![+−-]?\d+(,\d+)?([de][+-]?\d+)?,*(?:\s|$))\S/i.test(text);
      all.grouped &&= /^"?[+-]?[1-9]\d{0,2},\d{3}"?$/.test(text);
    },
  });
  if (!first) return 'none';
  const marked = some.separated || some.quoted;
  if (!marked && (!all.single || fields === size || (complex && fields === 2 * size))) return 'none';
  const numbered = !marked && all.numbered && lines > 2 && (firstIndex === 0 || firstIndex === 1);
  // An index without its value: the cells are read as cells, and the empty one is named.
  if (numbered && fields < 2 * lines) return 'none';
  if (numbered || all.grouped) {
    throw new InputError(
      `line ${first.line}: ${excerpt(first.text)} may have a decimal comma, or be ${all.grouped ? 'a whole number' : 'an index and a value'}; write a decimal point`,
    );
  }
  return some.quoted && some.commaBesideQuote && !some.separated ? 'quoted' : 'all';
}
