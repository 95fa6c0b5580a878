import { newArray, newIndices } from '../memory.js';
import { InputError } from '../errors.js';
import { accumulateRows, grown, type Rows } from './accumulator.js';

/** A real matrix in compressed sparse rows. The columns of a row ascend. */
export class SparseMatrix {
  private constructor(
    readonly rows: number,
    readonly columns: number,
    /** Row i has the entries from `rowStarts[i]` up to `rowStarts[i + 1]`. */
    readonly rowStarts: Int32Array,
    readonly columnIndices: Int32Array,
    readonly values: Float64Array,
  ) {}

  /** Calls `fill` for each row in turn. It may add entries in any order; those in one column are summed. */
  static build(
    rows: number,
    columns: number,
    fill: (row: number, add: (column: number, value: number) => void) => void,
    expectedEntries = 4 * rows,
  ): SparseMatrix {
    const starts = newIndices(rows + 1);
    let indices = newIndices(expectedEntries + 16);
    let values = newArray(indices.length);
    const totals = newArray(columns);
    const seenInRow = newIndices(columns).fill(-1);
    let row = 0;
    let count = 0;
    let ascending = true;
    const add = (column: number, value: number): void => {
      if (seenInRow[column] === row) {
        totals[column] += value;
        return;
      }
      if (seenInRow[column] === undefined) {
        throw new InputError(`row ${row} names column ${column}, but the columns are 0 to ${columns - 1}`);
      }
      if (count === indices.length) {
        indices = grown(indices, newIndices(2 * count));
        values = grown(values, newArray(2 * count));
      }
      if (count > starts[row] && column < indices[count - 1]) ascending = false;
      seenInRow[column] = row;
      totals[column] = value;
      indices[count++] = column;
    };
    for (; row < rows; row++) {
      ascending = true;
      fill(row, add);
      if (!ascending) indices.subarray(starts[row], count).sort();
      for (let k = starts[row]; k < count; k++) values[k] = totals[indices[k]];
      starts[row + 1] = count;
    }
    return new SparseMatrix(rows, columns, starts, indices.subarray(0, count), values.subarray(0, count));
  }

  /** Zeroed arrays for `fromRows`, in memory that is quick to fill. Room that stays unused costs none. */
  static arraysFor(
    rows: number,
    mostEntries: number,
  ): { rowStarts: Int32Array; columnIndices: Int32Array; values: Float64Array } {
    return { rowStarts: newIndices(rows + 1), columnIndices: newIndices(mostEntries), values: newArray(mostEntries) };
  }

  /** A matrix that keeps these arrays as its own, which is the fastest way to make one. The columns of each row must ascend. */
  static fromRows(
    columns: number,
    rowStarts: Int32Array,
    columnIndices: Int32Array,
    values: Float64Array,
  ): SparseMatrix {
    const rows = rowStarts.length - 1;
    if (!(rowStarts instanceof Int32Array && columnIndices instanceof Int32Array && values instanceof Float64Array))
      throw new InputError('the rows need two Int32Arrays and a Float64Array');
    if (rowStarts[0] !== 0 || !(rowStarts[rows] <= Math.min(columnIndices.length, values.length)))
      throw new InputError('rowStarts must begin with 0, and end within columnIndices and values');
    for (let i = 0; i < rows; i++) {
      let sound = rowStarts[i] <= rowStarts[i + 1];
      for (let k = rowStarts[i], last = -1; k < rowStarts[i + 1]; last = columnIndices[k++])
        sound &&= columnIndices[k] > last && columnIndices[k] < columns;
      if (!sound) throw new InputError(`the columns of row ${i} must ascend, from 0 to at most ${columns - 1}`);
    }
    const end = rowStarts[rows];
    return new SparseMatrix(rows, columns, rowStarts, columnIndices.subarray(0, end), values.subarray(0, end));
  }

  /** @internal */
  static trusted(columns: number, { rowStarts, columnIndices, values }: Rows): SparseMatrix {
    return new SparseMatrix(rowStarts.length - 1, columns, rowStarts, columnIndices, values);
  }

  /** @internal A square matrix from entries in any order. `visit` is called twice, and gives the same each time. */
  static fromEntries(
    size: number,
    visit: (add: (row: number, column: number, value: number) => void) => void,
  ): SparseMatrix {
    const starts = newIndices(size + 1);
    visit((row) => starts[row + 1]++);
    for (let i = 0; i < size; i++) {
      if (starts[i + 1] + starts[i] >= 2 ** 31) throw new InputError('a matrix may have at most 2³¹ − 1 real entries');
      starts[i + 1] += starts[i];
    }
    const [columns, values, next] = [newIndices(starts[size]), newArray(starts[size]), starts.slice()];
    let ordered = true;
    visit((row, column, value) => {
      const k = next[row]++;
      if (k > starts[row] && columns[k - 1] >= column) ordered = false;
      columns[k] = column;
      values[k] = value;
    });
    const raw = new SparseMatrix(size, size, starts, columns, values);
    return ordered ? raw : SparseMatrix.build(size, size, (row, add) => raw.visitRow(row, add), values.length);
  }

