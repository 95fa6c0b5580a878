// Eigenvalues of small Hermitian matrices. They are written here because the libraries at hand are real only: the
// real form of a complex matrix costs twice the work, doubles every eigenvalue, and mixes the pairs' vectors.
import { range } from '../arrays.js';
import { addScaled, diagonalEntries, diagonalMatrix, Matrix } from './matrix.js';

/** A = V diag(values) Vᴴ */
export interface HermitianEigen {
  /** Ascending. */
  readonly values: number[];
  /** Orthonormal columns, in the order of the values. */
  readonly vectors: Matrix;
}

export function hermitianEigenvalues(matrix: Matrix): number[] {
  return diagonalise(matrix, undefined).sort((a, b) => a - b);
}

/** The eigenvalues and eigenvectors of a Hermitian matrix. */
export function hermitianEigen(matrix: Matrix): HermitianEigen {
  const rotated = Matrix.identity(matrix.rows);
  const values = diagonalise(matrix, rotated);
  const all = range(matrix.rows);
  const order = all.toSorted((i, j) => values[i] - values[j]);
  return { values: order.map((i) => values[i]), vectors: rotated.pick(order, all).adjoint() };
}

/** g(A) for Hermitian A: the same eigenvectors, with g applied to the eigenvalues. */
export function hermitianFunction(matrix: Matrix, g: (value: number, largest: number) => number): Matrix {
  const { values, vectors } = hermitianEigen(matrix);
  const largest = Math.max(-values[0], values[values.length - 1]);
  const diagonal = diagonalMatrix(values.map((value) => g(value, largest)));
  return vectors.times(diagonal.times(vectors.adjoint()));
}

/** The inverse of a nonnegative matrix on the eigenvectors whose eigenvalues exceed `cutoff` times the largest. */
export function pseudoInverse(matrix: Matrix, cutoff = 1e-11): Matrix {
  return hermitianFunction(matrix, (value, largest) => (value > cutoff * largest ? 1 / value : 0));
}

/** The largest singular value. */
export function spectralNorm(matrix: Matrix): number {
  const size = matrix.norm();
  if (size === 0) return 0;
  const unit = matrix.scale(1 / size);
  return size * Math.sqrt(hermitianEigenvalues(unit.adjoint().times(unit))[matrix.columns - 1]);
}

/** Returns Λ, and turns `w` from I into the unitary W with W A Wᴴ = Λ. */
function diagonalise(matrix: Matrix, w: Matrix | undefined): number[] {
  const n = matrix.rows;
  if (n === 1) return [matrix.re[0]];
  const size = matrix.norm() || 1;
  const a = matrix.scale(1 / size);
  const v = new Matrix(n, 2);
  const real = a.isReal;
  for (let k = 0; k < n - 2; k++) reflect(a, k, v, w, real);

  // Unit phases on the rows make the subdiagonal real.
  const diagonal = diagonalEntries(a);
  const beside = range(n).fill(0);
  for (let i = 1, re = 1, im = 0; i < n; i++) {
    const x = a.re[i * n + i - 1];
    const y = a.im[i * n + i - 1];
    const length = (beside[i - 1] = Math.hypot(x, y));
    const turned = length > 0 ? (re * x + im * y) / length : 1;
    im = length > 0 ? (im * x - re * y) / length : 0;
    re = turned;
    for (let k = i * n; w && k < (i + 1) * n; k++) {
      const old = w.re[k];
      w.re[k] = re * old - im * w.im[k];
      w.im[k] = re * w.im[k] + im * old;
    }
  }
  diagonaliseTridiagonal(diagonal, beside, w ? (real ? [w.re] : [w.re, w.im]) : []);
  return diagonal.map((value) => value * size);
}

