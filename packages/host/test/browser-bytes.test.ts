import { expect, it } from 'vitest';
import { bytes } from '../src/browser/bytes.js';

it("reads as Node's Buffer does, from a part of an array", () => {
  const array = Uint8Array.from([0, 0, 0xef, 0xbb, 0xbf, 0x93, 0x41, 0xc3, 0xa9, 0xff, 0x80, 7, 1]).subarray(1);
  const [own, theirs] = [bytes(array), Buffer.from(array)].map((each) => each.subarray(1));
  for (const encoding of ['latin1', 'utf8']) expect(own.toString(encoding, 0, 9)).toBe(theirs.toString(encoding, 0, 9));
});
