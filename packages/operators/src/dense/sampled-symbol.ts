// A dense symbol as an analysis sees it.
import { hermitianEigen, spectralNorm } from '@symgrid/algebra/dense/hermitian';
import { diagonalMatrix, Matrix } from '@symgrid/algebra/dense/matrix';
import { range } from '@symgrid/algebra/arrays';
import { maximise, principal, shifted } from '@symgrid/algebra/spectra/search';
import type { Zero } from '@symgrid/algebra/spectra/zeros';
import { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { Outline } from '@symgrid/algebra/toeplitz/outline';
import { denseOf, type DenseOperator } from './operator.js';
import type { Operator } from '@symgrid/core/interfaces';
import { effortFor } from '@symgrid/algebra/spectra/suprema';

/** The analysis divides by the values, so none is less than this. */
const LEAST = 1e-10;

/** Its coefficients are only the first few, but its values are those of the whole symbol. */
export class SampledSymbol extends BlockSymbol {
  readonly zeros: Zero[];
  private readonly outline: Outline;
  private readonly hermitian: boolean;

  constructor({ outline, dense }: DenseOperator) {
    super(outline.short.coefficients);
    [this.outline, this.hermitian] = [outline, dense.isHermitian];
    const { theta, order, isZero } = outline.low;
    const mirror = theta.map((angle) => principal(-angle));
    const places =
      dense.isReal && theta.some((angle, k) => Math.abs(angle - mirror[k]) > 1e-3) ? [theta, mirror] : [theta];
    this.zeros =
      isZero && dense.isHermitian
        ? places.map((place) => ({ theta: place, order: Number(order.toFixed(2)), ...this.kernelAt(place) }))
        : [];
  }

  /** Near a zero, which the windowed sum smears, the eigenvalues that vanish are taken from their fitted power law. */
  override evaluate(theta: readonly number[]): Matrix {
    const { outline } = this;
    const value = outline.valueAt(theta);
    if (!this.hermitian) return value;
    for (const { theta: place, order, kernelDimension } of this.zeros) {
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
    return value.plus(value.adjoint()).scale(0.5);
  }

  roughSpectrum(patch: 'point' | 'block'): [low: number, high: number] {
    const basis = this.outline.basisFor(patch);
    const sizeAt = (theta: readonly number[]): number =>
      spectralNorm(basis.adjoint().times(this.evaluate(theta).times(basis)));
    return this.outline.roughSpectrum(patch, maximise(sizeAt, effortFor(this.dimension, 30 * this.rows)).value);
  }

  private kernelAt(theta: readonly number[]): Pick<Zero, 'kernel' | 'kernelDimension'> {
    const { outline } = this;
    const { values, vectors } = hermitianEigen(outline.scaledAt(outline.valueAt(theta)));
    const near = hermitianEigen(
      outline.scaledAt(outline.valueAt(theta.map((angle) => angle + 2 * outline.resolution))),
    ).values;
    const kernelDimension = Math.max(1, values.filter((value, k) => value < near[k] / 2).length);
    return {
      kernelDimension,
      kernel: outline.scaled.basis.times(vectors.pick(range(this.rows), range(kernelDimension))),
    };
  }
}

/** The symbol that is analysed, for an operator that has one. */
export function symbolOf(operator: Operator): BlockSymbol {
  const dense = denseOf(operator);
  return dense ? new SampledSymbol(dense) : operator.symbol!;
}
