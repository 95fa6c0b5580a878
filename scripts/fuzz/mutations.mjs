// Ways to damage a file. Those for containers damage what is inside, and repair the checksums.
import { deflateRawSync, deflateSync, gzipSync, inflateSync } from 'node:zlib';
import { tableCrc32 as crc32 } from '../../packages/host/dist/crc32.js';
import { sourceOf } from '../../packages/formats/dist/files/source.js';
import { membersOf } from '../../packages/formats/dist/files/zip.js';

const COUNTS = [0, 1, 2, 3, 5, 8, 14, 15, 255, 65535, 2 ** 20, 2 ** 27, 2 ** 29, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];
const NUMBERS = [
  ...COUNTS,
  -1,
  0.5,
  '1e308',
  '1e999',
  '1e-400',
  'nan',
  '.inf',
  '1/0',
  '9'.repeat(400),
  '1:99999',
  '1+2j',
];
const WORDS = [
  ...'\n\r\t ,;:"\'[]{}()#%&*!|>-+.?\\/0eDP\0\ufeff',
  ...'null|true|[]|{}|{"toString": 1}|[{"toString": 1}]|"__proto__"|constructor'.split('|'),
  ...'&a |*a|<<: |- |---\n|/*|//|!!set |!!omap |!!binary |!!timestamp |!!pairs '.split('|'),
];

export function randomOf(seed) {
  let state = seed | 0;
  const below = (limit) => {
    state = (state + 0x9e3779b9) | 0;
    let hash = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    return Math.floor((((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32) * limit);
  };
  state = below(2 ** 32);
  return { below, pick: (items) => items[below(items.length)] };
}

function spliced(bytes, at, length, insert = '') {
  return Buffer.concat([bytes.subarray(0, at), Buffer.from(insert), bytes.subarray(at + length)]);
}

function replaced(bytes, pattern, text, { pick }) {
  const match = pick([...bytes.toString('latin1').matchAll(pattern)]);
  return match ? spliced(bytes, match.index, match[0].length, String(text)) : bytes;
}

const anyByte = (bytes, at, { below }) => spliced(bytes, at, 1, [below(256)]);
const anyBit = (bytes, at, { below }) => spliced(bytes, at, 1, [bytes[at] ^ (1 << below(8))]);
const cut = (bytes, at, { below }) => spliced(bytes, at, below(3) ? 1 + below(16) : bytes.length);
const copy = (bytes, at, { below }) => spliced(bytes, below(bytes.length), 0, bytes.subarray(at, at + 1 + below(64)));
const word = (bytes, at, { below, pick }) => spliced(bytes, at, below(2), pick(WORDS));
const number = (bytes, _, random) => replaced(bytes, /\d+/g, random.pick(NUMBERS), random);
const token = (bytes, _, random) => replaced(bytes, /"[^"\n]*"|[\w.]+/g, random.pick(WORDS), random);
/** Keeps the length of a .npy header. */
const shape = (bytes, _, { below, pick }) =>
  Buffer.from(
    bytes
      .toString('latin1')
      .replace(/\([\d, ]*\), \} +/, ({ length }) =>
        `(${Array.from({ length: below(4) }, () => `${pick(COUNTS)},`).join('')})}`.padEnd(length),
      ),
    'latin1',
  );

function count(bytes, at, { below, pick }) {
  const field = Buffer.alloc(4);
  field.writeUInt32BE(pick(COUNTS));
  return spliced(bytes, at - (at % pick([4, 4, 1])), 4, below(2) ? field : field.reverse());
}

/** A long run of one short piece, which shows what takes quadratic time. */
function flood(bytes, at, { below, pick }) {
  const piece = below(2) ? Buffer.from(pick(WORDS)) : bytes.subarray(at, at + 1 + below(12));
  return piece.length > 0
    ? spliced(bytes, at, 0, Buffer.alloc(piece.length * Math.floor(60_000 / piece.length), piece))
    : bytes;
}

const mutator = (changes) => (bytes, random) => {
  for (let left = 1 + random.below(3); left > 0; left--)
    bytes = (random.below(200) ? random.pick(changes) : flood)(bytes, random.below(bytes.length), random);
  return bytes;
};

export const binary = mutator([anyByte, anyBit, anyBit, count, count, count, cut, copy]);
export const text = mutator([anyByte, cut, copy, word, word, number, number, token]);
export const npy = mutator([anyByte, anyBit, count, cut, number, shape]);

/** Sometimes gzips the result, and sometimes damages that too. */
export const orGzipped = (mutate) => (bytes, random) => {
  const changed = mutate(bytes, random);
  if (random.below(16)) return changed;
  return random.below(2) ? gzipSync(changed) : binary(gzipSync(changed), random);
};

export function npz(bytes, random) {
  if (random.below(3) === 0) return binary(bytes, random);
  const members = [...membersOf(sourceOf(bytes))].map(([name, open]) => [name, open().source.read(0, 2 ** 20)]);
  const member = random.pick(members);
  member[1] = random.below(8) ? npy(member[1], random) : random.pick(members)[1];
  return zipOf(members, random.below(2) === 0);
}

function zipOf(members, deflate) {
  const [locals, entries] = [[], []];
  let position = 0;
  for (const [name, content] of members) {
    const packed = deflate ? deflateRawSync(content) : content;
    const shared = Buffer.alloc(26);
    shared.writeUInt16LE(deflate ? 8 : 0, 4);
    [crc32(content), packed.length, content.length, name.length].forEach((value, k) =>
      shared.writeUInt32LE(value, 10 + 4 * k),
    );
    const place = Buffer.alloc(14);
    place.writeUInt32LE(position, 10);
    locals.push(Buffer.from('PK\x03\x04'), shared, Buffer.from(name), packed);
    entries.push(Buffer.from('PK\x01\x02\0\0'), shared, place, Buffer.from(name));
    position += 30 + name.length + packed.length;
  }
  const end = Buffer.from('PK\x05\x06'.padEnd(22, '\0'));
  end.writeUInt16LE(members.length, 10);
  end.writeUInt32LE(position, 16);
  return Buffer.concat([...locals, ...entries, end]);
}

export function mat(bytes, random) {
  const COMPRESSED = 15;
  if (bytes[128] !== COMPRESSED || random.below(4) === 0) return binary(bytes, random);
  const starts = [];
  for (let at = 128; at < bytes.length; at += 8 + bytes.readUInt32LE(at + 4)) starts.push(at);
  const at = random.pick(starts);
  const length = bytes.readUInt32LE(at + 4);
  const packed = deflateSync(binary(inflateSync(bytes.subarray(at + 8, at + 8 + length)), random));
  const tag = Buffer.from(Uint32Array.of(COMPRESSED, packed.length).buffer);
  return spliced(bytes, at, 8 + length, Buffer.concat([tag, packed]));
}
