// The lengths that butterflies can do, and their roots of unity.
import { modulo } from '@symgrid/algebra/arrays';

/** The radices of a length, the first to be used first; undefined if it has a larger prime factor. */
export function radicesOf(length: number): number[] | undefined {
  const radices: number[] = [];
  let rest = length;
  for (const radix of [4, 2, 3, 5]) for (; rest % radix === 0; rest /= radix) radices.unshift(radix);
  return rest === 1 ? radices : undefined;
}

/** The least multiple of `unit` from `least` on that has radices. */
export function fastLength(least: number, unit = 1): number {
  let count = Math.ceil(least / unit);
  while (!radicesOf(count)) count++;
  return count * unit;
}

/** Where butterflies leave each frequency. */
export function scrambledPlaces(length: number): Int32Array {
  const places = new Int32Array(length);
  let [done, span] = [1, length];
  for (const radix of radicesOf(length)!) {
    span /= radix;
    for (let k = done; k < done * radix; k++) places[k] = places[k - done] + span;
    done *= radix;
  }
  return places;
}

const FINE = 512;

/** exp(−2πi k/n) for whole k, as the product of two entries of short tables. */
export class Roots {
  private readonly fine: Float64Array;
  private readonly coarse: Float64Array;

  constructor(private readonly n: number) {
    const table = (count: number, step: number): Float64Array => {
      const values = new Float64Array(2 * count);
      for (let k = 0; k < count; k++) {
        const angle = (2 * Math.PI * (2 * k * step > n ? n - k * step : -k * step)) / n;
        values[2 * k] = Math.cos(angle);
        values[2 * k + 1] = Math.sin(angle);
      }
      return values;
    };
    [this.fine, this.coarse] = [table(Math.min(n, FINE), 1), table(Math.ceil(n / FINE), FINE)];
  }

  /** Writes its real part at `at`, and its imaginary part `gap` further on. */
  put(k: number, into: Float64Array, at: number, gap = 1): void {
    const { fine, coarse, n } = this;
    const turn = k >= 0 && k < n ? k : modulo(k, n);
    const i = 2 * (turn % FINE);
    const j = 2 * Math.floor(turn / FINE);
    into[at] = fine[i] * coarse[j] - fine[i + 1] * coarse[j + 1];
    into[at + gap] = fine[i] * coarse[j + 1] + fine[i + 1] * coarse[j];
  }
}
