// What a few samples of a dense symbol say about the method that it needs. A cusp such as |θ|^α has no value that a finite sum shows,
// so its order and its height are fitted to values a little way off.
import { range } from '../arrays.js';
import { hermitianEigenvalues } from '../dense/hermitian.js';
import { diagonalMatrix, Matrix } from '../dense/matrix.js';
import { ScaledSymbol } from '../spectra/scaled-symbol.js';
import { climb, lattice, principal, shifted, torusDistance } from '../spectra/search.js';
import { BlockSymbol } from '../symbols/block-symbol.js';
import type { DenseSymbol, Window } from './dense-symbol.js';

/** By dimension: the radius of the symbol that is searched, the samples of it, and the radius for values near a point. */
const RADIUS = { short: [8, 3, 2], samples: [32, 12, 6], fine: [2048, 128, 32] };
/** A window of radius R blurs a cusp up to this many times 1/R from it. */
const BLUR = { reach: 40, most: 0.3 };
/** A floor below this share of the first rise is a zero. */
const FLOOR = 0.1;
/** A smoother can damp what lies above this share of the greatest value. */
const SMOOTHABLE = 0.01;

/** Under Fejér's window the values are Rayleigh quotients of the matrix, so they have its signs. */
const FEJER: Window = (share) => 1 - share;
/** This one keeps smooth parts to the eighth order. */
const FLAT: Window = (share) => Math.exp(-36 * share ** 8);

/** Near its lowest point, the least eigenvalue of the scaled symbol is about floor + c·distance^order. */
export interface LowPoint {
  readonly theta: readonly number[];
  readonly order: number;
  readonly floor: number;
  readonly isZero: boolean;
}

/** Estimates of the spectrum of a dense symbol's Hermitian part, in the basis that makes its central block the identity. */
export class Outline {
  readonly scaled: ScaledSymbol;
  /** The distance from a point at which values are no longer blurred. */
  readonly resolution: number;
  readonly valueAt: (theta: readonly number[]) => Matrix;
  /** The first few terms, under Fejér's window. */
  readonly short: BlockSymbol;
  private knownSamples: readonly { readonly theta: number[]; readonly values: readonly number[] }[] | undefined;
  private roughValueAt: Outline['valueAt'] | undefined;
  private knownLow: LowPoint | undefined;
  private knownStandIn: BlockSymbol | undefined;

  /** `near` is about where the lowest point lies, if that is known. */
  constructor(
    private readonly f: DenseSymbol,
    private readonly blocks: readonly number[],
    private readonly near?: readonly number[],
  ) {
    this.short = f.shortened(RADIUS.short[f.dimension - 1], FEJER);
    this.scaled = ScaledSymbol.of(this.short);
    const radius = blocks.map((n) => Math.min(n - 1, RADIUS.fine[f.dimension - 1]));
    this.resolution = Math.min(BLUR.most, BLUR.reach / Math.max(...radius));
    this.valueAt = f.sampler(radius, FLAT);
  }

  get samples(): NonNullable<typeof this.knownSamples> {
    const count = RADIUS.samples[this.f.dimension - 1];
    const points = (): number[][] =>
      lattice(this.blocks.map((n) => (n > 1 ? count : 1))).filter(
        (theta) => !this.f.isEven || theta.every((angle) => angle <= Math.PI),
      );
    return (this.knownSamples ??= points().map((theta) => ({ theta, values: this.scaled.eigenvalues(theta) })));
  }

  /** True only if the matrix has eigenvalues of both signs. It may have them otherwise. */
  get isIndefinite(): boolean {
    return this.samples.some(({ values }) => values[0] < -this.scaled.noise);
  }

  get low(): LowPoint {
    return (this.knownLow ??= this.fitAt(this.lowestPlace()));
  }

  /** Whether a smoother can damp all frequencies that are far from the lowest point. */
  get isSmoothable(): boolean {
    const [least, most] = this.roughRange;
    return least > SMOOTHABLE * most;
  }

  /** The least eigenvalue a quarter turn or more from the lowest point, and the greatest anywhere. */
  private get roughRange(): [least: number, most: number] {
    const { theta: low } = this.low;
    const places = this.f.isReal ? [low, low.map((angle) => -angle)] : [low];
    const isRough = (theta: readonly number[]): boolean =>
      places.every((place) => torusDistance(theta, place) > Math.PI / 2 - 1e-9);
    const rough = this.samples.filter(({ theta }) => isRough(theta)).map(({ theta }) => this.leastAt(theta, true));
    return [rough.length > 0 ? Math.min(...rough) : 0, Math.max(...this.samples.map(({ values }) => values.at(-1)!))];
  }

