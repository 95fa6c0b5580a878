import { tableCrc32 } from '../crc32.js';
import type { Compression } from '../host.js';
import { load } from './load.js';

const METHODS = { gzip: 'gunzipSync', zlib: 'inflateSync', raw: 'inflateRawSync' } as const;

let loaded: typeof import('node:zlib') | undefined;

/** zlib is loaded only for a file that needs it. */
export function zlib(): typeof import('node:zlib') {
  return (loaded ??= load<typeof import('node:zlib')>('node:zlib'));
}

export const compression: Compression = {
  inflate(packing, bytes, most, chunkSize) {
    try {
      return zlib()[METHODS[packing]](bytes, { maxOutputLength: most, chunkSize });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return undefined;
      throw error;
    }
  },
  inflateStart: (packing, packed, step) =>
    zlib()[METHODS[packing]](packed.read(0, step), { finishFlush: zlib().constants.Z_SYNC_FLUSH }),
  crc32: (bytes, previous) => (zlib().crc32 ?? tableCrc32)(bytes, previous),
};
