// Reads the plain numbers of a line straight from its bytes. Each is the double that Number() would give.
import type { Bytes } from '@symgrid/host/bytes';

const POWERS = Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
const [SPACE, TAB, PLUS, MINUS, POINT, ZERO] = [32, 9, 43, 45, 46, 48];

// A number of over 15 digits needs the slow exact conversion. A structured matrix has few distinct ones, so they are
// remembered: by their first 15 digits, the digits after those behind a leading 1, and the exponent.
const SLOTS = 2 ** 14;
const remembered = new Float64Array(4 * SLOTS).fill(NaN);

/** Fills `into` and returns the count, or −1 if the line holds anything else, or more than `into` can take. */
export function scanNumbers(bytes: Bytes, start: number, end: number, into: Float64Array): number {
  let count = 0;
  for (let k = start; k < end;) {
    if (bytes[k] === SPACE || bytes[k] === TAB) {
      k++;
      continue;
    }
    const negative = bytes[k] === MINUS;
    if (negative || bytes[k] === PLUS) k++;
    const first = k;
    let head = 0;
    let tail = 1;
    let digits = 0;
    let point = -1;
    for (; k < end; k++) {
      const digit = bytes[k] - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (head < 1e14) head = 10 * head + digit;
        else tail = 10 * tail + digit;
        digits++;
      } else if (bytes[k] === POINT && point < 0) point = digits;
      else break;
    }
    const mantissaEnd = k;
    let written = 0;
    if (k < end && ((bytes[k] | 32) === 101 || (bytes[k] | 32) === 100)) {
      const sign = bytes[++k] === MINUS ? -1 : 1;
      if (sign < 0 || bytes[k] === PLUS) k++;
      const from = k;
      for (; k < end && bytes[k] >= ZERO && bytes[k] <= ZERO + 9; k++) written = 10 * written + bytes[k] - ZERO;
      if (k === from || k - from > 4) return -1;
      written *= sign;
    }
    if (digits === 0 || count === into.length || (k < end && bytes[k] !== SPACE && bytes[k] !== TAB)) return -1;
    const exponent = written - (point < 0 ? 0 : digits - point);
    let value: number;
    if (tail === 1 && exponent >= -22 && exponent <= 22)
      value = exponent < 0 ? head / POWERS[-exponent] : head * POWERS[exponent];
    else {
      const slot =
        4 * ((Math.imul(head >>> 0, 0x9e3779b1) + Math.imul(tail, 0x85ebca6b) + exponent * 0x1000193) >>> 18);
      if (
        tail > 1e15 ||
        remembered[slot] !== head ||
        remembered[slot + 1] !== tail ||
        remembered[slot + 2] !== exponent
      ) {
        remembered[slot] = head;
        remembered[slot + 1] = tail;
        remembered[slot + 2] = exponent;
        remembered[slot + 3] = Number(`${bytes.toString('latin1', first, mantissaEnd)}e${written}`);
      }
      value = remembered[slot + 3];
    }
    if (value === Infinity) return -1;
    into[count++] = negative ? -value : value;
  }
  return count;
}
