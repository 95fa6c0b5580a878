// The members of a zip archive, from its central directory, with zip64 records and checksums.
import { host } from '@symgrid/host';
import { InputError } from '@symgrid/algebra/errors';
import { READERS, viewOf } from './binary-numbers.js';
import { inflated, inflatedHead, lazySource, MAX_BYTES_IN_MEMORY } from './inflate.js';
import { excerpt, sliceOf, type Source } from './source.js';
import type { Bytes } from '@symgrid/host/bytes';

const [STORED, DEFLATED] = [0, 8];
/** A 32-bit field with this value has its true one in a zip64 record. */
const IN_ZIP64 = 0xffffffff;
const PIECE = 2 ** 24;

interface Entry {
  readonly name: string;
  readonly encrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly position: number;
}

export interface Member {
  /** Unchecked, and cheap for the first bytes. */
  readonly source: Source;
  /** Reads it all, and fails unless the checksum holds. */
  verify(): void;
}

export function isZip(source: Source): boolean {
  return source.read(0, 4).toString('latin1') === 'PK\x03\x04';
}

export function membersOf(zip: Source): Map<string, () => Member> {
  const entries = entriesOf(zip);
  // Members that overlap would let a small file unpack without end.
  if (entries.reduce((total, { packedSize }) => total + packedSize, 0) > zip.size) damaged();
  return new Map(entries.map((entry) => [entry.name, () => memberOf(zip, entry)]));
}

function damaged(): never {
  throw new InputError('the archive is cut short or damaged');
}

function record(zip: Source, position: number, length: number, mark = ''): Bytes {
  const bytes = position < 0 || position + length > zip.size ? damaged() : zip.read(position, length);
  return bytes.toString('latin1', 0, mark.length) === mark ? bytes : damaged();
}

/** An unsigned little-endian number of `size` bytes. */
function field(bytes: Bytes, at: number, size: 2 | 4 | 8): number {
  return READERS[`u${size}`](viewOf(bytes), at, true);
}

function directoryOf(zip: Source): { count: number; position: number } {
  let end = -1;
  // A comment, or padding, may follow the last record.
  for (let from = zip.size; end < 0 && from > 0;) {
    from = Math.max(0, from - 2 ** 17);
    const found = zip
      .read(from, 2 ** 17 + 3)
      .toString('latin1')
      .lastIndexOf('PK\x05\x06');
    if (found >= 0) end = from + found;
  }
  const last = record(zip, end, 22);
  const locator = end >= 20 ? zip.read(end - 20, 20) : undefined;
  if (locator?.toString('latin1', 0, 4) !== 'PK\x06\x07')
    return { count: field(last, 10, 2), position: field(last, 16, 4) };
  const wide = record(zip, field(locator, 8, 8), 56, 'PK\x06\x06');
  return { count: field(wide, 32, 8), position: field(wide, 48, 8) };
}

function entriesOf(zip: Source): Entry[] {
  const entries: Entry[] = [];
  for (let { count, position: at } = directoryOf(zip); count > 0; count--) {
    const head = record(zip, at, 46, 'PK\x01\x02');
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((offset) => field(head, offset, 2));
    const rest = record(zip, at + 46, nameLength + extraLength);
    const wide = zip64Fields(rest.subarray(nameLength));
    const [size, packedSize, position] = [24, 20, 42]
      .map((offset) => field(head, offset, 4))
      .map((value) => (value === IN_ZIP64 ? (wide.shift() ?? damaged()) : value));
    entries.push({
      name: rest.toString('utf8', 0, nameLength),
      encrypted: (head[8] & 1) === 1,
      method: field(head, 10, 2),
      checksum: field(head, 16, 4),
      size,
      packedSize,
      position,
    });
    at += 46 + nameLength + extraLength + commentLength;
  }
  return entries;
}

function zip64Fields(extra: Bytes): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + field(extra, at + 2, 2)) {
    if (field(extra, at, 2) !== 1) continue;
    const data = extra.subarray(at + 4, at + 4 + field(extra, at + 2, 2));
    return Array.from({ length: Math.min(3, data.length >> 3) }, (_, k) => field(data, 8 * k, 8));
  }
  return [];
}

function memberOf(zip: Source, { name, encrypted, method, checksum, size, packedSize, position }: Entry): Member {
  if (encrypted || (method !== STORED && method !== DEFLATED))
    throw new InputError(`${excerpt(name)} is encrypted, or packed in a way that NumPy does not use; unpack it first`);
  const local = record(zip, position, 30, 'PK\x03\x04');
  const start = position + 30 + field(local, 26, 2) + field(local, 28, 2);
  if (start + packedSize > zip.size || (method === STORED && size !== packedSize)) damaged();
  const packed = sliceOf(zip, start, packedSize);
  const unpack = (): Bytes => {
    const bytes = inflated('raw', packed, size);
    return bytes.length === size ? bytes : damaged();
  };
  if (method === DEFLATED && size > MAX_BYTES_IN_MEMORY)
    throw new InputError(`${excerpt(name)} unpacks to over 2 GiB; save it without compression`);
  const source = method === STORED ? packed : lazySource(inflatedHead('raw', packed), unpack, size);
  const verify = (): void => {
    let sum = 0;
    for (let from = 0; from < size; from += PIECE) sum = host.compression.crc32(source.read(from, PIECE), sum);
    if (sum !== checksum) throw new InputError(`${excerpt(name)} in the archive fails its checksum; it is damaged`);
  };
  return { source, verify };
}
