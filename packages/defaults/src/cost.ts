// The one cost model. Costs are counted, never timed, so that a decision is the same on every machine. Their unit is about a nanosecond.
import type { Rating, SymbolTransfer } from '@symgrid/algebra/stencils/restriction';
import { lengthOf } from '@symgrid/core/operators/entries';
import type { Traits } from '@symgrid/core/operators/representation';
import type { Represented, SetUpCounts } from '@symgrid/core/operators/table';

const DIRECT = { perMultiplyAdd: 0.2, perFactorEntry: 40, perMatrixEntry: 200 };
/** A direct solve that nobody asked for: half a minute at most, and in any case a moment, in 1.6 GB. Its factors have at most this share of its multiply-adds. */
const UNASKED = { most: 3e10, always: 4e8, entries: 2e8, entriesPerMultiplyAdd: 0.05 };
/** An iteration, for each multiply-add of a level's product; and the usual number of them. */
const ITERATION = { perMultiplyAdd: 4, usual: 25 };
/** The product is also formed for the boundary's correction, and each entry is inverted in patches and compiled. */
const COARSENING = { perMultiplyAdd: 4, perStencilEntry: 1500 };
const COMPILING = { perStencilEntry: 2000 };
/**
 * A Fourier estimate's multiply-adds. The patches of one colour in a row share each instruction, so where there are few, the
 * registers are half empty, and most are at a boundary, which has code of its own.
 */
const PATCHES = { least: 0.02, most: 1.5, overSquareOfCount: 16 };

/** What the steps of a level's design take, whatever the size of its grid. */
export const DESIGN_COST = {
  /** Planning the transforms of a dense level, where a complex entry is a real block of four. */
  transforms: ({ complex }: Traits): number => (complex ? 1.6e7 : 4e6),
  /** Finding the diffusion that a flow needs. */
  upwinding: (traits: Traits): number => 2e4 * termsPerRow(traits),
  /** Fourier estimates of some transfers, which take eigenproblems of the blocks. */
  estimates: (traits: Traits): number => 4000 * termsPerRow(traits) * traits.grid!.blockSize ** 2,
  /** Compiling overlapping patches, for the many classes of a boundary in 2D and 3D. */
  patches: (traits: Traits): number => (traits.grid!.dimension > 1 ? 1.6e5 * termsPerRow(traits) : 0),
};

function termsPerRow({ productCost, size, complex }: Traits): number {
  return productCost / size / (complex ? 2 : 1);
}

export function directCost({ traits, estimateFactors }: Represented): number {
  const factors = estimateFactors();
  if (!factors || factors.entries > UNASKED.entries) return Infinity;
  // With a product by FFT, the entries are those of the factors.
  const entries = traits.outline ? 2 * factors.entries : traits.productCost;
  return (
    (DIRECT.perMultiplyAdd * factors.work) / (traits.complex ? 2 : 1) +
    DIRECT.perFactorEntry * factors.entries +
    DIRECT.perMatrixEntry * entries
  );
}

/** The multiply-adds and the entries of the largest direct solve that is worth taking in place of so many iterations. */
export function directSolveWorth(iterations: number, traits: Traits): [multiplyAdds: number, entries: number] {
  const cost = Math.min(UNASKED.most, Math.max(UNASKED.always, iterations * iterationCost(traits)));
  const multiplyAdds = cost / DIRECT.perMultiplyAdd;
  return [multiplyAdds, Math.min(UNASKED.entries, UNASKED.entriesPerMultiplyAdd * multiplyAdds)];
}

export function iterationCost({ productCost }: Pick<Traits, 'productCost'>): number {
  return ITERATION.perMultiplyAdd * productCost;
}

/** With the patches of a Fourier estimate. */
export function patchIterationCost(
  { traits }: Represented,
  { reach }: SetUpCounts,
  { width, cost, iterations }: Rating,
): number {
  const perColour = traits.grid!.shape.at(-1)! / 2 ** Math.ceil(Math.log2(width + reach));
  const multiplyAdds = (cost / iterations) * traits.size * (traits.complex ? 4 : 1);
  return multiplyAdds * Math.min(PATCHES.most, PATCHES.least + PATCHES.overSquareOfCount / perColour ** 2);
}

/** Compiling a level's sweeps, and running them in a solve. `iterations` are the predicted ones, if it has an estimate. */
export function smoothingCost(
  level: Represented,
  counts: SetUpCounts,
  rating: Rating | undefined,
  iterations: number,
): number {
  const running = rating
    ? iterations * patchIterationCost(level, counts, rating)
    : ITERATION.usual * iterationCost({ productCost: counts.terms * lengthOf(level.traits) });
  return COMPILING.perStencilEntry * counts.terms * counts.rows + running;
}

export function coarseningCost(counts: SetUpCounts, transfer: SymbolTransfer): number {
  const { multiplyAdds, entries } = counts.galerkin(transfer, transfer.rating !== undefined);
  return COARSENING.perMultiplyAdd * multiplyAdds + COARSENING.perStencilEntry * entries;
}
