import type { BlockSymbol } from '../symbols/block-symbol.js';
import { ScaledSymbol } from './scaled-symbol.js';

/** The least eigenvalue is sampled this far from the zero, and twice as far, where it stands clear of rounding. */
const PROBE = 0.1;

/** Says so if a grid of this shape makes the matrix of a nonnegative f, lowest at θ, singular to double precision. */
export function beyondPrecision(
  f: BlockSymbol,
  theta: readonly number[],
  shape: readonly number[],
): string | undefined {
  const symbol = ScaledSymbol.of(f);
  // The smoothest mode that the grid holds is half a wave in each direction.
  const step = Math.PI / Math.min(...shape.filter((blocks) => blocks > 1));
  const at = (h: number): number => symbol.least(theta.map((angle, k) => angle + (h / step) * (Math.PI / shape[k])));
  if (!(step < PROBE) || Math.abs(at(step)) > symbol.noise) return undefined;
  const order = Math.round(Math.log2(at(2 * PROBE) / at(PROBE)));
  const condition = (PROBE / step) ** order / at(PROBE);
  return at(PROBE) > symbol.noise ? tooIllConditioned(condition) : undefined;
}

export function tooIllConditioned(condition: number): string | undefined {
  if (!(condition * Number.EPSILON > 1)) return undefined;
  return (
    `the matrix is definite, but its condition number is about 1e${Math.round(Math.log10(condition))}, which is beyond ` +
    'double precision: even a small residual may leave the smooth part of x without a correct digit'
  );
}
