// Harwell-Boeing and Rutherford-Boeing: compressed columns, counted from 1, in Fortran's fixed formats.
import { InputError } from '@symgrid/algebra/errors';
import { MAX_NUMBERS } from '../files/binary-numbers.js';
import type { FortranFormat } from './fortran-format.js';
import { type Header, parseHeader } from './harwell-boeing-header.js';
import { type Named, namedContents } from './named-variables.js';
import { forEachLine, type Source } from '../files/source.js';
import { emptyTriplets, expandStarts, setIndices, setValues, trianglesOf, type Triplets } from './triplets.js';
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

/** Gives the numbers of one of the file's sections. */
type Read = (section: Section) => Float64Array;

export function openHarwellBoeing(source: Source, chosen: string | undefined): Contents {
  const header = parseHeader(source);
  const { rows, columns, entries, rhs } = header;
  const sections: Section[] = [];
  let numbers: Float64Array[] | undefined;
  const read: Read = (section) => (numbers ??= readSections(source, header.lines, sections))[sections.indexOf(section)];
  const matrix = compressed(header, columns, entries, header.values, header.mirror, sections, read);
  if (!rhs && chosen === undefined) return onlyVariable(() => matrix);

  const variables: Named[] = [['A', matrix]];
  for (const name of rhs ? ['b', ...rhs.following] : []) {
    const { format, count, entries: stored } = rhs!;
    variables.push([
      name,
      name === 'b' && stored !== undefined
        ? compressed(header, count, stored, format, undefined, sections, read)
        : full(rows, count, header.complex, { what: `numbers of ${name}`, format }, sections, read),
    ]);
  }
  return namedContents(variables, chosen);
}

/** Adds its sections to `sections`. */
function compressed(
  { rows, complex, pointers, indices }: Header,
  columns: number,
  entries: number,
  format: FortranFormat | undefined,
  mirror: Triplets['mirror'],
  sections: Section[],
  read: Read,
): Variable {
  const starts = { what: 'column pointers', format: pointers, count: columns + 1, most: entries + 1 };
  const places = { what: 'row indices', format: indices, count: entries, most: rows };
  const values = format && { what: 'values', format, count: (complex ? 2 : 1) * entries };
  sections.push(starts, places, ...(values ? [values] : []));
  return sparseVariable(rows, columns, complex, () => {
    const columnStarts = read(starts);
    const triplets = { ...emptyTriplets(rows, columns, entries, complex), mirror };
    expandStarts(columnStarts, triplets.columnIndices);
    setIndices(triplets.rowIndices, read(places));
    if (values) setValues(triplets, read(values));
    else triplets.re.fill(1);
    const { lower, upper } = trianglesOf(triplets);
    if (mirror && lower && upper)
      throw new InputError('its type says that it lists one triangle, but it has entries in both; make that letter U');
    return triplets;
  });
}

/** Vectors one after another. Adds its section to `sections`. */
function full(
  rows: number,
  columns: number,
  complex: boolean,
  described: Pick<Section, 'what' | 'format'>,
  sections: Section[],
  read: Read,
): Variable {
  const parts = complex ? 2 : 1;
  const section = { ...described, count: parts * rows * columns, period: parts * rows };
  sections.push(section);
  return wholeVariable([rows, columns], complex, () => {
    const stored = read(section);
    return stored.map((_, k) => {
      const entry = Math.floor(k / parts);
      return stored[parts * ((entry % columns) * rows + Math.floor(entry / columns)) + (k % parts)];
    });
  });
}

/** Pointers and indices come back counted from 0. */
function readSections(source: Source, headerLines: number, sections: readonly Section[]): Float64Array[] {
  const total = sections.reduce((sum, { count }) => sum + count, 0);
  if (!(total <= source.size))
    throw new InputError(`${total} numbers are claimed, but the file has only ${source.size} bytes; it is cut short`);
  if (sections.some(({ count }) => count > MAX_NUMBERS))
    throw new InputError(`one process reads at most ${MAX_NUMBERS} numbers`);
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
