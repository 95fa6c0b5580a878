// Lines of numbers in a Fortran format such as (16I5) or (1P,4D20.12).
import { InputError } from '@symgrid/algebra/errors';
import { scanNumbers } from '../files/number-scanner.js';
import { excerpt } from '../files/source.js';
import type { Bytes } from '@symgrid/host/bytes';

const MAX_PER_LINE = 4096;
const POINT = 46;

export class FortranFormat {
  readonly perLine: number;
  /** 0 if the format gives none, so that spaces must separate the numbers. */
  private readonly width: number;
  /** Digits after the point that a number without one is taken to have. */
  private readonly decimals: number;
  /** A number without an exponent is divided by ten to this power. */
  private readonly scale: number;
  /** What `read` has read. */
  readonly numbers = new Float64Array(MAX_PER_LINE);

  constructor(private readonly text: string) {
    const match =
      /^\((?:([+-]?\d+)P,?)?(\d*)\(?(?:([+-]?\d+)P,?)?(?:(\d+)X,)?(I|E[SN]?|[DFG])(\d*)(?:\.(\d+))?(?:E\d+)?\)?\)$/.exec(
        text.replace(/\s/g, '').toUpperCase(),
      );
    this.perLine = Number(match?.[2] || 1);
    if (!match || this.perLine < 1 || this.perLine > MAX_PER_LINE)
      throw new InputError(`${excerpt(text)} is not a Fortran format such as (16I5) or (1P,4E20.12)`);
    const [, outerScale, , innerScale, skipped, letter, width, decimals] = match;
    this.width = Number(width) + Number(skipped ?? 0);
    this.decimals = letter === 'I' ? 0 : Number(decimals ?? 0);
    this.scale = letter === 'I' ? 0 : Number(innerScale ?? outerScale ?? 0);
  }

  /** Reads a line with the next of the `left` numbers, and returns how many it has. It may also stop after `pause`. */
  read(bytes: Bytes, start: number, end: number, left: number, pause: number): number {
    const full = Math.min(this.perLine, left);
    const allowed = (count: number): boolean =>
      count === full || (count > 0 && (this.width === 0 ? count <= left : count === pause && count < full));
    const scanned = scanNumbers(bytes, start, end, this.numbers);
    if (scanned === full && this.isLiteral(bytes, start, end, full)) return full;

    const line = bytes.toString('latin1', start, Math.min(end, start + 2 ** 20)).trimEnd();
    const words = line.trimStart().split(/\s+/, MAX_PER_LINE);
    const apart = words.length === full || this.width === 0 || words.every(({ length }) => length < this.width);
    if (apart && allowed(words.length) && this.convert(words, line.length === words.length * this.width))
      return words.length;
    // Fields that touch. SciPy writes each one column narrower than it declares.
    const width = line.length === full * (this.width - 1) ? this.width - 1 : this.width;
    const count = width === 0 ? 0 : Math.min(full, Math.floor(line.length / width));
    const fields = Array.from({ length: count }, (_, k) => line.slice(k * width, (k + 1) * width));
    // Only the columns after 72 may hold something else, such as a card's number.
    const clean = line.slice(count * width, 72).trim() === '';
    if (clean && allowed(count) && this.convert(fields, true)) return count;
    throw new InputError(
      `${full} finite number(s) in the format ${this.text} belong here, not ${excerpt(line.trim())}`,
    );
  }

  /** Whether each number means what it says, with no scale factor or implied point to apply. */
  private isLiteral(bytes: Bytes, start: number, end: number, count: number): boolean {
    if (this.decimals === 0 && this.scale === 0) return true;
    let [points, exponents] = [0, 0];
    for (let k = start; k < end; k++) {
      if (bytes[k] === POINT) points++;
      else if (bytes[k] > 64) exponents++;
    }
    return points === count && (this.scale === 0 || exponents === count);
  }

  /** A point is only implied `inColumns`: a line that ignores the format's widths was not written by its rules. */
  private convert(fields: readonly string[], inColumns: boolean): boolean {
    return fields.every((field, k) => {
      const match = /^([+-]?(?=\.?\d)\d*(\.\d*)?)(?:[DEQ]([+ -]?\d{1,4})|([+-]\d{1,4}))?$/i.exec(field.trim());
      if (!match) return false;
      const [, digits, fraction, lettered, bare] = match;
      const implied = fraction === undefined && Number(digits) !== 0 ? this.decimals : 0;
      this.numbers[k] = Number(`${digits}e${Number(lettered ?? bare ?? -this.scale) - implied}`);
      return Number.isFinite(this.numbers[k]) && (implied === 0 || inColumns);
    });
  }
}
