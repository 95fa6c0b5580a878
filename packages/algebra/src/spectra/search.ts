// Extrema of a function of θ on the torus: sample it, then climb from the best samples.
import { cartesian, range } from '../arrays.js';
import type { BlockSymbol } from '../symbols/block-symbol.js';

export interface Extremum {
  readonly theta: number[];
  readonly value: number;
}

/** The largest |j| in each variable. */
export function degrees(f: BlockSymbol): number[] {
  return range(f.dimension).map((axis) => Math.max(...f.coefficients.map(({ offset }) => Math.abs(offset[axis]))));
}

/** θ = 2π(i + shift)/count in each variable, the last running fastest. */
export function lattice(counts: readonly number[], shift = 0): number[][] {
  return cartesian(counts.map((count) => range(count).map((i) => (2 * Math.PI * (i + shift)) / count)));
}

/** The same angle in (−π, π]. */
export function principal(angle: number): number {
  return angle - 2 * Math.PI * Math.ceil(angle / (2 * Math.PI) - 0.5 - 1e-12) + 0;
}

/** The indices of the lattice samples that no neighbour along an axis exceeds, best first. */
export function peaks(values: readonly number[], counts: readonly number[]): number[] {
  const isPeak = (k: number): boolean => {
    for (let axis = counts.length - 1, stride = 1; axis >= 0; stride *= counts[axis--]) {
      const n = counts[axis];
      const i = Math.floor(k / stride) % n;
      if (values[k + (((i + 1) % n) - i) * stride] > values[k]) return false;
      if (values[k + (((i + n - 1) % n) - i) * stride] > values[k]) return false;
    }
    return true;
  };
  return range(values.length)
    .filter(isPeak)
    .sort((a, b) => values[b] - values[a]);
}

export interface SearchEffort {
  /** Samples per variable. */
  readonly counts: readonly number[];
  /** The step in θ at which climbing stops. */
  readonly resolution: number;
  /** How many peaks of the samples to climb from. */
  readonly starts?: number;
  readonly shift?: number;
}

export function maximise(g: (theta: number[]) => number, effort: SearchEffort): Extremum {
  const { counts, resolution, starts = 3, shift = 0 } = effort;
  const points = lattice(counts, shift);
  const values = points.map((theta) => g(theta));
  return peaks(values, counts)
    .slice(0, starts)
    .map((k) => climb(g, { theta: points[k], value: values[k] }, Math.PI / Math.max(...counts), resolution))
    .reduce((best, next) => (next.value > best.value ? next : best));
}

export function minimise(g: (theta: number[]) => number, effort: SearchEffort): Extremum {
  const { theta, value } = maximise((at) => -g(at), effort);
  return { theta, value: -value };
}

/** Compass search, which needs no derivatives: eigenvalue functions have kinks where they cross. */
export function climb(
  g: (theta: number[]) => number,
  start: Extremum,
  firstStep: number,
  resolution: number,
): Extremum {
  let best = start;
  for (let step = firstStep, moves = 0; step > resolution && moves < 200; moves++) {
    const before = best;
    for (let axis = 0; axis < start.theta.length; axis++) {
      for (const sign of [1, -1]) {
        const theta = best.theta.with(axis, best.theta[axis] + sign * step);
        const value = g(theta);
        if (value > best.value + 1e-13 * Math.abs(best.value)) {
          best = { theta, value };
          break;
        }
      }
    }
    if (best === before) step /= 3;
  }
  return { theta: best.theta.map(principal), value: best.value };
}

/** The largest difference of two points' angles. */
export function torusDistance(a: readonly number[], b: readonly number[]): number {
  return Math.max(...a.map((angle, k) => Math.abs(principal(angle - b[k]))));
}

export function shifted(theta: readonly number[], by: readonly number[], times = 1): number[] {
  return theta.map((angle, k) => angle + times * by[k]);
}

/** Unit vectors along the axes and diagonals, one of each opposite pair. */
export function compassDirections(dimension: number): number[][] {
  return cartesian(range(dimension).map(() => [0, 1, -1]))
    .filter((direction) => direction.find((step) => step !== 0) === 1)
    .map((direction) => direction.map((step) => step / Math.hypot(...direction)));
}

/** For messages: "(π, 0.3)". */
export function formatTheta(theta: readonly number[]): string {
  const texts = theta.map((angle) =>
    Math.abs(Math.abs(angle) - Math.PI) < 1e-9 ? 'π' : String(Number(angle.toFixed(5))),
  );
  return texts.length === 1 ? texts[0] : `(${texts.join(', ')})`;
}
