// How tiles get from an array into the scratch, and back.
import { cached, range } from '@symgrid/algebra/arrays';
import { HALF, LANES, POINT } from '@symgrid/kernels/machine/tile-kernel';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import type { Slot, Tiles } from '@symgrid/kernels/runtime/tiles';

/** The lines along `axis` that start at `corner`, and at the next places along `across`. */
export interface Tile {
  readonly axis: number;
  readonly across: number;
  readonly corner: readonly number[];
  readonly lanes: number;
  readonly points: number;
}

/** The records that copy one component of a tile from an array to the place `at` of the scratch, or back. */
export type Port = (direction: 'take' | 'put', tile: Tile, component: number, at: number, factor: number) => number[];

/** An array whose offsets in bytes are a sum over the axes. A real one has no `imaginary` offset. */
export interface Places {
  readonly slot: Slot;
  readonly imaginary?: number;
  startOf(component: number): number;
  offsetOf(axis: number, index: number): number;
}

/** Points of an array, by the table of their offsets from `start`; and the `offsets` of their lanes. */
interface Stretch {
  readonly slot: Slot;
  readonly start: number;
  readonly table: number;
  readonly offsets: readonly number[];
}

export function cornerOf(places: Places, indices: readonly number[]): number {
  return indices.reduce((total, index, axis) => total + places.offsetOf(axis, index), 0);
}

/** `real` says that a tile's halves are 16 real lines. */
export function portOf(tiles: Tiles, places: Places, real: boolean): Port {
  const { slot, imaginary } = places;
  const lines = new Map<number, { table: number; squared: number }>();
  const lineOf = (axis: number, points: number): { table: number; squared: number } => {
    const table = tiles.offsets(points, (i) => places.offsetOf(axis, i) - places.offsetOf(axis, 0));
    const offsets = tiles.heap.words.subarray(table / 4, table / 4 + points);
    const sideBySide = offsets.every((offset, i) => i % LANES === 0 || offset === offsets[i - 1] + 8);
    return { table, squared: sideBySide ? points - (points % LANES) : 0 };
  };
  return (direction, { axis, across, corner, lanes, points }, component, at, factor) => {
    const { table, squared } = cached(lines, 3 * points + axis, () => lineOf(axis, points));
    const halves = real ? Math.ceil(lanes / LANES) : imaginary === undefined ? 1 : 2;
    const records = direction === 'take' && (halves < 2 || lanes % LANES > 0) ? tiles.clear(at, 0, points) : [];
    const origin = places.startOf(component) + cornerOf(places, corner) - places.offsetOf(across, corner[across]);
    for (let half = 0; half < halves; half++) {
      const first = corner[across] + (real ? half * LANES : 0);
      const base = places.offsetOf(across, first);
      const offsets = range(Math.min(LANES, corner[across] + lanes - first)).map(
        (lane) => places.offsetOf(across, first + lane) - base,
      );
      const [start, to] = [origin + base + (real ? 0 : half * (imaginary ?? 0)), at + half * HALF];
      const done = offsets.length === LANES ? squared : 0;
      if (done > 0) records.push(copy(tiles, direction, { slot, start, table, offsets }, to, done, factor, true));
      const rest = { slot, start, table: table + 4 * done, offsets };
      if (done < points) records.push(copy(tiles, direction, rest, to + done * POINT, points - done, factor));
    }
    return records;
  };
}

export function copy(
  tiles: Tiles,
  direction: 'take' | 'put',
  { slot, start, table, offsets }: Stretch,
  at: number,
  points: number,
  factor: number,
  squares = false,
): number {
  const whole = offsets.length === LANES && offsets.every((offset, lane) => offset === 8 * lane);
  const kind = whole ? 'move' : squares ? (`${direction}Squares` as const) : direction;
  const [count, inTile, lanes] = [4 * points, tiles.progression(POINT, points), whole ? undefined : offsets];
  return direction === 'take'
    ? tiles.record(kind, { to: at, table: inTile, from: start, fromSlot: slot, other: table, count, lanes, factor })
    : tiles.record(kind, { to: start, toSlot: slot, table, from: at, other: inTile, count, lanes, factor });
}

/** The ports of x and y, for the vectors of a layout. */
export function vectorPorts(tiles: Tiles, layout: Layout, real: boolean): [x: Port, y: Port] {
  return [portOf(tiles, placesOf(layout, 'x'), real), portOf(tiles, placesOf(layout, 'y'), real)];
}

function placesOf(layout: Layout, slot: 'x' | 'y'): Places {
  const { grid } = layout;
  const directions = grid.fromBox([0, 1, 2]);
  const origin = layout.indexOf(0, 0, 0, 0);
  return {
    slot,
    startOf: (component) => 8 * layout.indexOf(0, 0, 0, component),
    offsetOf(axis, i) {
      const t = directions[axis];
      return 8 * (layout.indexOf(t === 0 ? i : 0, t === 1 ? i : 0, t === 2 ? i : 0, 0) - origin);
    },
  };
}
