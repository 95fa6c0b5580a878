// MATLAB's and Octave's level 5 files, which -v6 and -v7 write.
import { product } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import { checkCount, fortranPosition, MAX_DIMENSIONS, viewOf } from '../files/binary-numbers.js';
import { ARRAY, damaged, type Element, Elements } from './mat-elements.js';
import { type Named, namedContents } from './named-variables.js';
import type { Source } from '../files/source.js';
import { checkedTriplets, emptyTriplets, expandStarts, setIndices, type Triplets } from './triplets.js';
import { type Contents, sparseVariable, type Variable, wholeVariable } from './variable.js';

const HEADER_BYTES = 128;
const [STRUCT, SPARSE, LAST_DENSE] = [2, 5, 15];
const [COMPLEX_FLAG, LOGICAL_FLAG] = [0x800, 0x200];
const UINT8 = 2;
const MAX_STRUCT_DEPTH = 8;
const MAX_VARIABLES = 2 ** 16;
const ADVICE = "load it in MATLAB or Octave, and run save('-v7', 'new.mat')";

type Kind = 'level 5' | 'version 7.3, which is HDF5' | 'HDF5' | "Octave's binary format" | 'level 4';

function kindOf(source: Source): Kind | undefined {
  const head = source.read(0, HEADER_BYTES);
  const [start, mark] = [head.toString('latin1', 0, 10), head.toString('latin1', 124)];
  if (mark === '\x00\x01IM' || mark === '\x01\x00MI') return 'level 5';
  if (mark === '\x00\x02IM' || mark === '\x02\x00MI') return 'version 7.3, which is HDF5';
  if (start.startsWith('\x89HDF')) return 'HDF5';
  if (start.startsWith('Octave-1-')) return "Octave's binary format";
  if (start === 'MATLAB 5.0' && head.length < HEADER_BYTES) return 'level 5';
  return head.length > 20 && (isLevel4(viewOf(head), true) || isLevel4(viewOf(head), false)) ? 'level 4' : undefined;
}

/** It has no mark, but starts with a type code, the rows, the columns, a flag and the length of a name. */
function isLevel4(head: DataView, little: boolean): boolean {
  const [type, flag, nameLength] = [0, 12, 16].map((at) => head.getUint32(at, little));
  return /^[0-4]0[0-5][0-2]$/.test(String(type).padStart(4, '0')) && flag <= 1 && nameLength > 1 && nameLength <= 64;
}

export function isMat(source: Source): boolean {
  return kindOf(source) !== undefined;
}

