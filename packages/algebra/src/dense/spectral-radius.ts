import { range } from '../arrays.js';
import { dot } from './loops.js';
import { addScaled, Matrix } from './matrix.js';

const ARNOLDI_STEPS = 24;

/** The largest modulus of an eigenvalue of any square matrix. */
export function spectralRadius(matrix: Matrix): number {
  return eigenvaluesOf(matrix).reduce((most, [re, im]) => Math.max(most, Math.hypot(re, im)), 0);
}

/** In no order, by shifted QR steps on the Hessenberg form. */
export function eigenvaluesOf(matrix: Matrix): [re: number, im: number][] {
  const size = matrix.norm();
  if (size === 0 || !Number.isFinite(size)) return range(matrix.rows).map(() => [size, 0]);
  const a = matrix.scale(1 / size);
  const n = a.rows;
  for (let column = 0; column < n - 2; column++) {
    for (let i = n - 2; i > column; i--) rotate(a, i, a.at(i, column), a.at(i + 1, column), column, 0, n - 1, n - 1);
  }
  const modulus = (i: number, j: number): number => Math.hypot(a.re[i * n + j], a.im[i * n + j]);
  for (let last = n - 1, tries = 0; last >= 0;) {
    let first = last;
    while (first > 0 && modulus(first, first - 1) > 1e-15) first--;
    if (first === last || tries > 200) {
      last--;
      tries = 0;
      continue;
    }
    // An odd shift now and then breaks the cycles that a symmetric spectrum can cause.
    const [re, im] =
      ++tries % 10 === 0 ? [modulus(last, last - 1), 0.3 * modulus(last, last)] : wilkinsonShift(a, last);
    const [x, y] = a.at(first, first);
    for (let i = first; i < last; i++) {
      const [upper, lower] = i === first ? [[x - re, y - im], a.at(i + 1, i)] : [a.at(i, i - 1), a.at(i + 1, i - 1)];
      rotate(a, i, upper, lower, Math.max(first, i - 1), first, Math.min(last, i + 2), last);
    }
  }
  return range(n).map((i) => [size * a.re[i * n + i], size * a.im[i * n + i]]);
}

/** The spectral radius of a matrix that is known by its product with a column, from Arnoldi's method. */
export function iteratedRadius(size: number, multiply: (column: Matrix) => Matrix, most = ARNOLDI_STEPS): number {
  const start = Matrix.build(size, 1, (i) => [Math.sin((i + 1) ** 2), Math.cos((i + 2) ** 3)]);
  const basis = [start.scale(1 / start.norm())];
  const h = new Matrix(most + 1, most);
  let steps = 0;
  for (let left = 1; steps < most && left > 1e-8; steps++) {
    const next = multiply(basis[steps]).copy();
    basis.forEach((v, i) => {
      const [re, im] = [dot(v.re, next.re) + dot(v.im, next.im), dot(v.re, next.im) - dot(v.im, next.re)];
      [h.re[i * most + steps], h.im[i * most + steps]] = [re, im];
      addScaled(next, 0, v, 0, size, -re, -im, false);
    });
    left = h.re[(steps + 1) * h.columns + steps] = next.norm();
    basis.push(next.scale(1 / left));
  }
  return spectralRadius(h.pick(range(steps), range(steps)));
}

/** The eigenvalue of the trailing 2×2 block that is nearer to its last entry. */
function wilkinsonShift(a: Matrix, last: number): [number, number] {
  const [[pr, pi], [qr, qi], [rr, ri], [sr, si]] = [
    a.at(last - 1, last - 1),
    a.at(last - 1, last),
    a.at(last, last - 1),
    a.at(last, last),
  ];
  const [gr, gi] = [(pr - sr) / 2, (pi - si) / 2];
  const [dr, di] = [gr * gr - gi * gi + qr * rr - qi * ri, 2 * gr * gi + qr * ri + qi * rr];
  const [length, angle] = [Math.sqrt(Math.hypot(dr, di)), Math.atan2(di, dr) / 2];
  const [rootRe, rootIm] = [length * Math.cos(angle), length * Math.sin(angle)];
  const sign = gr * rootRe + gi * rootIm > 0 ? -1 : 1;
  return [sr + gr + sign * rootRe, si + gi + sign * rootIm];
}

/** A ← G A Gᴴ for the rotation G of rows i and i + 1 that sends (upper, lower) to (·, 0), on the part that matters. */
function rotate(
  { re, im, rows: n }: Matrix,
  i: number,
  upper: readonly number[],
  lower: readonly number[],
  firstColumn: number,
  firstRow: number,
  lastRow: number,
  lastColumn: number,
): void {
  const length = Math.hypot(upper[0], upper[1], lower[0], lower[1]);
  if (length < 1e-150) return;
  const [cr, ci, sr, si] = [upper[0] / length, upper[1] / length, lower[0] / length, lower[1] / length];
  // (x, y) ← (c̄x + s̄y, cy − sx) on the rows, and the same with c and s conjugated on the columns.
  const mix = (p: number, q: number, sign: number): void => {
    const xr = re[p];
    const xi = im[p];
    const yr = re[q];
    const yi = im[q];
    re[p] = cr * xr + sr * yr + sign * (ci * xi + si * yi);
    im[p] = cr * xi + sr * yi - sign * (ci * xr + si * yr);
    re[q] = cr * yr - sr * xr - sign * (ci * yi - si * xi);
    im[q] = cr * yi - sr * xi + sign * (ci * yr - si * xr);
  };
  for (let j = firstColumn; j <= lastColumn; j++) mix(i * n + j, (i + 1) * n + j, 1);
  for (let r = firstRow; r <= lastRow; r++) mix(r * n + i, r * n + i + 1, -1);
}