  /** The roots of the diagonal. */
  get sizes(): number[] {
    const centre = this.f.coefficient(this.blocks.map(() => 0));
    return range(centre.rows).map((i) => Math.sqrt(Math.hypot(...centre.at(i, i))) || 1);
  }

  /** It makes the diagonal, or the block diagonal, the identity. */
  basisFor(patch: 'point' | 'block'): Matrix {
    return patch === 'block' ? this.scaled.basis : diagonalMatrix(this.sizes.map((size) => 1 / size));
  }

  /** As for a `Level`, given about the largest eigenvalue in that basis. */
  roughSpectrum(patch: 'point' | 'block', largest: number): [low: number, high: number] {
    if (patch === 'point' && this.f.rows > 1) return [largest / 10, largest];
    const [least, most] = this.roughRange;
    return [Math.max(0, least), Math.max(largest, most)];
  }

  /** A short symbol with the same lowest point, and the same kernel if that is a zero. */
  get standIn(): BlockSymbol {
    const { f, short, low } = this;
    const make = (): BlockSymbol => {
      const centre = f.coefficient(range(f.dimension).fill(0));
      const change = this.valueAt(low.theta).plus(centre, -this.leastAt(low.theta)).minus(short.evaluate(low.theta));
      if (f.isReal) change.im.fill(0);
      return short.plus(BlockSymbol.constant(change.plus(change.adjoint()).scale(0.5), f.dimension));
    };
    return (this.knownStandIn ??= low.isZero && f.isHermitian ? make() : short);
  }

  /** f(θ) in the scaled basis. */
  scaledAt(value: Matrix): Matrix {
    const { basis, sign } = this.scaled;
    return basis
      .adjoint()
      .times(value.plus(value.adjoint()).times(basis))
      .scale(sign / 2);
  }

  /** Fejér's window would fill a wide valley, which `roughly` avoids at less cost. */
  leastAt(theta: readonly number[], roughly = false): number {
    const valueAt = roughly
      ? (this.roughValueAt ??= this.f.sampler(
          this.blocks.map(() => 4 * RADIUS.short[this.f.dimension - 1]),
          FLAT,
        ))
      : this.valueAt;
    return hermitianEigenvalues(this.scaledAt(valueAt(theta)))[0];
  }

  private lowestPlace(): number[] {
    const { near, f } = this;
    const start = (
      near ?? this.samples.reduce((best, next) => (next.values[0] < best.values[0] ? next : best)).theta
    ).map(principal);
    // A real symbol is symmetric about the corners, and a small grid cannot resolve θ better than `near` gives it.
    if ((f.isReal && start.every((angle) => angle % Math.PI === 0)) || (near && this.resolution === BLUR.most))
      return start;
    const depth = (theta: readonly number[]): number => -this.leastAt(theta);
    const { theta } = climb(
      depth,
      { theta: start, value: depth(start) },
      near ? this.resolution / 20 : 0.2,
      near ? 1e-6 : 1e-8,
    );
    // Rounding hides the place of a flat minimum.
    const corner = theta.map((angle) => Math.PI * Math.abs(Math.round(angle / Math.PI)));
    return f.isReal && torusDistance(theta, corner) < 1e-3 ? corner : theta;
  }

  private fitAt(theta: readonly number[]): LowPoint {
    const long = this.blocks.map((n) => Number(n > 1));
    const fit = (direction: readonly number[]): { order: number; floor: number; rise: number } => {
      const [first, second, third, fourth] = [1, Math.SQRT2, 2, 2 * Math.SQRT2].map((distance) => {
        const [ahead, behind] = [1, -1].map((side) => shifted(theta, direction, side * distance * this.resolution));
        return this.f.isReal && theta.every((angle) => angle % Math.PI === 0)
          ? this.leastAt(ahead)
          : (this.leastAt(ahead) + this.leastAt(behind)) / 2;
      });
      const growth = (third - second) / (second - first);
      const rise = second > first && growth > 1 ? (second - first) / (growth - 1) : 0;
      // The next step out has twice the error, which is of the order of the distance squared.
      const error = Math.log2((fourth - third) / (third - second) / growth);
      return {
        order: rise > 0 ? 2 * (Math.log2(growth) - (Math.abs(error) < 0.2 ? error : 0)) : 2,
        floor: first - rise,
        rise,
      };
    };
    const { order, floor, rise } = fit(long);
    const axes =
      this.f.dimension > 1 ? long.flatMap((step, t) => (step ? [long.map((_, s) => Number(s === t))] : [])) : [];
    const isZero = Math.abs(floor) < FLOOR * rise || (floor < 0 && floor > -rise);
    return { theta, order: Math.max(order, ...axes.map((unit) => fit(unit).order)), floor, isZero };
  }
}
