import { BlockSymbol, type FineLevel, Matrix } from '@symgrid/sdk';
import { angleBetween, type Point } from './low-points.js';

/** The refinement mask of the B-spline of this order, which sums to the factor: order 2 and factor 2 give 1 + cos θ. */
export function splineWeights(order: number, factor = 2): number[] {
  let weights = [factor];
  for (let k = 0; k < order; k++) {
    const padded = [...weights, ...Array<number>(factor - 1).fill(0)];
    weights = padded.map((_, i) => padded.slice(Math.max(0, i + 1 - factor), i + 1).reduce((a, b) => a + b) / factor);
  }
  return weights;
}

/** How a level is to be coarsened. */
export type Directions = Pick<FineLevel, 'directions' | 'factors'>;

/** The fine blocks to a coarse one, in each direction. */
export function stepsAlong({ directions, factors }: Directions): number[] {
  return directions.map((free, k) => (free ? (factors?.[k] ?? 2) : 1));
}

/**
 * The scalar symbol that vanishes to this order at the mirror points of the zeros (by default the origin), for these steps.
 * A real system has its zeros in pairs ±θ; with `real`, the symbol serves both and is real.
 */
export function splineSymbol(
  steps: readonly number[],
  order: number,
  zeros: readonly Point[] = [],
  real = false,
): BlockSymbol {
  const lines = steps.map((step, k) => {
    if (step === 1) return BlockSymbol.scalar([1]);
    const all = zeros.flatMap((zero) => (real ? [zero[k], -zero[k]] : [zero[k]]));
    // A factor for the mirror image of an angle would vanish at that angle.
    const angles = all.filter(
      (angle, i) => all.findIndex((other) => angleBetween(step * angle, step * other) < 2e-3) === i,
    );
    // An aggregate ends at the block that is kept.
    const mask = BlockSymbol.scalar(splineWeights(order, step), order === 1 ? 1 - step : undefined);
    const p = (angles.length > 0 ? angles : [0])
      .map((angle) => mask.modulate([angle]))
      .reduce((a, b) => a.times(b).scale(1 / step));
    return real ? realPart(p) : p;
  });
  return lines.reduce((a, b) => a.tensor(b));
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
