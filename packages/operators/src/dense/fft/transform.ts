// A transform of an array, as one pass of tiles for each stage. Between the passes the array lies tile by tile for the last stage.
import { cartesian, product, range } from '@symgrid/algebra/arrays';
import { HALF, LANES, POINT } from '@symgrid/kernels/machine/tile-kernel';
import { cornerOf, type Places, type Port, portOf, type Tile } from './ports.js';
import type { TileStep } from './steps.js';
import type { Slot, TilePass, Tiles } from '@symgrid/kernels/runtime/tiles';

export interface Stage {
  readonly axis: number;
  /** Those that a tile needs, for its data and at the start of the scratch; and those that hold the result. */
  readonly points: number;
  readonly spare?: number;
  readonly kept: number;
  /** For the tile whose first lane has this index. */
  stepAt(lane: number): TileStep;
}

/** An array in the order of the last stage's tiles. */
export interface TileMajor extends Places {
  readonly bytes: number;
}

/** For each row and column of a block, the address of its numbers at all frequencies; undefined for zeros. */
export type Multipliers = readonly (readonly (number | undefined)[])[];

/** Tiles that lie a power of two apart would fight over a few lines of the cache. */
const GAP = 9 * POINT;
/** The multiply-adds that a lane of a point is worth in each pass. */
const WORK = 40;

export class Transform {
  /** The extents of the result, and how a table of it lies. */
  readonly extents: readonly number[];
  readonly table: TileMajor;
  private readonly lanes: number;

  /** `real` says that a tile's halves are 16 real lines. */
  constructor(
    readonly tiles: Tiles,
    private readonly stages: readonly Stage[],
    readonly real = false,
    /** Those of the axes that no stage has. */
    given: readonly number[] = [],
  ) {
    this.lanes = real ? 2 * LANES : LANES;
    const extents = [...given];
    for (const { axis, kept } of stages) extents[axis] = kept;
    this.extents = extents;
    this.table = this.tileMajor(extents, 'y');
  }

  /** Transforms a table in place. It takes the table's address. */
  inPlace(): (address: number) => void {
    const { stages, extents } = this;
    const last = stages.length - 1;
    const own = portOf(this.tiles, this.table, this.real);
    const between = stages.every(({ axis, kept }) => kept === extents[axis]) ? own : this.workPort(extents, 1);
    const passes = stages.map((stage, k) =>
      this.passOf(k, extents, 1, (tile, [at]) => [
        ...this.take(k === 0 ? own : between, tile, stage, 0, at),
        ...stage.stepAt(tile.corner[tile.across])(at, false),
        ...(k === last ? own : between)('put', { ...tile, points: stage.kept }, 0, at, 1),
      ]),
    );
    return (address) => passes.forEach((pass) => pass(address, 0));
  }

  /** y = F x, for a single stage that keeps the extents. */
  alone(x: Port, y: Port): TilePass {
    const [stage] = this.stages;
    return this.passOf(0, this.extents, 1, (tile, [at]) => [
      ...this.take(x, tile, stage, 0, at),
      ...stage.stepAt(tile.corner[tile.across])(at, false),
      ...y('put', tile, 0, at, 1),
    ]);
  }

