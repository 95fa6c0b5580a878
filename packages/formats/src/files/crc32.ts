import { host } from '@symgrid/host';

let table: Int32Array | undefined;

/** The checksum of zip archives. `previous` is that of the bytes before these. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  return (host.compression.crc32() ?? tableCrc32)(bytes, previous);
}

export function tableCrc32(bytes: Uint8Array, previous = 0): number {
  const remainders = (table ??= Int32Array.from({ length: 256 }, (_, byte) => {
    for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
    return byte;
  }));
  let sum = ~previous;
  for (let k = 0; k < bytes.length; k++) sum = remainders[(sum ^ bytes[k]) & 255] ^ (sum >>> 8);
  return ~sum >>> 0;
}
