import { newArray, newIndices } from '../memory.js';

/** Longer rows are left to the platform's sort. */
const SHORT_ROW = 48;

/** Sums multiples of sparse rows. */
export class Accumulator {
  /** The columns that have been met, in that order. */
  private readonly columns: Int32Array;
  count = 0;
  /** By column. */
  private readonly sums: Float64Array;
  private readonly marks: Int32Array;
  private turn = 1;

  constructor(length: number) {
    [this.columns, this.marks, this.sums] = [newIndices(length + 1), newIndices(length), newArray(length)];
  }

  /**
   * Adds the rows that are named from `first` up to `end`, each times the factor in the same place. The test for a new
   * column has no branch, since the processor could not predict it.
   */
  add(
    { rowStarts, columnIndices, values }: Rows,
    rows: Int32Array,
    factors: Float64Array,
    first: number,
    end: number,
  ): void {
    const { columns, sums, marks, turn } = this;
    let { count } = this;
    for (let m = first; m < end; m++) {
      const factor = factors[m];
      for (let k = rowStarts[rows[m]], stop = rowStarts[rows[m] + 1]; k < stop; k++) {
        const column = columnIndices[k];
        columns[count] = column;
        count = (count + ((marks[column] - turn) >>> 31)) | 0;
        marks[column] = turn;
        sums[column] += factor * values[k];
      }
    }
    this.count = count;
  }

  /** Puts the row at a place in these arrays, returns its end, and starts the next. */
  drain(columnIndices: Int32Array, values: Float64Array, start: number): number {
    const { columns, sums, count } = this;
    for (let k = 0; k < count; k++) {
      columnIndices[start + k] = columns[k];
      values[start + k] = sums[columns[k]];
      sums[columns[k]] = 0;
    }
    this.count = 0;
    this.turn++;
    return start + count;
  }

  sort(): void {
    const { columns, count } = this;
    if (count > SHORT_ROW) return void columns.subarray(0, count).sort();
    for (let k = 1; k < count; k++) {
      const column = columns[k];
      let place = k;
      for (; place > 0 && columns[place - 1] > column; place--) columns[place] = columns[place - 1];
      columns[place] = column;
    }
  }
}

export interface Rows {
  readonly rowStarts: Int32Array;
  readonly columnIndices: Int32Array;
  readonly values: Float64Array;
}

/** The rows that `fill` leaves in the accumulator, one after another. */
export function accumulateRows(
  rows: number,
  columns: number,
  expectedEntries: number,
  fill: (row: number, sum: Accumulator) => void,
): Rows {
  const [sum, rowStarts] = [new Accumulator(columns), newIndices(rows + 1)];
  let [columnIndices, values] = [newIndices(expectedEntries), newArray(expectedEntries)];
  for (let row = 0; row < rows; row++) {
    fill(row, sum);
    sum.sort();
    const start = rowStarts[row];
    if (start + sum.count > values.length) {
      const length = 2 * (start + sum.count);
      [columnIndices, values] = [grown(columnIndices, newIndices(length)), grown(values, newArray(length))];
    }
    rowStarts[row + 1] = sum.drain(columnIndices, values, start);
  }
  return {
    rowStarts,
    columnIndices: columnIndices.subarray(0, rowStarts[rows]),
    values: values.subarray(0, rowStarts[rows]),
  };
}

export function grown<T extends Int32Array | Float64Array>(old: T, larger: T): T {
  larger.set(old);
  return larger;
}