/** Clears column k below the subdiagonal with H = I − 2uuᴴ: A ← HAH, W ← HW. `work` holds u, followed by Au. */
function reflect(a: Matrix, k: number, work: Matrix, w: Matrix | undefined, real: boolean): void {
  const { rows: n, re: ar, im: ai } = a;
  const { re: vr, im: vi } = work;
  let below = 0;
  for (let i = k + 2; i < n; i++) below += ar[i * n + k] ** 2 + ai[i * n + k] ** 2;
  if (below < 1e-60) return;
  const first = (k + 1) * n + k;
  const head = Math.hypot(ar[first], ai[first]);
  const length = Math.sqrt(below + head * head);
  const signRe = head > 0 ? ar[first] / head : 1;
  const signIm = head > 0 ? ai[first] / head : 0;
  const scale = 1 / Math.sqrt(2 * length * (length + head));
  for (let i = k + 1; i < n; i++) {
    vr[i] = scale * (ar[i * n + k] + (i === k + 1 ? signRe * length : 0));
    vi[i] = scale * (ai[i * n + k] + (i === k + 1 ? signIm * length : 0));
  }
  ar[first] = -signRe * length;
  ai[first] = -signIm * length;

  // HAH = A − u qᴴ − q uᴴ, with q = 2(Au − (uᴴAu) u).
  conjugateFactors(work, k + 1, multiplyTail(a, k + 1, work));
  subtractRankTwo(a, k + 1, work, real);
  if (!w) return;
  const row = new Matrix(1, n);
  for (let i = k + 1; i < n; i++) addScaled(row, 0, w, i * n, n, vr[i], vi[i], real);
  for (let i = k + 1; i < n; i++) addScaled(w, i * n, row, 0, n, -2 * vr[i], 2 * vi[i], real);
}

/** Puts Au after u, and returns uᴴAu. Both start at `first`. */
function multiplyTail({ rows: n, re: ar, im: ai }: Matrix, first: number, { re: vr, im: vi }: Matrix): number {
  let energy = 0;
  for (let i = first; i < n; i++) {
    let re = 0;
    let im = 0;
    for (let j = first; j < n; j++) {
      re += ar[i * n + j] * vr[j] - ai[i * n + j] * vi[j];
      im += ar[i * n + j] * vi[j] + ai[i * n + j] * vr[j];
    }
    vr[n + i] = re;
    vi[n + i] = im;
    energy += vr[i] * re + vi[i] * im;
  }
  return energy;
}

/** Turns u and Au into the conjugates of u and q, which the rows of A gain multiples of. */
function conjugateFactors({ rows: n, re, im }: Matrix, first: number, energy: number): void {
  for (let i = first; i < n; i++) {
    re[n + i] = 2 * (re[n + i] - energy * re[i]);
    im[n + i] = -2 * (im[n + i] - energy * im[i]);
    im[i] = -im[i];
  }
}

function subtractRankTwo(a: Matrix, first: number, work: Matrix, real: boolean): void {
  const { rows: n, re, im } = work;
  for (let i = first; i < n; i++) {
    addScaled(a, i * n + first, work, n + first, n - first, -re[i], im[i], real);
    addScaled(a, i * n + first, work, first, n - first, -re[n + i], im[n + i], real);
  }
}

/** Implicit QR steps with Wilkinson's shift on a real tridiagonal matrix of norm about 1. They also turn the rows of `parts`. */
function diagonaliseTridiagonal(d: number[], e: number[], parts: readonly Float64Array[]): void {
  const negligible = (i: number): boolean => !(Math.abs(e[i]) > 1e-16 * (Math.abs(d[i]) + Math.abs(d[i + 1])) + 1e-32);
  for (let last = d.length - 1, steps = 0; last > 0 && steps < 60 * d.length;) {
    if (negligible(last - 1)) {
      last--;
      continue;
    }
    steps++;
    let first = last - 1;
    while (first > 0 && !negligible(first - 1)) first--;
    const gap = (d[last - 1] - d[last]) / 2;
    const coupling = e[last - 1] * e[last - 1];
    let x = d[first] - d[last] + coupling / (gap + (gap < 0 ? -1 : 1) * Math.sqrt(gap * gap + coupling));
    let bulge = e[first];
    for (let i = first; i < last; i++) {
      const length = Math.sqrt(x * x + bulge * bulge);
      const c = length > 0 ? x / length : 1;
      const s = length > 0 ? bulge / length : 0;
      if (i > first) e[i - 1] = length;
      const t = s * (d[i + 1] - d[i]) + 2 * c * e[i];
      d[i] += s * t;
      d[i + 1] -= s * t;
      x = e[i] = c * t - e[i];
      bulge = s * e[i + 1];
      if (i + 1 < last) e[i + 1] *= c;
      for (let k = 0; k < parts.length; k++) rotateRows(parts[k], i * d.length, d.length, c, s);
    }
  }
}

function rotateRows(a: Float64Array, start: number, width: number, c: number, s: number): void {
  for (let k = start; k < start + width; k++) {
    const upper = a[k];
    a[k] = c * upper + s * a[k + width];
    a[k + width] = c * a[k + width] - s * upper;
  }
}
