// Where a symbol is lowest, from level to level.
import { ScaledSymbol } from '@symgrid/algebra/spectra/scaled-symbol';
import { type Extremum, principal } from '@symgrid/algebra/spectra/search';
import { minimaOf } from '@symgrid/algebra/spectra/zeros';
import { stepsOf } from '@symgrid/algebra/stencils/restriction';
import { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { Operator, Transfer } from '../interfaces.js';

/** A least eigenvalue that rises no more than this many times has no dip. */
const FLAT = 10;

export function placesOfMinima(operator: Operator): (readonly number[])[] {
  if (operator.minima) return [...operator.minima];
  const { symbol } = operator;
  if (!symbol) return [];
  // The Hermitian part says nothing of a symbol that is far from definite.
  const minima = minimaOf(symbol);
  if (symbol.nonHermitianOffset() && minima[0].value < -1e-4) return [];
  return isFlat(symbol, minima[0]) ? [ScaledSymbol.of(symbol).softest()] : minima.map(({ theta }) => theta);
}

/** Where the least eigenvalue hardly varies, as that of edge elements, its minima are ripples. The other eigenvalues need the coarse level. */
function isFlat(f: BlockSymbol, { theta, value }: Extremum): boolean {
  if (f.rows === 1 || f.rows > f.dimension || value <= 0) return false;
  return ScaledSymbol.of(f)
    .samplesAround(theta)
    .every(({ eigenvalues }) => eigenvalues[0] <= FLAT * value);
}

/** Coarsening a direction multiplies the angle in it by the factor. */
export function followed(places: readonly (readonly number[])[], transfer: Transfer): (readonly number[])[] {
  if ('prolongation' in transfer) return [];
  const steps = stepsOf(transfer);
  return places.map((theta) => theta.map((angle, k) => (steps[k] > 1 ? principal(steps[k] * angle) : angle)));
}
