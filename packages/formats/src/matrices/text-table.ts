// The cells of a text or CSV file, as numbers.
import { InputError } from '@symgrid/algebra/errors';
import { parseNumber } from '@symgrid/core/options/numbers';
import { checkCount } from '../files/binary-numbers.js';
import { excerpt, type Source } from '../files/source.js';
import { type DecimalCommas, decimalCommasOf, forEachDataLine } from './text-lines.js';

/** A cell, and then what separates it from the next. */
const CELLS: Record<DecimalCommas, RegExp> = {
  none: /([^\s,;]*)(?:\s*[,;]\s*|\s+|$)/g,
  quoted: /("[^\s";]*"(?![^\s,;])|[^\s,;]*)(?:\s*[,;]\s*|\s+|$)/g,
  all: /([^\s,;]*(?:(?<=\d),(?=\d)[^\s,;]*){0,8})(?:\s*[,;]\s*|\s+|$)/g,
};

/** The rows that have one number of cells. */
export interface RowKind {
  readonly width: number;
  readonly firstLine: number;
  /** Whether the first has an empty cell at either end. */
  readonly gap: boolean;
  rows: number;
}

export class TextTable {
  rows = 0;
  /** The cells of all rows, one after another. Only those of the first `size` rows are kept. */
  cells = 0;
  re: Float64Array = new Float64Array(1024);
  im: Float64Array | undefined;
  readonly kinds = new Map<number, RowKind>();
  /** The last line above the numbers. */
  heading = { text: '', line: 0 };
  /** A line between that and the numbers whose cells are empty. */
  emptyAbove = 0;
  rowsEndingInComma = 0;
  rowsEndingEmpty = 0;
  /** The empty lines above the last number: how many, and the first. */
  readonly holes = { count: 0, line: 0 };

  constructor(source: Source, size: number, complex: boolean) {
    const commas = decimalCommasOf(source, size, complex);
    let empty = 0;
    const row = (line: number, gap: boolean, addCells: () => void): void => {
      const before = this.cells;
      addCells();
      const width = this.cells - before;
      if (++this.rows > size) this.cells = before;
      if (!this.kinds.has(width)) this.kinds.set(width, { width, firstLine: line, gap, rows: 0 });
      this.kinds.get(width)!.rows++;
      this.holes.count = empty;
    };
    forEachDataLine(source, {
      plain: (numbers, count, line) =>
        row(line, false, () => {
          for (let k = 0; k < count; k++) this.add(numbers[k]);
        }),
      other: (text, line) => {
        const filled = text.replace(/^[,;]+|(?<![,;\s])[,;\s]+$/g, '');
        if (text.endsWith(',')) this.rowsEndingInComma++;
        if (/[,;]$/.test(text)) this.rowsEndingEmpty++;
        row(line, filled !== text, () => this.addCells(filled, line, commas));
      },
      heading: (text, line) => (this.heading = { text, line }),
      emptyAbove: (line) => (this.emptyAbove = this.heading.line && line),
      empty: (line) => {
        if (empty++ === 0) this.holes.line = line;
      },
    });
  }

  private addCells(text: string, line: number, commas: DecimalCommas): void {
    const joined = text.replace(/(\d) ?([+-]) (?=[\d.][\d.e+-]*[ij])/gi, '$1$2');
    const pattern = CELLS[commas];
    for (pattern.lastIndex = 0; pattern.lastIndex < joined.length;) {
      // NumPy puts a complex number in brackets. Round a real one they may mean a minus, so they stay, and are refused.
      const written = pattern
        .exec(joined)![1]
        .replace(/^["'[]+|(?<!["'\]])["'\]]+$/g, '')
        .replace(/^\((.*[ij])\)$/i, '$1');
      const cell = commas === 'none' ? written : written.replace(/(\d),(\d)/g, '$1.$2');
      const parts = /[ij]$/i.test(cell)
        ? /^(.*[\d.](?=[+-]))?([+-]?[\d.]+(?:[de][+-]?\d+)?)[ij]$/i.exec(cell.replace('+-', '-'))
        : null;
      const [re, im] = parts ? [parts[1] ?? '0', parts[2]].map(parseNumber) : [parseNumber(cell), 0];
      if (re === undefined || im === undefined) {
        throw new InputError(
          `line ${line}: ${cell === '' ? 'a value is missing' : `${excerpt(written)} is not a finite number`}`,
        );
      }
      this.add(re);
      if (parts) this.im ??= new Float64Array(this.re.length);
      if (this.im) this.im[this.cells - 1] = im;
    }
  }

  private add(re: number): void {
    if (this.cells === this.re.length) {
      checkCount(this.cells + 1);
      this.re = doubled(this.re);
      this.im &&= doubled(this.im);
    }
    this.re[this.cells++] = re;
  }
}

function doubled(numbers: Float64Array): Float64Array {
  const larger = new Float64Array(2 * numbers.length);
  larger.set(numbers);
  return larger;
}
