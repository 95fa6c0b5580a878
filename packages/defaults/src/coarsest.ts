// The one rule for the coarsest level: a hierarchy ends where a direct solve costs less than going on. It is asked before a level
// is designed, with what the design would cost or risk, and again with the transfer, whose coarsening costs the same on any grid.
import { range, sum } from '@symgrid/algebra/arrays';
import type { SymbolTransfer } from '@symgrid/algebra/stencils/restriction';
import type { FineLevel } from '@symgrid/core/interfaces';
import type { Represented } from '@symgrid/core/operators/table';
import { coarseningCost, DESIGN_COST, directCost, iterationCost, patchIterationCost, smoothingCost } from './cost.js';

/** Up to this cost, transfers are carried out without question. */
const ALLOWANCE = 3e8;
/** A prediction may be three times too high, so only this share of it can use up the allowance. */
const SURE = 1 / 3;
/** What coarsening adds to a solve where the symbol does not show the softest modes. */
const ITERATIONS_IF_BLIND = 100;

/** `above` has, for each level, what those above it cost; `further` is the whole cost of going on. */
function cheapestEnd(levels: readonly Represented[], above: readonly number[], further: number): number | undefined {
  const costs = levels.map((level, depth) => above[depth] + directCost(level));
  return Math.min(...costs) < further ? costs.indexOf(Math.min(...costs)) : undefined;
}

/** Whether the level is solved directly sooner than this step of its design is done. The finest is always designed. */
export function endsBefore(step: keyof typeof DESIGN_COST, { levels, traits, depth }: FineLevel): boolean {
  return depth > 0 && levels !== undefined && cheapestEnd(levels.slice(-1), [0], DESIGN_COST[step](traits!)) === 0;
}

/** The same for a level that a coarser one would serve badly, which costs iterations on all levels. */
export function endsIfBlind({ levels = [] }: FineLevel): boolean {
  const further = ITERATIONS_IF_BLIND * sum(levels.map(({ traits }) => iterationCost(traits)));
  return cheapestEnd(levels.slice(-1), [0], further) === 0;
}

/** The level that is cheapest to solve directly need not be the smallest: coarse stencils are wider. */
export function coarsest(levels: readonly Represented[], transfers: readonly SymbolTransfer[]): number | undefined {
  const counts = levels.map((level) => level.setUpCounts());
  // The factors of a saddle point need pivoting, which their estimate leaves out.
  if (levels[0].traits.constraints || !counts.every((each) => each !== undefined)) return undefined;
  const coarsenings = counts.map((each, depth) => coarseningCost(each, transfers[depth]));
  const predicted = transfers.map(({ rating }, depth) =>
    rating ? rating.iterations * patchIterationCost(levels[depth], counts[depth], rating) : 0,
  );
  if (sum(coarsenings) + SURE * sum(predicted) <= ALLOWANCE) return undefined;
  const above = range(levels.length + 1).map((count) => {
    const ratings = transfers.slice(0, count).map(({ rating }) => rating);
    // The level that needs most iterations sets them for all.
    const iterations = Math.max(...ratings.map((rating) => rating?.iterations ?? 0));
    return sum(ratings.map((rating, depth) => smoothingCost(levels[depth], counts[depth], rating, iterations)));
  });
  // The levels below cost about as much again.
  return cheapestEnd(levels, above, above.at(-1)! + 2 * coarsenings.at(-1)!);
}
