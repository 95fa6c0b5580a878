// One line would fill one lane, and no cache. So it is reshaped into rows, j = j₀·columns + j₁, and transformed in four steps:
// down the columns, twiddles, and along the rows, which gives the frequency k₀ + rows·k₁.
import { range } from '@symgrid/algebra/arrays';
import { LANES, POINT } from '@symgrid/kernels/machine/tile-kernel';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import { fastLength, radicesOf, Roots, scrambledPlaces } from './lengths.js';
import { copy, type Port } from './ports.js';
import { adjointOf, byRoots, fastLine, inTurn, scaling, shared, type TileStep } from './steps.js';
import type { Slot, Tiles } from '@symgrid/kernels/runtime/tiles';
import { type Stage, Transform } from './transform.js';

export interface LongLine {
  readonly transform: Transform;
  readonly columns: number;
  /** Where the transform leaves a frequency. */
  placeOf(k: number): number[];
}

/** `count` numbers of a reshaped line from `first` on are the blocks `source`, `source` + `step`, … times the step. */
export interface Piece {
  readonly first: number;
  readonly count: number;
  readonly source: number;
  readonly step: 1 | -1;
}

/** A length of this multiple has whole tiles in both directions. */
export const WHOLE_TILES = LANES ** 2;

/** As `fastLine` and `anyLine`. */
export function longLine(tiles: Tiles, n: number, shift = 0): LongLine {
  if (!radicesOf(n)) return byChirps(tiles, n);
  const { rows, columns, down, along } = fourSteps(tiles, n, shift);
  const [first, second] = [scrambledPlaces(rows), scrambledPlaces(columns)];
  return {
    transform: new Transform(tiles, [down, along]),
    columns,
    placeOf: (k) => [first[k % rows], second[Math.floor(k / rows)]],
  };
}

function fourSteps(
  tiles: Tiles,
  n: number,
  shift: number,
): { rows: number; columns: number; down: Stage; along: Stage } {
  const unit = n % WHOLE_TILES === 0 ? LANES : 1;
  let rows = unit * Math.floor(Math.sqrt(n) / unit);
  while (n % (rows * unit) !== 0) rows -= unit;
  const columns = n / rows;
  const [first, second] = [fastLine(tiles, rows, shift), fastLine(tiles, columns)];
  const roots = new Roots(4 * n);
  const quarters: number[] = [];
  for (let k = 0; k < rows; k++) quarters[first.placeOf(k)] = 4 * (k + shift);
  // The twiddle of a lane is that of its tile times that of its place in the tile.
  const table = tiles.table(2 * LANES * rows, (values) => {
    for (let k = 0; k < rows; k++)
      for (let lane = 0; lane < LANES; lane++) roots.put(lane * quarters[k], values, 2 * LANES * k + lane, LANES);
  });
  const ofLanes = shared(scaling(tiles, 'byLane', table, rows));
  const steps: TileStep[] = [];
  const stepAt = (lane: number): TileStep =>
    (steps[lane / LANES] ??= inTurn(
      first.step,
      ofLanes,
      byRoots(tiles, roots, rows, (k) => lane * quarters[k]),
    ));
  return {
    rows,
    columns,
    down: { axis: 0, points: rows, kept: rows, stepAt },
    along: { axis: 1, points: columns, kept: columns, stepAt: () => second.step },
  };
}

function byChirps(tiles: Tiles, n: number): LongLine {
  const length = fastLength(2 * n - 1, WHOLE_TILES);
  const { rows, columns, down, along } = fourSteps(tiles, length, 0);
  const [plain, roots, kept] = [new Transform(tiles, [down, along]), new Roots(2 * n), Math.ceil(n / columns)];
  const response = tiles.table(plain.table.bytes / 8, (values) => {
    const [ofRow, ofColumn] = [range(rows), range(columns)].map((all, axis) =>
      all.map((i) => plain.table.offsetOf(axis, i) / 8),
    );
    for (let j = 1 - n; j < n; j++) {
      const index = j < 0 ? j + length : j;
      const at = ofRow[Math.floor(index / columns)] + ofColumn[index % columns];
      roots.put(-j * j, values, at, LANES);
      values[at] /= length;
      values[at + LANES] /= length;
    }
  });
  plain.inPlace()(response);
  const chirps = range(columns / LANES).map((tile) => {
    const table = tiles.table(2 * LANES * kept, (values) => {
      for (let row = 0; row < kept; row++)
        for (let lane = 0, j = row * columns + tile * LANES; lane < LANES && j < n; lane++, j++)
          roots.put(j * j, values, 2 * LANES * row + lane, LANES);
    });
    return shared(scaling(tiles, 'byLane', table, kept));
  });
  const filter = (lane: number): TileStep =>
    scaling(tiles, 'byLane', response + plain.table.offsetOf(0, lane), columns);
  const stages: Stage[] = [
    { ...down, stepAt: (lane) => inTurn(chirps[lane / LANES], down.stepAt(lane)) },
    { ...along, stepAt: (lane) => inTurn(along.stepAt(lane), filter(lane), adjointOf(along.stepAt(lane))) },
    { ...down, kept, stepAt: (lane) => inTurn(adjointOf(down.stepAt(lane)), chirps[lane / LANES]) },
  ];
  return { transform: new Transform(tiles, stages), columns, placeOf: (k) => [Math.floor(k / columns), k % columns] };
}

/** The vectors of a layout with one direction, as a reshaped line that is zero outside the pieces. */
export function reshapedPort(
  tiles: Tiles,
  layout: Layout,
  slot: Slot,
  columns: number,
  pieces: readonly Piece[],
): Port {
  const { split } = layout.geometry;
  return (direction, { corner: [, column], lanes, points }, component, at, factor) => {
    const records = direction === 'take' ? tiles.clear(at, 0, points) : [];
    for (const { first, count, source, step } of pieces) {
      for (let row = Math.floor(first / columns); row * columns + column < first + count;) {
        const j = row * columns + column;
        const [low, high] = [Math.max(0, first - j), Math.min(lanes, first + count - j)];
        const even = low === 0 && high === lanes && columns % split === 0;
        const rows = even ? Math.floor((first + count - j - lanes) / columns) + 1 : 1;
        const places = range(high - low).map(
          (l) => 8 * layout.indexOf(0, 0, source + step * (j + low + l - first), component),
        );
        const stretch = {
          slot,
          start: places[0],
          table: tiles.progression(even ? (8 * step * columns) / split : 0, rows),
          offsets: places.map((place) => place - places[0]),
        };
        if (high > low) records.push(copy(tiles, direction, stretch, at + row * POINT + 8 * low, rows, step * factor));
        row += rows;
      }
    }
    return records;
  };
}
