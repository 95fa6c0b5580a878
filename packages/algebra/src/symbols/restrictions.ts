// The textbook restrictions, for any p. Each agrees with Pᴴ on the waves at the zero, so none needs a scaling of its own.
import { inner, sum } from '../arrays.js';
import { phase } from '../dense/matrix.js';
import { stepsOf, type SymbolTransfer } from '../stencils/restriction.js';
import { BlockSymbol, largestBlockNorm } from './block-symbol.js';

/** The kept block alone: r = p(θ₀)ᴴ. With `along`, θ stays free in that direction. */
export function injection({ symbol: p, zero }: SymbolTransfer, along?: number): BlockSymbol {
  const terms = p.coefficients.map(({ offset, block }) => {
    const dropped = offset.map((j, k) => (k === along ? 0 : j));
    return {
      offset: offset.map((j, k) => j - dropped[k]),
      block: block.scale(phase(zero ? inner(dropped, zero) : 0)),
    };
  });
  const r = new BlockSymbol(terms).adjoint();
  // A real p serves a pair of zeros ±θ₀.
  if (p.isReal) for (const { block } of r.coefficients) block.im.fill(0);
  return new BlockSymbol(r.coefficients);
}

/** The mean, over the directions in which p varies, of Pᴴ along that one and injection along the others. */
export function halfWeighting(transfer: SymbolTransfer): BlockSymbol {
  const { coefficients } = transfer.symbol;
  const parts = stepsOf(transfer).flatMap((_, k) =>
    coefficients.some(({ offset }) => offset[k] !== 0) ? [injection(transfer, k)] : [],
  );
  return parts.length > 0 ? parts.reduce((a, b) => a.plus(b)).scale(1 / parts.length) : injection(transfer);
}

/** Whether R is a real multiple of Pᴴ, as a symmetric cycle needs. */
export function restrictsByAdjoint({ symbol: p, restriction: r }: SymbolTransfer): boolean {
  if (!r) return true;
  const size = (f: BlockSymbol): number => sum(f.coefficients.map(({ block }) => block.norm()));
  return [-1, 1].some(
    (sign) => largestBlockNorm(r.plus(p.adjoint().scale((sign * size(r)) / size(p)))) < 1e-13 * size(r),
  );
}
