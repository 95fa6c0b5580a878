import { range } from '../arrays.js';
import { addMultiple, dot } from './loops.js';
import { InputError } from '../errors.js';

/** A real number, or a complex one as [re, im]. */
export type Scalar = number | readonly [re: number, im: number];

/** Within this factor of 1, a sum of squares has lost nothing to overflow or underflow. */
const SAFE_SQUARE = 1e250;

/** A small dense complex matrix, stored by rows: a block of a symbol. Its methods return new matrices. */
export class Matrix {
  readonly re: Float64Array;
  readonly im: Float64Array;

  /** The zero matrix. */
  constructor(
    readonly rows: number,
    readonly columns: number,
  ) {
    this.re = new Float64Array(rows * columns);
    this.im = new Float64Array(rows * columns);
  }

  static build(rows: number, columns: number, entry: (row: number, column: number) => Scalar): Matrix {
    const result = new Matrix(rows, columns);
    for (let r = 0, k = 0; r < rows; r++) {
      for (let c = 0; c < columns; c++, k++) {
        const value = entry(r, c);
        result.re[k] = typeof value === 'number' ? value : value?.[0];
        result.im[k] = typeof value === 'number' ? 0 : value?.[1];
      }
    }
    return result;
  }

  static from(entries: Matrix | readonly (readonly Scalar[])[]): Matrix {
    if ('re' in entries) return entries;
    if (entries.length === 0 || !entries.every((row) => Array.isArray(row) && row.length > 0)) {
      throw new InputError('a block must be a list of rows, such as [[2]]');
    }
    const ragged = entries.findIndex((row) => row.length !== entries[0].length);
    if (ragged >= 0) {
      const lengths = `row ${ragged + 1} has ${entries[ragged].length} entries, row 1 has ${entries[0].length}`;
      throw new InputError(`the block is ragged: ${lengths}`);
    }
    return Matrix.build(entries.length, entries[0].length, (r, c) => entries[r][c]);
  }

  static identity(size: number): Matrix {
    const result = new Matrix(size, size);
    for (let i = 0; i < size; i++) result.re[i * size + i] = 1;
    return result;
  }

  get isReal(): boolean {
    const { im } = this;
    for (let k = 0; k < im.length; k++) if (im[k] !== 0) return false;
    return true;
  }

  at(row: number, column: number): [re: number, im: number] {
    return [this.re[row * this.columns + column], this.im[row * this.columns + column]];
  }

  /** this + factor · other */
  plus(other: Matrix, factor: Scalar = 1): Matrix {
    if (other.rows !== this.rows || other.columns !== this.columns) throw mismatch('add', this, other);
    const result = this.copy();
    accumulate(result, other, factor);
    return result;
  }

  minus(other: Matrix): Matrix {
    return this.plus(other, -1);
  }

  scale(factor: Scalar): Matrix {
    const result = new Matrix(this.rows, this.columns);
    accumulate(result, this, factor);
    return result;
  }

  times(other: Matrix): Matrix {
    if (this.columns !== other.rows) throw mismatch('multiply', this, other);
    const { rows, columns: inner, re, im } = this;
    const width = other.columns;
    const result = new Matrix(rows, width);
    const real = other.isReal;
    if (real && this.isReal) addProduct(result.re, re, other.re, inner, width);
    else if (width === 1) {
      for (let r = 0; r < rows; r++) {
        const [x, y] = [re.subarray(r * inner, (r + 1) * inner), im.subarray(r * inner, (r + 1) * inner)];
        result.re[r] = dot(x, other.re) - dot(y, other.im);
        result.im[r] = dot(x, other.im) + dot(y, other.re);
      }
    } else {
      for (let r = 0; r < rows; r++) {
        for (let k = 0; k < inner; k++)
          addScaled(result, r * width, other, k * width, width, re[r * inner + k], im[r * inner + k], real);
      }
    }
    return result;
  }

  /** The conjugate transpose. */
  adjoint(): Matrix {
    const { rows, columns } = this;
    const result = new Matrix(columns, rows);
    for (let r = 0; r < rows; r++) {
      for (let c = 0; c < columns; c++) {
        result.re[c * rows + r] = this.re[r * columns + c];
        result.im[c * rows + r] = 0 - this.im[r * columns + c];
      }
    }
    return result;
  }

  /** The Kronecker product this ⊗ other. */
  kron(other: Matrix): Matrix {
    const result = new Matrix(this.rows * other.rows, this.columns * other.columns);
    const real = other.isReal;
    for (let k = 0; k < this.re.length; k++) {
      const corner = Math.floor(k / this.columns) * other.rows * result.columns + (k % this.columns) * other.columns;
      for (let r = 0; r < other.rows; r++) {
        const to = corner + r * result.columns;
        addScaled(result, to, other, r * other.columns, other.columns, this.re[k], this.im[k], real);
      }
    }
    return result;
  }

  /** The submatrix of these rows and columns. */
  pick(rows: readonly number[], columns: readonly number[]): Matrix {
    const result = new Matrix(rows.length, columns.length);
    for (let r = 0, k = 0; r < rows.length; r++) {
      for (let c = 0; c < columns.length; c++, k++) {
        result.re[k] = this.re[rows[r] * this.columns + columns[c]];
        result.im[k] = this.im[rows[r] * this.columns + columns[c]];
      }
    }
    return result;
  }

