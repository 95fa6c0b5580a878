import { sum } from '../arrays.js';
import { ByClass, type Margins } from './by-class.js';
import { FAR, type Grid, isFar, locate, type Triple, triple } from './grid.js';
import { combineRows, filterRow, type Row } from './row.js';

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
  readonly classes: ByClass<readonly Row[]>;
  private readonly wraps: boolean;
  private wrappedClasses: ByClass<readonly Row[]> | undefined = undefined;
  private knownReach: Reach | undefined = undefined;
  private knownRadius: Triple | undefined = undefined;

  /** `compute` gives the rows of a block. Its index is FAR in each direction where it lies outside the margins. */
  constructor(
    readonly rowGrid: Grid,
    readonly columnGrid: Grid,
    readonly step: Triple,
    readonly margins: Margins,
    compute: (place: Triple) => readonly Row[],
  ) {
    this.classes = new ByClass(rowGrid, margins, compute);
    this.wraps = columnGrid.axes.some((axis) => axis.periodic);
  }

  get interior(): readonly Row[] {
    return this.classes.at(FAR, FAR, FAR);
  }

  /** The mean over the interior rows. */
  get entriesPerRow(): number {
    return sum(this.interior.map(({ values }) => values.length)) / this.interior.length;
  }

  rowsAt(block: Triple): readonly Row[] {
    return this.classes.at(block[0], block[1], block[2]);
  }

  /** The rows of a real block, with each column that wraps round moved to where it lands. */
  wrappedRowsAt(block: Triple): readonly Row[] {
    if (!this.wraps) return this.rowsAt(block);
    this.wrappedClasses ??= new ByClass(this.rowGrid, this.wrappedMargins, (place) => this.wrap(place));
    return this.wrappedClasses.at(block[0], block[1], block[2]);
  }

  /** The margins of `wrappedRowsAt`. */
  get wrappedMargins(): Margins {
    if (!this.wraps) return this.margins;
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

  get reach(): Reach {
    return (this.knownReach ??= reachOf(this.classes.all()));
  }

  /** How far a column lies from its row at most, on either side. */
  get radius(): Triple {
    const { low, high } = this.reach;
    return (this.knownRadius ??= triple((t) => Math.max(high[t], -low[t])));
  }

  private wrap(place: Triple): Row[] {
    const land = (value: number, k: number): number => {
      const t = k % 4;
      if (t === 3 || isFar(place[t]) || !this.columnGrid.box[t].periodic) return value;
      const origin = this.step[t] * place[t];
      return locate(this.columnGrid.box[t], origin + value) - origin;
    };
    const landed = this.rowsAt(place).map(({ columns, values }) => ({ columns: columns.map(land), values }));
    const { low, high } = this.reach;
    const overlaps = this.columnGrid.box.some(({ periodic, blocks }, t) => periodic && blocks <= high[t] - low[t]);
    return overlaps ? landed.map((row) => combineRows([[1, row]])) : landed;
  }
}

/** A row of this block of `a`, without the columns that fall off the grid. */
export function onGrid({ step, columnGrid }: Stencil, block: Triple, row: Row): Row {
  const [i0, i1, i2] = triple((t) => step[t] * block[t]);
  return filterRow(row, (d0, d1, d2, component) => columnGrid.has(i0 + d0, i1 + d1, i2 + d2, component));
}

/** The stencil with the grids and margins of `a`, and each row changed. */
export function mapRows(a: Stencil, change: (row: Row, component: number, place: Triple) => Row): Stencil {
  const rowsAt = (place: Triple): Row[] => a.rowsAt(place).map((row, c) => change(row, c, place));
  return new Stencil(a.rowGrid, a.columnGrid, a.step, a.margins, rowsAt);
}

export function reachOf(classes: readonly (readonly Row[])[]): Reach {
  const low: [number, number, number] = [0, 0, 0];
  const high: [number, number, number] = [0, 0, 0];
  for (const columns of new Set(classes.flat().map((row) => row.columns))) {
    for (let t = 0; t < 3; t++) {
      let least = low[t];
      let most = high[t];
      for (let k = t; k < columns.length; k += 4) {
        if (columns[k] < least) least = columns[k];
        else if (columns[k] > most) most = columns[k];
      }
      low[t] = least;
      high[t] = most;
    }
  }
  return { low, high };
}
