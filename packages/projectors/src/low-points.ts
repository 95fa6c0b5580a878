// The frequencies that a smoother cannot damp, and that a coarse level must therefore hold.
import { type FineLevel, ScaledSymbol, zeroAt } from '@symgrid/sdk';

export type Point = readonly number[];

/** A second minimum of the scaled symbol below this needs the coarse level as much as a zero does. */
const LOW = 2e-3;
const MAX_POINTS = 4;
/** The order of a dense symbol's zero is known to about this. */
const FITTED = 0.4;

export function angleBetween(a: number, b: number): number {
  return Math.abs(Math.atan2(Math.sin(a - b), Math.cos(a - b)));
}

/** The lowest point of the symbol, and any other minimum that is nearly a zero. Empty without a Hermitian symbol. */
export function lowPoints({ symbol, minima }: FineLevel): Point[] {
  const all = minima();
  // No interpolation serves a whole line of zeros, and trying would only widen the stencil.
  if (!symbol || all.length < 2 || zeroAt(symbol, all[0])?.along) return all.slice(0, 1);
  const distinct = all.filter(
    (a, i) => all.findIndex((b) => a.every((angle, k) => angleBetween(angle, b[k]) < 1e-3)) === i,
  );
  return distinct.filter((theta, i) => i === 0 || ScaledSymbol.of(symbol).least(theta) < LOW).slice(0, MAX_POINTS);
}

/**
 * The order of interpolation that these points need in the halved directions: that of the zero, or of what is nearly
 * one. It shows in how the least eigenvalue rises, which also sees θ⁴ under a small term in θ².
 */
export function orderNeeded({ symbol: f, directions, zeroOrder }: FineLevel, points: readonly Point[]): number {
  if (zeroOrder !== undefined) return Math.min(8, Math.max(2, 2 * Math.ceil((zeroOrder - FITTED) / 2)));
  if (!f) return 2;
  const symbol = ScaledSymbol.of(f);
  const orders = points.flatMap((theta) => {
    const floor = symbol.least(theta);
    const slopes = directions.map((halved, k) => {
      const rise = (h: number): number => symbol.least(theta.with(k, theta[k] + h)) - floor;
      const near = halved ? rise(0.1) : 0;
      return near > 10 * symbol.noise ? Math.log2(rise(0.2) / near) : 2;
    });
    const zero = floor <= symbol.noise ? zeroAt(f, theta) : undefined;
    return [...slopes.map((slope) => 2 * Math.round(slope / 2)), zero && !zero.along ? zero.order : 2];
  });
  return Math.min(8, Math.max(2, ...orders.filter(Number.isFinite)));
}
