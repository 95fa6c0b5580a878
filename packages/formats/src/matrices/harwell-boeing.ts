// Harwell-Boeing and Rutherford-Boeing: compressed columns, counted from 1, in Fortran's fixed formats.
import { once } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import { checkCount, fortranPosition } from '../files/binary-numbers.js';
import type { FortranFormat } from './fortran-format.js';
import { type Header, parseHeader } from './harwell-boeing-header.js';
import { type Named, namedContents } from './named-variables.js';
import { forEachLine, type Source } from '../files/source.js';
import { emptyTriplets, expandStarts, setIndices, setValues, trianglesOf } from './triplets.js';
import { type Contents, onlyVariable, sparseVariable, type Variable, wholeVariable } from './variable.js';
import type { Bytes } from '@symgrid/host/bytes';

/** Numbers that start on a new line. */
interface Section {
  readonly what: string;
  readonly format: FortranFormat;
  readonly count: number;
  /** Some writers also start a new line after each so many. */
  readonly period?: number;
  /** For pointers and indices, the largest allowed. */
  readonly most?: number;
}

/** Announces the file's next section, and gives what reads its numbers. */
type Expect = (section: Section) => () => Float64Array;

export function openHarwellBoeing(source: Source, chosen: string | undefined): Contents {
  const header = parseHeader(source);
  const { rhs } = header;
  const sections: Section[] = [];
  const numbers = once(() => readSections(source, header.lines, sections));
  const expect: Expect = (section) => {
    const index = sections.push(section) - 1;
    return () => numbers()[index];
  };
  const matrix = compressed(header, expect);
  if (!rhs) return chosen === undefined ? onlyVariable(() => matrix) : namedContents([['A', matrix]], chosen);

  const { format, count: columns, entries } = rhs;
  const vectors = ['b', ...rhs.following].map((name): Named => [
    name,
    name === 'b' && entries !== undefined
      ? compressed({ ...header, columns, entries, values: format, mirror: undefined }, expect)
      : full({ ...header, columns }, `numbers of ${name}`, format, expect),
  ]);
  return namedContents([['A', matrix], ...vectors], chosen);
}

function compressed(header: Header, expect: Expect): Variable {
  const { rows, columns, entries, complex, mirror, values: format } = header;
  const starts = expect({ what: 'column pointers', format: header.pointers, count: columns + 1, most: entries + 1 });
  const indices = expect({ what: 'row indices', format: header.indices, count: entries, most: rows });
  const values = format && expect({ what: 'values', format, count: (complex ? 2 : 1) * entries });
  return sparseVariable(rows, columns, complex, () => {
    const columnStarts = starts();
    const triplets = { ...emptyTriplets(rows, columns, entries, complex), mirror };
    expandStarts(columnStarts, triplets.columnIndices);
    setIndices(triplets.rowIndices, indices());
    if (values) setValues(triplets, values());
    else triplets.re.fill(1);
    const { lower, upper } = trianglesOf(triplets);
    if (mirror && lower && upper)
      throw new InputError('its type says that it lists one triangle, but it has entries in both; make that letter U');
    return triplets;
  });
}

/** Vectors one after another. */
function full({ rows, columns, complex }: Header, what: string, format: FortranFormat, expect: Expect): Variable {
  const [shape, parts] = [[rows, columns], complex ? 2 : 1];
  const values = expect({ what, format, count: parts * rows * columns, period: parts * rows });
  return wholeVariable(shape, complex, () =>
    values().map((_, k, stored) => stored[parts * fortranPosition(shape, Math.floor(k / parts)) + (k % parts)]),
  );
}

/** Pointers and indices come back counted from 0. */
function readSections(source: Source, headerLines: number, sections: readonly Section[]): Float64Array[] {
  const total = sections.reduce((sum, { count }) => sum + count, 0);
  if (!(total <= source.size))
    throw new InputError(`${total} numbers are claimed, but the file has only ${source.size} bytes; it is cut short`);
  for (const { count } of sections) checkCount(count);
  const arrays = sections.map(({ count }) => new Float64Array(count));
  let [current, done, lastLine] = [0, 0, headerLines];
  const advance = (): void => {
    for (; done === sections[current]?.count; done = 0) current++;
  };
  advance();
  forEachLine(source, (bytes, start, end, line) => {
    if (line <= headerLines || current === sections.length) return;
    const { what, format, count, period = count, most } = sections[current];
    if (isBlank(bytes, start, end)) return;
    lastLine = line;
    try {
      const found = format.read(bytes, start, end, count - done, period - (done % period));
      for (let k = 0; k < found; k++) {
        const value = format.numbers[k];
        if (most !== undefined && !(Number.isInteger(value) && value >= 1 && value <= most))
          throw new InputError(`the ${what} are whole numbers from 1 to ${most}, and one is ${value}`);
        arrays[current][done++] = most === undefined ? value : value - 1;
      }
    } catch (error) {
      throw error instanceof InputError ? new InputError(`line ${line}: ${error.message}`) : error;
    }
    advance();
  });
  if (current === sections.length) return arrays;
  const { what, count } = sections[current];
  throw new InputError(`line ${lastLine}: the file ends after ${done} of its ${count} ${what}`);
}

function isBlank(bytes: Bytes, start: number, end: number): boolean {
  for (let k = start; k < end; k++) if (bytes[k] > 32) return false;
  return true;
}
