// The automatic design finds some dozens of spectra, each in a time like the cube of the block size, unless the symbol has
// tensor factors.
import { IN_BROWSER } from '@symgrid/host';
import { latticeOf } from '@symgrid/algebra/spectra/minima';
import { ScaledSymbol } from '@symgrid/algebra/spectra/scaled-symbol';
import { TensorSpectrum } from '@symgrid/algebra/spectra/tensor-spectrum';
import { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { FineLevel } from '@symgrid/core/interfaces';
import type { Traits } from '@symgrid/core/operators/representation';
import { placesOfMinima } from '@symgrid/core/multigrid/minima';
import { HIERARCHY_OPTIONS } from '@symgrid/core/multigrid/projection';

/** The design takes about half a minute for these, and eight times as long for twice the size. */
const MAX_ROWS = 512;
/** Smaller blocks are done sooner than their results are exchanged. */
const MIN_ROWS_TO_SHARE = 16;

/** Why the design of its levels is not begun, if so. */
export function designObstacle({ grid }: Traits, symbol: () => BlockSymbol | undefined): string | undefined {
  const isLarge = grid && grid.blockSize > MAX_ROWS && grid.shape.some((n) => n > HIERARCHY_OPTIONS.coarse_n.default);
  if (!isLarge || !hasDenseSpectra(symbol())) return undefined;
  return (
    `blocks of ${grid.blockSize} without tensor factors would take minutes to analyse, so the default method stops at ${MAX_ROWS}; ` +
    'a preconditioner that you name has no such limit'
  );
}

/** Each rank finds a share of the spectra that the design will ask for. */
export function shareDesign({ operator, traits, grid, ranks }: FineLevel): void {
  if (IN_BROWSER) return;
  const isShared = ranks && ranks.size > 1 && traits?.constant && grid.blockSize >= MIN_ROWS_TO_SHARE;
  const f = isShared ? operator.symbol : undefined;
  if (!f || !ranks || !hasDenseSpectra(f)) return;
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

function hasDenseSpectra(f: BlockSymbol | undefined): boolean {
  return f !== undefined && !f.nonHermitianOffset() && !TensorSpectrum.of(f);
}
