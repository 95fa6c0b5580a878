// The places of a matrix's rows, and the blocks that they form.
import { modulo, nearest, range, spreadIndex } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';

export const UNPLACED = -(2 ** 31);
const SAMPLES = 1000;

/** For each row: its plane, its line in that, and its place among the line's unknowns. In 2D each line is a plane. */
export type Places = Int32Array;

/** In each direction: the length of a block, and the place of one vertex, or of its first component. */
export interface Lattice {
  readonly periods: readonly number[];
  readonly origin: readonly number[];
}

export function boundsOf(places: Places): { low: number; high: number }[] {
  return range(3).map((t) => {
    let [low, high] = [2 ** 30, UNPLACED];
    for (let k = t; k < places.length; k += 3) {
      if (places[k] < low && places[k] !== UNPLACED) low = places[k];
      if (places[k] > high) high = places[k];
    }
    return { low, high };
  });
}

/** Rows from all over the matrix that have a place. */
export function placedSample(places: Places): number[] {
  const rows = places.length / 3;
  const sample = rows <= SAMPLES ? range(rows) : range(SAMPLES).map((k) => spreadIndex(rows, k));
  return sample.filter((row) => places[3 * row] !== UNPLACED);
}

/**
 * A vertex couples across a whole element, so the vertices are the rows whose columns reach farthest up (or with a `sign`
 * of −1, down), and their spacing is the period. `periodicLengths` has the length of each periodic direction.
 */
export function latticeOf(
  { rowStarts, columnIndices }: SparseMatrix,
  places: Places,
  periodicLengths: readonly number[] = [],
  sign = 1,
): Lattice {
  const sample = placedSample(places);
  const directions = range(3).map((t) => {
    let [farthest, origin, period] = [0, 0, 0];
    for (const row of sample) {
      const own = places[3 * row + t];
      let reach = 0;
      for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
        const distance = places[3 * columnIndices[k] + t] - own;
        reach = Math.max(reach, sign * (periodicLengths[t] ? nearest(distance, periodicLengths[t]) : distance));
      }
      if (reach > farthest) [farthest, origin, period] = [reach, own, 0];
      else if (reach === farthest) period = commonDivisor(period, Math.abs(own - origin));
    }
    return { origin, period: commonDivisor(period, period > farthest ? farthest : 0) || Math.max(1, farthest) };
  });
  return { periods: directions.map(({ period }) => period), origin: directions.map(({ origin }) => origin) };
}

/** A number for each place within a block. */
export function phaseOf({ periods, origin }: Lattice, place: ArrayLike<number>): number {
  return periods.reduce((phase, period, t) => phase * period + modulo(place[t] - origin[t], period), 0);
}

function commonDivisor(x: number, y: number): number {
  return y === 0 ? x : commonDivisor(y, x % y);
}
