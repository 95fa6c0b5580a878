// The least value on a box, by Jones's DIRECT method. It needs no derivative and no first guess, and a spectral radius has kinks and several dips.
import direct from 'ml-direct';

/** The search ends when the best point's box is within this share of each range. */
const RESOLUTION = 5e-4;
/** A small box may lie in a narrow valley, far from its lowest point. So each variable after the first gets at least so many values. */
const MIN_VALUES = 100;

/** It also ends when so many values for each variable have gained less than this share, as on a plateau. */
const STALL = { values: 70, gain: 1e-4 };

class Spent extends Error {}

/** Calls `value` at most `budget` times, and says whether the search had ended by then. The caller keeps the best. */
export function minimiseOnBox(
  value: (point: readonly number[]) => number,
  box: readonly (readonly [low: number, high: number])[],
  budget: number,
): boolean {
  const known = new Map<string, number>();
  const remembered = (point: ArrayLike<number>): number => {
    const own = Array.from(point);
    if (!known.has(own.join())) {
      if (known.size >= budget) throw new Spent();
      known.set(own.join(), value(own));
    }
    return known.get(own.join())!;
  };
  if (box.length === 0) {
    value([]);
    return true;
  }
  try {
    // The method is deterministic, so a run with one more iteration asks only for that one's values.
    let mark = { value: Infinity, count: 0 };
    for (let iterations = 1; iterations <= budget; iterations++) {
      const { minFunctionValue, finalState } = direct(
        remembered,
        box.map(([low]) => low),
        box.map(([, high]) => high),
        { iterations },
      );
      const { functionValues, edgeSizes } = finalState as { functionValues: number[]; edgeSizes: Float64Array[] };
      const isSmall = edgeSizes.some(
        (edges, k) => functionValues[k] === minFunctionValue && Math.max(...edges) < RESOLUTION,
      );
      if (minFunctionValue < (1 - STALL.gain) * mark.value) mark = { value: minFunctionValue, count: known.size };
      if (known.size - mark.count > STALL.values * box.length) return true;
      if (isSmall && known.size >= MIN_VALUES * (box.length - 1)) return true;
    }
  } catch (error) {
    if (!(error instanceof Spent)) throw error;
  }
  return false;
}
