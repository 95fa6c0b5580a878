// The whole table of an operator's operations. The entries beyond the public ones need the kernels' layouts, which are private.
import type { Pieces } from '@symgrid/algebra/sparse/floating';
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { Grid } from '@symgrid/algebra/stencils/grid';
import type { SymbolTransfer } from '@symgrid/algebra/stencils/restriction';
import { SplitStencil } from '@symgrid/algebra/stencils/split-stencil';
import { Stencil } from '@symgrid/algebra/stencils/stencil';
import { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import { DenseSymbol } from '@symgrid/algebra/toeplitz/dense-symbol';
import type { DirectSolve } from '@symgrid/kernels/direct/direct-solve';
import type { Precision } from '@symgrid/kernels/machine/tables';
import { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import { Layout } from '@symgrid/kernels/runtime/layout';
import { Numbering } from '@symgrid/kernels/runtime/numbering';
import { Workspace } from '@symgrid/kernels/runtime/workspace';
import type { Part } from '@symgrid/host/communicator';
import type { Entries, FineLevel, Operator, SolverLevel, Transfer } from '../interfaces.js';
import type { Coarsening, Operations, Traits } from './representation.js';

/** The default representation fills every entry, and any other replaces some. */
export interface Table {
  readonly traits: Traits;
  diagonal(): Float64Array;
  /** Coefficients that vary are coarsened in the workspace. */
  coarsen(transfer: Transfer, workspace?: Workspace): Coarsening | undefined;
  /** The same with the operator that `own` gives, or else with this one discretised anew. A string says why that cannot be done. */
  coarsenAnew(
    level: FineLevel,
    transfer: SymbolTransfer,
    own?: (grid: Grid) => Operator,
  ): Coarsening | string | undefined;
  compile(workspace: Workspace, precision?: Precision): LevelStorage;
  /** `purpose` names what needs them, for the message if there are none. */
  entries(purpose: string): SparseMatrix;
  /** The same with the unknowns that are cut away from its grid. */
  onWholeGrid(): Operator;
  /** With the diffusion that sweeps need under convection. Undefined if they need none. */
  upwinded(minima: FineLevel['minima']): Operator | undefined;
  /** The same with a product by FFT, if that is the faster. */
  byFft(): Operator | undefined;
  /** One with constant coefficients that Fourier analysis takes in its place, and the symbol that is analysed. */
  forAnalysis(): { readonly operator: Operator; readonly symbol: BlockSymbol | undefined; readonly warning?: string };
  /** The Toeplitz matrix that it is, or if not `exact` resembles, and the circulant that suits it best. */
  toeplitzPart(): { f: DenseSymbol; grid: Grid; exact: boolean; circulant(): 'strang' | 'chan' | 'parzen' } | undefined;
  /** A field's label repeats after this many unknowns. */
  labelPeriod(): number;
  /** Over that period: 1 for each constraint, and 0 for the others. Undefined unless it is a saddle point. */
  constraintLabels(): Int32Array | undefined;
  /** Its blocks by these labels, if they need no assembly. */
  split(labels: Int32Array): SplitStencil | undefined;
  /** The null vectors that it shows. With `hermitian`, they are those of Aᴴ too. */
  nullSpace(): { readonly vectors: readonly Entries[]; readonly hermitian: boolean };
  /** The pieces of a stored matrix that nothing holds. */
  floating(): Pieces | undefined;
  /** The same with those held, for a preconditioner: one would shrink to a zero on some coarse level's diagonal. */
  grounded(): Operator;
  /** Says so if it is definite, but too ill-conditioned for double precision. */
  illConditioning(): string | undefined;
  /** The sizes of its usual diagonal entries. Undefined if it cannot run in single precision. */
  diagonalSizes(): readonly number[] | undefined;
  /** The size of the terms that each diagonal entry was summed from: for each real row, or each component of a block. */
  magnitudes(byComponent: boolean): readonly number[];
  /** Undefined if the factors would have more entries than this. */
  planDirectSolve(maxEntries: number): DirectSolve | undefined;
  /** The multiply-adds and the entries of its factors, if they can be told with no look at its own entries. */
  estimateFactors(): { readonly work: number; readonly entries: number } | undefined;
  /** What there is to compute and compile, if that does not grow with the grid. */
  setUpCounts(): SetUpCounts | undefined;
  /** The least memory of a solve, and whether threads can share a product. */
  footprint(): { readonly bytes: number; readonly parallel: boolean };
}

export interface SetUpCounts {
  /** Of a row of its product, and the rows that are compiled. */
  readonly terms: number;
  readonly rows: number;
  /** How many blocks a row reaches along the last direction. */
  readonly reach: number;
  /** Of the Galerkin product. With `sparse`, the zeros of coarse blocks are left out. */
  galerkin(transfer: SymbolTransfer, sparse: boolean): { readonly multiplyAdds: number; readonly entries: number };
}

/** What a representation that comes with symgrid returns. */
export type TableEntries = Partial<Omit<Table, 'traits'>> & Pick<Operations, 'traits'>;

/** An operator with its table. */
export interface Represented extends Table {
  /** Without the fields that mean nothing to symgrid, or that no longer hold. */
  readonly operator: Operator;
  /** The representation, and what it gave. */
  readonly name: string;
  readonly own: Operations;
  /** A direct solve that was planned to learn its cost, until a set-up takes it. */
  plannedDirectSolve?: DirectSolve;
}

export type TableOf = (operator: Operator) => Represented;

/** The vectors of a level as they lie in a solver's memory. */
export interface LevelStorage extends SolverLevel {
  readonly workspace: Workspace;
  readonly represented: Represented;
  readonly layout: Layout;
  readonly precision: Precision;
  /** The unknowns that this process holds, once set-up has ended. */
  readonly part: Part;
  /** As a result names it. */
  readonly path: 'compiled' | 'sparse' | 'function';
  /** Whether it works on tensor factors of its operator. */
  readonly isFactored: boolean;
  /** Whether its product does nothing but queue jobs. */
  readonly onlyQueues: boolean;
  vector(): HeapVector;
  /** How the user's arrays name its entries, if they lack some of the grid's. */
  readonly numbering: Numbering | undefined;
  /** Sets x to zero where the grid is cut away. */
  confine(x: HeapVector): void;
  /** Undefined if the rows are even, or not known. A function may go by the rows of an operator that resembles it. */
  weighting(like?: Operator): Weighting | undefined;
  /** Takes this operator's coefficients for `Workspace.revise`, if the method that was designed for its own suits them. */
  refill(operator: Operator, weighted: boolean): boolean;
}

/** The row weights W of an operator whose rows differ much in scale, on a level's vectors. */
export interface Weighting {
  /** The ratio of the largest row's scale to the smallest's. */
  readonly spread: number;
  /** The same without any penalty, if that is known. */
  readonly contrast?: number;
  /** Settles W for a solve with this right-hand side. */
  suitTo(b: HeapVector): void;
  /** Raises the weights of rows that this x shows to have been neglected, and says whether there were any. */
  revise(x: HeapVector, b: HeapVector, r: HeapVector, rtol: number): boolean;
  /** ‖r‖₂/‖b‖₂ as it would be without penalties; 0 where that is not known. */
  unpenalisedShare(r: HeapVector, b: HeapVector): number;
  /** y = W x */
  weigh(x: HeapVector, y: HeapVector): void;
  /** y = W⁻¹x */
  unweigh(x: HeapVector, y: HeapVector): void;
}

/** What is decided for a hierarchy whose projector is not `exact`. */
export interface HierarchyRules {
  /** The depth of the level to solve directly, if not one below these. The last transfer has not been carried out. */
  coarsest(levels: readonly Represented[], transfers: readonly SymbolTransfer[]): number | undefined;
  /** Whether single precision costs no iterations. */
  singleIsHarmless(finest: Represented, transfer: SymbolTransfer): boolean;
}

// These members are declared here, so that the public declarations do not lead to the kernels.
declare module '../interfaces.js' {
  interface Operator {
    /** On a coarse level: it is R A Rᵀ for this A and R. */
    readonly origin?: { readonly fine: Operator; readonly r: Stencil | SparseMatrix };
  }
  interface SolverLevel {
    readonly storage: LevelStorage;
  }
  interface FineLevel {
    /** This level and the finer ones, finest first. */
    readonly levels?: readonly Represented[];
  }
}
