// What is done to the lines of one tile. Every step has an adjoint, so a transform's inverse needs no description.
import { cached } from '@symgrid/algebra/arrays';
import { HALF, LANES, POINT } from '@symgrid/kernels/machine/tile-kernel';
import { fastLength, radicesOf, Roots, scrambledPlaces } from './lengths.js';
import type { Tiles } from '@symgrid/kernels/runtime/tiles';

/** The records for a tile at this place of the scratch. */
export type TileStep = (at: number, adjoint: boolean) => readonly number[];

/** The transform of a line. It needs `points` in its tile, which are zero beyond the data, and as many more as `spare` says at the start of the scratch. */
export interface Line {
  readonly points: number;
  readonly spare?: number;
  readonly step: TileStep;
  /** Where it leaves a frequency. */
  placeOf(k: number): number;
}

/** A block with at most this many points stays in the first cache while all its stages are done. */
const CACHED_POINTS = 200;

export function inTurn(...steps: readonly TileStep[]): TileStep {
  return (at, adjoint) => (adjoint ? steps.toReversed() : steps).flatMap((step) => step(at, adjoint));
}

export function adjointOf(step: TileStep): TileStep {
  return (at, adjoint) => step(at, !adjoint);
}

/** For a step that all tiles have. */
export function shared(step: TileStep): TileStep {
  const known = new Map<number, readonly number[]>();
  return (at, adjoint) => cached(known, at + Number(adjoint), () => step(at, adjoint));
}

export function scaling(tiles: Tiles, kind: 'byPoint' | 'byLane', table: number, points: number): TileStep {
  return (to, adjoint) => [tiles.record(adjoint ? `${kind}Adjoint` : kind, { to, count: points * POINT, table })];
}

/** Multiplies point j by the root number `indexOf(j)`. */
export function byRoots(tiles: Tiles, roots: Roots, points: number, indexOf: (j: number) => number): TileStep {
  const table = tiles.table(2 * points, (values) => {
    for (let j = 0; j < points; j++) roots.put(indexOf(j), values, 2 * j);
  });
  return scaling(tiles, 'byPoint', table, points);
}

/** X_k = Σ x_j exp(−2πi j(k + shift)/n), for a length that has radices. The shift is 0 or ¼. */
export function fastLine(tiles: Tiles, n: number, shift = 0): Line {
  const radices = radicesOf(n)!;
  const roots = new Roots(4 * n);
  const twiddles = (length: number, radix: number): number =>
    tiles.once(`twiddles ${length} ${radix}`, () =>
      tiles.table(2 * (radix + length), (values) => {
        for (let k = 0; k < radix; k++) roots.put((-4 * n * k) / radix, values, 2 * k);
        for (let j = 0, at = 2 * radix; j < length / radix; j++)
          for (let k = 1; k < radix; k++, at += 2) roots.put(((4 * n) / length) * j * k, values, at);
      }),
    );
  const butterflies = shared((at, adjoint) => {
    const records: number[] = [];
    const stages = (to: number, points: number, length: number, depth: number): void => {
      if (depth === radices.length) return;
      const radix = radices[depth];
      const span = length / radix;
      const operation = { to, count: points * POINT, table: twiddles(length, radix), other: span * POINT };
      records.push(tiles.record(`${adjoint ? 'inverse' : 'forward'}${radix}`, operation));
      if (points <= CACHED_POINTS) return stages(to, points, span, depth + 1);
      for (let k = 0; k < radix; k++) stages(to + k * span * POINT, span, span, depth + 1);
    };
    stages(at, n, n, 0);
    return adjoint ? records.reverse() : records;
  });
  const places = scrambledPlaces(n);
  const step = shift === 0 ? butterflies : inTurn(shared(byRoots(tiles, roots, n, (j) => j)), butterflies);
  return { points: n, step, placeOf: (k) => places[k] };
}

