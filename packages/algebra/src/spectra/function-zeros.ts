// The zeros of a function of θ that is known by its values alone. It may have cusps and jumps, and orders that are not whole.
import { range } from '../arrays.js';
import { compassDirections, type Extremum, lattice, peaks, principal, shifted, torusDistance } from './search.js';
import { bySimplex } from './simplex.js';
import type { Zero } from './zeros.js';

type Height = (theta: number[]) => number;

export interface FoundZeros {
  readonly zeros: readonly Omit<Zero, 'kernel' | 'kernelDimension'>[];
  /** A point at which the function is below zero, if there is one. */
  readonly negative?: Extremum;
  /** Why there may be more. */
  readonly doubt?: string;
}

/** By dimension, in each direction: over the torus, and over the four cells of that lattice around a zero. */
const SAMPLES = { whole: [4096, 192, 36], near: [256, 24, 8] };
const MAX_STARTS = 300;
/** A zero continues along a curve if it does so at this distance. */
const REACH = 0.2;

/** g has a mean of about 1, and `noise` is its rounding error. `share` thins the samples of a costly g. */
export function zerosOfFunction(g: Height, dimension: number, noise: number, share = 1): FoundZeros {
  const [count, closer] = [SAMPLES.whole, SAMPLES.near].map(
    (counts) => 4 * Math.ceil((counts[dimension - 1] * share ** (1 / dimension)) / 4),
  );
  const cell = (2 * Math.PI) / count;
  const starts = dips(g, range(dimension).fill(0), 2 * Math.PI, count, noise);
  const zeros: FoundZeros['zeros'][number][] = [];
  let doubt = starts.length > MAX_STARTS ? 'f has too many dips to look into each' : undefined;
  const isKnown = (theta: readonly number[]): boolean =>
    zeros.some((zero) => torusDistance(zero.theta, theta) < 1e-6 || isFlatBetween(g, zero.theta, theta, noise));
  const queue = starts.slice(0, MAX_STARTS);
  for (const { theta: start, size } of queue) {
    const lowest = bySimplex(g, bySimplex(g, start, size / 2).theta, size / 50);
    if (lowest.value < -noise) return { zeros: [], negative: { ...lowest, theta: lowest.theta.map(principal) } };
    // At the tip of a sharp cusp, the nearest number to the zero still has a height.
    const isZero = lowest.value <= noise || lowest.value < 0.6 * Math.min(...beside(g, lowest.theta, 1e-10));
    const theta = isZero && snapped(g, lowest, noise);
    if (!theta || isKnown(theta)) continue;
    const along = curveThrough(g, theta);
    if (along) doubt = 'f vanishes on curves, of which only one is listed';
    if (along && zeros.some((zero) => zero.along)) continue;
    const order = orderOf((h) => (along ? Math.max(...beside(g, theta, h)) : around(g, theta, h).value));
    if (order === undefined) doubt = 'somewhere f is too flat to be told from zero';
    else zeros.push({ theta, order, ...(along && { along }) });
    const corner = theta.map((angle) => angle - 2 * cell);
    if (order && !along && size === cell) queue.push(...dips(g, corner, 4 * cell, closer, noise).slice(0, 8));
  }
  const distance = ({ theta }: Pick<Zero, 'theta'>): number => Number(Math.hypot(...theta).toFixed(4));
  return { zeros: zeros.sort((a, b) => distance(a) - distance(b) || b.theta[0] - a.theta[0]), doubt };
}

function isFlatBetween(g: Height, from: readonly number[], to: readonly number[], noise: number): boolean {
  const gap = to.map((angle, k) => principal(angle - from[k]));
  return [1 / Math.PI, Math.SQRT1_2].every((part) => g(shifted(from, gap, part)) <= noise);
}

/** The samples of a cube that are lower than their neighbours, and low enough beside them to hide a zero; lowest first. */
function dips(
  g: Height,
  corner: readonly number[],
  side: number,
  count: number,
  noise: number,
): { theta: number[]; size: number }[] {
  const [counts, size] = [corner.map(() => count), side / count];
  const points = lattice(counts).map((theta) => shifted(corner, theta, side / (2 * Math.PI)));
  const depths = points.map((theta) => -g(theta));
  return peaks(depths, counts)
    .filter((k) => -depths[k] <= noise || Math.max(...beside(g, points[k], size)) > -1.1 * depths[k])
    .map((k) => ({ theta: points[k], size }));
}

/** The heights on both sides, added. Where they differ much, as at a jump, twice the lower. */
function bothWays(g: Height, theta: readonly number[], direction: readonly number[], h: number): number {
  const [low, high] = [h, -h].map((step) => g(shifted(theta, direction, step))).sort((a, b) => a - b);
  return high > 100 * low ? 2 * low : low + high;
}

function beside(g: Height, theta: readonly number[], h: number): number[] {
  return compassDirections(theta.length).flatMap((direction) =>
    [h, -h].map((step) => g(shifted(theta, direction, step))),
  );
}

/** At the distance h, in the direction in which g rises least, which is its `theta`. */
function around(g: Height, theta: readonly number[], h: number): Extremum {
  const unit = (vector: number[]): number[] => vector.map((part) => part / Math.hypot(...vector));
  const height = (direction: number[]): number => bothWays(g, theta, unit(direction), h);
  const start = compassDirections(theta.length).reduce((a, b) => (height(b) < height(a) ? b : a));
  const best = theta.length > 1 ? bySimplex(height, start, 0.3).theta : start;
  return { theta: unit(best), value: height(best) };
}

function curveThrough(g: Height, theta: readonly number[]): number[] | undefined {
  const continues = theta.length > 1 && around(g, theta, REACH).value < 1e-13 * Math.max(...beside(g, theta, REACH));
  return continues ? around(g, theta, 1e-4).theta.map((part) => Number(part.toFixed(3)) + 0) : undefined;
}

/** The slope of log height against log h at the least h where it is steady: below the reach of other zeros, and above rounding. */
function orderOf(height: (h: number) => number): number | undefined {
  const heights = range(20).map((k) => height(2 ** -(k + 1)));
  const slopes = heights.slice(1).map((value, k) => Math.log2(heights[k] / value));
  let [order, wobble] = [undefined as number | undefined, 0.2];
  for (let k = 2; k < slopes.length; k++) {
    const change = Math.abs(slopes[k] - slopes[k - 1]) + Math.abs(slopes[k - 1] - slopes[k - 2]);
    // What the next halvings would add, if the error goes with h².
    if (slopes[k] > 0.05 && change < Math.max(wobble, 0.005))
      [order, wobble] = [slopes[k - 1] + (slopes[k - 1] - slopes[k - 2]) / 3, change];
  }
  return order && Number(order.toFixed(2));
}

/** A multiple of π/12 that is as low is taken to be the place. Where terms cancel, it may be higher by their rounding. */
function snapped(g: Height, { theta, value }: Extremum, noise: number): number[] {
  const cancels = Math.min(...beside(g, theta, 1e-10)) <= Math.max(0, value);
  const limit = Math.max(0, value) + (cancels ? noise / 10 : 0);
  return theta
    .reduce((place, angle, k) => {
      const round = place.with(k, (Math.round((12 * angle) / Math.PI) * Math.PI) / 12);
      const gap = torusDistance(round, place);
      return gap < 1e-9 || (gap < 0.03 && g(round) <= limit && isFlatBetween(g, place, round, noise)) ? round : place;
    }, theta)
    .map(principal);
}
