// The lines of a grid: the few values that a coordinate takes, apart from rounding.
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { newIndices } from '@symgrid/algebra/memory';
import type { Places } from '../lattice.js';
import { sampleOf } from '../rows.js';

const SAMPLES = 200;
/** The width of a bin of coordinates, as a share of the shortest extent of a row's stencil. */
const RESOLUTION = 1 / 400;
const MAX_BINS = 2 ** 25;
/** Occupied bins that touch are one grid line. More than so many cannot come from rounding, and mean that there is no grid. */
const WIDEST_LINE = 4;
/** A direction that is this thin against the others is the rounding of a flat mesh. */
const FLAT = 1e-11;

/** The number of each unknown's line in each direction of a box, and how many lines there are. */
export interface Lines {
  readonly dimension: number;
  readonly places: Places;
  readonly counts: readonly number[];
}

export interface Direction {
  readonly values: Float64Array;
  readonly low: number;
  readonly high: number;
}

/** The coordinates in which the unknowns differ. */
export function directionsOf(coordinates: readonly Float64Array[]): Direction[] {
  const all = coordinates.map((values) => ({ values, ...extremesOf(values) }));
  const widest = Math.max(...all.map(({ low, high }) => high - low));
  return all.filter(({ low, high }) => high - low > FLAT * Math.max(widest, Math.abs(low)));
}

function extremesOf(values: Float64Array): { low: number; high: number } {
  const ends = Float64Array.of(Infinity, -Infinity);
  for (let i = 0; i < values.length; i += STRETCH) widen(ends, values, i, Math.min(values.length, i + STRETCH));
  return { low: ends[0], high: ends[1] };
}

/** Rows for each call of a loop's body. V8 optimises a function that is called often sooner than one that runs long. */
export const STRETCH = 1024;

function widen(ends: Float64Array, values: Float64Array, first: number, end: number): void {
  for (let i = first; i < end; i++) {
    if (values[i] < ends[0]) ends[0] = values[i];
    if (values[i] > ends[1]) ends[1] = values[i];
  }
}

/** Undefined if the values of a coordinate do not lie apart. */
export function linesOf(a: SparseMatrix, directions: readonly Direction[]): Lines | undefined {
  const [places, counts] = [newIndices(3 * a.rows), [1, 1, 1]];
  for (const [k, direction] of directions.entries()) {
    const t = k === directions.length - 1 ? 2 : k;
    counts[t] = numberLines(a, direction, places, t);
    if (counts[t] < 2) return undefined;
  }
  return directions.length > 0 ? { dimension: directions.length, places, counts } : undefined;
}

function numberLines(a: SparseMatrix, { values, low, high }: Direction, places: Places, t: number): number {
  const spans = sampleOf(a, SAMPLES).map((row) => {
    let span = 0;
    a.visitRow(row, (column) => (span = Math.max(span, Math.abs(values[column] - values[row]))));
    return span;
  });
  // A row that is alone on its line spans only rounding.
  const usual = spans.toSorted((u, v) => u - v)[(3 * SAMPLES) >> 2];
  const finest = Math.min(...spans.filter((span) => span > 1e-4 * usual));
  const scale = Math.min(1 / (RESOLUTION * finest), MAX_BINS / (high - low));
  if (!(scale > 0)) return 0;
  const [bins, used] = [new Int32Array(Math.floor((high - low) * scale) + 1), [] as number[]];
  for (let i = 0; i < values.length; i += STRETCH) {
    sortIntoBins(values, i, low, scale, bins, used, places, t);
    if (used.length > WIDEST_LINE * 2 ** 14 && used.length > (i + STRETCH) / 2 && t < 2) return 0;
  }
  const sorted = Int32Array.from(used).sort();
  let count = 0;
  for (let k = 0, first = 0; k < sorted.length; k++) {
    if (k > 0 && sorted[k] > sorted[k - 1] + 1) [count, first] = [count + 1, k];
    if (k - first >= WIDEST_LINE) return 0;
    bins[sorted[k]] = count;
  }
  lookUp(places, t, bins);
  return count + 1;
}

function sortIntoBins(
  values: Float64Array,
  first: number,
  low: number,
  scale: number,
  bins: Int32Array,
  used: number[],
  places: Places,
  t: number,
): void {
  for (let i = first, end = Math.min(values.length, first + STRETCH); i < end; i++) {
    const bin = ((values[i] - low) * scale) | 0;
    if (bins[bin] === 0) bins[bin] = used.push(bin);
    places[3 * i + t] = bin;
  }
}

/** Replaces each place along one direction by its entry in a table. */
function lookUp(places: Places, t: number, table: Int32Array): void {
  for (let k = t; k < places.length; k += 3) places[k] = table[places[k]];
}
