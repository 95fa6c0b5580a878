// One pass over a matrix, which puts its entries where a stencil keeps them. Of a symmetric pair, the entry that comes first
// is kept, and the other is compared with it.
import type { Member } from '@symgrid/algebra/stencils/row';
import { rowSorter } from '@symgrid/kernels/x64';
import { range, sum } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { blockNumber, ORIGIN } from '@symgrid/algebra/stencils/grid';
import type { Entry, VaryingStencil } from '@symgrid/algebra/varying/varying-stencil';
import type { RowSorter } from '@symgrid/kernels/machine/whole-rows';
import type { Places } from './places.js';

/** Mirror entries that differ by less than this share are one entry, rounded twice. */
const MIRRORED = 2 ** -50;
/** JavaScript sorts fewer entries than this in the time that it takes to generate machine code. */
const MIN_FOR_KERNEL = 100_000;

export class Sorter {
  /** Rows with entries that the stencil lacks, by the place of those. */
  readonly strays = new Map<number, number>();
  /** The least and the greatest entry of the diagonal. */
  readonly diagonal = Float64Array.of(Infinity, -Infinity);
  /** The entries of each component in the order of a row: those from `starts[c]` on. */
  private readonly entries: readonly Entry[];
  private readonly starts: Int32Array;
  /** For each entry: its column's key less its row's. */
  private readonly keys: Int32Array;
  /** The entries that columns are, by key and component; −1 for those that the stencil lacks. */
  private readonly found = new Map<number, number>();
  /** Entries that were kept, less those that were compared. */
  private unmatched = 0;
  private agreed = true;

  constructor(
    private readonly a: SparseMatrix,
    private readonly places: Places,
    private readonly stencil: VaryingStencil,
    readonly values: Float64Array,
  ) {
    const { box, nodeOf } = stencil.grid;
    const orderOf = ({ offset, component }: Member): number =>
      component + range(3).reduce((order, t) => 4096 * (order + offset[t] * box[t].nodes + nodeOf[component][t]), 0);
    const rows = stencil.entries.map((entries) => entries.toSorted((u, v) => orderOf(u) - orderOf(v)));
    this.entries = rows.flat();
    this.starts = Int32Array.from(range(rows.length + 1), (c) => sum(rows.slice(0, c).map(({ length }) => length)));
    this.keys = Int32Array.from(rows.flatMap((row, c) => row.map((entry) => places.keyOf(entry) - c)));
  }

  /** Whether the matrix is as symmetric as the stencil takes it to be. That is only known once it has no strays. */
  sort(): boolean {
    const { a, places, values } = this;
    const { count, masked, symmetric } = this.stencil.storage;
    const { width } = this.stencil.coefficientGrid;
    const whole = a.values.length >= MIN_FOR_KERNEL ? this.forWholeRows() : undefined;
    for (let row = 0; this.agreed && (row = whole?.sortFrom(row) ?? row) < a.rows; row++) this.sortRow(row);
    this.unmatched += whole?.unmatched ?? 0;
    for (let row = 0; masked && row < a.rows; row++)
      values[places.blocks[row] * width + count + places.componentOf(row)] = 1;
    return this.agreed && (!symmetric || this.unmatched === 0 || this.strays.size > 0);
  }

  private forWholeRows(): RowSorter | undefined {
    const { a, places, stencil, starts, values, diagonal } = this;
    const { width } = stencil.coefficientGrid;
    const bytesTo = ({ offset, component }: Member): number =>
      8 * (blockNumber(stencil.coefficientGrid, offset) * width + component);
    const own = (component: number): Entry => stencil.entryAt(component, ORIGIN, component)!;
    const rows = range(stencil.grid.width).flatMap((c) => {
      const middle = this.entries.indexOf(own(c), starts[c]);
      return [starts[c], stencil.storage.symmetric ? middle : starts[c], starts[c + 1], 8 * (middle - starts[c])];
    });
    const table = this.entries.flatMap(({ offset, component, terms }, e) => [
      this.keys[e],
      bytesTo(terms[0].coefficient),
      bytesTo({ offset, component: own(component).terms[0].coefficient.component }),
      0,
    ]);
    const { rowStarts, columnIndices, values: entries } = a;
    const { keys, blocks } = places;
    return rowSorter({
      rowStarts,
      columnIndices,
      entries,
      keys,
      blocks,
      values,
      width,
      diagonal,
      rows: Int32Array.from(rows),
      table: Int32Array.from(table),
    });
  }

  private sortRow(row: number): void {
    const { a, places, keys, values, diagonal } = this;
    const { width } = this.stencil.coefficientGrid;
    const { symmetric } = this.stencil.storage;
    const component = places.componentOf(row);
    const stop = this.starts[component + 1];
    let own = 0;
    for (let k = a.rowStarts[row], e = this.starts[component]; k < a.rowStarts[row + 1]; k++) {
      const column = a.columnIndices[k];
      const value = a.values[k];
      const key = places.keys[column] - places.keys[row];
      let entry = e;
      while (entry < stop && keys[entry] !== key) entry++;
      if (entry < stop) e = entry + 1;
      else if (value === 0 || (entry = this.search(row, column, component, key)) < 0) continue;
      const { offset, component: index } = this.entries[entry].terms[0].coefficient;
      const at = places.blocks[(offset[0] | offset[1] | offset[2]) === 0 ? row : column] * width + index;
      if (column === row) own = value;
      if (symmetric && column < row) this.compare(row, column, value, values[at]);
      else {
        values[at] = value;
        if (column > row && value !== 0) this.unmatched++;
      }
    }
    diagonal[0] = Math.min(diagonal[0], own);
    diagonal[1] = Math.max(diagonal[1], own);
  }

  /** For a column that is out of order, wraps round a periodic direction, or is not in the stencil. */
  private search(row: number, column: number, component: number, key: number): number {
    const name = key * this.stencil.grid.width + component;
    if (!this.found.has(name)) {
      const [start, stop] = this.starts.subarray(component);
      const place = this.keys
        .subarray(start, stop)
        .indexOf(this.places.keyOf(this.places.memberOf(row, column)) - component);
      this.found.set(name, place < 0 ? -1 : start + place);
      if (place < 0) this.strays.set(name, row);
    }
    return this.found.get(name)!;
  }

  private compare(row: number, column: number, value: number, kept: number): void {
    const difference = Math.abs(value - kept);
    if (kept !== 0) this.unmatched--;
    if (difference > MIRRORED * Math.abs(kept) && this.strays.size === 0)
      this.agreed &&= this.isNoiseIn(row, difference) && this.isNoiseIn(column, difference);
  }

  /** An entry that nearly cancels is as uncertain as the diagonal. */
  private isNoiseIn(row: number, difference: number): boolean {
    return difference <= MIRRORED * Math.abs(this.a.at(row, row));
  }
}
