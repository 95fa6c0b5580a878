import {
  type BlockSymbol,
  type Choice,
  defineComponent,
  type Level,
  ScaledSymbol,
  type Smoother,
  type SymbolTransfer,
  type Transfer,
} from '@symgrid/core';
import { designForVariation } from './varying.js';

// The iterations go like one over the root of the gap. Below the first bound a second sweep pays for itself, and
// below the second an overlapping patch does, if it is small.
const TWO_SWEEPS_BELOW = 0.25;
/** A system has soft modes at its free sides, such as bending, that its symbol does not show. */
const TWO_SWEEPS_FOR_SYSTEMS = 0.5;
const PATCHES_BELOW = 0.1;
const LARGEST_PATCH = 32;

export const auto = defineComponent({
  name: 'auto',
  help: 'the cheapest smoother that damps what the coarse level leaves; -ksp_view says which',
  create: (): Smoother => ({ setUp: design }),
});

function design(level: Level, transfer: Transfer): Choice {
  const { grid, variation } = level;
  if (!grid)
    return {
      choose: { smoother: 'coloured_gauss_seidel', smoother_patch: 'point', ksp_max_it: 2 },
      because: 'there is no grid',
    };
  const induced = 'prolongation' in transfer ? undefined : transfer.induced;
  const varying = variation && induced && designForVariation(grid, variation, induced);
  if (varying) return varying;
  const { symbol: f } = level;
  const coloured = { smoother: 'coloured_gauss_seidel' };
  // On a grid this short, the boundary matters more than the symbol.
  const gap = f && 'symbol' in transfer && Math.min(...grid.shape) > 3 ? gapLeft(f, transfer) : undefined;
  if (gap === undefined) return { choose: coloured, because: 'it suits any basis' };
  const because = `the coarse level leaves eigenvalues down to ${gap.toPrecision(2)} of the block diagonal`;
  const isSystem =
    grid.dimension > 1 &&
    'symbol' in transfer &&
    transfer.symbol.columns > 1 &&
    transfer.symbol.columns === grid.blockSize;
  if (gap >= (isSystem ? TWO_SWEEPS_FOR_SYSTEMS : TWO_SWEEPS_BELOW)) return { choose: coloured, because };
  if (gap >= PATCHES_BELOW) return { choose: { ...coloured, ksp_max_it: 2 }, because };
  if (2 ** grid.dimension * grid.blockSize > LARGEST_PATCH) return { choose: { ...coloured, ksp_max_it: 3 }, because };
  return { choose: { smoother: 'vertex_patch', ksp_max_it: gap < PATCHES_BELOW / 4 ? 2 : 1 }, because };
}

/**
 * The least eigenvalue of the scaled symbol that the coarse level does not hold: any at a high frequency of a halved
 * direction, and elsewhere those beyond the coarse block size. Undefined if that says nothing of this transfer.
 */
function gapLeft(f: BlockSymbol, { symbol: p, halve, zero }: SymbolTransfer): number | undefined {
  if (p.columns > p.rows || f.nonHermitianOffset()) return undefined;
  const symbol = ScaledSymbol.of(f);
  const samples = symbol.samplesAround(zero ?? Array.from({ length: f.dimension }, () => 0));
  const rough = (turns: readonly number[]): boolean => turns.some((turn, k) => turn > 0 && (halve?.[k] ?? true));
  const points = (high: boolean): (readonly number[])[] =>
    samples.filter(({ turns }) => rough(turns) === high).map(({ theta }) => theta);
  const gap = Math.min(symbol.leastAmong(points(true), 0), symbol.leastAmong(points(false), p.columns));
  return gap > 0 ? gap : undefined;
}
