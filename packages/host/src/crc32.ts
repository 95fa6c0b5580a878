// The checksum of zip and gzip, for browsers and for Node before 20.15.

const REMAINDERS = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

export function tableCrc32(bytes: Uint8Array, previous = 0): number {
  let sum = ~previous;
  for (let k = 0; k < bytes.length; k++) sum = REMAINDERS[(sum ^ bytes[k]) & 255] ^ (sum >>> 8);
  return ~sum >>> 0;
}
