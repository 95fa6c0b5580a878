// Operators that are sums of Kronecker products of one-dimensional ones.
import {
  BlockSymbol,
  type BoundaryCorrection,
  type Grid,
  InputError,
  type Operator,
  stencilOperator,
  type StructuredOperator,
} from '@symgrid/sdk';

/** A sum of terms, each of which acts on the block rows `at`. Those with no place are the Toeplitz part. */
export type Terms = readonly BoundaryCorrection[];

export function everywhere(symbol: BlockSymbol): BoundaryCorrection {
  return { at: [null], symbol };
}

export function kronecker(factors: readonly Terms[]): Terms {
  return factors.reduce((left, right) =>
    left.flatMap((a) => right.map((b) => ({ at: [...a.at, ...b.at], symbol: a.symbol.tensor(b.symbol) }))),
  );
}

export function scaled(terms: Terms, factor: number): Terms {
  if (factor === 1) return terms;
  return factor === 0 ? [] : terms.map(({ at, symbol }) => ({ at, symbol: symbol.scale(factor) }));
}

/** Σ_k weights[k] · M ⊗ … ⊗ K ⊗ … ⊗ M, with K in place k, plus shift · M ⊗ … ⊗ M. */
export function laplacian(stiffness: Terms, mass: Terms, weights: readonly number[], shift = 0): Terms {
  const term = (axis: number): Terms => kronecker(weights.map((_, k) => (k === axis ? stiffness : mass)));
  return [
    ...weights.flatMap((weight, axis) => scaled(term(axis), weight)),
    ...(shift === 0 ? [] : scaled(term(-1), shift)),
  ];
}

/** The operators here are discretised derivatives, so their symbols are lowest at the origin. */
export function operatorOf(terms: Terms, grid: Grid, rediscretise?: Operator['rediscretise']): StructuredOperator {
  const inside = (term: BoundaryCorrection): boolean => term.at.every((block) => block === null);
  const symbol = new BlockSymbol(terms.filter(inside).flatMap((term) => term.symbol.coefficients));
  return stencilOperator(symbol, grid, {
    corrections: terms.filter((term) => !inside(term)),
    minima: [grid.axes.map(() => 0)],
    rediscretise,
  });
}

/** The terms on a grid whose cells are `scales` times as long as the finest, and have `volume` times its volume. */
export type Discretise = (grid: Grid, scales: readonly number[], volume: number) => Terms | undefined;

/** The operator on the finest grid, which can be made again on coarser ones. */
export function discretised(discretise: Discretise, grid: Grid): StructuredOperator {
  const on = (own: Grid, scales: readonly number[]): StructuredOperator | undefined => {
    const terms =
      own.components === grid.components &&
      discretise(
        own,
        scales,
        scales.reduce((a, b) => a * b),
      );
    return terms
      ? operatorOf(terms, own, (coarse, steps) =>
          on(
            coarse,
            scales.map((scale, k) => scale * steps[k]),
          ),
        )
      : undefined;
  };
  return on(grid, grid.shape.fill(1))!;
}

/** The factors of the stiffness terms on such cells. */
export function rescaled(weights: readonly number[], scales: readonly number[], volume: number): number[] {
  return weights.map((weight, k) => (weight * volume) / scales[k] ** 2);
}

const MAX_BLOCK_SIZE = 1024;

/** Blocks are dense, so their memory grows with the square of this. */
export function checkBlockSize(d: number): void {
  if (d > MAX_BLOCK_SIZE)
    throw new InputError(`this degree gives blocks of ${d} unknowns, and the limit is ${MAX_BLOCK_SIZE}`);
}
