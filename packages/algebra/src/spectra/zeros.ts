import { cached, range } from '../arrays.js';
import { hermitianEigen } from '../dense/hermitian.js';
import { Matrix } from '../dense/matrix.js';
import { memo } from '../memo.js';
import { type BlockSymbol, largestBlockNorm } from '../symbols/block-symbol.js';
import { byDifferences, descend, localMinima } from './minima.js';
import { symbolNorm } from './norm.js';
import { ScaledSymbol } from './scaled-symbol.js';
import { compassDirections, type Extremum, shifted, torusDistance } from './search.js';
import { TensorSpectrum } from './tensor-spectrum.js';

/** A point at which a nonnegative symbol is singular. */
export interface Zero {
  /** In (−π, π]. */
  readonly theta: readonly number[];
  /** The least eigenvalue grows like the distance to this power, in its flattest direction; across a line of zeros. */
  readonly order: number;
  readonly kernelDimension: number;
  /** Orthonormal columns. */
  readonly kernel: Matrix;
  /** If the zero is not isolated: a direction in which a line or surface of zeros leaves it. */
  readonly along?: readonly number[];
}

/** A zero whose least eigenvalue bends more than this in every direction has order 2. */
const CLEARLY_CURVED = 1e-3;
/** One that bends more than this lies on no line of zeros. */
const FLAT = 1e-5;

/** The local minima of the least eigenvalue of the scaled symbol, lowest first. They are searched for once. */
export function minimaOf(f: BlockSymbol): readonly Extremum[] {
  return memo(f, minimaOf, () => localMinima(ScaledSymbol.of(f)));
}

/** The zeros of a Hermitian, semidefinite symbol. A line of zeros is listed once, by one of its points. */
export function zerosOf(f: BlockSymbol): Zero[] {
  const symbol = ScaledSymbol.of(f);
  const zeros: Zero[] = [];
  for (const { theta, value } of minimaOf(f)) {
    if (Math.abs(value) > symbol.noise) continue;
    const zero = zeroAt(f, theta)!;
    if (!zero.along || !zeros.some((other) => other.along && joined(symbol, other.theta, theta))) zeros.push(zero);
  }
  return zeros;
}

/** The order and kernel of f's zero at θ, if it has one. `slack` widens what counts as zero, for a symbol with rounding errors of its own. */
export function zeroAt(f: BlockSymbol, theta: readonly number[], slack = 1): Zero | undefined {
  const examined = memo(f, zeroAt, () => new Map<string, Zero | undefined>());
  return cached(examined, [...theta, slack].join(), () => examine(f, [...theta], slack));
}

function examine(f: BlockSymbol, theta: readonly number[], slack: number): Zero | undefined {
  const symbol = ScaledSymbol.of(f);
  const tolerance = Math.min(1e-4, 100 * slack * symbol.noise);
  const factored = TensorSpectrum.of(f);
  const least = factored?.eigenvalue(theta, 0);
  if (least !== undefined) {
    if (least > tolerance) return undefined;
    const simple = symbol.leastAmong([theta], 1) > 1e-4;
    if (simple && hermitianEigen(byDifferences(symbol, theta).hessian).values[0] > CLEARLY_CURVED)
      return { theta, order: 2, kernelDimension: 1, kernel: orthonormal(factored!.kernel(theta)) };
  }
  const { values, vectors } = hermitianEigen(symbol.g.evaluate(theta));
  const kernelDimension = values.filter((value) => Math.abs(value) <= tolerance).length;
  if (kernelDimension === 0) return undefined;
  const scaledKernel = vectors.pick(range(f.rows), range(kernelDimension));
  const kernel = orthonormal(symbol.basis.times(scaledKernel));
  const softest = leastCurvature(symbol.g, theta, scaledKernel);
  if (softest.value > CLEARLY_CURVED) return { theta, order: 2, kernelDimension, kernel };

  const directions = [softest.direction, ...compassDirections(f.dimension)];
  const further = softest.value < FLAT ? firstZeroAlong(symbol, theta, directions) : undefined;
  const orders = directions.map((direction) => orderAlong(symbol, theta, direction));
  if (!further) return { theta, order: Math.max(2, ...orders.filter(Number.isFinite)), kernelDimension, kernel };
  const chord = difference(further.theta, theta);
  const along = chord.map((part) => Number((part / Math.hypot(...chord)).toFixed(6)) + 0);
  return { theta, order: Math.min(...orders), kernelDimension, kernel, along };
}

/** Another point of the line of zeros through θ, if there is such a line. */
function firstZeroAlong(
  symbol: ScaledSymbol,
  theta: readonly number[],
  directions: readonly number[][],
): Extremum | undefined {
  for (const direction of directions) {
    const other = descend(symbol, shifted(theta, direction, 0.25));
    const apart = Math.abs(other.value) <= symbol.noise && torusDistance(other.theta, theta) > 0.1;
    if (apart && joined(symbol, theta, other.theta)) return other;
  }
  return undefined;
}

function difference(to: readonly number[], from: readonly number[]): number[] {
  return to.map((angle, k) => angle - from[k] - 2 * Math.PI * Math.round((angle - from[k]) / (2 * Math.PI)));
}

