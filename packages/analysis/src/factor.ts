import { shifted, type SearchEffort } from '@symgrid/algebra/spectra/search';
import { greatest, paceFor } from '@symgrid/algebra/spectra/suprema';

/** A spectral radius as a function of the phase φ across a cell, which stands for the frequencies (φ + 2πk)/shape. */
export interface Factor {
  readonly shape: readonly number[];
  /** −∞ too near a zero of the symbol. */
  at(phi: number[]): number;
  /** Its supremum, and where that lies. */
  readonly value: number;
  readonly phi: readonly number[];
  /** About how many times `at` can be called in a second. */
  readonly pace: number;
}

/** Where the samples are few, these distances from a zero are tried too: the smoothest waves are often the slowest. */
const BESIDE_A_ZERO = [0.05, 0.4];

/** `order` is that of a dense matrix whose eigenvalues take as long as one call of `at`. `searched` may leave out what mirrors the rest. */
export function factorOf(
  { shape, at, order }: Pick<Factor, 'shape' | 'at'> & { readonly order: number },
  effort: SearchEffort,
  { searched = at, zero }: { readonly searched?: Factor['at']; readonly zero?: readonly number[] } = {},
): Factor {
  let best = greatest(searched, effort);
  for (const distance of zero ? BESIDE_A_ZERO : []) {
    const theta = shifted(
      zero!.map((angle, k) => angle * shape[k]),
      shape.map(() => distance),
    );
    const value = at(theta);
    if (value > best.value) best = { theta, value };
    if (value > -Infinity) break;
  }
  return { shape, at, value: best.value, phi: best.theta, pace: paceFor(order) };
}
