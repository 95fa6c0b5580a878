import { IN_BROWSER } from '@symgrid/host';
import { Matrix, type Scalar } from '@symgrid/algebra/dense/matrix';
import { BOOLEANS } from '@symgrid/core/options/declarations';
import { parseNumber } from '@symgrid/core/options/numbers';
import { BlockSymbol, type Coefficient } from '@symgrid/algebra/symbols/block-symbol';
import { atPath, checkVersion, DocumentError, fieldsOf, isPlain, type Path, readDocument } from './document.js';
import type { FileInput } from '../files/file-input.js';
import { checkWritable, writeAtomically } from '../files/files.js';

const VERSION = 1;
const MAX_BLOCK_ROWS = 1024;
/** No grid is longer. */
const MAX_OFFSET = 2 ** 28;

/** Reads a symbol from a JSON or YAML file. */
export function readSymbol(file: FileInput): BlockSymbol;
export function readSymbol(path: string): BlockSymbol;
export function readSymbol(file: FileInput): BlockSymbol {
  return readDocument(file, symbolOfData);
}

/** Writes JSON, with one coefficient on each line. */
export function writeSymbol(path: string, f: BlockSymbol): void {
  if (IN_BROWSER) return checkWritable(path);
  const lines = f.coefficients.map(({ offset, block }) => {
    const entry = (r: number, c: number): Scalar => (block.at(r, c)[1] === 0 ? block.at(r, c)[0] : block.at(r, c));
    const rows = Array.from({ length: f.rows }, (_, r) => Array.from({ length: f.columns }, (_, c) => entry(r, c)));
    return `  ${JSON.stringify({ offset, block: rows })}`;
  });
  writeAtomically(path, (write) => write(`{"version": ${VERSION}, "coefficients": [\n${lines.join(',\n')}\n]}\n`));
}

export function symbolOfData(data: unknown): BlockSymbol {
  checkVersion((data as { version?: unknown } | null)?.version, VERSION);
  const { coefficients, hermitian, version } = fieldsOf(data, [], 'a symbol', ['coefficients', 'hermitian', 'version']);
  checkVersion(version, VERSION);
  if (!Array.isArray(coefficients) || coefficients.length === 0) {
    throw new DocumentError(
      ['coefficients'],
      '"coefficients" must be a list of at least one {"offset": […], "block": [[…]]}',
    );
  }
  const flag = String(hermitian === undefined ? false : isPlain(hermitian) && hermitian)
    .trim()
    .toLowerCase();
  if (!BOOLEANS.has(flag) || !isPlain(hermitian))
    throw new DocumentError(['hermitian'], '"hermitian" must be true or false');
  const terms = coefficients.map((item, k) => coefficientOf(item, ['coefficients', k]));
  terms.forEach((term, k) => atPath(['coefficients', k], () => new BlockSymbol([terms[0], term])));
  const f = new BlockSymbol(terms);
  return BOOLEANS.get(flag) ? completed(f) : f;
}

function coefficientOf(item: unknown, path: Path): Coefficient {
  const fields = fieldsOf(item, path, 'a coefficient', ['offset', 'block']);
  const missing = ['offset', 'block'].find((name) => fields[name] === undefined || fields[name] === null);
  if (missing) throw new DocumentError(path, `the coefficient has no "${missing}"`);
  if ([fields.offset].flat().length > 3) throw new DocumentError([...path, 'offset'], 'a symbol has 1 to 3 variables');
  const offset = [fields.offset].flat().map((j) => realOf(j, [...path, 'offset']));
  if (offset.some((j) => Math.abs(j) > MAX_OFFSET))
    throw new DocumentError([...path, 'offset'], `an offset may be at most ${MAX_OFFSET} in size`);
  const here = [...path, 'block'];
  const rows: unknown[] = Array.isArray(fields.block) ? fields.block : [[fields.block]];
  if (!rows.every((row) => Array.isArray(row)))
    throw new DocumentError(here, 'a block must be a list of rows, such as [[2]]');
  if (rows.length > MAX_BLOCK_ROWS || rows.some((row) => row.length > MAX_BLOCK_ROWS)) {
    throw new DocumentError(here, `a block may have at most ${MAX_BLOCK_ROWS} rows and columns`);
  }
  const entries = rows.map((row: unknown[], r) =>
    row.map((entry, c) => (Number.isFinite(entry) ? (entry as number) : scalarOf(entry, [...here, r, c]))),
  );
  return { offset, block: atPath(here, () => Matrix.from(entries)) };
}

function scalarOf(entry: unknown, path: Path): Scalar {
  if (!Array.isArray(entry)) return realOf(entry, path);
  if (entry.length !== 2) throw new DocumentError(path, `a complex entry is [re, im], not a list of ${entry.length}`);
  return [realOf(entry[0], path), realOf(entry[1], path)];
}

function realOf(entry: unknown, path: Path): number {
  const value = typeof entry === 'string' ? parseNumber(entry) : entry;
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  const shown =
    typeof entry === 'object' && entry !== null
      ? 'a list or an object'
      : typeof entry === 'string'
        ? `"${entry.slice(0, 40)}"`
        : String(entry);
  throw new DocumentError(path, `${shown} is not a finite number or a fraction such as "16/3"`);
}

/** Adds a_{−j} = a_jᴴ where it is missing. */
function completed(f: BlockSymbol): BlockSymbol {
  if (f.rows !== f.columns) throw new DocumentError(['hermitian'], 'a Hermitian symbol needs square blocks');
  const given = new Set(f.coefficients.map(({ offset }) => offset.join()));
  const whole = new BlockSymbol([
    ...f.coefficients,
    ...f.adjoint().coefficients.filter(({ offset }) => !given.has(offset.join())),
  ]);
  const offset = whole.nonHermitianOffset();
  if (offset) {
    throw new DocumentError(
      ['hermitian'],
      `"hermitian" is true, but the block at offset [${offset.join(', ')}] is not the adjoint of the one at its negative`,
    );
  }
  return whole;
}
