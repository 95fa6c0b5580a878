import { InputError } from '@symgrid/algebra/errors';
import { parseNumber } from '@symgrid/core/options/numbers';
import { scanNumbers } from '../files/number-scanner.js';
import { excerpt, forEachLine, type Source, textOf } from '../files/source.js';
import { emptyTriplets, MIRRORS, MAX_ENTRIES, type Triplets } from './triplets.js';

const VALUES_PER_ENTRY: Record<string, number> = {
  real: 1,
  double: 1,
  integer: 1,
  'unsigned-integer': 1,
  complex: 2,
  pattern: 0,
};

interface Banner {
  readonly coordinate: boolean;
  readonly values: number;
  readonly symmetry: string;
}

export function isMatrixMarket(source: Source): boolean {
  return /^[^a-z0-9]*matrixmarket/i.test(source.read(0, 400).toString('latin1').replaceAll('\0', ''));
}

export function parseMatrixMarket(source: Source): Triplets {
  const numbers = new Float64Array(4);
  let banner: Banner | undefined;
  let body: Body | undefined;
  let current = 0;
  try {
    forEachLine(source, (bytes, start, end, line) => {
      current = line;
      if (body && scanNumbers(bytes, start, end, numbers) === body.fields) return body.add(numbers);
      const text = textOf(bytes, start, end);
      if (!banner) banner = text === '' ? undefined : parseBanner(text);
      else if (/^([%#]|[;,\s]*$)/.test(text)) return;
      else if (body) body.add(looseNumbers(text, body.fields));
      else body = new Body(banner, looseNumbers(text, banner.coordinate ? 3 : 2), source.size);
    });
    if (!body) throw new InputError('the file ends before the line with its size');
    return body.finished();
  } catch (error) {
    throw error instanceof InputError && current > 0 && !error.message.startsWith('line ')
      ? new InputError(`line ${current}: ${error.message}`)
      : error;
  }
}

function parseBanner(text: string): Banner {
  const [, object, format, field, symmetry = 'general'] = text
    .toLowerCase()
    .replace(/^%*\s*/, '')
    .split(/[\s;,]+/, 6)
    .filter(Boolean);
  const expect = (word: string | undefined, known: readonly string[]): void => {
    if (!known.includes(word ?? ''))
      throw new InputError(`the banner has ${excerpt(word ?? '')} where one of ${known.join(', ')} belongs`);
  };
  expect(object, ['matrix']);
  expect(format, ['coordinate', 'array']);
  expect(
    field,
    Object.keys(VALUES_PER_ENTRY).filter((name) => format === 'coordinate' || name !== 'pattern'),
  );
  expect(symmetry, Object.keys(MIRRORS));
  return { coordinate: format === 'coordinate', values: VALUES_PER_ENTRY[field], symmetry };
}

/** A line as a spreadsheet saves it. The known number of fields tells a decimal comma from a separator. */
function looseNumbers(line: string, count: number): number[] {
  const text = line.replace(/\s[%#].*/, '').replaceAll('"', '');
  // No line of four numbers is so long, and splitting one would take many times its size.
  const readings =
    text.length > 2 ** 20
      ? []
      : [text.split(/[\s;]+/).map((field) => field.replace(/(\d),(\d)/, '$1.$2')), text.split(/[\s;,]+/)];
  const [numbers] = readings
    .map((fields) => fields.filter(Boolean).map(parseNumber))
    .filter((values) => values.length === count && !values.includes(undefined));
  if (!numbers) throw new InputError(`${count} finite number(s) belong here, not ${excerpt(line)}`);
  return numbers as number[];
}

/** The entries, as they arrive. */
class Body {
  readonly fields: number;
  private readonly triplets: Triplets;
  private count = 0;
  /** Where an array's next entry goes: down the columns, from the diagonal on if it is symmetric. */
  private row: number;
  private column = 0;
  /** 1 once an entry lies below the diagonal, −1 once above. */
  private side = 0;

  constructor(
    private readonly banner: Banner,
    [rows, columns, claimed]: readonly number[],
    bytes: number,
  ) {
    const mirror = MIRRORS[banner.symmetry];
    if (mirror && rows !== columns) throw new InputError(`a ${banner.symmetry} matrix cannot be ${rows}×${columns}`);
    this.row = banner.symmetry === 'skew-symmetric' ? 1 : 0;
    this.fields = banner.values + (banner.coordinate ? 2 : 0);
    const entries = banner.coordinate ? claimed : mirror ? (rows * (rows + 1)) / 2 - this.row * rows : rows * columns;
    if (entries <= MAX_ENTRIES && 2 * this.fields * entries > bytes)
      throw new InputError(`${entries} entries are claimed, but the file has only ${bytes} bytes; it is cut short`);
    this.triplets = { ...emptyTriplets(rows, columns, entries, banner.values === 2), mirror };
  }

  add(numbers: ArrayLike<number>): void {
    const { triplets, banner } = this;
    const k = this.count++;
    if (k >= triplets.re.length) throw new InputError(`there are more entries than the ${triplets.re.length} claimed`);
    const i = banner.coordinate ? numbers[0] - 1 : this.row;
    const j = banner.coordinate ? numbers[1] - 1 : this.column;
    if (!(i >= 0 && i < triplets.rows && j >= 0 && j < triplets.columns) || i !== (i | 0) || j !== (j | 0)) {
      throw new InputError(
        `(${i + 1}, ${j + 1}) is no place in a ${triplets.rows}×${triplets.columns} matrix, whose indices count from 1`,
      );
    }
    if (!banner.coordinate && ++this.row === triplets.rows) {
      this.column++;
      this.row = triplets.mirror ? this.column + (triplets.mirror[0] < 0 ? 1 : 0) : 0;
    }
    const first = this.fields - banner.values;
    triplets.rowIndices[k] = i;
    triplets.columnIndices[k] = j;
    triplets.re[k] = banner.values === 0 ? 1 : numbers[first];
    if (triplets.im) triplets.im[k] = numbers[first + 1];
    if (triplets.mirror) this.checkSide(Math.sign(i - j), triplets.re[k]);
  }

  finished(): Triplets {
    const { length } = this.triplets.re;
    if (this.count < length) throw new InputError(`the file ends after ${this.count} of its ${length} entries`);
    return this.triplets;
  }

  private checkSide(side: number, value: number): void {
    const { symmetry } = this.banner;
    if (side === 0 && symmetry === 'skew-symmetric' && value !== 0)
      throw new InputError('a skew-symmetric matrix has a zero diagonal');
    if (side * this.side < 0)
      throw new InputError(
        `a ${symmetry} file lists one triangle, but this has entries in both; if it lists all, its banner must say "general"`,
      );
    this.side ||= side;
  }
}
