import { stepsOf } from '@symgrid/algebra/stencils/restriction';
import {
  type BlockSymbol,
  type Choice,
  defineComponent,
  type Grid,
  type Level,
  rateTransfer,
  type Rating,
  ScaledSymbol,
  type Smoother,
  type SymbolTransfer,
  type Transfer,
} from '@symgrid/sdk';
import { hasObliqueValley } from './valley.js';
import { designForVariation } from './varying.js';

// The iterations go like one over the root of the gap. Below the first bound a second sweep pays for itself, and
// below the second an overlapping patch does, if it is small.
const TWO_SWEEPS_BELOW = 0.25;
/** A system has soft modes at its free sides, such as bending, that its symbol does not show. */
const TWO_SWEEPS_FOR_SYSTEMS = 0.5;
const PATCHES_BELOW = 0.1;
const LARGEST_PATCH = 32;
/** Below this the rules are not to be trusted, so patches of each size get a Fourier estimate of cost. */
const ESTIMATED_BELOW = 0.025;
/** Where coefficients vary, every patch has factors of its own. */
const LARGEST_VARYING_PATCH = 64;
/** No coarse level holds the waves along an oblique valley. Sweeps of single unknowns do, and run in the cache. */
const IN_A_VALLEY = { ksp_max_it: 8, smoother_omega: 1.4 };

export const auto = defineComponent({
  name: 'auto',
  help: 'the cheapest smoother that damps what the coarse level leaves; -ksp_view says which',
  create: (): Smoother => ({ setUp: (level, transfer) => forFactor(design(level, transfer), transfer) }),
});

/** The rules are for halving. The waves that a coarser level misses are longer, by its factor, and take more sweeps. */
function forFactor(choice: Choice, transfer: Transfer): Choice {
  const factor = 'prolongation' in transfer || transfer.rating ? 2 : Math.max(...stepsOf(transfer));
  if (factor <= 2) return choice;
  return { ...choice, choose: { ...choice.choose, ksp_max_it: (factor - 1) * Number(choice.choose.ksp_max_it ?? 1) } };
}

function design(level: Level, transfer: Transfer): Choice {
  const { grid, variation } = level;
  if (level.dense || level.traits?.relaxable === false) return designByProducts(level, transfer);
  if ('symbol' in transfer && level.traits?.constant && level.traits.constraints)
    return { choose: { smoother: 'vanka', ksp_max_it: 2 }, because: 'the operator is a saddle point' };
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
  if (f?.nonHermitianOffset() && !level.varies)
    return { choose: { ...coloured, ksp_max_it: sweepsInFlow(grid.size) }, because: 'the symbol is not Hermitian' };
  // On a grid this short, the boundary matters more than the symbol.
  const gap = f && 'symbol' in transfer && Math.min(...grid.shape) > 3 ? gapLeft(f, transfer) : undefined;
  if (!f || 'prolongation' in transfer || gap === undefined) return { choose: coloured, because: 'it suits any basis' };
  const [given, mostUnknowns] = level.varies ? [undefined, LARGEST_VARYING_PATCH] : [transfer.rating];
  const rating = given ?? (gap < ESTIMATED_BELOW && rateTransfer(f, transfer, mostUnknowns));
  if (rating) return byEstimate(rating, grid);
  if (hasObliqueValley(ScaledSymbol.of(f), transfer.zero ?? grid.shape.map(() => 0)))
    return {
      choose: { ...coloured, ...IN_A_VALLEY },
      because: 'the symbol is weak in a direction that follows no axis',
    };
  const because = `the coarse level leaves eigenvalues down to ${gap.toPrecision(2)} of the block diagonal`;
  const isSystem = grid.dimension > 1 && transfer.symbol.columns > 1 && transfer.symbol.columns === grid.blockSize;
  if (gap >= (isSystem ? TWO_SWEEPS_FOR_SYSTEMS : TWO_SWEEPS_BELOW)) return { choose: coloured, because };
  if (gap >= PATCHES_BELOW) return { choose: { ...coloured, ksp_max_it: 2 }, because };
  if (2 ** grid.dimension * grid.blockSize > LARGEST_PATCH) return { choose: { ...coloured, ksp_max_it: 3 }, because };
  return { choose: { smoother: 'vertex_patch' }, because };
}

/** An interpolation that is wider than linear is for a zero of higher order, which leaves a wider range to damp. */
function designByProducts({ dense }: Level, transfer: Transfer): Choice {
  const isWide =
    'symbol' in transfer && transfer.symbol.coefficients.some(({ offset }) => offset.some((j) => Math.abs(j) > 1));
  return {
    choose: { smoother: 'chebyshev', smoother_patch: dense ? 'block' : 'point', smoother_degree: isWide ? 4 : 2 },
    because: `${dense ? 'a dense' : 'this'} operator has only its product`,
  };
}

/** A sweep carries an error two blocks downstream. On a small level it is cheap to carry it far. */
function sweepsInFlow(unknowns: number): number {
  return Math.max(2, Math.min(8, Math.round(700 / Math.sqrt(unknowns))));
}

function byEstimate({ width, stride, sweeps, iterations }: Rating, { axes, components }: Grid): Choice {
  // Where nodes are known, a vertex patch lacks the outer ones of the estimate, and a system's null vectors need them.
  const isTrimmed = width === 2 && components > 1 && axes.every(({ nodes }) => nodes > 1);
  const patches = { smoother: 'vertex_patch', ...(width > 2 && { smoother_width: width, smoother_stride: stride }) };
  return {
    choose: {
      ...(width > 1 ? patches : { smoother: 'coloured_gauss_seidel' }),
      ksp_max_it: Math.max(sweeps, isTrimmed ? 2 : 1),
    },
    because: `Fourier analysis predicts the least time for it, with ${Math.round(iterations)} iterations`,
  };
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
  return gap > -symbol.noise ? gap : undefined;
}
