// Suprema of quantities that involve f⁻¹, and so are undefined at the zeros of f and may grow without bound near them.
import { opposite } from '../arrays.js';
import type { BlockSymbol } from '../symbols/block-symbol.js';
import { ScaledSymbol } from './scaled-symbol.js';
import { climb, compassDirections, type Extremum, lattice, peaks, type SearchEffort, shifted } from './search.js';
import type { Zero } from './zeros.js';

/** A matrix of this order couples so many harmonics that one sample of θ is enough. */
const MANY_WAVES = 1000;

/** About how many matrices of this order have their eigenvalues found in a second. */
export function paceFor(order: number): number {
  return 4e7 / (order + 8) ** 3;
}

/** Fewer samples for larger matrices, so that a search takes about a second. `order` is the matrices' size. */
export function effortFor(dimension: number, order: number): SearchEffort {
  const evaluations = paceFor(order);
  const count = Math.max(
    order < MANY_WAVES ? 2 : 1,
    Math.min([32, 12, 6][dimension - 1], 2 * Math.floor((evaluations / 3) ** (1 / dimension) / 2)),
  );
  const resolution = evaluations > 1500 ? 1e-4 : evaluations > 60 ? 0.02 : evaluations > 10 ? 0.3 : Infinity;
  return {
    counts: Array.from({ length: dimension }, () => count),
    resolution,
    starts: evaluations > 1500 ? 3 : 1,
    shift: count > 1 ? 0.5 : 0.25,
  };
}

/** g where f is safely regular at θ and at its shifts, and −∞ elsewhere. A symbol that is more than its coefficients has `leastAt`. */
export function awayFromZeros(
  f: BlockSymbol & { leastAt?(theta: readonly number[]): number },
  shifts: readonly (readonly number[])[],
  g: (theta: number[]) => number,
): (theta: number[]) => number {
  const symbol = ScaledSymbol.of(f);
  const floor = Math.max(1e-9, 1e3 * symbol.noise);
  const isRegular = (theta: readonly number[]): boolean =>
    f.leastAt
      ? f.leastAt(theta) > floor
      : symbol.least(theta) > floor || symbol.eigenvalues(theta).every((value) => Math.abs(value) > floor);
  return (theta) => {
    const value = shifts.every((shift) => isRegular(shifted(theta, shift))) ? g(theta) : NaN;
    return Number.isNaN(value) ? -Infinity : value;
  };
}

/**
 * The greatest value of g. Symmetry repeats a peak, so only one of each height is climbed. A cusp where the cell's
 * waves meet, at phases of 0 and π, can be too narrow for the samples, so those are sampled too.
 */
export function greatest(
  g: (theta: number[]) => number,
  { counts, resolution, starts = 3, shift }: SearchEffort,
): Extremum {
  const bestOf = (sizes: readonly number[], offset?: number): Extremum[] => {
    const points = lattice(sizes, offset);
    const values = points.map((theta) => g(theta));
    return peaks(values, sizes)
      .map((k) => ({ theta: points[k], value: values[k] }))
      .filter(({ value }, k, all) => !(all[k - 1]?.value - value <= 1e-9 * Math.abs(value)))
      .slice(0, starts);
  };
  const [first, ...others] = bestOf(counts, shift);
  const corners =
    counts[0] > 1 ? bestOf(counts.map(() => 2)).filter(({ value }) => starts > 1 || value > first.value) : [];
  return [first, ...others, ...corners]
    .map((start) => climb(g, start, Math.PI / Math.max(...counts), resolution))
    .reduce((best, next) => (next.value > best.value ? next : best));
}

/** The supremum of a positive g, which is ∞ at the zero towards which it keeps growing as the distance halves. */
export function supremum(g: (theta: number[]) => number, zeros: readonly Zero[], effort: SearchEffort): Extremum {
  let best = greatest(g, effort);
  for (const { theta } of zeros) {
    const directions = compassDirections(theta.length);
    for (const direction of effort.resolution < 0.1
      ? [...directions, ...directions.map(opposite)]
      : directions.slice(-1)) {
      let h = 0.002;
      let near = g(shifted(theta, direction, h));
      while (near === -Infinity && h < 0.3) near = g(shifted(theta, direction, (h *= 2)));
      const far = g(shifted(theta, direction, 2 * h));
      const growth = near / far;
      // A slow power of the distance is told from a peak by growing no less than it did further out.
      const isPower = growth > 1.05 && growth > (far / g(shifted(theta, direction, 4 * h))) ** 0.95;
      if ((near > 1.7 * far || isPower) && near > best.value / 1e6) return { theta: [...theta], value: Infinity };
      // Its limit at the zero, if it nears that with the square of the distance.
      const value = growth > 1 && growth < 1.05 ? near + (near - far) / 3 : near;
      if (value > best.value) best = { theta: shifted(theta, direction, h), value };
    }
  }
  return best;
}
