// The automatic design finds some dozens of spectra, each in a time like the cube of the block size, unless the symbol has
// tensor factors.
import { InputError } from '../../algebra/errors.js';
import { latticeOf } from '../../algebra/spectra/minima.js';
import { ScaledSymbol } from '../../algebra/spectra/scaled-symbol.js';
import { TensorSpectrum } from '../../algebra/spectra/tensor-spectrum.js';
import type { BlockSymbol } from '../../algebra/symbols/block-symbol.js';
import { stencilOf } from '../../engine/operators/stencil-operator.js';
import type { Communicator } from '../../framework/communicator.js';
import type { Operator } from '../../framework/interfaces.js';
import { placesOfMinima } from './hierarchy.js';
import { HIERARCHY_OPTIONS } from './plan.js';

/** The design takes about half a minute for these, and eight times as long for twice the size. */
const MOST_ROWS = 512;
/** Smaller blocks are done sooner than their results are exchanged. */
const LEAST_ROWS_TO_SHARE = 16;

export function checkDefaultDesign(operator: Operator): void {
  const coarsens = operator.grid?.shape.some((blocks) => blocks > HIERARCHY_OPTIONS.coarse_n.default);
  const f = coarsens && withDenseSpectra(operator, MOST_ROWS + 1);
  if (!f) return;
  throw new InputError(
    `blocks of ${f.rows} without tensor factors would take minutes to analyse, so the default method stops at ${MOST_ROWS}; ` +
      'a preconditioner that you name has no such limit',
  );
}

/** Each rank finds a share of the spectra that the design will ask for. */
export function shareDesign(operator: Operator, ranks: Communicator): void {
  const f = ranks.size > 1 && withDenseSpectra(operator, LEAST_ROWS_TO_SHARE);
  if (!f) return;
  const symbol = ScaledSymbol.of(f);
  const share = (points: readonly (readonly number[])[]): void => {
    const spectra = new Float64Array(points.length * f.rows);
    for (let k = ranks.rank; k < points.length; k += ranks.size) spectra.set(symbol.eigenvalues(points[k]), k * f.rows);
    ranks.sum(spectra);
    points.forEach((theta, k) => symbol.remember(theta, Array.from(spectra.subarray(k * f.rows, (k + 1) * f.rows))));
  };
  const { points, firsts } = latticeOf(f);
  if (!operator.minima) share(points.filter((_, k) => firsts[k] === k));
  for (const lowest of placesOfMinima(operator).slice(0, 1))
    share(symbol.samplesAround(lowest).map(({ theta }) => theta));
}

function withDenseSpectra(operator: Operator, leastRows: number): BlockSymbol | undefined {
  const f = stencilOf(operator) && operator.grid!.blockSize >= leastRows ? operator.symbol! : undefined;
  return f && !f.nonHermitianOffset() && !TensorSpectrum.of(f) ? f : undefined;
}
