import { spectralRadius } from '@symgrid/algebra/dense/spectral-radius';
import { lattice, shifted } from '@symgrid/algebra/spectra/search';
import { minimaOf } from '@symgrid/algebra/spectra/zeros';
import type { SplitStencil } from '@symgrid/algebra/stencils/split-stencil';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import { StencilOperator } from '@symgrid/operators/stencil/operator';
import { inverseFromSymbol, schurSymbol } from '@symgrid/preconditioners/fieldsplit/schur-symbol';

/** What is found of a symbol with constraints. */
export interface SaddlePointReport {
  /** The rows of the symbol that are constraints, counted from 0. */
  readonly constraints: readonly number[];
  /** The least and greatest modulus of an eigenvalue of the Schur complement, times the default approximation to its inverse. */
  readonly schurRange: readonly [min: number, max: number];
}

/** By dimension. */
const SAMPLES = [64, 16, 8];

export function reportSaddlePoint(f: BlockSymbol, splits: SplitStencil): SaddlePointReport {
  const [schurAt, lumped] = [schurSymbol(f, splits), new StencilOperator(splits.lumpedSchur())];
  const { near, weight } = inverseFromSymbol(schurAt, lumped);
  const [{ theta: zero }] = minimaOf(lumped.symbol);
  // An unstable pair of elements shows at a corner of the torus, so the lattice passes close to each.
  const points = lattice(
    zero.map(() => SAMPLES[f.dimension - 1]),
    0.02,
  ).map((theta) => shifted(theta, zero));
  const products = points.map((theta) => {
    const [s, pole] = [schurAt(theta), weight !== 0 && lumped.symbol.evaluate(theta).inverse()];
    return (pole ? near.symbol!.evaluate(theta).plus(pole, weight) : near.symbol!.evaluate(theta)).times(s);
  });
  const least = products
    .map((product) => product.inverse())
    .map((inverse) => (inverse ? 1 / spectralRadius(inverse) : 0));
  return {
    constraints: splits.symbolRows(1),
    schurRange: [Math.min(...least), Math.max(...products.map(spectralRadius))],
  };
}
