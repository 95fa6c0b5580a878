// Work on the small matrix that a spectrum has at each frequency.
import { range } from '@symgrid/algebra/arrays';
import { hermitianFunction, pseudoInverse } from '@symgrid/algebra/dense/hermitian';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { LANES } from '@symgrid/kernels/machine/tile-kernel';

/** A table for each entry, row by row. Unless they are real, LANES real parts and LANES imaginary parts take turns. */
export interface Tables {
  readonly byEntry: readonly (Float64Array | undefined)[];
  readonly width: number;
  readonly length: number;
  readonly real: boolean;
}

export interface Inversion {
  /** For each component, the root of the size of its entries. */
  readonly scales: readonly number[];
  /** The sign that every eigenvalue of a Hermitian block is given; 0 leaves them as they are. */
  readonly sign: number;
  /** Whether an eigenvalue that is zero is left out, as for a singular operator, or replaced by the least of the others. */
  readonly singular: boolean;
}

/** After scaling, a transform leaves about this much of a zero. */
const NOISE = 8e-15;

/** Places that pad a table hold zeros, and get zeros or numbers that nothing reads. So do the `unused`. */
export function invertBlocks(from: Tables, to: Tables, inversion: Inversion, unused: readonly number[]): void {
  const { width, length, real } = from;
  if (width === 1 && from.byEntry[0]) invertNumbers(to.byEntry[0]!, real, inversion);
  else {
    const block = new Block(width, inversion.scales);
    const deferred: number[] = [];
    let largest = 0;
    for (let k = 0; k < length; k = next(k, real)) {
      if (block.read(from, k) === 0 && inversion.singular) continue;
      if (block.invert(inversion.sign)) largest = Math.max(largest, block.write(to, k));
      else deferred.push(k);
    }
    for (const k of deferred) {
      const size = block.read(from, k);
      const inverse =
        size === 0
          ? Matrix.identity(width).scale((inversion.sign || 1) * largest)
          : carefulInverse(block.a, inversion, largest);
      block.a.re.set(inverse.re);
      block.a.im.set(inverse.im);
      block.write(to, k);
    }
  }
  for (const k of unused) for (const table of to.byEntry) table![k] = table![k + LANES] = 0;
}

export function largestBlock(tables: Tables, scales: readonly number[]): Matrix {
  const block = new Block(tables.width, scales);
  let [best, most] = [0, 0];
  for (let k = 0; k < tables.length; k = next(k, tables.real)) {
    const size = block.read(tables, k);
    if (size > most) [best, most] = [k, size];
  }
  const plain = new Block(tables.width, range(tables.width).fill(1));
  plain.read(tables, best);
  return plain.a;
}

function next(k: number, real: boolean): number {
  return real || (k + 1) % LANES !== 0 ? k + 1 : k + 1 + LANES;
}

function invertNumbers(values: Float64Array, real: boolean, { scales: [scale], sign, singular }: Inversion): void {
  const unit = 1 / (scale * scale);
  const zeros: number[] = [];
  let least = Infinity;
  for (let k = 0; k < values.length; k = next(k, real)) {
    const re = unit * values[k];
    const im = real || sign !== 0 ? 0 : unit * values[k + LANES];
    const square = re * re + im * im;
    const isZero = square <= NOISE * NOISE;
    if (isZero) zeros.push(k);
    else if (square < least) least = square;
    values[k] = isZero ? 0 : (unit * (sign === 0 ? re : sign * Math.abs(re))) / square;
    if (!real) values[k + LANES] = isZero ? 0 : (-unit * im) / square;
  }
  if (!singular) for (const k of zeros) values[k] = ((sign || 1) * unit) / Math.sqrt(least);
}

/** For a block that is singular, has the wrong sign, or needs its rows exchanged. */
function carefulInverse(a: Matrix, { sign, singular }: Inversion, largest: number): Matrix {
  const atZero = singular ? 0 : largest || 1;
  if (sign !== 0)
    return hermitianFunction(a, (value) => sign * (Math.abs(value) > NOISE ? 1 / Math.abs(value) : atZero));
  const inverse = a.inverse();
  if (inverse && inverse.norm() * NOISE < 1) return inverse;
  const back = a.adjoint();
  const partial = a.norm() > NOISE ? pseudoInverse(back.times(a), NOISE).times(back) : a.scale(0);
  return partial.plus(Matrix.identity(a.rows).minus(partial.times(a)), atZero);
}

/** One block at a time, with its rows and columns scaled, and no allocation. */
class Block {
  readonly a: Matrix;
  private readonly units: Float64Array;

  constructor(width: number, scales: readonly number[]) {
    this.a = new Matrix(width, width);
    this.units = Float64Array.from(
      range(width * width),
      (e) => 1 / (scales[Math.floor(e / width)] * scales[e % width]),
    );
  }

  /** Returns the sum of the squares. */
  read({ byEntry, real }: Tables, k: number): number {
    const { a, units } = this;
    let total = 0;
    for (let e = 0; e < units.length; e++) {
      const table = byEntry[e];
      const re = (a.re[e] = table ? units[e] * table[k] : 0);
      const im = (a.im[e] = table && !real ? units[e] * table[k + LANES] : 0);
      total += re * re + im * im;
    }
    return total;
  }

  /** Of an inverse. Returns the size of its largest real part. */
  write({ byEntry, real }: Tables, k: number): number {
    const { a, units } = this;
    let largest = 0;
    for (let e = 0; e < units.length; e++) {
      byEntry[e]![k] = units[e] * a.re[e];
      if (!real) byEntry[e]![k + LANES] = units[e] * a.im[e];
      largest = Math.max(largest, Math.abs(a.re[e]));
    }
    return largest;
  }

  /** Gauss-Jordan in place. False if a pivot is small, or has not the sign. */
  invert(sign: number): boolean {
    const { rows: n, re, im } = this.a;
    for (let p = 0; p < n; p++) {
      const d = p * n + p;
      const square = re[d] * re[d] + im[d] * im[d];
      let others = 0;
      for (let r = p + 1; sign === 0 && r < n; r++) others = Math.max(others, re[r * n + p] ** 2 + im[r * n + p] ** 2);
      if (square <= Math.max(NOISE * NOISE, 1e-4 * others) || sign * re[d] < 0) return false;
      const pr = re[d] / square;
      const pi = -im[d] / square;
      re[d] = 1;
      im[d] = 0;
      for (let e = p * n; e < p * n + n; e++) {
        const x = re[e];
        re[e] = x * pr - im[e] * pi;
        im[e] = x * pi + im[e] * pr;
      }
      for (let r = 0; r < n; r++) {
        if (r === p) continue;
        const fr = re[r * n + p];
        const fi = im[r * n + p];
        re[r * n + p] = im[r * n + p] = 0;
        for (let c = 0; c < n; c++) {
          re[r * n + c] -= fr * re[p * n + c] - fi * im[p * n + c];
          im[r * n + c] -= fr * im[p * n + c] + fi * re[p * n + c];
        }
      }
    }
    return true;
  }
}
