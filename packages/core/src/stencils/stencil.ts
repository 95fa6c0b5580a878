import { cached, range } from '../arrays.js';
import { FAR, type Grid, INTERIOR, isFar, locate, ORIGIN, type Triple, triple } from './grid.js';
import { combineRows, type Row } from './row.js';

/** How many blocks at each end of each direction are treated one by one. */
export interface Margins {
  readonly head: Triple;
  readonly tail: Triple;
}

export const NO_MARGINS: Margins = { head: ORIGIN, tail: ORIGIN };

/** The least and greatest block offset of any entry, in each direction. They enclose 0. */
export interface Reach {
  readonly low: Triple;
  readonly high: Triple;
}

/**
 * A real matrix between two grids, in memory that does not depend on their size. Block row I has its columns at
 * blocks step·I + offset. Outside the margins all block rows are alike. A column that falls off the grid is dropped,
 * or wraps round if the direction is periodic, so Toeplitz and circulant matrices need no margins.
 */
export class Stencil {
  private readonly classes = new Map<string, readonly Row[]>();
  private readonly wrappedClasses = new Map<string, readonly Row[]>();
  private knownReach: Reach | undefined;

  /** `compute` gives the rows of a block. Its index is FAR in each direction where it lies outside the margins. */
  constructor(
    readonly rowGrid: Grid,
    readonly columnGrid: Grid,
    readonly step: Triple,
    readonly margins: Margins,
    private readonly compute: (place: Triple) => readonly Row[],
  ) {}

  get interior(): readonly Row[] {
    return this.rowsAt(INTERIOR);
  }

  rowsAt(block: Triple): readonly Row[] {
    const place = placeOf(this.rowGrid, this.margins, block);
    return cached(this.classes, place.join(), () => this.compute(place));
  }

  /** The rows of a real block, with each column that wraps round moved to where it lands. */
  wrappedRowsAt(block: Triple): readonly Row[] {
    if (!this.columnGrid.axes.some((axis) => axis.periodic)) return this.rowsAt(block);
    const place = placeOf(this.rowGrid, this.wrappedMargins, block);
    const land = (value: number, k: number): number => {
      const t = k % 4;
      if (t === 3 || isFar(place[t]) || !this.columnGrid.box[t].periodic) return value;
      const origin = this.step[t] * place[t];
      return locate(this.columnGrid.box[t], origin + value) - origin;
    };
    return cached(this.wrappedClasses, place.join(), () =>
      this.rowsAt(place).map(({ columns, values }) => combineRows([[1, { columns: columns.map(land), values }]])),
    );
  }

  /** The margins of `wrappedRowsAt`. */
  get wrappedMargins(): Margins {
    const { rowGrid, columnGrid, step, margins, reach } = this;
    const widen = (margin: Triple, overhang: (t: number) => number): Triple =>
      triple((t) => Math.max(margin[t], columnGrid.box[t].periodic ? Math.ceil(overhang(t) / step[t]) : 0));
    return {
      head: widen(margins.head, (t) => -reach.low[t]),
      tail: widen(
        margins.tail,
        (t) => step[t] * (rowGrid.box[t].blocks - 1) + reach.high[t] - columnGrid.box[t].blocks + 1,
      ),
    };
  }

  /** The rows of each kind of block that the grid has, and of the interior. */
  allClasses(): (readonly Row[])[] {
    const [first, second, third] = this.rowGrid.box.map(({ blocks }, t) => [
      FAR,
      ...marginBlocks(blocks, this.margins.head[t], this.margins.tail[t]),
    ]);
    return first.flatMap((i0) => second.flatMap((i1) => third.map((i2) => this.rowsAt([i0, i1, i2]))));
  }

  get reach(): Reach {
    return (this.knownReach ??= reachOf(this.allClasses().flat()));
  }
}

export function reachOf(rows: readonly Row[]): Reach {
  const low: [number, number, number] = [0, 0, 0];
  const high: [number, number, number] = [0, 0, 0];
  for (const { columns } of rows) {
    for (let k = 0; k < columns.length; k += 4) {
      for (let t = 0; t < 3; t++) {
        if (columns[k + t] < low[t]) low[t] = columns[k + t];
        else if (columns[k + t] > high[t]) high[t] = columns[k + t];
      }
    }
  }
  return { low, high };
}

/** The blocks of one direction that lie in its margins, ascending. */
export function marginBlocks(blocks: number, head: number, tail: number): number[] {
  const count = Math.min(blocks, head + tail);
  return range(count).map((k) => (k < head ? k : blocks - count + k));
}

/** The block itself in the directions where it lies in a margin, and FAR in the others. */
export function placeOf(grid: Grid, margins: Margins, block: Triple): Triple {
  return triple((t) => {
    const i = locate(grid.box[t], block[t]);
    return i < margins.head[t] || i >= grid.box[t].blocks - margins.tail[t] ? i : FAR;
  });
}
