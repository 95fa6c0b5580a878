// What scipy.sparse.save_npz writes: a zip archive of .npy arrays.
import { InputError } from '../errors.js';
import { product } from '../arrays.js';
import { inflated, whole } from './inflate.js';
import { npyVariable } from './npy.js';
import { type Source, sourceOf } from './source.js';
import { checkedTriplets, emptyTriplets, expandStarts, type Triplets } from './triplets.js';

export function isZip(source: Source): boolean {
  return source.read(0, 4).toString('latin1') === 'PK\x03\x04';
}

export function parseSparseNpz(source: Source): Triplets {
  const members = membersOf(whole(source));
  const member = (name: string): Buffer => {
    const read = members.get(`${name}.npy`);
    if (!read)
      throw new InputError(
        `the archive has no "${name}"; it must come from scipy.sparse.save_npz, or else be unpacked`,
      );
    return read();
  };
  const array = (name: string): { values: Float64Array; complex: boolean } => {
    const { shape, complex, read } = npyVariable(sourceOf(member(name)));
    return { values: read(0, product(shape)), complex };
  };
  const format = member('format').toString('latin1').split('\n').at(-1)!.replaceAll('\0', '');
  if (!['csr', 'csc', 'coo'].includes(format))
    throw new InputError('only the csr, csc and coo formats are read; save A.tocsr()');
  const [rows, columns] = array('shape').values;
  const { values, complex } = array('data');
  const triplets = emptyTriplets(rows, columns, values.length / (complex ? 2 : 1), complex);
  const indices = (name: string, into: Int32Array): void => {
    const numbers = array(name).values;
    if (numbers.length !== into.length) throw new InputError(`"${name}" and "data" differ in length`);
    into.set(numbers.map((index) => Math.max(-1, Math.min(index, 2 ** 30))));
  };
  const [outer, inner] =
    format === 'csc' ? [triplets.columnIndices, triplets.rowIndices] : [triplets.rowIndices, triplets.columnIndices];
  if (format === 'coo') indices('row', outer);
  else expandStarts(array('indptr').values, outer);
  indices(format === 'coo' ? 'col' : 'indices', inner);
  triplets.re.forEach((_, k) => (triplets.re[k] = values[complex ? 2 * k : k]));
  triplets.im?.forEach((_, k) => (triplets.im![k] = values[2 * k + 1]));
  return checkedTriplets(triplets);
}

/** The files of an archive, from its central directory. */
function membersOf(zip: Buffer): Map<string, () => Buffer> {
  const members = new Map<string, () => Buffer>();
  const within = (position: number, length: number): number => {
    if (position < 0 || position + length > zip.length) throw new InputError('the archive is cut short or damaged');
    return position;
  };
  const end = within(zip.lastIndexOf('PK\x05\x06', undefined, 'latin1'), 22);
  for (let left = zip.readUInt16LE(end + 10), at = zip.readUInt32LE(end + 16); left > 0; left--) {
    within(at, 46);
    const [method, size, nameLength] = [
      zip.readUInt16LE(at + 10),
      zip.readUInt32LE(at + 20),
      zip.readUInt16LE(at + 28),
    ];
    const local = within(zip.readUInt32LE(at + 42), 30);
    const start = within(local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28), size);
    const data = zip.subarray(start, start + size);
    members.set(zip.toString('latin1', at + 46, at + 46 + nameLength), () =>
      method === 0 ? data : inflated('inflateRawSync', sourceOf(data)),
    );
    at += 46 + nameLength + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  return members;
}
