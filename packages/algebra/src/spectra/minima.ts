// The local minima of a symbol's least eigenvalue: sampled on a lattice, then refined by Newton's method.
import { range, sum } from '../arrays.js';
import { hermitianEigen } from '../dense/hermitian.js';
import { Matrix } from '../dense/matrix.js';
import type { BlockSymbol } from '../symbols/block-symbol.js';
import type { ScaledSymbol } from './scaled-symbol.js';
import { degrees, type Extremum, lattice, peaks, principal, torusDistance } from './search.js';
import { TensorSpectrum } from './tensor-spectrum.js';

const MAX_STARTS = 24;

/** Where the search samples f. A real symbol has the same eigenvalues at θ and −θ, and `firsts` names the earlier of the two. */
export function latticeOf(f: BlockSymbol): { counts: number[]; points: number[][]; firsts: number[] } {
  const counts = degrees(f).map((degree) => (degree === 0 ? 1 : [16, 6, 4][f.dimension - 1] * degree + 2));
  const points = lattice(counts);
  return { counts, points, firsts: points.map((_, k) => (f.isReal ? Math.min(k, oppositeIndex(k, counts)) : k)) };
}

/** Lowest first. The values are those of the scaled symbol. */
export function localMinima(symbol: ScaledSymbol): Extremum[] {
  const { f } = symbol;
  const { counts, points, firsts } = latticeOf(f);
  const values: number[] = [];
  points.forEach((theta, k) => values.push(firsts[k] < k ? values[firsts[k]] : -symbol.least(theta)));
  const found: Extremum[] = [];
  for (const k of peaks(values, counts).slice(0, MAX_STARTS)) {
    const minimum = descend(symbol, points[k]);
    for (const theta of f.isReal ? [minimum.theta, minimum.theta.map((angle) => principal(-angle))] : [minimum.theta]) {
      if (found.every((other) => torusDistance(other.theta, theta) > 5e-3)) found.push({ theta, value: minimum.value });
    }
  }
  const level = ({ value }: Extremum): number => (Math.abs(value) <= symbol.noise ? 0 : value);
  return found.sort((a, b) => level(a) - level(b));
}

function oppositeIndex(index: number, counts: readonly number[]): number {
  let result = 0;
  for (let axis = counts.length - 1, stride = 1; axis >= 0; stride *= counts[axis--]) {
    result += ((counts[axis] - (Math.floor(index / stride) % counts[axis])) % counts[axis]) * stride;
  }
  return result;
}

/** The nearest local minimum. */
export function descend(symbol: ScaledSymbol, start: readonly number[]): Extremum {
  let best: Extremum = { theta: [...start], value: symbol.least(start) };
  for (let turn = 0; turn < 60 && Math.abs(best.value) > symbol.noise / 100; turn++) {
    const step = newtonStep(symbol, best.theta);
    if (Math.hypot(...step) < 1e-12) break;
    const attempt = (length: number): Extremum => {
      const theta = best.theta.map((angle, k) => angle + length * step[k]);
      return { theta, value: symbol.least(theta) };
    };
    // At a zero of order 2q the right step is 2q − 1 times Newton's.
    let next = attempt(1);
    for (let length = 3; length <= 7 && next.value < best.value; length += 2) {
      const longer = attempt(length);
      if (longer.value >= next.value) break;
      next = longer;
    }
    for (let length = 0.25; next.value >= best.value && length > 1e-3; length /= 4) next = attempt(length);
    if (next.value >= best.value) break;
    best = next;
  }
  return snapped(symbol, best);
}

/** Near a flat minimum, rounding hides the exact place. A multiple of π/12 that is as low is taken to be it. */
function snapped(symbol: ScaledSymbol, found: Extremum): Extremum {
  let { theta } = found;
  theta.forEach((angle, k) => {
    const round = (Math.round((12 * angle) / Math.PI) * Math.PI) / 12;
    const near = round !== angle && Math.abs(round - angle) < 0.03;
    if (near && symbol.least(theta.with(k, round)) <= found.value + symbol.noise / 10) theta = theta.with(k, round);
  });
  return { theta: theta.map(principal), value: found.value };
}

interface Derivatives {
  readonly gradient: readonly number[];
  readonly hessian: Matrix;
}

/** The derivatives of the least eigenvalue, by perturbation theory. */
function byPerturbation({ g }: ScaledSymbol, theta: readonly number[]): Derivatives {
  const { values, vectors } = hermitianEigen(g.evaluate(theta));
  const axes = range(g.dimension);
  const v = vectors.pick(range(g.rows), [0]);
  const back = vectors.adjoint();
  const couplings = axes.map((k) => back.times(g.evaluate(theta, [k]).times(v)));
  const hessian = Matrix.build(g.dimension, g.dimension, (k, l) => {
    const [a, b] = [couplings[k], couplings[l]];
    const repulsion = values.map((value, i) => {
      const gap = value - values[0];
      return gap > 1e-15 + 1e-6 * Math.abs(values[0]) ? (a.re[i] * b.re[i] + a.im[i] * b.im[i]) / gap : 0;
    });
    return v.adjoint().times(g.evaluate(theta, [k, l]).times(v)).re[0] - 2 * sum(repulsion);
  });
  return { gradient: couplings.map(({ re }) => re[0]), hessian };
}

/** The same to about six digits, without eigenvectors. */
export function byDifferences(symbol: ScaledSymbol, theta: readonly number[]): Derivatives {
  const h = 2e-3;
  const at = (sign: number, ...axes: number[]): number =>
    symbol.least(theta.map((angle, k) => angle + (axes.includes(k) ? sign * h : 0)));
  const bend = (...axes: number[]): number => (at(1, ...axes) + at(-1, ...axes) - 2 * at(0)) / h ** 2;
  return {
    gradient: theta.map((_, k) => (at(1, k) - at(-1, k)) / (2 * h)),
    hessian: Matrix.build(theta.length, theta.length, (k, l) =>
      k === l ? bend(k) : (bend(k, l) - bend(k) - bend(l)) / 2,
    ),
  };
}

/** Newton's step, with its length bounded, and turned downhill where the curvature is negative. */
function newtonStep(symbol: ScaledSymbol, theta: readonly number[]): number[] {
  const { gradient, hessian } = (TensorSpectrum.of(symbol.f) ? byDifferences : byPerturbation)(symbol, theta);
  const axes = range(theta.length);
  const curvatures = hermitianEigen(hessian);
  const largest = Math.max(...curvatures.values.map(Math.abs));
  const lengths = curvatures.values.map((curvature, m) => {
    const slope = sum(axes.map((k) => curvatures.vectors.at(k, m)[0] * gradient[k]));
    if (Math.abs(curvature) <= 1e-13 * largest) return Math.abs(slope) > 1e-13 ? -0.3 * Math.sign(slope) : 0;
    return curvature > 0 ? Math.max(-0.6, Math.min(0.6, -slope / curvature)) : slope > 0 ? -0.3 : 0.3;
  });
  return axes.map((k) => sum(lengths.map((length, m) => length * curvatures.vectors.at(k, m)[0])));
}
