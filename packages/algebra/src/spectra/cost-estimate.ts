// A Fourier estimate of the cost of a solve with a given transfer, for the smoother that makes it least. Costs are counted in
// multiply-adds for each unknown, and never timed, so that the choice is the same on every machine.
import { product, sum } from '../arrays.js';
import { memo } from '../memo.js';
import type { Window } from '../stencils/patches.js';
import { stepsOf, type Rating, type SymbolTransfer } from '../stencils/restriction.js';
import type { BlockSymbol } from '../symbols/block-symbol.js';
import { TwoLevelGap } from './two-level-gap.js';

/** The likeliest comes first, so that the others are soon seen to cost more. */
const WIDTHS = [2, 1, 3, 5, 7];
const SWEEPS = [1, 2, 3, 4, 6, 8];
/** The unknowns of a patch round a vertex, of a wider one, and of all mirror points together. */
const MOST = { vertex: 512, wider: 170, mirrored: 128 };
/** A sweep damps by exp(−DAMPING · gap), and CG takes ITERATIONS over the root of what a cycle removes. Both are fitted to solves. */
const DAMPING = { blocks: 0.6, overlapping: 1.8 };
const ITERATIONS = 5.5;
/** The cost of an iteration's passes through memory, and of an entry of a dense inverse, whose operands stay in registers. */
const COST = { passes: 100, dense: 1 / 3 };
/** Inverting and compiling an entry of a patch, for each block of a grid of common size: 255², or 40³. */
const COMPILED = 0.7;
/** Patches that are further apart are taken if they cost this many times less. */
const SPARSER = 1.4;
/** Wider patches take longer to compile, which is not worth it to get below this. */
const FEW_ITERATIONS = 11;
/** Where more iterations than this are predicted, a prediction is least sure, so a stronger smoother may cost this much more. */
const DOUBTFUL = { iterations: 12, cost: 1.45 };
/** Where even those leave more than this, more sweeps are taken. They run in the cache, and cost less time than their count says. */
const TOO_MANY = 24;
/** Even the most sweeps then leave over a hundred iterations, and it does not matter how many. */
const USELESS_GAP = 2e-4;

/**
 * Estimates the cost of a transfer for a Hermitian, semidefinite f by Fourier analysis. Undefined if the blocks are too large.
 * `mostUnknowns` bounds a patch.
 */
export function rateTransfer(f: BlockSymbol, transfer: SymbolTransfer, mostUnknowns = Infinity): Rating | undefined {
  if (mostUnknowns < Infinity) return estimateCost(f, transfer, mostUnknowns);
  // The keys are weak, since one f may be tried with any number of transfers.
  const estimates = memo(f, rateTransfer, () => new WeakMap<BlockSymbol, Rating | undefined>());
  if (!estimates.has(transfer.symbol)) estimates.set(transfer.symbol, estimateCost(f, transfer, mostUnknowns));
  return estimates.get(transfer.symbol);
}

function estimateCost(f: BlockSymbol, transfer: SymbolTransfer, mostUnknowns: number): Rating | undefined {
  const mirrors = product(stepsOf(transfer));
  if (mirrors * f.rows > MOST.mirrored) return undefined;
  const members = (width: number): number => width ** f.dimension * f.rows;
  const fits = (width: number): boolean =>
    width === 1 || members(width) <= Math.min(mostUnknowns, width === 2 ? MOST.vertex : MOST.wider);
  // Zeros among the entries depend on the basis, so they are not counted out.
  const row = f.coefficients.length * f.rows;
  const inside = (width: number): number =>
    sum(f.coefficients.map(({ offset }) => f.rows * product(offset.map((j) => Math.max(0, 1 - Math.abs(j) / width)))));
  const costOf = ({ width, stride }: Window): number =>
    (width / stride) ** f.dimension * (row - inside(width) + COST.dense * members(width));
  const below = Math.min(0.8, transfer.symbol.columns / (mirrors * f.rows));
  const gaps = new TwoLevelGap(f, transfer);
  const estimates: Rating[] = [];
  // Each kind of place near a boundary has an inverse of its own.
  const setUpOf = ({ width, stride }: Window): number =>
    (COMPILED * members(width) ** 2 * ((width + 2) / stride) ** f.dimension) / f.rows;
  const total = (estimate: Rating): number => estimate.cost + setUpOf(estimate);
  const least = (): number => Math.min(...estimates.map(total));
  for (const width of WIDTHS.filter(fits)) {
    // Wider patches that are further apart hold all these, and cost less if the stencil is wide.
    const windows = [1, 2, 4].map((stride) => ({ width: width + stride - 1, stride }));
    const window = windows
      .filter((each) => each.stride === 1 || (width > 2 && fits(each.width)))
      .reduce((best, next) =>
        SPARSER * costOf(next) < costOf(windows[0]) && costOf(next) < costOf(best) ? next : best,
      );
    const perIteration = (sweeps: number): number =>
      sum([COST.passes, row, (row + 2 * sweeps * costOf(window)) / (1 - below)]);
    const estimatesAt = (gap: number): Rating[] =>
      SWEEPS.map((sweeps) => {
        const damping = sweeps * gap * (width > 1 ? DAMPING.overlapping : DAMPING.blocks) + Number.EPSILON;
        const iterations = ITERATIONS / Math.sqrt(-Math.expm1(-damping));
        return { ...window, sweeps, iterations, cost: iterations * perIteration(sweeps) };
      });
    const hopeless = (gap: number): boolean =>
      gap < USELESS_GAP || estimatesAt(gap).every((estimate) => total(estimate) > DOUBTFUL.cost * least());
    const suffices = estimates.some((estimate) => total(estimate) === least() && estimate.iterations < FEW_ITERATIONS);
    if (hopeless(Infinity) || (suffices && width > 2)) break;
    estimates.push(...estimatesAt(gaps.of(width, hopeless)));
  }
  const affordable = estimates
    .filter((estimate) => total(estimate) <= DOUBTFUL.cost * least())
    .sort((a, b) => total(a) - total(b));
  const chosen =
    affordable.find(({ iterations }) => iterations <= DOUBTFUL.iterations) ??
    affordable.reduce((best, next) => (next.iterations < best.iterations ? next : best));
  const stronger = ({ width, sweeps, iterations }: Rating): boolean =>
    width === chosen.width && sweeps <= 2 * chosen.sweeps && iterations <= TOO_MANY;
  return (chosen.iterations > TOO_MANY && estimates.find(stronger)) || chosen;
}
