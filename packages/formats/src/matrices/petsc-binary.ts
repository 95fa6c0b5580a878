// Finds the build of PETSc that wrote a file, and the system among the file's objects.
import { InputError } from '@symgrid/algebra/errors';
import { checkCount } from '../files/binary-numbers.js';
import { caution } from '../files/files.js';
import { CERTAIN, DOUBTFUL, evidenceOfComplex64, evidenceOfFloat128 } from './petsc-evidence.js';
import { buffered, type Build, indexBytes, type Item, itemsOf, readIndices, readValues } from './petsc-objects.js';
import { excerpt, type Source } from '../files/source.js';
import { checkedTriplets, emptyTriplets, expandStarts, setIndices, setValues, type Triplets } from './triplets.js';
import { type Contents, denseVariable, sparseVariable, type Variable } from './variable.js';

/** In the order in which they are tried. A `rival` has the same size, and is taken on its `evidence`. */
const SCALARS: readonly (Omit<Build, 'index'> & {
  name: string;
  rival?: string;
  evidence?: typeof evidenceOfComplex64;
})[] = [
  { name: 'float64', real: 8, parts: 1, rival: 'complex64', evidence: evidenceOfComplex64 },
  { name: 'complex128', real: 8, parts: 2, rival: 'float128', evidence: evidenceOfFloat128 },
  { name: 'float32', real: 4, parts: 1 },
  { name: 'complex64', real: 4, parts: 2 },
  { name: 'float128', real: 16, parts: 1 },
  { name: 'complex256', real: 16, parts: 2 },
];

export function isPetscBinary(source: Source): boolean {
  return indexBytes(source) !== undefined;
}

/** `scalar` is the type of the values, if the user names it. `complex` is the system's, if vectors are sought for one. */
export function openPetscBinary(source: Source, scalar: string | undefined, complex?: boolean): Contents {
  const { build, items } = layoutOf(source, scalar, complex);
  const variable = (item: Item): Variable => variableOf(source, build, item);
  const [matrices, vectors] = [items.filter((item) => item.isMatrix), items.filter((item) => !item.isMatrix)];
  const system = matrices.find(({ rows, columns }) => rows === columns);
  const fitting = (size: number): Item[] => vectors.filter(({ rows }) => rows === size);
  return {
    hidesSymmetry: true,
    matrix() {
      if (matrices.length === 0)
        throw new InputError(`this PETSc file holds ${vectors.length > 0 ? 'a vector, and ' : ''}no matrix`);
      return variable(system ?? matrices[0]);
    },
    onlyArray() {
      return this.vectors(NaN, 'any');
    },
    vectors(size, role) {
      const blocks = matrices.filter((item) => item !== system || (item.dense && items.length === 1));
      const offered = fitting(size).length > 0 ? fitting(size) : blocks.filter(({ rows }) => rows === size);
      // A whole system is stored as A, b, x.
      const item = (role === 'guess' && system ? offered[1] : undefined) ?? offered[0] ?? vectors[0] ?? blocks[0];
      if (!item) throw new InputError(`this PETSc file holds ${system ? 'a matrix, and ' : ''}no vector`);
      return variable(item);
    },
    storedRhs: (size) => fitting(size).slice(0, 1).map(variable)[0],
  };
}

function layoutOf(
  source: Source,
  scalar: string | undefined,
  complex: boolean | undefined,
): { build: Build; items: Item[] } {
  const index = indexBytes(source)!;
  const tried = SCALARS.filter(({ name }) => name === (scalar ?? name));
  if (tried.length === 0) {
    throw new InputError(
      `after a PETSc file's name comes the type of its values, one of ${SCALARS.map(({ name }) => name).join(', ')}; not ${excerpt(scalar!)}`,
    );
  }
  // One build's values can be as long as another's with the next object, so the one that finds most objects wins.
  const [best] = tried
    .flatMap((type) => {
      const build = { index, real: type.real, parts: type.parts };
      const items = itemsOf(source, build);
      return items ? [{ ...type, build, items }] : [];
    })
    .sort((a, b) => b.items.length - a.items.length);
  if (!best) {
    const claims = readIndices(source, index, index, 3).join(', ');
    throw new InputError(
      `the ${source.size} bytes of this PETSc file do not fit its header (${claims}); it is cut short or damaged${scalar ? `, or not ${scalar}` : ''}`,
    );
  }
  if (scalar !== undefined) return best;
  const { name, rival, evidence, items } = best;
  const bitsOf = (some: readonly Item[]): number => evidence?.(buffered(source), some) ?? 0;
  // The doubles of a vector may look like anything, so only a matrix or a complex system overrules them.
  const witnesses =
    complex || name !== 'float64' ? items : items.filter(({ isMatrix }) => isMatrix && complex === undefined);
  const bits = bitsOf(items);
  const overruled = bits >= CERTAIN && bitsOf(witnesses) >= CERTAIN;
  if (bits >= DOUBTFUL)
    caution(
      source,
      `it is read as ${overruled ? rival : name}, but ${overruled ? name : rival} has the same size; add :${rival} or :${name} to the file's name`,
    );
  else if (!rival)
    caution(
      source,
      `it is read as ${name}, by its length; if that is right, and it is not cut short or damaged, add :${name} to its name`,
    );
  return overruled ? layoutOf(source, rival, complex) : best;
}

function variableOf(source: Source, build: Build, item: Item): Variable {
  const { rows, columns, values } = item;
  const complex = build.parts === 2;
  if (!item.dense) return sparseVariable(rows, columns, complex, () => readSparse(source, build, item));
  const read = (first: number, end: number): Float64Array => {
    checkCount((end - first) * build.parts);
    return readValues(source, build, values + first * build.real * build.parts, end - first);
  };
  return denseVariable({ shape: [rows, columns], complex, read });
}

function readSparse(source: Source, build: Build, { rows, columns, entries, start, values }: Item): Triplets {
  const { index, real, parts } = build;
  const triplets = emptyTriplets(rows, columns, entries, parts === 2);
  const starts = new Float64Array(rows + 1);
  readIndices(source, index, start, rows).forEach((length, i) => (starts[i + 1] = starts[i] + length));
  expandStarts(starts, triplets.rowIndices);
  for (let first = 0, piece = 2 ** 18; first < entries; first += piece) {
    const count = Math.min(piece, entries - first);
    setIndices(triplets.columnIndices, readIndices(source, index, start + (rows + first) * index, count), first);
    setValues(triplets, readValues(source, build, values + first * real * parts, count), first);
  }
  return checkedTriplets(triplets);
}

export function bigEndianIndices(values: ArrayLike<number>): Uint8Array {
  return bigEndian(Int32Array.from(values));
}

export function bigEndianValues(values: ArrayLike<number>): Uint8Array {
  return bigEndian(Float64Array.from(values));
}

function bigEndian(values: Int32Array | Float64Array): Uint8Array {
  values.reverse();
  return new Uint8Array(values.buffer).reverse();
}
