// Where a symbol has small eigenvalues at high frequencies, the quick rules fail. A few transfers then get a Fourier estimate of cost.
import { compatibleTransfer } from '@symgrid/projectors/compatible';
import { eigenvectorTransfer, kernelWidth, smallerBlocks } from '@symgrid/projectors/eigenvector';
import { coarserMesh } from '@symgrid/projectors/finite-elements';
import { orderNeeded, type Point } from '@symgrid/projectors/low-points';
import { splineSymbol, stepsAlong } from '@symgrid/projectors/splines';
import {
  type BlockSymbol,
  type Choice,
  type FineLevel,
  Matrix,
  rateTransfer,
  type Rating,
  ScaledSymbol,
  type SymbolTransfer,
} from '@symgrid/sdk';

/** With this few, no further candidate is estimated; and with this many, the user is warned. */
export const ITERATIONS = { good: 15, poor: 50 };

/** `rateTransfer` takes no larger block, and the proposals for one would cost dense eigenproblems of its size. */
const LARGEST_BLOCK = 128;

const KEEPS = {
  because: 'the symbol has nearly null vectors at high frequencies, which this keeps',
  keepsNullVectors: true,
};

interface Proposal extends Choice {
  readonly transfer: SymbolTransfer;
  readonly keepsNullVectors?: boolean;
}

export type Estimated = Choice & { readonly rating: Rating };

/** The candidate with the least predicted time. Undefined if none has an estimate. */
export function cheapestByEstimate(level: FineLevel, f: BlockSymbol, points: readonly Point[]): Estimated | undefined {
  if (f.rows > LARGEST_BLOCK) return undefined;
  let best: Estimated | undefined;
  for (const { transfer, choose, because, keepsNullVectors } of proposals(level, f, points)) {
    const rating = rateTransfer(f, transfer);
    if (rating && (!best || rating.cost < best.rating.cost)) best = { choose, because, rating };
    // Two levels do not show the worth of null vectors, which a coarse level that lacks them loses for all further ones.
    if (best && best.rating.iterations <= (keepsNullVectors ? ITERATIONS.poor : ITERATIONS.good)) break;
  }
  return best;
}

function* proposals(level: FineLevel, f: BlockSymbol, points: readonly Point[]): Generator<Proposal> {
  const { grid, directions } = level;
  const everyDirection = directions.every(Boolean);
  // Nested elements keep them at any boundary too. Where the nodes' places are not known, the estimate tells if they are even.
  const isNodal = grid.axes.every(({ nodes, positions }) => nodes > 1 && (positions ?? grid.components > 1));
  const nested = isNodal ? [{ transfer: coarserMesh(level), choose: { projector: 'geometric' }, ...KEEPS }] : [];
  // A matrix with no correction has no free side, so it first tries the proposals whose coarse blocks are smaller.
  if (!level.uncorrected) yield* nested;
  const keeping = everyDirection && compatibleTransfer(level, 2);
  if (keeping) {
    const order = orderOfPotential(f, keeping.zero!);
    yield {
      transfer: compatibleTransfer(level, order)!,
      choose: { projector: 'compatible', projector_order: order },
      ...KEEPS,
    };
  }
  const [lowest] = points;
  const because = 'it has the least estimated cost for a symbol with small eigenvalues at high frequencies';
  const width = kernelWidth(f, lowest);
  if (width < f.rows && everyDirection && (grid.complex || f.evaluate(lowest).isReal)) {
    const order = orderNeeded(level, [lowest]);
    yield {
      transfer: eigenvectorTransfer(level, width, order),
      choose: smallerBlocks(level, width, order),
      because,
    };
  }
  if (level.uncorrected) yield* nested;
  const doublings = level.follow(lowest.map(() => 1e-9)).map((angle) => Math.round(angle / 1e-9));
  for (const zero of points) {
    const order = orderNeeded(level, [zero]);
    const symbol = splineSymbol(stepsAlong(level), order, [zero], !grid.complex).times(Matrix.identity(f.rows));
    yield {
      transfer: { symbol, halve: directions, factors: level.factors, zero },
      choose: {
        projector: 'bspline',
        projector_order: order,
        projector_zero: zero.map((angle, k) => angle / doublings[k]),
      },
      because,
    };
  }
}

/** Null vectors are differences of a potential. If their energy falls with their frequency, its equation is of fourth order. */
function orderOfPotential(f: BlockSymbol, zero: Point): number {
  const symbol = ScaledSymbol.of(f);
  const [low, high] = [0.3, 1.5].map((distance) => symbol.least(zero.map((angle) => angle + distance)));
  return high > 4 * Math.max(low, symbol.noise) ? 3 : 2;
}