/** What a plain `save` writes in Octave. */
export function refuseOctaveText(source: Source): void {
  if (/^# (Created by Octave|name: .*\r?\n# type: )/m.test(source.read(0, 256).toString('latin1')))
    throw new InputError(`this is Octave's text format, which is not read; ${ADVICE}`);
}

export function openMat(source: Source, chosen: string | undefined): Contents {
  const kind = kindOf(source);
  if (kind !== 'level 5')
    throw new InputError(`of MATLAB's formats only level 5 is read, and this is ${kind}; ${ADVICE}`);
  if (source.size < HEADER_BYTES) damaged();
  const file = new Elements(source, source.read(126, 1).toString('latin1') === 'I', HEADER_BYTES);
  const variables: Named[] = [];
  let seen = 0;

  const collect = ({ type, data }: Element, field: string | undefined, depth: number): void => {
    if (type !== ARRAY) damaged();
    if (++seen > MAX_VARIABLES) throw new InputError(`it has over ${MAX_VARIABLES} variables and fields`);
    if (data.size === 0) return;
    const parts = new Elements(data, file.little);
    const [flags] = parts.numbers(parts.nextSmall(), 1);
    const arrayClass = flags & 255;
    // Text, cells and objects hold no system.
    if (arrayClass !== STRUCT && (arrayClass < SPARSE || arrayClass > LAST_DENSE)) return;
    const shape = Array.from(parts.numbers(parts.nextSmall()));
    if (shape.length < 2 || shape.length > MAX_DIMENSIONS || !shape.every((n) => Number.isInteger(n) && n >= 0))
      damaged();
    const own = textOf(parts.nextSmall().data, 0);
    const name = field ?? own;
    // MATLAB keeps the insides of its objects in an array without a name.
    if (name === '') return;
    if (arrayClass !== STRUCT) {
      const rest = (): Elements => {
        const again = new Elements(data, file.little);
        for (let k = 0; k < 3; k++) again.next();
        return again;
      };
      variables.push([
        name,
        (arrayClass === SPARSE ? sparse : flags & LOGICAL_FLAG ? logical : dense)(shape, flags, rest),
      ]);
    } else if (product(shape) === 1 && depth < MAX_STRUCT_DEPTH) {
      const [length] = parts.numbers(parts.nextSmall(), 1);
      const names = parts.nextSmall().data;
      if (names.size > 0 && !(Number.isInteger(length) && length > 0)) damaged();
      for (let at = 0; at < names.size; at += length)
        collect(parts.next(), `${name}.${textOf(names, at, length)}`, depth + 1);
    }
  };
  while (!file.done) collect(file.nextVariable(), undefined, 0);
  return namedContents(variables, chosen);
}

/** A name, which zeros may pad. */
function textOf(source: Source, position: number, length = Infinity): string {
  return source.read(position, Math.min(length, 256)).toString('utf8').split('\0', 1)[0];
}

function dense(shape: readonly number[], flags: number, open: () => Elements): Variable {
  const [count, parts] = [product(shape), flags & COMPLEX_FLAG ? 2 : 1];
  return wholeVariable(shape, parts === 2, () => {
    checkCount(count * parts);
    const elements = open();
    const stored = Array.from({ length: parts }, () => elements.numbers(elements.next(), count));
    const values = new Float64Array(parts * count);
    for (let k = 0; k < count; k++) {
      const position = fortranPosition(shape, k);
      for (let part = 0; part < parts; part++) values[parts * k + part] = stored[part][position];
    }
    return values;
  });
}

/** Octave gives a sparse one the class of a dense one, so only the number of its elements tells. */
function logical(shape: readonly number[], flags: number, open: () => Elements): Variable {
  const real = flags & ~COMPLEX_FLAG;
  const actual = (): Variable => {
    const elements = open();
    elements.next();
    return (elements.done || shape.length > 2 ? dense : sparse)(shape, real, open);
  };
  return {
    shape,
    complex: false,
    read: (first, end) => actual().read(first, end),
    triplets: () => actual().triplets(),
  };
}

/** Compressed columns. The arrays may be longer than the entries in use. */
function sparse(shape: readonly number[], flags: number, open: () => Elements): Variable {
  const [rows, columns] = shape.length === 2 ? shape : damaged();
  const complex = (flags & COMPLEX_FLAG) !== 0;
  return sparseVariable(rows, columns, complex, (): Triplets => {
    const elements = open();
    const indices = elements.next();
    const starts = elements.numbers(elements.next(), columns + 1);
    const count = starts[columns];
    if (!(count <= indices.data.size)) damaged();
    const triplets = emptyTriplets(rows, columns, count, complex);
    setIndices(triplets.rowIndices, elements.numbers(indices, count));
    expandStarts(starts, triplets.columnIndices);
    const re = elements.next();
    // MATLAB labels the bytes of a logical matrix as doubles.
    const bytes = (flags & LOGICAL_FLAG) !== 0 && re.data.size < 8 * count && re.data.size <= indices.data.size / 4;
    triplets.re.set(elements.numbers(bytes ? { ...re, type: UINT8 } : re, count));
    triplets.im?.set(elements.numbers(elements.next(), count));
    return checkedTriplets(triplets);
  });
}
