// A dense symbol as an analysis sees it: the function itself where that is known, and else its Fourier sum.
import { hermitianEigen, hermitianEigenvalues, spectralNorm } from '@symgrid/algebra/dense/hermitian';
import { diagonalMatrix, Matrix } from '@symgrid/algebra/dense/matrix';
import { cartesian, product, range } from '@symgrid/algebra/arrays';
import { memo } from '@symgrid/algebra/memo';
import { type FoundZeros, zerosOfFunction } from '@symgrid/algebra/spectra/function-zeros';
import { maximise, principal, shifted } from '@symgrid/algebra/spectra/search';
import type { Zero } from '@symgrid/algebra/spectra/zeros';
import { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { DenseSymbol } from '@symgrid/algebra/toeplitz/dense-symbol';
import type { Outline } from '@symgrid/algebra/toeplitz/outline';
import { denseOf, type DenseOperator } from './operator.js';
import type { Operator } from '@symgrid/core/interfaces';
import { effortFor } from '@symgrid/algebra/spectra/suprema';

/** The analysis divides by the values of a Fourier sum, so none is less than this. */
const LEAST = 1e-10;
/** Terms that end well within the grid sum to f itself. Up to so many are summed, and about so many cost a value of a formula. */
const TERMS = { most: 4000, perValue: 100 };

export interface DenseZeros extends FoundZeros {
  readonly zeros: Zero[];
}

/** Its coefficients are only the first few, but its values are those of the whole symbol. */
export class SampledSymbol extends BlockSymbol {
  private readonly outline: Outline;
  private readonly hermitian: boolean;
  private readonly exact: DenseSymbol['exact'];
  /** If so, the method is analysed on the Fourier sum, which is all that the matrix holds of it. */
  readonly hasPole: boolean = false;
  private known: DenseZeros | undefined;

  constructor({ outline, dense, grid }: DenseOperator) {
    super(outline.short.coefficients);
    [this.outline, this.hermitian] = [outline, dense.isHermitian];
    this.exact = dense.exact ?? wholeSum(dense, grid.shape);
    if (!dense.exact) return;
    const size = (theta: readonly number[]): number => this.exactAt(theta).norm();
    const { theta, value } = maximise(size, { ...effortFor(this.dimension, 1), resolution: 1e-12, shift: 0 });
    this.hasPole = cartesian(theta.map((angle) => [angle - 1e-7, angle + 1e-7])).every(
      (near) => 1.2 * size(near) < value,
    );
  }

  get isExact(): boolean {
    return this.exact !== undefined && !this.hasPole;
  }

  get found(): DenseZeros {
    return (this.known ??= !this.hermitian ? { zeros: [] } : this.exact ? this.searched() : this.fitted());
  }

  override evaluate(theta: readonly number[]): Matrix {
    const value = this.isExact ? this.exactAt(theta) : this.outline.valueAt(theta);
    if (!this.hermitian) return value;
    return (this.isExact ? undefined : this.nearZero(theta, value)) ?? value.plus(value.adjoint()).scale(0.5);
  }

  /** The least eigenvalue of the scaled symbol, for an analysis to keep away from its zeros. */
  leastAt(theta: readonly number[]): number {
    return this.isExact && this.hermitian ? this.exactLeast(theta) : 1;
  }

  roughSpectrum(patch: 'point' | 'block'): [low: number, high: number] {
    const basis = this.outline.basisFor(patch);
    const sizeAt = (theta: readonly number[]): number =>
      spectralNorm(basis.adjoint().times(this.evaluate(theta).times(basis)));
    return this.outline.roughSpectrum(patch, maximise(sizeAt, effortFor(this.dimension, 30 * this.rows)).value);
  }

  /** A formula may have no value at single points, as sin(t)/t has none at 0. */
  private exactAt(theta: readonly number[]): Matrix {
    const value = this.exact!.at(theta);
    return Number.isFinite(value.norm()) ? value : this.exact!.at(theta.map((angle, k) => angle + 1e-13 * (k + 1)));
  }

  private exactLeast(theta: readonly number[]): number {
    const [value, { basis, sign }] = [this.exactAt(theta), this.outline.scaled];
    return this.rows === 1
      ? sign * value.re[0] * basis.norm() ** 2
      : hermitianEigenvalues(this.outline.scaledAt(value))[0];
  }

  private searched(): DenseZeros {
    const { outline } = this;
    const share = 1 / (this.exact!.cost * this.rows ** 2);
    const found = zerosOfFunction((theta) => this.exactLeast(theta), this.dimension, outline.scaled.noise, share);
    const kernelAt = (theta: readonly number[]): Kernel =>
      this.kernelOf(this.exactAt(theta), (value, _, [least]) => value < 10 * least + 1e-7);
    return { ...found, zeros: found.zeros.map((zero) => ({ ...zero, ...kernelAt(zero.theta) })) };
  }

  private fitted(): DenseZeros {
    const { outline } = this;
    const { theta, order, isZero } = outline.low;
    const mirror = theta.map((angle) => principal(-angle));
    const places =
      this.isReal && theta.some((angle, k) => Math.abs(angle - mirror[k]) > 1e-3) ? [theta, mirror] : [theta];
    const zeroAt = (place: readonly number[]): Zero => {
      const beside = outline.valueAt(place.map((angle) => angle + 2 * outline.resolution));
      const near = hermitianEigenvalues(outline.scaledAt(beside));
      const kernel = this.kernelOf(outline.valueAt(place), (value, k) => value < near[k] / 2);
      return { theta: place, order: Number(order.toFixed(2)), ...kernel };
    };
    return {
      zeros: isZero ? places.map(zeroAt) : [],
      doubt: "f is known only by the matrix's entries, so only its lowest point is fitted",
    };
  }

  /** Near a zero, which the windowed sum smears, the eigenvalues that vanish are taken from their power law. */
  private nearZero(theta: readonly number[], value: Matrix): Matrix | undefined {
    const { outline } = this;
    for (const { theta: place, order, kernelDimension } of this.found.zeros) {
      const step = shifted(theta, place, -1).map(principal);
      const share = Math.hypot(...step) / outline.resolution;
      if (share >= 1) continue;
      const edge = hermitianEigen(outline.scaledAt(outline.valueAt(shifted(place, step, share && 1 / share)))).values;
      const { values, vectors } = hermitianEigen(outline.scaledAt(value));
      const back = vectors.adjoint().times(outline.scaled.basis.inverse()!);
      const lawful = diagonalMatrix(
        values.map((own, i) => (i < kernelDimension ? Math.max(LEAST, edge[i] * share ** order) : own)),
      );
      return back.adjoint().times(lawful.times(back)).scale(outline.scaled.sign);
    }
    return undefined;
  }

  private kernelOf(value: Matrix, vanishes: (value: number, k: number, all: readonly number[]) => boolean): Kernel {
    const { values, vectors } = hermitianEigen(this.outline.scaledAt(value));
    const kernelDimension = Math.max(1, values.filter(vanishes).length);
    return {
      kernelDimension,
      kernel: this.outline.scaled.basis.times(vectors.pick(range(this.rows), range(kernelDimension))),
    };
  }
}

type Kernel = Pick<Zero, 'kernel' | 'kernelDimension'>;

function wholeSum(dense: DenseSymbol, shape: readonly number[]): DenseSymbol['exact'] {
  const { reach } = dense;
  const terms = product(reach.map((r) => 2 * r + 1));
  return terms <= TERMS.most && reach.every((r, t) => 2 * r < shape[t])
    ? { at: dense.sampler(reach, () => 1), cost: Math.max(1, terms / TERMS.perValue) }
    : undefined;
}

/** The symbol that is analysed, for an operator that has one. */
export function symbolOf(operator: Operator): BlockSymbol {
  const dense = denseOf(operator);
  return dense ? memo(dense, symbolOf, () => new SampledSymbol(dense)) : operator.symbol!;
}
