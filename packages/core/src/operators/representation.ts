// How an operator is stored, and what follows from that. Methods ask these tables, and never an operator's kind.
import { Grid } from '@symgrid/algebra/stencils/grid';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { Level, LevelTransfer, Operator, SolverLevel, Transfer, Variation } from '../interfaces.js';

/** What is known of an operator. The default method is chosen from this alone. */
export interface Traits {
  readonly size: number;
  readonly complex: boolean;
  /** Undefined if it is not known. */
  readonly hermitian: boolean | undefined;
  /** Whether its eigenvalues have one sign, apart from zeros. Undefined if it is not known. */
  readonly definite: boolean | undefined;
  /** The grid that it lies on, or is cut from. */
  readonly grid: Grid | undefined;
  /** Whether the operator's `symbol` gives its rows away from the boundary exactly. */
  readonly constant: boolean;
  /** Whether it is a saddle point. */
  readonly constraints: boolean;
  /** Its constraints, counted from 0: rows of the symbol if it is `constant`, and else of the matrix. */
  readonly constraintRows: readonly number[];
  /** Whether its diagonal has one sign and it is nearly symmetric, as algebraic multigrid needs. */
  readonly elliptic: boolean;
  /** Whether it can give its entries. */
  readonly entries: boolean;
  /** Whether its unknowns can be relaxed one after another as it is stored. */
  readonly relaxable: boolean;
  /** The multiply-adds of a product. */
  readonly productCost: number;
  /** @internal In words, for `-ksp_view` alone. */
  readonly storage: string;
  /** @internal As for a `FineLevel`. */
  readonly variation: Variation | undefined;
  /** @internal As for a `FineLevel`. */
  readonly uncorrected: boolean;
  /** @internal Whether it holds the whole matrix, which processes cannot share. */
  readonly assembled: boolean;
  /** @internal What the symbol is like, if it has no band and `symbol` only resembles it. */
  readonly outline:
    | {
        readonly periodic: boolean;
        readonly even: boolean;
        readonly real: boolean;
        /** Where it is lowest, and whether it vanishes there. */
        readonly low: { readonly theta: readonly number[]; readonly order: number; readonly isZero: boolean };
        /** Whether its coefficients are still large where the grid ends. */
        readonly slowDecay: boolean;
        /** Whether it is large at high frequencies. */
        readonly smoothable: boolean;
      }
    | undefined;
}

/** What an operator can do. Whatever is left out is done with its `apply` and its `toSparse`. */
export interface Operations {
  readonly traits?: Partial<Traits>;
  /** The diagonal entries, as a vector. */
  diagonal?(): Float64Array;
  /** Its product on a solver's vectors, made from the levels of other operators. It replaces `apply`, and must agree with it. */
  level?(levelOf: (operator: Operator) => SolverLevel): LevelParts;
  /** Another operator's coarsening, with a `coarse` of its own. Undefined makes this level the coarsest. */
  coarsen?(transfer: Transfer): Coarsening | undefined;
}

/** A level that works on the vectors of another. It has that one's product unless it gives its own. */
export interface LevelParts extends Partial<Pick<Level, 'apply' | 'relaxation' | 'norm' | 'roughSpectrum'>> {
  readonly vectors: SolverLevel;
}

/** One step down, from A to R A P. */
export interface Coarsening {
  readonly coarse: Operator;
  /** R x */
  restrict(x: Float64Array): Float64Array;
  /** P x */
  prolong(x: Float64Array): Float64Array;
  /** @internal Those of R. */
  readonly rows?: number;
  /** @internal The same on the vectors of two levels. `replayable` says that they do nothing but queue jobs. */
  link(fine: SolverLevel, coarse: SolverLevel): LevelTransfer & { readonly replayable: boolean };
  /** @internal True if its numbers are derived in the workspace from coefficients that vary. */
  readonly followsCoefficients?: boolean;
  /** @internal The symbol of R, if the coarse operator is not R A P, and R is not Pᴴ. */
  readonly restriction?: BlockSymbol;
  /** @internal */
  readonly warning?: string;
}

/** A way to store operators. An operator names it by `representedAs`. */
export interface Representation {
  /** `operationsOf` gives those of any other operator, such as a part of this one. */
  setUp(
    operator: Operator,
    operationsOf: (other: Operator) => Required<Pick<Operations, 'diagonal' | 'coarsen'>> & { readonly traits: Traits },
  ): Operations;
}