  /** Calls `visit` for each entry of a row. */
  visitRow(row: number, visit: (column: number, value: number) => void): void {
    if (typeof visit !== 'function') throw new InputError('visitRow(row, visit): visit must be a function');
    for (let k = this.rowStarts[row]; k < this.rowStarts[row + 1]; k++) visit(this.columnIndices[k], this.values[k]);
  }

  /** y = A x */
  apply(x: Float64Array, y: Float64Array): void {
    const { rows, rowStarts, columnIndices, values } = this;
    if (!(x?.length >= this.columns && y?.length >= rows))
      throw new InputError(`apply(x, y) needs arrays of ${this.columns} and ${rows} numbers`);
    const reach = (array: Float64Array): number => array.byteOffset + array.byteLength;
    if (x === y || (x.buffer === y.buffer && x.byteOffset < reach(y) && y.byteOffset < reach(x))) x = x.slice();
    for (let i = 0; i < rows; i++) {
      let total = 0;
      for (let k = rowStarts[i], end = rowStarts[i + 1]; k < end; k++) total += values[k] * x[columnIndices[k]];
      y[i] = total;
    }
  }

  at(row: number, column: number): number {
    let low = this.rowStarts[row];
    for (let high = this.rowStarts[row + 1]; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.columnIndices[middle] === column) return this.values[middle];
      if (this.columnIndices[middle] < column) low = middle + 1;
      else high = middle;
    }
    return 0;
  }

  transpose(): SparseMatrix {
    const { rows, columns, rowStarts, columnIndices, values } = this;
    const starts = newIndices(columns + 1);
    for (let k = 0; k < values.length; k++) starts[columnIndices[k] + 1]++;
    for (let j = 0; j < columns; j++) starts[j + 1] += starts[j];
    const next = starts.slice();
    const result = new SparseMatrix(columns, rows, starts, newIndices(values.length), newArray(values.length));
    for (let i = 0; i < rows; i++) {
      for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
        const position = next[columnIndices[k]]++;
        result.columnIndices[position] = i;
        result.values[position] = values[k];
      }
    }
    return result;
  }

  times(other: SparseMatrix): SparseMatrix {
    if (this.columns !== other.rows) {
      throw new InputError(`cannot multiply a matrix of ${this.columns} columns with one of ${other.rows} rows`);
    }
    const { rows, rowStarts, columnIndices, values } = this;
    const product = accumulateRows(rows, other.columns, values.length + other.values.length, (i, sum) => {
      sum.add(other, columnIndices, values, rowStarts[i], rowStarts[i + 1]);
    });
    return SparseMatrix.trusted(other.columns, product);
  }

  diagonal(): Float64Array {
    const { rowStarts, columnIndices, values } = this;
    const result = newArray(this.rows);
    for (let i = 0; i < result.length; i++) {
      let k = rowStarts[i];
      const last = rowStarts[i + 1] - 1;
      while (k < last && columnIndices[k] < i) k++;
      if (k <= last && columnIndices[k] === i) result[i] = values[k];
    }
    return result;
  }

  /** @internal The entries in these rows and the same columns, in this order. */
  principal(kept: Int32Array): SparseMatrix {
    const { rowStarts, columnIndices, values } = this;
    const [numbers, room] = [newIndices(this.rows).fill(-1), values.length];
    for (let i = 0; i < kept.length; i++) numbers[kept[i]] = i;
    const { rowStarts: starts, columnIndices: columns, values: entries } = SparseMatrix.arraysFor(kept.length, room);
    let count = 0;
    for (let i = 0; i < kept.length; starts[++i] = count) {
      for (let k = rowStarts[kept[i]], end = rowStarts[kept[i] + 1]; k < end; k++) {
        if (numbers[columnIndices[k]] < 0) continue;
        const column = numbers[columnIndices[k]];
        let place = count++;
        for (; place > starts[i] && columns[place - 1] > column; place--) {
          columns[place] = columns[place - 1];
          entries[place] = entries[place - 1];
        }
        columns[place] = column;
        entries[place] = values[k];
      }
    }
    return new SparseMatrix(kept.length, kept.length, starts, columns.subarray(0, count), entries.subarray(0, count));
  }

  /** @internal Σ_j |a_ij| */
  absoluteRowSum(row: number): number {
    let total = 0;
    for (let k = this.rowStarts[row]; k < this.rowStarts[row + 1]; k++) total += Math.abs(this.values[k]);
    return total;
  }
}
