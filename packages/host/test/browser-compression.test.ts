import { createHash } from 'node:crypto';
import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { compression } from '../src/browser/compression.js';
import { compression as ofNode } from '../src/node/compression.js';

const PACKERS = { gzip: gzipSync, zlib: deflateSync, raw: deflateRawSync };
const text = (lines) => Buffer.from(Array.from({ length: lines }, (_, k) => `${k} ${Math.sin(k)}\n`).join(''));
/** Deflate stores it as it is. */
const noise = createHash('shake256', { outputLength: 200_000 }).digest();

function outcome({ inflate }, packing, bytes, most = 2 ** 30) {
  try {
    return inflate(packing, bytes, most, 2 ** 16)?.toString('latin1');
  } catch {
    return 'refused';
  }
}

function expectAsNode(packing, bytes) {
  expect(outcome(compression, packing, bytes) === outcome(ofNode, packing, bytes), `${bytes.length} bytes`).toBe(true);
}

describe.each(Object.entries(PACKERS))('%s in a browser', (packing, pack) => {
  it.each([text(3), text(20_000), noise])('unpacks data %#, its start alone, and with padding', (data) => {
    const packed = pack(data);
    for (const padding of [0, 1, 5, 40_000]) {
      const bytes = Buffer.concat([packed, Buffer.alloc(padding)]);
      expect(outcome(compression, packing, bytes) === data.toString('latin1'), `padding ${padding}`).toBe(true);
      const source = { size: bytes.length, read: (at, length) => bytes.subarray(at, at + length) };
      const start = Buffer.from(compression.inflateStart(packing, source, 4096));
      expect([start.length >= 8, start.equals(data.subarray(0, start.length))]).toEqual([true, true]);
    }
    expect(outcome(compression, packing, packed, data.length - 1)).toBeUndefined();
  });

  it('unpacks a stream that ends at any place near the end of a piece', () => {
    for (let length = 2 ** 14 - 30; length < 2 ** 14; length++) expectAsNode(packing, pack(noise.subarray(0, length)));
  });

  it('refuses a stream that is cut anywhere', () => {
    const packed = pack(text(20));
    for (let end = 1; end < packed.length; end++) expectAsNode(packing, packed.subarray(0, end));
  });
});

it('joins the members of a gzip file, wherever a piece ends, and misses none that is cut short', () => {
  for (let length = 2 ** 14 - 40; length < 2 ** 14; length++)
    expectAsNode(
      'gzip',
      Buffer.concat([noise.subarray(0, length), text(0), text(9), text(0)].map((data) => gzipSync(data))),
    );
  const two = Buffer.concat([gzipSync(text(9)), gzipSync(text(5))]);
  for (let end = 1; end <= two.length; end++) expectAsNode('gzip', two.subarray(0, end));
});

it.each(['gzip', 'zlib'])('gives no wrong data for a flipped bit of %s', (packing) => {
  const parts = packing === 'gzip' ? [text(9), text(5)] : [text(9)];
  const packed = Buffer.concat(parts.map((data) => PACKERS[packing](data)));
  for (let bit = 0; bit < 8 * packed.length; bit++) {
    const damaged = packed.map((byte, k) => (k === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte));
    expect(['refused', Buffer.concat(parts).toString('latin1')]).toContain(outcome(compression, packing, damaged));
  }
});
