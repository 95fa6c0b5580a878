// Finds the grid point of each unknown of a domain that is cut from a grid, by a breadth-first search from a seed row. A
// reading of a row is a guess at the offsets of its columns. It is known for an interior row, which is called whole, and
// for one whose columns fill a box. The few other rows are placed one by one, by `Corners`.
import { product } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { Corners } from './corners.js';
import type { Placement } from './cut-grid.js';
import { boundsOf, latticeOf, type Places, UNPLACED } from './lattice.js';
import { isLike, seedRows, type Offsets, readingsAsBox, readingsOf } from './row-shapes.js';
import { straightened } from './shear.js';

/** Rows that have to be placed one by one are slow, and if there are many, the reading is wrong or there is no grid. */
const ONE_BY_ONE = { tries: 3000, triesPerRow: 0.5, perFace: 5, misfits: 20 };

/** Undefined unless the rows go line by line through a connected part of a grid. */
export function embed(a: SparseMatrix): Placement | undefined {
  for (const seed of seedRows(a)) {
    for (const readings of readingsOf(a, seed.row)) {
      const found = readings.flatMap(({ dimension, offsets }) => {
        const attempt = (boxes: boolean): Placement | undefined =>
          new Embedding(a, seed, offsets, dimension, boxes).complete();
        // On a slanted or thin wall, the runs of a row may be equal without filling a box.
        return attempt(true) ?? (seed.whole ? attempt(false) : undefined) ?? [];
      });
      const volumes = found.map(({ places }) => product(boundsOf(places).map(({ low, high }) => high - low + 1)));
      if (found.length > 0) return found[volumes.indexOf(Math.min(...volumes))];
    }
  }
  return undefined;
}

class Embedding {
  private readonly places: Places;
  /** The rows in the order in which they were placed, and how many have been looked at: as whole rows, and as boxes. */
  private readonly queue: Int32Array;
  private placed = 0;
  private whole = 0;
  private boxed = 0;
  /** Boxes that could be read in several ways. */
  private readonly doubtful: number[] = [];

  /** `offsets` are those of the seed's columns. */
  constructor(
    private readonly a: SparseMatrix,
    private readonly seed: { readonly row: number; readonly whole: boolean },
    private readonly offsets: Offsets,
    private readonly dimension: number,
    private readonly trustsBoxes: boolean,
  ) {
    this.places = new Int32Array(3 * a.rows).fill(UNPLACED);
    this.queue = new Int32Array(a.rows);
  }

  complete(): Placement | undefined {
    const { a, places, dimension } = this;
    this.put(this.seed.row, 0, 0, 0);
    this.spread(this.seed.row, this.offsets);
    let tries = ONE_BY_ONE.tries + Math.min(ONE_BY_ONE.triesPerRow * a.rows, ONE_BY_ONE.perFace * a.rows ** (2 / 3));
    if (!this.spreadAll() || a.rows - this.placed > tries || !this.isInOrder()) return undefined;
    for (let round = 0, sure = true, corners; this.placed < a.rows; round++) {
      const before = this.placed;
      if ((tries -= a.rows - before) < 0) return undefined;
      corners ??= new Corners(a, places);
      for (let k = 0, misfits = 0; k < a.rows; k++) {
        const row = round % 2 === 0 ? k : a.rows - 1 - k;
        const fitting = places[3 * row] === UNPLACED ? corners.placesFor(row) : undefined;
        if (fitting?.length === 0 && ++misfits > ONE_BY_ONE.misfits) return undefined;
        if (fitting?.length === 1 || (fitting?.length && !sure)) this.put(row, ...fitting[0]);
      }
      if (!this.spreadAll() || (this.placed === before && !sure)) return undefined;
      sure = this.placed > before;
    }
    if (!this.isInOrder()) return undefined;
    const single = latticeOf(a, places).periods.every((period) => period === 1);
    return { dimension, places: single ? straightened(places, this.offsets, dimension) : places };
  }

  /** False if two whole rows disagree. */
  private spreadAll(): boolean {
    const { a, queue, offsets } = this;
    while (this.boxed < this.placed) {
      const isWhole = this.whole < this.placed;
      const row = queue[isWhole ? this.whole++ : this.boxed++];
      if (isWhole && this.seed.whole && isLike(a, row, this.seed.row)) {
        if (!this.fits(row, offsets)) return false;
        this.spread(row, offsets);
      } else if (!isWhole) this.spreadBox(row);
      if (this.boxed === this.placed) for (const box of this.doubtful.splice(0)) this.spreadBox(box);
    }
    return true;
  }

  private spreadBox(row: number): void {
    if (!this.trustsBoxes || !this.hasUnplaced(row)) return;
    const readings = readingsAsBox(this.a, row, this.dimension).filter((reading) => this.fits(row, reading));
    if (readings.length === 1) this.spread(row, readings[0]);
    else if (readings.length > 1) this.doubtful.push(row);
  }

  /** Whether none of a row's columns is somewhere else already. */
  private fits(row: number, offsets: Offsets): boolean {
    const { places } = this;
    const { rowStarts, columnIndices } = this.a;
    for (let k = rowStarts[row], e = 0; e < offsets.length; k++, e += 3) {
      const at = 3 * columnIndices[k];
      if (places[at] === UNPLACED) continue;
      for (let t = 0; t < 3; t++) if (places[at + t] !== places[3 * row + t] + offsets[e + t]) return false;
    }
    return true;
  }

  private spread(row: number, offsets: Offsets): void {
    const { places } = this;
    const { rowStarts, columnIndices } = this.a;
    for (let k = rowStarts[row], e = 0, at = 3 * row; e < offsets.length; k++, e += 3) {
      if (places[3 * columnIndices[k]] === UNPLACED)
        this.put(
          columnIndices[k],
          places[at] + offsets[e],
          places[at + 1] + offsets[e + 1],
          places[at + 2] + offsets[e + 2],
        );
    }
  }

  private put(row: number, i0: number, i1: number, i2: number): void {
    const { places } = this;
    places[3 * row] = i0;
    places[3 * row + 1] = i1;
    places[3 * row + 2] = i2;
    this.queue[this.placed++] = row;
  }

  private hasUnplaced(row: number): boolean {
    const { rowStarts, columnIndices } = this.a;
    for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++)
      if (this.places[3 * columnIndices[k]] === UNPLACED) return true;
    return false;
  }

  private isInOrder(): boolean {
    const { places } = this;
    for (let k = 0, last = -1; k < places.length; k += 3) {
      if (places[k] === UNPLACED) continue;
      if (
        last >= 0 &&
        (places[k] - places[last] || places[k + 1] - places[last + 1] || places[k + 2] - places[last + 2]) <= 0
      )
        return false;
      last = k;
    }
    return true;
  }
}
