// The part of Node's Buffer that the readers use, and that a browser therefore has to be given.

export interface Bytes extends Uint8Array {
  subarray(start?: number, end?: number): Bytes;
  toString(encoding?: 'latin1' | 'utf8', start?: number, end?: number): string;
  readInt32BE(offset: number): number;
  readUInt32BE(offset: number): number;
  readUInt16LE(offset: number): number;
  readUInt32LE(offset: number): number;
  readBigUInt64LE(offset: number): bigint;
}

/** The result shares the memory. */
export type AsBytes = (array: ArrayBufferView) => Bytes;
