// Which cells of a text or CSV file are vectors. The system's size settles most of what the file leaves open.
import { InputError } from '@symgrid/algebra/errors';
import { excerpt, type Source } from '../files/source.js';
import { TextTable } from './text-table.js';
import { type Variable, wholeVariable } from './variable.js';

export function parseTextVectors(source: Source, size: number, complex: boolean): Variable {
  const table = new TextTable(source, size, complex);
  const { rows, cells, holes, heading } = table;
  if (rows === 0) throw new InputError('the file has no numbers');
  if (rows <= size && cells === size) {
    checkLastColumn(table);
    const isArray = rows > 1 && table.kinds.size === 1;
    return {
      ...cellsOf(table, [size, 1], 1, 0, false),
      ...(isArray && { shape: [rows, size / rows], flattens: true }),
    };
  }
  const width = widthOf(table);
  if (rows > 1 && rows < size && rows + holes.count === size)
    throw new InputError(`line ${holes.line}: a value is missing`);
  if (rows > 1 && rows === size - 1 && /[,;\t]"?[+-]?\d/.test(heading.text))
    throw new InputError(
      `line ${heading.line}: ${excerpt(heading.text)} is not all numbers, and without it a row is missing`,
    );
  // One entry a row: after an index column if there is one, and as re and im for a complex system.
  const skipped = rows <= size && width > 1 && !(complex && width === 2) && isNumbering(table, width) ? 1 : 0;
  const plainPairs = complex && !table.im && (width - skipped) % 2 === 0;
  const paired = plainPairs && width - skipped === 2;
  if (plainPairs && !paired && rows === size) {
    throw new InputError(
      `its ${width - skipped} columns may be real vectors, or pairs of re and im; write each entry as 1+2j`,
    );
  }
  if (
    !paired &&
    width - skipped > 1 &&
    skipped === 0 &&
    rows === size &&
    /(^|[,;\t])"?(index|idx|id)"?([,;\t]|$)/i.test(heading.text)
  )
    throw new InputError(`line ${heading.line}: an index must be the first column, and count the rows from 0 or 1`);
  return cellsOf(table, [rows, paired ? 1 : width - skipped], width, skipped, paired);
}

function cellsOf(table: TextTable, shape: [number, number], width: number, skipped: number, paired: boolean): Variable {
  const [rows, columns] = shape;
  const { re, im } = table;
  const parts = paired || im ? 2 : 1;
  return wholeVariable(shape, parts === 2, () => {
    const values = new Float64Array(parts * rows * columns);
    for (let k = 0; k < rows * columns; k++) {
      const cell = Math.floor(k / columns) * width + skipped + (k % columns);
      values[parts * k] = re[cell];
      if (parts === 2) values[2 * k + 1] = im ? im[cell] : re[cell + 1];
    }
    return values;
  });
}

/** The odd row is the one at fault, even if it comes first. */
function widthOf({ kinds }: TextTable): number {
  const [usual, ...others] = [...kinds.values()].sort((a, b) => b.rows - a.rows || Number(a.gap) - Number(b.gap));
  if (others.length === 0) return usual.width;
  const [odd] = others.sort((a, b) => a.firstLine - b.firstLine);
  const short = odd.width < usual.width ? odd : odd.gap ? undefined : usual;
  throw new InputError(
    short?.gap
      ? `line ${short.firstLine}: a value is missing`
      : `line ${odd.firstLine}: it has ${odd.width} numbers, but line ${usual.firstLine} has ${usual.width}`,
  );
}

/** A separator after each number is harmless, unless the empty column is where the values belong. */
function checkLastColumn(table: TextTable): void {
  const { rows, cells, rowsEndingEmpty, rowsEndingInComma, heading, kinds, re } = table;
  if (rows !== cells || rowsEndingEmpty !== rows) return;
  const title = heading.text.split(/[,;]/, 2)[1]?.replaceAll('"', '').trim() ?? '';
  const indexed = isNumbering(table, 1) && (title !== '' || (re[0] === 0 && rowsEndingInComma === rows));
  if (indexed || /^(values?|b|rhs)$/i.test(title))
    throw new InputError(`line ${kinds.get(1)!.firstLine}: a value is missing; the second column is empty`);
}

/** Whether the first column counts the rows. */
function isNumbering({ rows, re, im }: TextTable, width: number): boolean {
  if (rows <= 2 || (re[0] !== 0 && re[0] !== 1)) return false;
  for (let i = 0; i < rows; i++) if (re[i * width] !== re[0] + i || im?.[i * width]) return false;
  return true;
}
