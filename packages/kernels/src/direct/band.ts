// Factorisations in the given order, for a matrix whose entries lie close to the diagonal. Bands are stored by rows.
import { equilibrate, powerOfTwo } from '@symgrid/algebra/sparse/equilibration';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { type Abridged, expanded } from './abridged.js';
import { type Factors, type PivotRule, SEMIDEFINITE_SLACK } from './factors.js';

/** How far an entry lies from the diagonal at most. */
export function bandwidth({ rows, rowStarts, columnIndices }: SparseMatrix): number {
  let width = 0;
  for (let i = 0; i < rows; i++) {
    if (rowStarts[i + 1] === rowStarts[i]) continue;
    width = Math.max(width, i - columnIndices[rowStarts[i]], columnIndices[rowStarts[i + 1] - 1] - i);
  }
  return width;
}

/** L D Lᵀ for a symmetric A whose diagonal has this sign. Undefined unless it is semidefinite. */
export function bandCholesky(a: Abridged, w: number, sign: number, rule: PivotRule): Factors | undefined {
  const { rowStarts, columnIndices, values } = a.matrix;
  // Entry (i, j) lies at (i + 1) w + j. The diagonal comes to hold 1/d.
  const band = expanded(a, w + 1, (into, at, i) => {
    for (let k = rowStarts[i]; k < rowStarts[i + 1] && columnIndices[k] <= i; k++) {
      into[at + w + columnIndices[k] - i] = values[k];
    }
  });
  const n = band.length / (w + 1);
  const { tolerance, magnitudes, pinned } = rule;
  /** For each zero pivot, the most that it may have been. */
  const free = new Map<number, number>();
  for (let i = 0; i < n; i++) {
    const row = (i + 1) * w;
    const magnitude = magnitudes ? magnitudes[i] : sign * band[row + i];
    const first = Math.max(0, i - w);
    for (let j = first + 1; j < i; j++) {
      let total = band[row + j];
      for (let k = first; k < j; k++) total -= band[row + k] * band[(j + 1) * w + k];
      band[row + j] = total;
    }
    let pivot = band[row + i];
    for (let j = first; j < i; j++) {
      const entry = band[row + j];
      const inverse = band[(j + 1) * w + j];
      if (inverse === 0 && entry * entry > SEMIDEFINITE_SLACK * free.get(j)! * magnitude) return undefined;
      pivot -= entry * (band[row + j] = entry * inverse);
    }
    if (sign * pivot > tolerance * magnitude && !pinned?.has(i)) band[row + i] = 1 / pivot;
    else if (pinned?.has(i) || Math.abs(pivot) <= tolerance * magnitude) {
      band[row + i] = 0;
      free.set(i, pinned?.has(i) ? Infinity : tolerance * magnitude);
    } else return undefined;
  }
  const solve = (x: Float64Array): void => {
    for (let i = 1; i < n; i++) {
      let total = x[i];
      for (let j = Math.max(0, i - w); j < i; j++) total -= band[(i + 1) * w + j] * x[j];
      x[i] = total;
    }
    for (let j = n - 1; j >= 0; j--) {
      let total = x[j] * band[(j + 1) * w + j];
      for (let i = Math.min(n - 1, j + w); i > j; i--) total -= band[(i + 1) * w + j] * x[i];
      x[j] = total;
    }
  };
  return { solve, free: [...free.keys()], title: `Cholesky on a band of width ${w}` };
}

/** L U with partial pivoting, which lets U grow to twice the width. Undefined if a pivot is zero. */
export function bandLu(a: Abridged, w: number, tolerance: number): Factors | undefined {
  const { rowStarts, columnIndices, values } = a.matrix;
  const scales = equilibrate(a.matrix);
  // Entry (i, j) lies at i·step + w + j. A row's last place holds the factor that it was scaled by.
  const step = 3 * w + 1;
  const band = expanded(a, step + 1, (into, at, i) => {
    const scale = (into[at + step] = powerOfTwo(scales.rows[i]));
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
      into[at + w + columnIndices[k] - i] = scale * values[k];
    }
  });
  const n = band.length / (step + 1);
  const negligible = tolerance / scales.columns.reduce((least, value) => Math.min(least, value));
  const swaps = new Int32Array(n);
  for (let k = 0, reach = 0; k < n; k++) {
    const [row, bottom] = [k * step + w, Math.min(n - 1, k + w)];
    let best = k;
    for (let i = k + 1; i <= bottom; i++) {
      if (Math.abs(band[i * step + w + k]) > Math.abs(band[best * step + w + k])) best = i;
    }
    swaps[k] = best;
    reach = Math.max(reach, Math.min(n - 1, best + w));
    for (let j = k; best !== k && j <= reach; j++) {
      const kept = band[row + j];
      band[row + j] = band[best * step + w + j];
      band[best * step + w + j] = kept;
    }
    if (!(Math.abs(band[row + k]) > negligible)) return undefined;
    const inverse = (band[row + k] = 1 / band[row + k]);
    for (let i = k + 1, other = row + step; i <= bottom; i++, other += step) {
      const factor = (band[other + k] *= inverse);
      for (let j = k + 1; factor !== 0 && j <= reach; j++) band[other + j] -= factor * band[row + j];
    }
  }
  const solve = (x: Float64Array): void => {
    for (let i = 0; i < n; i++) x[i] *= band[i * (step + 1) + step];
    for (let k = 0; k < n; k++) {
      const value = x[swaps[k]];
      x[swaps[k]] = x[k];
      x[k] = value;
      for (let i = Math.min(n - 1, k + w); i > k; i--) x[i] -= band[i * step + w + k] * value;
    }
    for (let i = n - 1; i >= 0; i--) {
      let total = x[i];
      for (let j = Math.min(n - 1, i + 2 * w); j > i; j--) total -= band[i * step + w + j] * x[j];
      x[i] = total * band[i * step + w + i];
    }
  };
  return { solve, free: [], title: `LU with pivoting on a band of width ${w}` };
}