/** The same for any length. Bluestein's jk = (j² + k² − (k − j)²)/2 makes it a convolution between two chirps. */
export function anyLine(tiles: Tiles, n: number): Line {
  if (radicesOf(n)) return fastLine(tiles, n);
  const [points, roots] = [fastLength(2 * n - 1), new Roots(2 * n)];
  const table = tiles.table(2 * points, (values) => {
    for (let j = 0; j < n; j++) roots.put(j * j, values, 2 * j);
  });
  const chirp = scaling(tiles, 'byPoint', table, points);
  const filter = convolution(tiles, points, n - 1, (j, into, at) => roots.put(-j * j, into, at, LANES));
  return { points, step: shared(inTurn(chirp, filter, chirp)), placeOf: (k) => k };
}

/** A cyclic convolution of length `points`, with the kernel whose term j, for |j| ≤ reach, `put` writes as a point of a tile. */
export function convolution(
  tiles: Tiles,
  points: number,
  reach: number,
  put: (j: number, into: Float64Array, at: number) => void,
): TileStep {
  const { step } = fastLine(tiles, points);
  const response = tiles.table(2 * LANES * points, (values) => {
    for (let j = -reach; j <= reach; j++) put(j, values, 2 * LANES * (j < 0 ? j + points : j));
  });
  const each = tiles.progression(HALF, 2 * points);
  const halves = { count: 8 * points, table: each, other: each };
  tiles.need('scratch', points * POINT);
  const take = tiles.record('move', { ...halves, to: 0, from: response, fromSlot: 'heap', factor: 1 / points });
  tiles.pass(
    [[take, ...step(0, false), tiles.record('move', { ...halves, to: response, toSlot: 'heap', from: 0 })]],
    0,
  )(0, 0);
  const table = tiles.table(2 * points, (values) => {
    const spectrum = tiles.view(response, 2 * LANES * points);
    for (let k = 0; k < values.length; k++) values[k] = spectrum[LANES * k];
  });
  return shared(inTurn(step, scaling(tiles, 'byPoint', table, points), adjointOf(step)));
}

/**
 * For each of the 16 real lines of a tile, and k = 1 … n: 2 Σ x_j sin(πjk/(n + 1)) over j = 1 … n, which is its own adjoint; or
 * Σ x_|j| cos(πjk/(n + 1)) over |j| < n. Both are transforms of the line with its mirror image.
 */
export function mirroredLines(tiles: Tiles, n: number): { readonly sine: Line; readonly cosine: Line } {
  const period = 2 * (n + 1);
  const { points: spare, step, placeOf } = anyLine(tiles, period);
  const [up, down] = [tiles.progression(POINT, n), tiles.progression(-POINT, n)];
  const found = tiles.offsets(n, (k) => POINT * placeOf(k + 1));
  const lineOf = (odd: boolean): Line => {
    const [first, skipped] = odd ? [1, 0] : [0, 1];
    const whole: TileStep = (at) => [
      ...tiles.clear(0, 0, 1),
      ...tiles.clear(0, n, n + 3),
      ...tiles.clear(0, period, spare),
      ...[0, HALF].flatMap((half) => [
        tiles.record('move', { to: first * POINT + half, from: at + half, count: 4 * n, table: up, other: up }),
        tiles.record('move', {
          to: (period - 1) * POINT + half,
          from: at + skipped * POINT + half,
          count: 4 * (n - skipped),
          table: down,
          other: up,
          factor: odd ? -1 : 1,
        }),
      ]),
      ...step(0, false),
      // That of an odd line is −i times the sum of sines.
      ...[0, HALF].map((half) =>
        tiles.record('move', {
          to: at + half,
          from: odd ? HALF - half : half,
          count: 4 * n,
          table: up,
          other: found,
          factor: odd && half === 0 ? -1 : 1,
        }),
      ),
    ];
    return { points: n, spare, step: shared(whole), placeOf: (k) => k };
  };
  return { sine: lineOf(true), cosine: lineOf(false) };
}
