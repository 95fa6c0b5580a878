import { newArray, newIndices } from '../memory.js';

/** Longer rows are left to the platform's sort. */
const SHORT_ROW = 48;

/** Sums multiples of sparse rows. */
export class Accumulator {
  /** The columns that have been met, in that order. */
  readonly columns: Int32Array;
  count = 0;
  /** By column. */
  readonly sums: Float64Array;
  private readonly marks: Int32Array;
  private turn = 1;

  constructor(length: number) {
    [this.columns, this.marks, this.sums] = [newIndices(length + 1), newIndices(length), newArray(length)];
  }

  restart(): void {
    const { columns, sums } = this;
    for (let k = 0; k < this.count; k++) sums[columns[k]] = 0;
    this.count = 0;
    this.turn++;
  }

  /** Whether a column is new cannot be foreseen, so that takes no branch. */
  add({ rowStarts, columnIndices, values }: Rows, row: number, factor: number): void {
    const { columns, sums, marks, turn } = this;
    let { count } = this;
    for (let k = rowStarts[row], end = rowStarts[row + 1]; k < end; k++) {
      const column = columnIndices[k];
      columns[count] = column;
      count += (marks[column] - turn) >>> 31;
      marks[column] = turn;
      sums[column] += factor * values[k];
    }
    this.count = count;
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
    sum.restart();
    fill(row, sum);
    sum.sort();
    const start = rowStarts[row];
    if (start + sum.count > values.length) {
      const length = 2 * (start + sum.count);
      [columnIndices, values] = [grown(columnIndices, newIndices(length)), grown(values, newArray(length))];
    }
    rowStarts[row + 1] = copyRow(sum, columnIndices, values, start);
  }
  return {
    rowStarts,
    columnIndices: columnIndices.subarray(0, rowStarts[rows]),
    values: values.subarray(0, rowStarts[rows]),
  };
}

function copyRow(
  { columns, sums, count }: Accumulator,
  columnIndices: Int32Array,
  values: Float64Array,
  start: number,
): number {
  for (let k = 0; k < count; k++) {
    columnIndices[start + k] = columns[k];
    values[start + k] = sums[columns[k]];
  }
  return start + count;
}

export function grown<T extends Int32Array | Float64Array>(old: T, larger: T): T {
  larger.set(old);
  return larger;
}
