// Writes a matrix on a box as a short sum of Kronecker products, Σ_ac first_a ⊗ middle_ac ⊗ last_c, if it is one. Its entries
// are rearranged as a three-way array, with one index for the row and column of each direction, and that is eliminated
// with complete pivoting, first along direction 0 and then along direction 2.
import { addMultiple, largestAt } from './loops.js';

/** Elimination ends at a pivot below this share of the largest entry: the rest is rounding. */
const SPENT = 2e-14;
/** The factors must give each row back to this share of its absolute sum, so that they can stand for the matrix itself. */
const FAITHFUL = 4e-15;
const MAX_RANK = 4;
const MAX_ENTRIES = 2 ** 24;

/** The factors of each direction. Those of direction 1 are numbered a · (those of direction 2) + c. */
export type Train<T> = readonly [first: readonly T[], middle: readonly T[], last: readonly T[]];

export function mapTrain<T, U>(train: Train<T>, change: (factor: T, t: number) => U): Train<U> {
  const [first, middle, last] = train.map((factors, t) => factors.map((factor) => change(factor, t)));
  return [first, middle, last];
}

/** The size of the factors in one direction. */
export interface Side {
  readonly rows: number;
  readonly columns: number;
}

/** Collects the nonzero entries. In each direction, an entry's index is row · columns + column. */
export class TensorEntries {
  /** For each direction: the indices that occur, and for each index its place among them, counted from 1. */
  private readonly used: number[][] = [[], [], []];
  private readonly places: Int32Array[];
  private readonly indices: Uint16Array;
  private readonly values: Float64Array;
  private count = 0;

  constructor(
    private readonly sides: readonly Side[],
    mostEntries: number,
  ) {
    this.indices = new Uint16Array(3 * mostEntries);
    this.values = new Float64Array(mostEntries);
    this.places = sides.map(({ rows, columns }) => new Int32Array(rows * columns));
  }

  add(i0: number, i1: number, i2: number, value: number): void {
    const { places, used, count } = this;
    this.indices[3 * count] = places[0][i0] ||= used[0].push(i0);
    this.indices[3 * count + 1] = places[1][i1] ||= used[1].push(i1);
    this.indices[3 * count + 2] = places[2][i2] ||= used[2].push(i2);
    this.values[this.count++] = value;
  }

  /** Each factor is a dense matrix, by rows. Undefined if the sum would not be short, or not exact. */
  factorise(): Train<Float64Array> | undefined {
    const [m0, m1, m2] = this.used.map((indices) => indices.length);
    if (this.count === 0 || m0 * m1 * m2 > MAX_ENTRIES || Math.max(m0, m1, m2) >= 2 ** 16) return undefined;
    const units = this.units();
    const whole = this.dense(m1, m2, units);
    const outer = eliminate(whole.slice(), m1 * m2);
    if (!outer) return undefined;
    const rank = outer.rows.length;
    const stacked = new Float64Array(rank * m1 * m2);
    outer.rows.forEach((slice, a) => stacked.set(slice, a * m1 * m2));
    // Without a middle direction the slices are the last factors already.
    const unit = (c: number): Float64Array => Float64Array.from(outer.rows, (_, a) => Number(a === c));
    const flat = this.places[1].length === 1;
    const inner = flat
      ? { columns: outer.rows.map((_, c) => unit(c)), rows: outer.rows }
      : eliminate(stacked.slice(), m2);
    if (!inner) return undefined;
    stacked.fill(0);
    inner.columns.forEach((column, c) => addOuter(stacked, column, inner.rows[c], 1));
    if (!this.isFaithful(whole, outer.columns, stacked, units)) return undefined;
    const middle = outer.rows.flatMap((_, a) => inner.columns.map((column) => column.subarray(a * m1, (a + 1) * m1)));
    return mapTrain([outer.columns, middle, inner.rows], (factor, t) =>
      Float64Array.from(this.places[t], (place) => (place === 0 ? 0 : factor[place - 1] * units[t][place - 1])),
    );
  }

