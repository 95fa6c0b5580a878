// A browser's own DecompressionStream is asynchronous, and the readers are not.
import { Inflate, Z_FINISH, Z_SYNC_FLUSH } from 'pako';
import type { Compression, Packing } from '../host.js';
import { bytes as asBytes } from './bytes.js';
import type { Bytes } from '../bytes.js';

const WINDOW_BITS = { gzip: 31, zlib: 15, raw: -15 };
const TOO_LONG = new Error('too long');

function unpack(packing: Packing, bytes: Uint8Array, most: number, isWhole: boolean): Bytes {
  const inflater = new Inflate({ windowBits: WINDOW_BITS[packing] });
  const chunks: Uint8Array[] = [];
  let size = 0;
  inflater.onData = (chunk) => {
    if ((size += chunk.length) > most) throw TOO_LONG;
    chunks.push(chunk);
  };
  if (!inflater.push(bytes, isWhole ? Z_FINISH : Z_SYNC_FLUSH)) throw new Error(inflater.msg);
  const all = new Uint8Array(size);
  chunks.reduce((start, chunk) => (all.set(chunk, start), start + chunk.length), 0);
  return asBytes(all);
}

export const compression: Compression = {
  inflate(packing, bytes, most) {
    try {
      return unpack(packing, bytes, most, true);
    } catch (error) {
      if (error === TOO_LONG) return undefined;
      throw error;
    }
  },
  inflateStart: (packing, bytes) => unpack(packing, bytes, Infinity, false),
  crc32: () => undefined,
};
