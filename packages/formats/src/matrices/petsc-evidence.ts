// Two pairs of PETSc builds write the same number of bytes: float64 and complex64, and complex128 and float128.
// The values tell them apart. Each function weighs them for the rarer build, in bits: 20 is odds of a million to one.
import { viewOf } from '../files/binary-numbers.js';
import type { Item } from './petsc-objects.js';
import type { Source } from '../files/source.js';

/** From here on the rarer build is taken. */
export const CERTAIN = 24;
/** From here up to CERTAIN the usual build is taken, with a warning. */
export const DOUBTFUL = 15;

const PIECE = 2 ** 16;
const SIGN = 2 ** 31;
/** More values cannot overturn this much. */
const SETTLED = 256;

function weigh(
  source: Source,
  items: readonly Item[],
  size: number,
  bitsOf: (view: DataView, at: number) => number,
): number {
  let bits = 0;
  for (const { values, entries } of items) {
    for (let first = 0; first < entries; first += PIECE) {
      const view = viewOf(source.read(values + first * size, Math.min(PIECE, entries - first) * size));
      for (let at = 0; at < view.byteLength; at += size) {
        bits += bitsOf(view, at);
        if (Math.abs(bits) > SETTLED) return bits;
      }
    }
  }
  return bits;
}

/** True the first time for each key: a value that repeats says nothing new. */
function novelty(): (key: number) => boolean {
  const seen = new Set<number>();
  return (key) => seen.size < PIECE && !seen.has(key) && seen.add(key).size > 0;
}

function isRound(single: number): boolean {
  return Math.fround(Number(single.toPrecision(3))) === single;
}

/**
 * The second half of a double is the tail of its digits, and looks random. As an imaginary part it is of the real
 * part's size, and is often a round number, or comes with its conjugate.
 */
export function evidenceOfComplex64(source: Source, items: readonly Item[]): number {
  const [isNewPart, isNewImaginary] = [novelty(), novelty()];
  const values = new Set<number>();
  // Doubles with few bits have few tails, which pair off by chance. Most of those are absurd as imaginary parts.
  let absurd = 0;
  return weigh(source, items, 8, (view, at) => {
    const [high, low] = [view.getUint32(at), view.getUint32(at + 4)];
    if (low % SIGN === 0) return 0;
    const [re, im] = [Math.abs(view.getFloat32(at)), Math.abs(view.getFloat32(at + 4))];
    if (!Number.isFinite(re + im)) return -Infinity;
    // As a double, a purely imaginary number is below 1e-313.
    if (re === 0) return !isNewImaginary(im) ? 0 : im > 1e-12 && im < 1e12 ? DOUBTFUL : -8;
    const octaves = Math.abs(Math.log2(im / re));
    if (octaves > 30) return ++absurd && isNewPart(im) ? -5 : 0;
    // A double that was once a single has only three bits here.
    if (low % 2 ** 29 === 0) return 0;
    const unsigned = high * 2 ** 21 + Math.floor((low % SIGN) / 2 ** 10);
    const key = low < SIGN ? unsigned : -unsigned;
    const paired = values.size < PIECE && !values.has(key) && values.add(key).has(-key) && absurd < values.size;
    if (octaves > 8) return paired ? DOUBTFUL : 0;
    if (!isNewPart(im)) return paired ? CERTAIN : 0;
    // Short decimals and large integers also end in a round half, but do not start with one.
    return (paired ? CERTAIN : 0) + 3.5 + (isRound(re) && isRound(im) ? 12 : 0);
  });
}

/**
 * Read as a double, the first half of any ordinary float128 is close to 2: 1 becomes 1.9375, and 4 becomes 2.125. The
 * second half is zero, or the tail of its digits, which is an absurd imaginary part.
 */
export function evidenceOfFloat128(source: Source, items: readonly Item[]): number {
  const isNew = novelty();
  return weigh(source, items, 16, (view, at) => {
    const [re, im] = [Math.abs(view.getFloat64(at)), Math.abs(view.getFloat64(at + 8))];
    if (re === 0 && im === 0) return 0;
    const exponent = (view.getUint16(at) & 0x7fff) - 16383;
    if (Math.abs(exponent) > 256) return -Infinity;
    if (im !== 0 && !(Math.abs(Math.log2(im)) < 200)) return Math.abs(exponent) <= 64 ? 8 : 4;
    if (!isNew(re)) return 0;
    if (im !== 0) return -2;
    if (exponent < -3 || exponent > 8 || !Number.isInteger(re * 2 ** 20)) return -8;
    return re === 1.9375 ? 16 : Number.isInteger(4 * re) ? 0 : 8;
  });
}
