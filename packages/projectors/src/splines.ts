import { BlockSymbol, Matrix } from '@symgrid/sdk';
import { angleBetween, type Point } from './low-points.js';

/** The refinement mask of the B-spline of this order, which sums to 2: order 2 is 1 + cos θ. */
export function splineWeights(order: number): number[] {
  let weights = [2];
  for (let k = 0; k < order; k++) weights = [...weights, 0].map((weight, i) => (weight + (weights[i - 1] ?? 0)) / 2);
  return weights;
}

/**
 * The scalar symbol that vanishes to this order at the mirror points of the zeros (by default the origin), in the
 * directions that are halved. A real system has its zeros in pairs ±θ; with `real`, the symbol serves both and is real.
 */
export function splineSymbol(
  halve: readonly boolean[],
  order: number,
  zeros: readonly Point[] = [],
  real = false,
): BlockSymbol {
  const factors = halve.map((yes, k) => {
    if (!yes) return BlockSymbol.scalar([1]);
    const all = zeros.flatMap((zero) => (real ? [zero[k], -zero[k]] : [zero[k]]));
    // A factor for the mirror image of an angle would vanish at that angle.
    const angles = all.filter((angle, i) => all.findIndex((other) => angleBetween(2 * angle, 2 * other) < 2e-3) === i);
    const p = (angles.length > 0 ? angles : [0])
      .map((angle) => BlockSymbol.scalar(splineWeights(order)).modulate([angle]))
      .reduce((a, b) => a.times(b).scale(0.5));
    return real ? realPart(p) : p;
  });
  return factors.reduce((a, b) => a.tensor(b));
}

export function realPart(p: BlockSymbol): BlockSymbol {
  if (p.isReal) return p;
  return new BlockSymbol(
    p.coefficients.map(({ offset, block }) => ({
      offset,
      block: Matrix.build(p.rows, p.columns, (i, j) => block.at(i, j)[0]),
    })),
  );
}