  /** y = factor · Fᴴ Λ F x, for arrays with these extents. */
  filter(counts: readonly number[], x: Port, y: Port, multipliers: Multipliers, factor: number): TilePass {
    const { stages, tiles } = this;
    const [width, last] = [multipliers.length, stages.length - 1];
    const between = this.workPort(counts, width);
    const forward = (k: number, tile: Tile, c: number, at: number): number[] => [
      ...this.take(k === 0 ? x : between, tile, stages[k], c, at),
      ...stages[k].stepAt(tile.corner[tile.across])(at, false),
    ];
    const back = (k: number, tile: Tile, c: number, at: number): number[] => [
      ...stages[k].stepAt(tile.corner[tile.across])(at, true),
      ...(k === 0 ? y : between)('put', tile, c, at, k === 0 ? factor : 1),
    ];
    const outer = (k: number, records: (tile: Tile, result: Tile, c: number, at: number) => number[]): TilePass =>
      this.passOf(k, counts, 1, (tile, [at]) =>
        range(width).flatMap((c) => records(tile, { ...tile, points: stages[k].kept }, c, at)),
      );
    const { kept, points } = stages[last];
    const middle = this.passOf(last, counts, width === 1 ? 1 : width + 1, (tile, places) => {
      const [to, start] = [places.at(-1)!, cornerOf(this.table, tile.corner)];
      const products = (row: Multipliers[number]): number[] => {
        const terms = row.flatMap((table, c) =>
          table === undefined ? [] : { to, from: places[c], count: kept * POINT, table: table + start },
        );
        const [first, further] = this.real ? (['byReal', 'addByReal'] as const) : (['byLane', 'addByLane'] as const);
        return [
          ...terms.map((term, k) => tiles.record(k === 0 ? first : further, term)),
          ...this.tiles.clear(to, terms.length > 0 ? kept : 0, points),
        ];
      };
      return [
        ...range(width).flatMap((c) => forward(last, tile, c, places[c])),
        ...multipliers.flatMap((row, r) => [...products(row), ...back(last, tile, r, to)]),
      ];
    });
    const passes = [
      ...range(last).map((k) =>
        outer(k, (tile, result, c, at) => [...forward(k, tile, c, at), ...between('put', result, c, at, 1)]),
      ),
      middle,
      ...range(last)
        .reverse()
        .map((k) =>
          outer(k, (tile, result, c, at) => [...this.take(between, result, stages[k], c, at), ...back(k, tile, c, at)]),
        ),
    ];
    return (to, from) => {
      for (let k = 0; k < passes.length; k++) passes[k](to, from);
    };
  }

  private workPort(counts: readonly number[], components: number): Port {
    const work = this.tileMajor(this.extentsBefore(this.stages.length - 1, counts), 'work');
    this.tiles.need('work', components * work.bytes);
    return portOf(this.tiles, work, this.real);
  }

  private take(port: Port, tile: Tile, { points }: Stage, component: number, at: number): number[] {
    return [...port('take', tile, component, at, 1), ...this.tiles.clear(at, tile.points, points)];
  }

  private extentsBefore(stage: number, counts: readonly number[]): number[] {
    return this.stages.slice(0, stage).reduce((extents, { axis, kept }) => extents.with(axis, kept), [...counts]);
  }

  private acrossOf(axis: number): number {
    return this.extents.length - (axis === this.extents.length - 1 ? 2 : 1);
  }

  /** `records` gets the places of so many tiles in the scratch. */
  private passOf(
    k: number,
    counts: readonly number[],
    buffers: number,
    records: (tile: Tile, places: number[]) => number[],
  ): TilePass {
    const { axis, points, spare = 0 } = this.stages[k];
    const [extents, across] = [this.extentsBefore(k, counts), this.acrossOf(axis)];
    const places = range(buffers + 1).map((buffer) => (spare + buffer * points) * POINT);
    this.tiles.need('scratch', places.pop()!);
    const starts = extents.map((extent, t) =>
      t === axis
        ? [0]
        : t === across
          ? range(Math.ceil(extent / this.lanes)).map((i) => i * this.lanes)
          : range(extent),
    );
    const units = cartesian(starts).map((corner) =>
      records(
        { axis, across, corner, lanes: Math.min(this.lanes, extents[across] - corner[across]), points: extents[axis] },
        places,
      ),
    );
    return this.tiles.pass(units, WORK * buffers * product(extents));
  }

  private tileMajor(extents: readonly number[], slot: Slot): TileMajor {
    const { lanes } = this;
    const { axis: last } = this.stages.at(-1)!;
    const across = this.acrossOf(last);
    const tile = extents[last] * POINT + (extents[last] % 32 === 0 ? GAP : 0);
    const sheet = Math.ceil(extents[across] / lanes) * tile;
    const bytes = sheet * product(extents.filter((_, t) => t !== last && t !== across));
    return {
      slot,
      bytes,
      imaginary: this.real ? undefined : HALF,
      startOf: (component) => component * bytes,
      offsetOf: (axis, i) =>
        axis === last ? i * POINT : axis === across ? Math.floor(i / lanes) * tile + 8 * (i % lanes) : i * sheet,
    };
  }
}