/** Whether zeros continue between two zeros: halfway, a descent finds one that is neither of them. */
function joined(symbol: ScaledSymbol, a: readonly number[], b: readonly number[]): boolean {
  const middle = descend(symbol, shifted(a, difference(b, a), 0.5));
  const gap = Math.min(torusDistance(middle.theta, a), torusDistance(middle.theta, b));
  return Math.abs(middle.value) <= symbol.noise && gap > torusDistance(a, b) / 8;
}

/** The slope of log λ against log h, at the smallest h where λ stands clear of rounding. */
function orderAlong(symbol: ScaledSymbol, theta: readonly number[], direction: readonly number[]): number {
  const values = new Map<number, number>();
  const height = (h: number): number =>
    cached(values, h, () => symbol.least(shifted(theta, direction, h)) + symbol.least(shifted(theta, direction, -h)));
  // What rounding has left of the zero, on a coarse level far more than the noise.
  const floor = 100 * Math.max(symbol.noise, Math.abs(symbol.least(theta)));
  let h = 0.5;
  if (height(h) < floor) return Infinity;
  while (h > 0.002 && height(h / 2) > floor) h /= 2;
  return Math.max(2, 2 * Math.round(Math.log2(height(2 * h) / height(h)) / 2));
}

/** By Gram-Schmidt, twice over, which keeps the digits of components that have small units. */
function orthonormal(columns: Matrix): Matrix {
  const basis: Matrix[] = [];
  for (let j = 0; j < columns.columns; j++) {
    let v = columns.pick(range(columns.rows), [j]);
    for (const u of [...basis, ...basis]) v = v.minus(u.times(u.adjoint().times(v)));
    basis.push(v.scale(1 / v.norm()));
  }
  return Matrix.build(columns.rows, columns.columns, (i, j) => basis[j].at(i, 0));
}

/** The least second derivative of λ_min at a zero, over all directions. */
function leastCurvature(
  f: BlockSymbol,
  theta: readonly number[],
  kernel: Matrix,
): { value: number; direction: number[] } {
  const axes = range(f.dimension);
  const hessian = hessianOnKernel(f, theta, kernel);
  const leastOf = (entry: (k: number, l: number) => number): { value: number; direction: number[] } => {
    const { values, vectors } = hermitianEigen(Matrix.build(f.dimension, f.dimension, entry));
    return { value: values[0], direction: axes.map((k) => vectors.at(k, 0)[0]) };
  };
  if (kernel.columns === 1) return leastOf((k, l) => hessian[k][l].re[0]);

  // With several kernel vectors, the best direction and the best vector are improved in turn.
  const softest = (start: number[]): { value: number; direction: number[] } => {
    let best = { value: Infinity, direction: start };
    for (let turn = 0; turn < 12; turn++) {
      const u = best.direction;
      const along = axes.flatMap((k) => axes.map((l) => hessian[k][l].scale(u[k] * u[l]))).reduce((a, b) => a.plus(b));
      const w = hermitianEigen(along).vectors.pick(range(kernel.columns), [0]);
      const next = leastOf((k, l) => w.adjoint().times(hessian[k][l]).times(w).re[0]);
      const settled = next.value > best.value - 1e-9 * Math.abs(best.value);
      best = next;
      if (settled) break;
    }
    return best;
  };
  return compassDirections(f.dimension)
    .map(softest)
    .reduce((a, b) => (b.value < a.value ? b : a));
}

/** With V the kernel, the Hessian of the eigenvalues that vanish is H_kl = Vᴴ(f_kl − f_k f⁺ f_l − f_l f⁺ f_k)V. */
function hessianOnKernel(f: BlockSymbol, theta: readonly number[], kernel: Matrix): Matrix[][] {
  const [axes, adjoint] = [range(f.dimension), kernel.adjoint()];
  const bend = (k: number, l: number): Matrix => adjoint.times(f.evaluate(theta, [k, l]).times(kernel));
  // Where all of f vanishes, as a scalar does, f⁺ is zero.
  if (kernel.columns === f.rows) return axes.map((k) => axes.map((l) => bend(k, l)));
  const regular = f.evaluate(theta).plus(kernel.times(adjoint), largestBlockNorm(f));
  const slopes = axes.map((k) => f.evaluate(theta, [k]).times(kernel));
  const responses = slopes.map((slope) => regular.solve(slope) ?? slope.scale(0));
  const pulls = slopes.map((slope) => responses.map((response) => slope.adjoint().times(response)));
  return axes.map((k) => axes.map((l) => bend(k, l).minus(pulls[k][l]).minus(pulls[l][k])));
}

/** The paper's measure of a level's conditioning. */
export interface Conditioning {
  /** λ″_min at the zero; in several variables, the least eigenvalue of its Hessian. 0 at a zero of higher order. */
  readonly curvature: number;
  /** ‖f‖∞ / curvature */
  readonly kappa: number;
}

/** The curvature of the least eigenvalue at a zero θ of f, and κ from it. Undefined if f(θ) is not singular. */
export function conditioningAt(f: BlockSymbol, theta: readonly number[], slack = 1): Conditioning | undefined {
  const zero = zeroAt(f, theta, slack);
  if (!zero) return undefined;
  const curvature = zero.order > 2 || zero.along ? 0 : Math.max(0, leastCurvature(f, theta, zero.kernel).value);
  return { curvature, kappa: symbolNorm(f, 1e-3) / curvature };
}
