// The four or five lines above the data of a Harwell-Boeing or Rutherford-Boeing file.
import { InputError } from '@symgrid/algebra/errors';
import { FortranFormat } from './fortran-format.js';
import { excerpt, type Source } from '../files/source.js';
import { decodeText } from '../files/text.js';
import { MIRRORS, type Triplets } from './triplets.js';

const SYMMETRIES: Record<string, Triplets['mirror']> = {
  s: MIRRORS.symmetric,
  h: MIRRORS.hermitian,
  z: MIRRORS['skew-symmetric'],
};

export interface Header {
  /** The number of the header's last line. */
  readonly lines: number;
  readonly rows: number;
  readonly columns: number;
  readonly entries: number;
  readonly complex: boolean;
  readonly mirror: Triplets['mirror'];
  readonly pointers: FortranFormat;
  readonly indices: FortranFormat;
  /** A pattern has none. */
  readonly values?: FortranFormat;
  readonly rhs?: {
    readonly format: FortranFormat;
    readonly count: number;
    /** Given if they are stored sparse, as the matrix is. */
    readonly entries?: number;
    /** The names of the full arrays that follow them: guesses and solutions. */
    readonly following: readonly string[];
  };
}

/** The lines after the title, with their numbers. The title may be blank. */
function headLines(source: Source): { text: string; line: number }[] {
  const head = source.read(0, 2048);
  if (head[0] === 0 && head[1] === 0) return [];
  const lines = decodeText(head)
    .split('\n')
    .map((text, k) => ({ text: text.trim(), line: k + 1 }))
    .filter(({ text }) => text !== '');
  const typed = lines.findIndex(({ text }) => /^[rcpiq][suhzr][ae](\s+\d+){3,4}$/i.test(text));
  return typed > 0 && /^\d+(\s+\d+){2,4}$/.test(lines[typed - 1].text) ? lines.slice(typed - 1) : [];
}

export function isHarwellBoeing(source: Source): boolean {
  return headLines(source)[2]?.text.startsWith('(') === true;
}

export function parseHeader(source: Source): Header {
  const [counts, sizes, formats, last] = headLines(source);
  const refuse = ({ line }: { line: number }, cause: string): never => {
    throw new InputError(`line ${line}: ${cause}`);
  };
  const [type, ...numbers] = sizes.text.toLowerCase().split(/\s+/);
  const [rows, columns, entries] = numbers.map(Number);
  if (type[2] === 'e')
    refuse(sizes, `the type ${type.toUpperCase()} is a list of element matrices; assemble them first`);
  if (type[0] === 'q') refuse(sizes, `the type ${type.toUpperCase()} has its values in another file`);
  const mirror = SYMMETRIES[type[1]];
  if (mirror && rows !== columns) refuse(sizes, `a matrix with a symmetry cannot be ${rows}×${columns}`);
  const texts = formats.text.match(/\((?:[^()]|\([^()]*\))*\)/g) ?? [];
  const format = (k: number, what: string): FortranFormat => {
    try {
      if (texts[k] === undefined) throw new InputError(`the format of the ${what} is missing`);
      return new FortranFormat(texts[k]);
    } catch (error) {
      return refuse(formats, (error as Error).message);
    }
  };
  const header = {
    lines: formats.line,
    rows,
    columns,
    entries,
    complex: type[0] === 'c',
    mirror,
    pointers: format(0, 'pointers'),
    indices: format(1, 'indices'),
    values: type[0] === 'p' ? undefined : format(2, 'values'),
  };
  if (!(Number(counts.text.split(/\s+/)[4]) > 0)) return header;
  const match = /^([FM])([GN ]?)([XN ]?)\s*(\d+)(?:\s+(\d+))?$/i.exec(last?.text ?? '');
  if (!match)
    return refuse(
      last ?? formats,
      `the right-hand sides are described as in "F 1 0", not ${excerpt(last?.text ?? '')}`,
    );
  const [, storage, guess, solution, count, stored = 0] = match.map((text) => text?.toUpperCase());
  const rhs = {
    format: format(header.values || texts.length > 3 ? 3 : 2, 'right-hand sides'),
    count: Number(count),
    entries: storage === 'M' ? Number(stored) : undefined,
    following: [...(guess === 'G' ? ['x0'] : []), ...(solution === 'X' ? ['x'] : [])],
  };
  return { ...header, lines: last.line, rhs: rhs.count > 0 ? rhs : undefined };
}
