import { ORIGIN, type Triple, triple } from './grid.js';

/** The nonzero entries of one real row of a matrix on a grid. */
export interface Row {
  /** Four numbers per entry: the column's block offset in each direction of the box, and its component. */
  readonly columns: number[];
  readonly values: number[];
}

/** An unknown, relative to a block: that of a row, or the one at which a patch is anchored. */
export interface Member {
  readonly offset: Triple;
  readonly component: number;
}

/** The column of entry e. */
export function columnOf({ columns }: Row, e: number): Member {
  return { offset: [columns[4 * e], columns[4 * e + 1], columns[4 * e + 2]], component: columns[4 * e + 3] };
}

export function emptyRow(): Row {
  return { columns: [], values: [] };
}

/** The row that picks one unknown. */
export function unitRow(component: number, offset: Triple = ORIGIN, value = 1): Row {
  return { columns: [offset[0], offset[1], offset[2], component], values: [value] };
}

export function append(row: Row, d0: number, d1: number, d2: number, component: number, value: number): void {
  row.columns.push(d0, d1, d2, component);
  row.values.push(value);
}

export type EntryTest = (d0: number, d1: number, d2: number, component: number, value: number) => boolean;

export function filterRow({ columns, values }: Row, keep: EntryTest): Row {
  const result = emptyRow();
  for (let e = 0, k = 0; e < values.length; e++, k += 4) {
    if (keep(columns[k], columns[k + 1], columns[k + 2], columns[k + 3], values[e])) {
      append(result, columns[k], columns[k + 1], columns[k + 2], columns[k + 3], values[e]);
    }
  }
  return result;
}

export function shiftRow({ columns, values }: Row, by: Triple): Row {
  return { columns: columns.map((value, k) => (k % 4 === 3 ? value : value + by[k % 4])), values };
}

/** The same for several rows, with the shift given direction by direction. */
export function shiftRows(rows: readonly Row[], by: (direction: number) => number): Row[] {
  const shift = triple(by);
  return rows.map((row) => shiftRow(row, shift));
}

/** Σ factor · row. An entry that cancels to rounding noise is dropped. */
export function combineRows(terms: readonly (readonly [factor: number, row: Row])[]): Row {
  const total = emptyRow();
  const magnitudes: number[] = [];
  const positions = new Map<number, number>();
  // Columns are numbered within the box that holds them all, which is much faster than naming them by text.
  const extent = [1, 1, 1, 1];
  for (const [, { columns }] of terms) {
    for (let k = 0; k < columns.length; k++) extent[k & 3] = Math.max(extent[k & 3], 2 * Math.abs(columns[k]) + 1);
  }
  for (const [factor, { columns, values }] of terms) {
    for (let e = 0, k = 0; e < values.length; e++, k += 4) {
      const key = ((columns[k] * extent[1] + columns[k + 1]) * extent[2] + columns[k + 2]) * extent[3] + columns[k + 3];
      let position = positions.get(key);
      if (position === undefined) {
        positions.set(key, (position = magnitudes.push(0) - 1));
        append(total, columns[k], columns[k + 1], columns[k + 2], columns[k + 3], 0);
      }
      total.values[position] += factor * values[e];
      magnitudes[position] += Math.abs(factor * values[e]);
    }
  }
  let e = 0;
  return filterRow(total, (_d0, _d1, _d2, _component, value) => Math.abs(value) > 4e-16 * magnitudes[e++]);
}

/** The entry in the row's own block at this component. */
export function diagonalOf({ columns, values }: Row, component: number): number {
  for (let e = 0, k = 0; e < values.length; e++, k += 4) {
    if (columns[k + 3] === component && columns[k] === 0 && columns[k + 1] === 0 && columns[k + 2] === 0) {
      return values[e];
    }
  }
  return 0;
}

export function absoluteSum(row: Row): number {
  return row.values.reduce((total, value) => total + Math.abs(value), 0);
}
