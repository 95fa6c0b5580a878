// The largest eigenvalues of H = E Zᴴ D Z E, where D and E are diagonal and Z is a Kronecker product, by Lanczos's method.
// A complex vector is its real parts followed by its imaginary ones.
import { hermitianEigen } from './hermitian.js';
import { addMultiple, dot } from './loops.js';
import { Matrix } from './matrix.js';

const MAX_STEPS = 120;

export class KroneckerEigenvalues {
  /** The factors of Z, and those of Zᴴ. */
  private readonly sides: readonly (readonly Matrix[])[];
  private readonly spare: Float64Array<ArrayBuffer>;
  private readonly values: number[] = [];
  /** The eigenvectors found so far and their multiples by i, which later runs keep clear of. That finds repeated values. */
  private readonly locked: Float64Array[] = [];
  private lockLast: (() => void) | undefined;

  constructor(
    z: readonly Matrix[],
    private readonly d: Float64Array,
    private readonly e: Float64Array,
    private readonly tolerance: number,
  ) {
    this.spare = new Float64Array(2 * d.length);
    this.sides = [z, z.map((factor) => factor.adjoint())];
  }

  /** Counted from the largest. */
  at(index: number): number {
    while (this.values.length <= index) {
      this.lockLast?.();
      this.values.push(this.run());
    }
    return this.values[index];
  }

  private run(): number {
    const n = this.d.length;
    const basis: Float64Array[] = [];
    const diagonal: number[] = [];
    const beside: number[] = [];
    let next = start(this.e, this.values.length);
    let largest = 0;
    for (let k = 0, settled = 0; k < MAX_STEPS && settled < 2; k++) {
      for (const vector of this.locked) addMultiple(next, 0, vector, 0, 2 * n, -dot(vector, next));
      const length = Math.sqrt(dot(next, next));
      if (k > 0 && !(length > 1e-15 * largest)) break;
      beside.push(k === 0 ? 0 : length);
      divide(next, length);
      basis.push(next);
      next = this.times(next);
      diagonal.push(dot(next, basis[k]));
      addMultiple(next, 0, basis[k], 0, 2 * n, -diagonal[k]);
      if (k > 0) addMultiple(next, 0, basis[k - 1], 0, 2 * n, -length);
      const before = largest;
      largest = largestOfTridiagonal(diagonal, beside, before);
      settled = largest - before <= this.tolerance * largest ? settled + 1 : 0;
    }
    this.lockLast = () => this.lock(basis, diagonal, beside);
    return largest;
  }

  private lock(basis: readonly Float64Array[], diagonal: readonly number[], beside: readonly number[]): void {
    const [n, m] = [this.d.length, basis.length];
    const entry = (i: number, j: number): number =>
      i === j ? diagonal[i] : Math.abs(i - j) === 1 ? beside[Math.max(i, j)] : 0;
    const { vectors } = hermitianEigen(Matrix.build(m, m, entry));
    const vector = new Float64Array(2 * n);
    basis.forEach((q, k) => addMultiple(vector, 0, q, 0, 2 * n, vectors.re[k * m + m - 1]));
    divide(vector, Math.sqrt(dot(vector, vector)));
    const turned = new Float64Array(2 * n);
    addMultiple(turned, 0, vector, n, n, -1);
    addMultiple(turned, n, vector, 0, n, 1);
    this.locked.push(vector, turned);
  }

  private times(x: Float64Array): Float64Array<ArrayBuffer> {
    let from = x.slice();
    let to = this.spare;
    for (let side = 0; side < 2; side++) {
      scale(from, side === 0 ? this.e : this.d);
      for (const factor of this.sides[side]) {
        contract(factor, from, to);
        const spent = from;
        from = to;
        to = spent;
      }
    }
    scale(from, this.e);
    return from;
  }
}

/** Applies a factor to the slowest index, and makes that the fastest. After all factors the order is as it was. */
function contract({ re: zr, im: zi, rows: p }: Matrix, x: Float64Array, y: Float64Array): void {
  const n = x.length >> 1;
  const rest = (n / p) | 0;
  for (let j = 0, out = 0; j < rest; j++) {
    for (let k = 0; k < p * p; out++) {
      let re = 0;
      let im = 0;
      for (let at = j; at < n; at += rest, k++) {
        re += zr[k] * x[at] - zi[k] * x[n + at];
        im += zr[k] * x[n + at] + zi[k] * x[at];
      }
      y[out] = re;
      y[n + out] = im;
    }
  }
}

/** A start vector with no symmetry, so that it is orthogonal to no eigenvector. */
function start(e: Float64Array, seed: number): Float64Array<ArrayBuffer> {
  const x = new Float64Array(2 * e.length);
  for (let i = 0; i < e.length; i++) x[i] = e[i] * Math.sin((i + 1) * (i + 2 + seed));
  return x;
}

function divide(x: Float64Array, by: number): void {
  for (let i = 0; i < x.length; i++) x[i] /= by;
}

function scale(x: Float64Array, factors: Float64Array): void {
  for (let i = 0, n = factors.length; i < n; i++) {
    x[i] *= factors[i];
    x[n + i] *= factors[i];
  }
}

/** By bisection. `least` is that of the matrix without its last row. */
function largestOfTridiagonal(diagonal: readonly number[], beside: readonly number[], least: number): number {
  let low = least;
  let high = Math.max(least, diagonal[diagonal.length - 1]) + beside[beside.length - 1];
  while (high - low > 1e-15 * high) {
    const middle = (low + high) / 2;
    let pivot = 1;
    for (let k = 0; k < diagonal.length && pivot > 0; k++)
      pivot = middle - diagonal[k] - (beside[k] * beside[k]) / pivot;
    if (pivot > 0) high = middle;
    else low = middle;
  }
  return high;
}
