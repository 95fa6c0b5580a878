// The inverse of a real, positive definite matrix, as L⁻ᵀL⁻¹. It takes a third of the operations of elimination, all in inner products.
import { Matrix } from './matrix.js';

/** Mirror entries that differ by less than this share of the diagonal are one entry, rounded twice. */
const MIRRORED = 1e-14;

/** Undefined if the matrix is not symmetric, or not definite. */
export function definiteInverse({ rows: n, re: a }: Matrix): Matrix | undefined {
  const l = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      if (!(Math.abs(a[i * n + j] - a[j * n + i]) <= MIRRORED * Math.sqrt(a[i * n + i] * a[j * n + j])))
        return undefined;
      const rest = a[i * n + j] - dotAt(l, i * n, l, j * n, j);
      if (j === i && !(rest > 0)) return undefined;
      l[i * n + j] = j === i ? Math.sqrt(rest) : rest / l[j * n + j];
    }
  }
  // Row j of u is column j of L⁻¹.
  const u = new Float64Array(n * n);
  for (let j = 0; j < n; j++)
    for (let i = j; i < n; i++)
      u[j * n + i] = (Number(i === j) - dotAt(l, i * n + j, u, j * n + j, i - j)) / l[i * n + i];
  const inverse = new Matrix(n, n);
  for (let i = 0; i < n; i++)
    for (let j = 0; j <= i; j++)
      inverse.re[i * n + j] = inverse.re[j * n + i] = dotAt(u, i * n + i, u, j * n + i, n - i);
  return inverse;
}

/** An inner product in two partial sums, so that the processor can overlap their additions. */
function dotAt(x: Float64Array, i: number, y: Float64Array, j: number, count: number): number {
  let even = 0;
  let odd = 0;
  const end = i + count;
  for (; i + 1 < end; i += 2, j += 2) {
    even += x[i] * y[j];
    odd += x[i + 1] * y[j + 1];
  }
  return even + odd + (i < end ? x[i] * y[j] : 0);
}
