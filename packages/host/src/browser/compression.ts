// A browser's own DecompressionStream is asynchronous, and the readers are not. fflate is a quarter of pako's size, but
// it verifies no checksum, so that is done here.
import { Gunzip, Inflate, Unzlib } from 'fflate';
import type { Bytes } from '../bytes.js';
import { tableCrc32 } from '../crc32.js';
import type { Compression, Packing } from '../host.js';
import { bytes as asBytes } from './bytes.js';

const STREAMS = { gzip: Gunzip, zlib: Unzlib, raw: Inflate };
/** So many packed bytes unpack to 16 MB at most, so a limit is never passed by more. */
const PIECE = 2 ** 14;
/** fflate holds a stored block back until it has all of it, so a first piece may give less than a header's first field. */
const MIN_START = 8;
/** fflate's code for bytes that do not start a gzip member. */
const INVALID_HEADER = 6;

export const compression: Compression = {
  inflate(packing, bytes, most) {
    const chunks: Uint8Array[] = [];
    let [size, firstOfMember] = [0, 0];
    const stream = new STREAMS[packing]((chunk) => {
      chunks.push(chunk);
      size += chunk.length;
    });
    const endMember = (end: number): void => {
      checkTrailer(bytes.subarray(0, end), trailerOf(packing, chunks.slice(firstOfMember)));
      firstOfMember = chunks.length;
    };
    if (stream instanceof Gunzip) stream.onmember = endMember;
    let isPadded = false;
    for (let at = 0; at < bytes.length && !isPadded; at += PIECE) {
      isPadded = !push(stream, bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
      if (size > most) return undefined;
    }
    // Where there seems to be padding, a trailer at the very end is that of a later member.
    endMember(bytes.length - Number(isPadded));
    return joined(chunks);
  },

  inflateStart(packing, packed, step) {
    const chunks: Uint8Array[] = [];
    const stream = new STREAMS[packing]((chunk) => chunk.length > 0 && chunks.push(chunk));
    for (let at = 0; at < packed.size && joined(chunks).length < MIN_START; at += step)
      if (!push(stream, packed.read(at, step), false)) break;
    return joined(chunks);
  },

  crc32: tableCrc32,
};

/** False at what is no gzip member. Whether that is padding or damage is for the trailer to show. */
function push(stream: Gunzip | Unzlib | Inflate, piece: Uint8Array, isLast: boolean): boolean {
  try {
    stream.push(piece, isLast);
    return true;
  } catch (error) {
    if (stream instanceof Gunzip && (error as { code?: number }).code === INVALID_HEADER) return false;
    throw error;
  }
}

/** What must follow this data: gzip's CRC-32 and length, or zlib's Adler-32. */
function trailerOf(packing: Packing, chunks: readonly Uint8Array[]): Uint8Array {
  if (packing === 'raw') return new Uint8Array();
  if (packing === 'gzip') {
    const checksum = chunks.reduce((sum, chunk) => tableCrc32(chunk, sum), 0);
    return new Uint8Array(Uint32Array.of(checksum, lengthOf(chunks)).buffer);
  }
  let [a, b] = [1, 0];
  for (const chunk of chunks) {
    for (let k = 0; k < chunk.length; k++) {
      a = (a + chunk[k]) % 65521;
      b = (b + a) % 65521;
    }
  }
  return Uint8Array.of(b >> 8, b, a >> 8, a);
}

/** As in Node, a zero after the trailer starts padding. */
function checkTrailer(bytes: Uint8Array, trailer: Uint8Array): void {
  for (let at = bytes.length - trailer.length; at >= 0; at--)
    if (!bytes[at + trailer.length] && trailer.every((byte, k) => bytes[at + k] === byte)) return;
  throw new Error('incorrect data check');
}

function lengthOf(chunks: readonly Uint8Array[]): number {
  return chunks.reduce((total, { length }) => total + length, 0);
}

function joined(chunks: readonly Uint8Array[]): Bytes {
  const all = new Uint8Array(lengthOf(chunks));
  chunks.reduce((start, chunk) => (all.set(chunk, start), start + chunk.length), 0);
  return asBytes(all);
}