  /** X with this · X = rhs, by elimination with partial pivoting. Undefined if a pivot is zero. */
  solve(rhs: Matrix): Matrix | undefined {
    if (this.rows !== this.columns || rhs.rows !== this.rows) throw mismatch('solve with', this, rhs);
    const [n, m] = [this.rows, rhs.columns];
    const [a, x] = [this.copy(), rhs.copy()];
    const real = a.isReal && x.isReal;
    const size = (k: number): number => Math.abs(a.re[k]) + Math.abs(a.im[k]);
    for (let k = 0; k < n; k++) {
      let pivot = k;
      for (let r = k + 1; r < n; r++) if (size(r * n + k) > size(pivot * n + k)) pivot = r;
      const length = Math.hypot(a.re[pivot * n + k], a.im[pivot * n + k]);
      if (!(length > 0)) return undefined;
      const [re, im] = [a.re[pivot * n + k] / length / length, -a.im[pivot * n + k] / length / length];
      raiseRow(a, pivot, k, re, im);
      raiseRow(x, pivot, k, re, im);
      for (let r = 0; r < n; r++) {
        if (r === k) continue;
        const fr = -a.re[r * n + k];
        const fi = -a.im[r * n + k];
        addScaled(a, r * n + k, a, k * n + k, n - k, fr, fi, real);
        addScaled(x, r * m, x, k * m, m, fr, fi, real);
      }
    }
    return x;
  }

  /** Undefined if a pivot is zero. */
  inverse(): Matrix | undefined {
    return this.solve(Matrix.identity(this.rows));
  }

  /** The Frobenius norm. */
  norm(): number {
    const square = dot(this.re, this.re) + dot(this.im, this.im);
    if (square > 1 / SAFE_SQUARE && square < SAFE_SQUARE) return Math.sqrt(square);
    let largest = 0;
    for (let k = 0; k < this.re.length; k++) largest = Math.max(largest, Math.abs(this.re[k]), Math.abs(this.im[k]));
    if (largest === 0) return 0;
    let total = 0;
    for (let k = 0; k < this.re.length; k++) {
      const re = this.re[k] / largest;
      const im = this.im[k] / largest;
      total += re * re + im * im;
    }
    return largest * Math.sqrt(total);
  }

  copy(): Matrix {
    const result = new Matrix(this.rows, this.columns);
    result.re.set(this.re);
    result.im.set(this.im);
    return result;
  }
}

export function diagonalMatrix(values: readonly number[]): Matrix {
  const result = new Matrix(values.length, values.length);
  values.forEach((value, i) => (result.re[i * values.length + i] = value));
  return result;
}

/** The real parts. */
export function diagonalEntries({ rows, columns, re }: Matrix): number[] {
  return range(rows).map((i) => re[i * columns + i]);
}

/** target += factor · source, in place. */
export function accumulate(target: Matrix, source: Matrix, factor: Scalar): void {
  if (typeof factor === 'number') addScaled(target, 0, source, 0, source.re.length, factor, 0, source.isReal);
  else addScaled(target, 0, source, 0, source.re.length, factor[0], factor[1], source.isReal);
}

/** exp(iφ), exact at multiples of π/2 so that a real symbol stays real at 0 and π. `size` is that of the terms that φ was summed from. */
export function phase(angle: number, size = Math.abs(angle)): [re: number, im: number] {
  const re = Math.cos(angle);
  const im = Math.sin(angle);
  const noise = Number.EPSILON * size;
  return [Math.abs(re) < noise ? 0 : re, Math.abs(im) < noise ? 0 : im];
}

/** y[to…] += (re + i im) x[from…] */
export function addScaled(
  y: Matrix,
  to: number,
  x: Matrix,
  from: number,
  count: number,
  re: number,
  im: number,
  realSource: boolean,
): void {
  if (re === 0 && im === 0) return;
  if (!realSource) return addComplexMultiple(y, to, x, from, count, re, im);
  if (re !== 0) addMultiple(y.re, to, x.re, from, count, re);
  if (im !== 0) addMultiple(y.im, to, x.re, from, count, im);
}

function addComplexMultiple(
  { re: yr, im: yi }: Matrix,
  to: number,
  { re: xr, im: xi }: Matrix,
  from: number,
  count: number,
  re: number,
  im: number,
): void {
  for (const end = to + count; to < end; to++, from++) {
    const a = xr[from];
    const b = xi[from];
    yr[to] += re * a - im * b;
    yi[to] += re * b + im * a;
  }
}

/** c += a b, where b has `inner` rows of `width`. */
function addProduct(c: Float64Array, a: Float64Array, b: Float64Array, inner: number, width: number): void {
  for (let row = 0, k = 0; row < c.length; row += width) {
    for (let from = 0; from < inner * width; from += width, k++)
      if (a[k] !== 0) addMultiple(c, row, b, from, width, a[k]);
  }
}

/** Swaps two rows, and scales the one that arrives at `to`. */
function raiseRow(a: Matrix, from: number, to: number, re: number, im: number): void {
  for (let c = 0; c < a.columns; c++) {
    const i = from * a.columns + c;
    const j = to * a.columns + c;
    const x = a.re[i];
    const y = a.im[i];
    a.re[i] = a.re[j];
    a.im[i] = a.im[j];
    a.re[j] = re * x - im * y;
    a.im[j] = re * y + im * x;
  }
}

function mismatch(verb: string, a: Matrix, b: Matrix): InputError {
  return new InputError(`cannot ${verb} blocks of sizes ${a.rows}×${a.columns} and ${b.rows}×${b.columns}`);
}
