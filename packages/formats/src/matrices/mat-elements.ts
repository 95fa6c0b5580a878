// The elements of a level 5 MAT-file: each is a type, a length and its data, padded to 8 bytes.
import { InputError } from '@symgrid/algebra/errors';
import { numbersOf, READERS, viewOf } from '../files/binary-numbers.js';
import { inflated, inflatedHead, lazySource } from '../files/inflate.js';
import { sliceOf, type Source } from '../files/source.js';
import type { Bytes } from '@symgrid/host/bytes';

export const ARRAY = 14;
const COMPRESSED = 15;

/** By the numbers of the element types. MATLAB stores a double in the smallest that holds its value. */
const STORAGE: Record<number, string> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
};

export interface Element {
  readonly type: number;
  readonly data: Source;
}

export function damaged(): never {
  throw new InputError('this MATLAB file is cut short or damaged');
}

/** Reads elements one after another. */
export class Elements {
  constructor(
    private readonly source: Source,
    readonly little: boolean,
    private position = 0,
  ) {}

  get done(): boolean {
    return this.position + 8 > this.source.size;
  }

  next(): Element {
    const { source, position } = this;
    const [type, length] = this.tag(source.read(position, 8));
    // Up to four bytes share their eight with a short tag.
    const short = type >>> 16;
    if (short > 4 || (short === 0 && position + 8 + length > source.size)) damaged();
    this.position += short > 0 ? 8 : 8 + (type === COMPRESSED ? length : 8 * Math.ceil(length / 8));
    return short > 0
      ? { type: type & 0xffff, data: sliceOf(source, position + 4, short) }
      : { type, data: sliceOf(source, position + 8, length) };
  }

  /** The next variable of the file. Of a compressed one, only as much is unpacked as is read. */
  nextVariable(): Element {
    const { type, data } = this.next();
    if (type !== COMPRESSED) return { type, data };
    const head = inflatedHead('zlib', data);
    const size = 8 + this.tag(head)[1];
    const unpack = (): Bytes => {
      // Some writers pad the element.
      const bytes = inflated('zlib', data, size + 7);
      return bytes.length < size ? damaged() : bytes;
    };
    // zlib's checksum is at the end, so a variable that fits in the head is not trusted before all is unpacked.
    return new Elements(lazySource(head.length < size ? head : head.subarray(0, 0), unpack, size), this.little).next();
  }

  /** The next element, which is one of the few that describe an array. */
  nextSmall(): Element {
    const element = this.next();
    return element.data.size > 2 ** 20 ? damaged() : element;
  }

  /** The first `count` numbers of an element, by default all. */
  numbers({ type, data }: Element, count?: number): Float64Array {
    const storage = STORAGE[type] ?? damaged();
    const size = Number(storage[1]);
    if (count !== undefined && count * size > data.size) damaged();
    return numbersOf(data.read(0, count === undefined ? data.size : count * size), size, READERS[storage], this.little);
  }

  private tag(bytes: Bytes): number[] {
    if (bytes.length < 8) damaged();
    return [0, 4].map((at) => viewOf(bytes).getUint32(at, this.little));
  }
}
