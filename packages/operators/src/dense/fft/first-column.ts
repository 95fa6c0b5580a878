// The first column of a circulant that goes with a Toeplitz matrix, put where a transform finds it.
import { modulo, range } from '@symgrid/algebra/arrays';
import type { DenseSymbol } from '@symgrid/algebra/toeplitz/dense-symbol';

/** Along one direction, a_j for `count` offsets from `first` on goes to the places `place`, `place` + `step`, … */
export interface Run {
  readonly first: number;
  readonly count: number;
  readonly place: number;
  readonly step: 1 | -1;
  /** The weight of a_j is weight · taper(|j|). */
  readonly weight: number;
  readonly taper?: (size: number) => number;
  /** Whether it goes to the imaginary part. */
  readonly imaginary?: boolean;
}

/** The offsets from `first` to `last` modulo a period. */
export function wrapped(first: number, last: number, period: number, weight = 1, taper?: Run['taper']): Run[] {
  const runs: Run[] = [];
  for (let j = first; j <= last; j += runs.at(-1)!.count) {
    const place = modulo(j, period);
    runs.push({ first: j, count: Math.min(last + 1 - j, period - place), place, step: 1, weight, taper });
  }
  return runs;
}

/** A table's index for each place along a direction. The last direction may be reshaped: its place i is at rows[i / columns] + columns[i % columns]. */
export interface Indices {
  readonly outer: readonly (readonly number[])[];
  readonly rows: readonly number[];
  readonly columns: Int32Array;
  readonly imaginary: number;
}

export function wrapInto(
  f: DenseSymbol,
  sequence: Float64Array,
  sign: number,
  runs: readonly (readonly Run[])[],
  indices: Indices,
  table: Float64Array,
): void {
  const last = f.dimension - 1;
  const visit = (t: number, from: number, to: number, factor: number): void => {
    for (const run of runs[t]) {
      const start = to + (run.imaginary ? indices.imaginary : 0);
      if (t === last) wrapLine(sequence, from + f.along(t, 0), f.mirrored, run, factor, indices, table, start);
      else {
        for (const i of range(run.count)) {
          const j = run.first + i;
          const weight = factor * run.weight * (run.taper?.(Math.abs(j)) ?? 1);
          visit(t + 1, from + f.along(t, j), to + indices.outer[t][run.place + run.step * i], weight);
        }
      }
    }
  };
  visit(0, 0, 0, sign);
}

function wrapLine(
  sequence: Float64Array,
  origin: number,
  mirrored: boolean,
  { first, count, place, step, weight, taper }: Run,
  factor: number,
  { rows, columns }: Indices,
  table: Float64Array,
  start: number,
): void {
  let row = Math.floor(place / columns.length);
  let column = place % columns.length;
  for (let j = first; j < first + count; j++) {
    const size = j < 0 ? -j : j;
    const value = sequence[origin + (mirrored ? size : j)];
    // Pages that stay untouched here are first touched by all threads.
    if (value !== 0) table[start + rows[row] + columns[column]] += factor * weight * (taper ? taper(size) : 1) * value;
    column += step;
    if (column < 0 || column === columns.length) {
      column -= step * columns.length;
      row += step;
    }
  }
}