  /** Powers of two that bring the largest entry with each index near 1, so that small entries keep their digits. */
  private units(): Float64Array[] {
    const { indices, values, count } = this;
    const [u0, u1, u2] = this.used.map(({ length }) => new Float64Array(length));
    for (let e = 0, k = 0; e < count; e++, k += 3) {
      const size = Math.abs(values[e]);
      if (size > u0[indices[k] - 1]) u0[indices[k] - 1] = size;
      if (size > u1[indices[k + 1] - 1]) u1[indices[k + 1] - 1] = size;
      if (size > u2[indices[k + 2] - 1]) u2[indices[k + 2] - 1] = size;
    }
    const largest = Math.max(...u0);
    return [u0, u1, u2].map((sizes, t) =>
      sizes.map((size) => 2 ** Math.round(Math.log2(t === 0 ? size : size / largest))),
    );
  }

  private dense(m1: number, m2: number, [u0, u1, u2]: readonly Float64Array[]): Float64Array {
    const { indices, values, count } = this;
    const whole = new Float64Array(this.used[0].length * m1 * m2);
    for (let e = 0, k = 0; e < count; e++, k += 3) {
      const i0 = indices[k] - 1;
      const i1 = indices[k + 1] - 1;
      const i2 = indices[k + 2] - 1;
      whole[(i0 * m1 + i1) * m2 + i2] += values[e] / (u0[i0] * u1[i1] * u2[i2]);
    }
    return whole;
  }

  /** Row by row, since a large row would hide the errors of a small one. `slices` are those that go with `first`. */
  private isFaithful(
    whole: Float64Array,
    first: readonly Float64Array[],
    slices: Float64Array,
    units: readonly Float64Array[],
  ): boolean {
    const { sides } = this;
    const [rows0, rows1, rows2] = this.used.map((indices, t) => indices.map((i) => Math.floor(i / sides[t].columns)));
    const rowOf = Int32Array.from(rows1.flatMap((r1) => rows2.map((r2) => r1 * sides[2].rows + r2)));
    const weights = new Float64Array(rowOf.length);
    addOuter(weights, units[1], units[2], 1);
    const perSlab = sides[1].rows * sides[2].rows;
    const slack = new Float64Array(sides[0].rows * perSlab);
    const product = new Float64Array(rowOf.length);
    rows0.forEach((r0, i) => {
      product.fill(0);
      first.forEach((factor, a) => addMultiple(product, 0, slices, a * product.length, product.length, factor[i]));
      addSlack(slack.subarray(r0 * perSlab), rowOf, whole.subarray(i * product.length), product, weights, units[0][i]);
    });
    return slack.every((left) => left >= 0);
  }
}

function addSlack(
  slack: Float64Array,
  rowOf: Int32Array,
  exact: Float64Array,
  product: Float64Array,
  weights: Float64Array,
  unit: number,
): void {
  for (let j = 0; j < rowOf.length; j++)
    slack[rowOf[j]] += unit * weights[j] * (FAITHFUL * Math.abs(exact[j]) - Math.abs(exact[j] - product[j]));
}

/** a = Σ columns_k rows_kᵀ. It is overwritten. */
function eliminate(a: Float64Array, width: number): { columns: Float64Array[]; rows: Float64Array[] } | undefined {
  const columns: Float64Array[] = [];
  const rows: Float64Array[] = [];
  let pivot = largestAt(a);
  for (const floor = SPENT * Math.abs(a[pivot]); Math.abs(a[pivot]) > floor; pivot = largestAt(a)) {
    if (rows.length === MAX_RANK) return undefined;
    const j = pivot % width;
    const column = Float64Array.from({ length: a.length / width }, (_, i) => a[i * width + j] / a[pivot]);
    const row = a.slice(pivot - j, pivot - j + width);
    addOuter(a, column, row, -1);
    columns.push(column);
    rows.push(row);
  }
  return rows.length > 0 ? { columns, rows } : undefined;
}

function addOuter(a: Float64Array, column: Float64Array, row: Float64Array, sign: number): void {
  column.forEach((value, i) => addMultiple(a, i * row.length, row, 0, row.length, sign * value));
}
