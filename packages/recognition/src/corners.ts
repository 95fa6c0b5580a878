// Places the rows of corners and thin parts, whose own columns do not tell where they lie. A place fits if the row is
// coupled there to just those neighbours that other rows at that place of a block are coupled to.
import { cached, sum } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import type { Triple } from '@symgrid/algebra/stencils/grid';
import { keyOf, moved } from '@symgrid/algebra/varying/varying-stencil';
import { type Lattice, latticeOf, phaseOf, placedSample, type Places, UNPLACED } from './lattice.js';
import { columnsOf } from './rows.js';

export class Corners {
  private readonly lattice: Lattice;
  /** The offsets of the columns at each place of a block, by their keys. */
  private readonly patterns = new Map<number, Map<number, Triple>>();

  constructor(
    private readonly a: SparseMatrix,
    private readonly places: Places,
  ) {
    this.lattice = latticeOf(a, places);
    for (const row of placedSample(places)) {
      const place = this.placeOf(row);
      const pattern = this.patternAt(place);
      for (let k = a.rowStarts[row]; k < a.rowStarts[row + 1]; k++) {
        const at = 3 * a.columnIndices[k];
        const key = keyOf(places[at] - place[0], places[at + 1] - place[1], 0, places[at + 2] - place[2]);
        if (places[at] !== UNPLACED && !pattern.has(key)) pattern.set(key, moved(this.placeOf(at / 3), place, -1));
      }
    }
  }

  /** The places that fit a row, given those of the others; the nearest to its neighbours first. Undefined if none of those has a place. */
  placesFor(row: number): Triple[] | undefined {
    const { a, places } = this;
    const columns = columnsOf(a, row);
    const neighbours = Array.from(columns).filter((column) => places[3 * column] !== UNPLACED);
    if (neighbours.length === 0) return undefined;
    const [before, after] = [-1, 1].map((step) => this.nextPlaced(row, step));
    const inOrder = (place: Triple): boolean =>
      (before === undefined || this.compare(before, place) < 0) &&
      (after === undefined || this.compare(after, place) > 0);
    const reachesAll = (place: Triple): boolean => {
      const pattern = this.patternAt(place);
      return neighbours.every((column) => {
        const offset = moved(this.placeOf(column), place, -1);
        return pattern.has(keyOf(offset[0], offset[1], 0, offset[2]));
      });
    };
    const missesNone = (place: Triple): boolean =>
      [...this.patternAt(place).values()].every((offset) => columns.includes(this.rowAt(moved(place, offset)) ?? row));
    const from = this.placeOf(neighbours[0]);
    const near = [...this.patternAt(from).values()]
      .map((offset) => moved(from, offset))
      .filter((place) => inOrder(place) && reachesAll(place));
    if (near.length < 2) return near;
    const spread = (place: Triple): number =>
      sum(neighbours.map((column) => Math.hypot(...moved(this.placeOf(column), place, -1)) ** 2));
    const isBeside = (place: Triple): boolean =>
      [-1, 1].some(
        (step) => neighbours.includes(row + step) && this.compare(row + step, moved(place, [0, 0, step])) === 0,
      );
    const fitting = near.filter(missesNone).sort((u, v) => spread(u) - spread(v));
    return fitting.some(isBeside) ? fitting.filter(isBeside) : fitting;
  }

  private patternAt(place: Triple): Map<number, Triple> {
    return cached(this.patterns, phaseOf(this.lattice, place), () => new Map());
  }

  private placeOf(row: number): Triple {
    return [this.places[3 * row], this.places[3 * row + 1], this.places[3 * row + 2]];
  }

  private nextPlaced(row: number, step: number): number | undefined {
    let next = row + step;
    while (this.places[3 * next] === UNPLACED) next += step;
    return next >= 0 && next < this.a.rows ? next : undefined;
  }

  /** By bisection, since the rows are in the order of their places. */
  private rowAt(place: Triple): number | undefined {
    for (let [low, high] = [0, this.a.rows]; low < high;) {
      const middle = (low + high) >> 1;
      const row = this.nextPlaced(middle - 1, 1) ?? high;
      const order = row < high ? this.compare(row, place) : 1;
      if (order === 0) return row;
      if (order < 0) low = row + 1;
      else high = middle;
    }
    return undefined;
  }

  private compare(row: number, place: Triple): number {
    const { places } = this;
    return places[3 * row] - place[0] || places[3 * row + 1] - place[1] || places[3 * row + 2] - place[2];
  }
}
