// The part of Node's Buffer that the readers use, and that a browser therefore has to be given.

export interface Bytes extends Uint8Array {
  subarray(start?: number, end?: number): Bytes;
  toString(encoding?: 'latin1' | 'utf8', start?: number, end?: number): string;
}

/** The result shares the memory. */
export type AsBytes = (array: ArrayBufferView) => Bytes;
