// What plugins implement, and what they are given to work with.
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import type { PatchKind } from '@symgrid/algebra/stencils/patches';
import type { Rating, SymbolTransfer } from '@symgrid/algebra/stencils/restriction';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { Communicator } from '@symgrid/host/communicator';
import type { Traits } from './operators/representation.js';

/** A square matrix. A complex vector is an array of 2·size numbers: re, im, re, im, … */
export interface Operator {
  /** The number of unknowns. */
  readonly size: number;
  readonly complex?: boolean;
  /** y = A x */
  apply(x: Float64Array, y: Float64Array): void;
  readonly grid?: Grid;
  /** The symbol of the rows away from the boundary; for a dense operator, a short one that resembles it. */
  readonly symbol?: BlockSymbol;
  /** The θ of the symbol's zeros, or else of its lowest point, if they are known. That saves a search. */
  readonly minima?: readonly (readonly number[])[];
  /** All entries. A complex entry z is the real block [[re, −im], [im, re]]. */
  toSparse?(): SparseMatrix;
  /**
   * For `-pc_mg_galerkin none`: the same equation on a grid whose blocks are `steps` times as long, or undefined if that has no
   * meaning. Its rows are integrals over cells, so a difference scheme is multiplied by the product of the steps.
   */
  rediscretise?(grid: Grid, steps: readonly number[]): Operator | undefined;
  /** False makes GMRES the default method. */
  readonly hermitian?: boolean;
  /** Set by `findStructure`. */
  readonly model?: Model;
  /** Set by `findStructure`: how long it took. */
  readonly structureSeconds?: number;
  /** For a domain that is cut from a grid, or numbered in another order, in place of `grid`. */
  readonly cut?: Cut;
  /** Set by `findStructure`: what it found, in words. */
  readonly structure?: string;
  /** For algebraic multigrid on a system of equations. */
  readonly details?: UnknownDetails;
  /** @internal Set by `findStructure`: the same matrix with a product by FFT. */
  readonly byFft?: Operator;
  /** @internal Set by `findStructure`: the pieces of the matrix that nothing holds. */
  readonly floating?: { readonly labels: Int32Array; readonly count: number };
  /** @internal What `findStructure` was told, for the blocks of a field split. */
  readonly hints?: {
    readonly grid?: readonly [];
    readonly coordinates?: readonly Float64Array[];
    readonly fields?: ArrayLike<number>;
  };
}

/** What the entries of a matrix do not tell of its unknowns. The arrays have a number for each. */
export interface UnknownDetails {
  /** The physical quantity of each, counted from 0. */
  readonly fields?: Int32Array;
  /** Those with one number lie at one place. The numbers are counted from 0. */
  readonly nodes?: Int32Array;
  /** Vectors with little energy, such as the rigid motions of a solid, which every level must hold. */
  readonly nearNullSpace?: readonly Float64Array[];
}

/** Some of the unknowns of a grid. */
export interface Cut {
  readonly grid: Grid;
  /** For each unknown, its number in the grid. */
  readonly unknowns: Int32Array;
}

/** How the coefficients of a symmetric diffusion operator vary, as found on a sample of the finest grid. */
export interface Variation {
  /** How many times as strongly it couples along one direction as along another, at most. */
  readonly anisotropy: number;
  /** The usual ratio of the diagonal entries of neighbouring blocks; near 1 if it is smooth apart from interfaces. */
  readonly roughness: number;
  /** Whether they jump inside elements of a higher degree, as when an interface is sampled at the points of a quadrature. */
  readonly jumpsInElements: boolean;
  /** How many levels below that grid the operator is. */
  readonly depth: number;
}

/** An operator with more structure that stands in for a matrix, which it equals to rounding. */
export interface Model {
  readonly operator: Operator;
  /** The matrix's rows that it covers, in its own order; the others are ruled by their diagonal. Default: all. */
  readonly unknowns?: Int32Array;
}

/** A vector's numbers, or a function that gives each by its index, so that no array need hold them all. */
export type Entries = ArrayLike<number> | ((index: number) => number);

/** A linear system. With neither `rhs` nor `solution`, the option `-problem_solution` makes up a solution. */
export interface Problem {
  readonly operator: Operator;
  /** Default: A times the solution. */
  readonly rhs?: Entries;
  /** The exact solution of the linear system. */
  readonly solution?: Entries;
  /** A basis of the operator's null space, if it is singular. That of a circulant is found without it. */
  readonly nullSpace?: readonly Entries[];
  /** @internal The null space of Aᴴ, where that of A is what is sought. */
  readonly leftNullSpace?: readonly Entries[];
  /** What the user should know of it. Each solve passes them on. */
  readonly warnings?: readonly string[];
  /** The L² distance of the function that x stands for from the exact solution of the differential equation. */
  l2Error?(x: Float64Array): number;
}

/** A vector in a solver's own memory. Only the level that made it can work on it. */
export interface Vector {
  readonly isVector: true;
}

/** One step of a stationary method for A x = b, which changes x in place. */
export interface Sweeps {
  sweep(x: Vector, b: Vector): void;
  /** The step that makes a symmetric cycle with `sweep`. Leave it out if that is `sweep` itself. */
  adjoint?(x: Vector, b: Vector): void;
}

/** Which relaxation `Level.relaxation` compiles. */
export interface RelaxationOptions {
  /** The unknowns that are solved for together. Default: `point`. */
  readonly patch?: PatchKind;
  /** For `vertex`: the blocks across a patch. Default: 2. */
  readonly width?: number;
  /** For `vertex`: the blocks from one patch to the next, a power of two. Default: 1. */
  readonly stride?: number;
  /**
   * In place of patches: whole lines of blocks along the last direction, or planes along the last two. A plane is solved
   * by one multigrid cycle. Their order is `coloured`.
   */
  readonly whole?: 'lines' | 'planes';
  /** `simultaneous` is Jacobi's method; the others are Gauss-Seidel. Only `natural` cannot use several threads. */
  readonly order: 'simultaneous' | 'natural' | 'coloured';
  /** For `coloured` on a grid: the colours whose indices have an even sum come first, and then the others. */
  readonly redBlack?: boolean;
  /** Default: 1. */
  readonly omega?: number;
  /** In place of `patch`: the unknowns of each patch, counted from 0. They may overlap, and are visited in this order. */
  readonly patches?: readonly ArrayLike<number>[];
  /** The same for patches that repeat at every block: each unknown is a row of the block that lies at this offset. They are compiled, and have a symbol. */
  readonly shapes?: readonly (readonly { readonly offset: readonly number[]; readonly row: number }[])[];
  /** With `shapes`: only at the blocks that are among so many nearest to a side. Fourier analysis does not see such a relaxation. */
  readonly nearSides?: number;
  /** A further factor of ω: for each unknown with `patches`, and for each row of a block with `shapes`. */
  readonly weights?: ArrayLike<number>;
  /** With either: A_PP keeps only the row and column of the patch's first unknown, and the rest of its diagonal times this. */
  readonly diagonal?: number;
}

/** An operator A, with the operations that smoothers, preconditioners and outer methods are written in. */
export interface Level {
  readonly grid?: Grid;
  readonly symbol?: BlockSymbol;
  /** True if the rows only resemble the symbol. */
  readonly varies?: boolean;
  /** True if products are by FFT. Then only a `simultaneous` relaxation of points or blocks can be made. */
  readonly dense?: boolean;
  /** True in Fourier analysis, where the grid has no end. There are no rows, entries or inner products then, and `levelOf` takes only a stencil. */
  readonly infinite?: boolean;
  /** Only then: the largest modulus of an eigenvalue of M A, where `precondition` sets z = M r and uses no colours. */
  spectralRadius?(precondition: (r: Vector, z: Vector) => void): number;
  /** Set if the coefficients vary, and constants have no energy. */
  readonly variation?: Variation;
  /** A new zero vector. Make vectors during set-up; they can be used once it has ended. */
  vector(): Vector;
  /** x = 0 */
  clear(x: Vector): void;
  /** y = a x + b y */
  axpby(a: number, x: Vector, b: number, y: Vector): void;
  /** The real part of xᴴy. */
  dot(x: Vector, y: Vector): number;
  /** y = A x */
  apply(x: Vector, y: Vector): void;
  /** r = b − A x */
  residual(x: Vector, b: Vector, r: Vector): void;
  /** Copies a vector to the start of an array, in the user's order of unknowns. A complex unknown takes two numbers. */
  read(x: Vector, values: Float64Array): void;
  write(values: Float64Array, x: Vector): void;
  /** For each patch P in turn: x_P += ω A_PP⁻¹ (b − A x)_P. The adjoint visits the patches in reverse. */
  relaxation(options: RelaxationOptions): Required<Sweeps>;
  /** About ‖A‖₂, from above: ‖f‖∞ for a Toeplitz matrix. */
  norm(): number;
  /** The least size of a diagonal entry. */
  smallestDiagonal(): number;
  /**
   * The eigenvalues of D⁻¹A that a smoother has to damp, where D is the diagonal or the block diagonal: from about the
   * least at high frequencies, to the largest of all.
   */
  roughSpectrum(patch: 'point' | 'block'): readonly [low: number, high: number];
  /** The number of unknowns; a complex one counts once. Every level that symgrid makes has this and the members after it: see `SolverLevel`. */
  readonly size?: number;
  readonly operator?: Operator;
  readonly traits?: Traits;
  /** A copy of the diagonal entries, in the user's order: re, im, re, im, … if they are complex. */
  diagonal?(): Float64Array;
  /** A copy of all entries, as `Operator.toSparse` gives them: 2·size real rows if they are complex. A matrix-free level is assembled for this. */
  rows?(): SparseMatrix;
  /** Another operator of the same size, on this level's vectors. */
  levelOf?(operator: Operator): SolverLevel;
  /** R A P and the transfers, for a cycle of one's own. Undefined if the grid is too small. */
  coarsen?(transfer: Transfer): CoarseLevel | undefined;
  /** Whether each of several processes may hold only a part of its vectors. */
  readonly distributed?: boolean;
  /** Has every process hold all of its vectors, as a direct solve needs. */
  keepWhole?(): void;
}

type SolverMember =
  'size' | 'operator' | 'traits' | 'diagonal' | 'rows' | 'levelOf' | 'coarsen' | 'distributed' | 'keepWhole';

/** A level as symgrid makes it. A `setUp` may declare its parameter as this. */
export interface SolverLevel extends Omit<Level, SolverMember>, Required<Pick<Level, SolverMember>> {}

/** The transfers between a level and the next coarser one. */
export interface LevelTransfer {
  /** coarse = R fine */
  restrict(fine: Vector, coarse: Vector): void;
  /** fine += P coarse */
  prolong(coarse: Vector, fine: Vector): void;
}

/** What `Level.coarsen` gives. */
export interface CoarseLevel extends LevelTransfer {
  readonly level: SolverLevel;
}

/** A component's answer that another should do the work on this level. */
export interface Choice {
  /** Options without the level's prefix, such as `{ projector: 'bspline', projector_order: 4 }`. */
  readonly choose: Readonly<Record<string, string | number | readonly number[]>>;
  /** The reason, for `-ksp_view`. */
  readonly because: string;
  readonly warning?: string;
  /** What is predicted of a projector's choice. The smoother gets it with the transfer, and a cheaper direct solve replaces both. */
  readonly rating?: Rating;
}

/** Damps the error that the coarser level cannot hold. */
export interface Smoother {
  /** `transfer` is how this level is coarsened. */
  setUp(level: Level, transfer: Transfer): Sweeps | Choice;
  /** False if a sweep is not linear in x and b, as with a Krylov method. Default: true. */
  readonly linear?: boolean;
}

/** The level that a projector is asked to coarsen. */
export interface FineLevel {
  readonly operator: Operator;
  /** Without a grid, the operator is taken as a line of single unknowns. */
  readonly grid: Grid;
  readonly symbol?: BlockSymbol;
  /** As for a `Level`. */
  readonly variation?: Variation;
  /** For a dense operator, the order of its zero, which may be fractional; 0 if it has none. `symbol` does not show it. */
  readonly zeroOrder?: number;
  /** The directions that may be coarsened: those with enough blocks that the user has not excluded. */
  readonly directions: readonly boolean[];
  /** By how much, if the user has asked for any factor but 2. A transfer that leaves blocks out must then have these `factors`. */
  readonly factors?: readonly number[];
  /** 0 on the finest level. */
  readonly depth: number;
  /**
   * Where the symbol's least eigenvalue has its local minima, lowest first: the zeros, if it has any. They are
   * searched for on the finest level, and followed down. They are those of its Hermitian part, and none without a symbol.
   */
  minima(): readonly (readonly number[])[];
  /** What a frequency of the finest level has become here: coarsening a direction multiplies its angle by the factor. */
  follow(theta: readonly number[]): readonly number[];
  /** Whether every row is the symbol's, cut off or wrapped round, with no correction at a boundary. */
  readonly uncorrected?: boolean;
  readonly traits?: Traits;
  /** @internal */
  readonly ranks?: Communicator;
}

/** A prolongation that has no symbol. The levels from here down are stored entry by entry. */
export interface OperatorTransfer {
  /** P, as a matrix or as y = P x. Complex vectors count two numbers for each unknown. */
  readonly prolongation: SparseMatrix | { readonly columns: number; apply(x: Float64Array, y: Float64Array): void };
  readonly grid?: Grid;
  /** Those of the coarse operator. */
  readonly details?: UnknownDetails;
}

/** A prolongation from the next coarser level. */
export type Transfer = SymbolTransfer | OperatorTransfer;

/** Says how a level is coarsened. */
export interface Projector {
  /** Undefined makes this level the coarsest. */
  setUp(level: FineLevel): Transfer | Choice | undefined;
  /** The operator of the next level, on its grid, in place of R A P. `-pc_mg_galerkin both` passes it over. */
  coarseOperator?(grid: Grid, level: FineLevel): Operator;
  /** Good values for its own options on this level, for `analyze` to report. */
  recommend?(level: FineLevel): Readonly<Record<string, number | string>>;
  /**
   * True keeps the hierarchy as it is stated, unless options say otherwise: in double precision, with Galerkin's coarse
   * operators under convection too, and with all its levels whatever they cost to set up.
   */
  readonly exact?: boolean;
}

/** z = M r, for some M close to A⁻¹. */
export interface Preconditioning {
  apply(r: Vector, z: Vector): void;
  /** Default: true. */
  readonly symmetric?: boolean;
  /** Default: true. */
  readonly linear?: boolean;
  /** True if M is a sum of corrections that only a Krylov method or a damping can use. */
  readonly overshoots?: boolean;
  /** @internal True if M is A⁻¹. */
  readonly direct?: boolean;
  /** @internal True if all its numbers are derived in the workspace from coefficients that vary. */
  readonly followsCoefficients?: boolean;
  /** About the largest eigenvalue of M A, from above. */
  largestEigenvalue?(): number;
  /** Lines for `-ksp_view`. */
  view?(): string[];
}

/** Builds an approximate inverse of an operator. */
export interface Preconditioner {
  setUp(level: Level): Preconditioning;
}

/** Why a solve ended, by PETSc's names. */
export type Reason =
  | 'CONVERGED_RTOL'
  | 'CONVERGED_ATOL'
  | 'CONVERGED_ITS'
  | 'DIVERGED_ITS'
  | 'DIVERGED_DTOL'
  | 'DIVERGED_BREAKDOWN'
  | 'DIVERGED_INDEFINITE_PC'
  | 'DIVERGED_INDEFINITE_MAT'
  | 'DIVERGED_NANORINF'
  | 'DIVERGED_USER';

/** What an outer method works with. */
export interface PreconditionedSystem {
  readonly level: Level;
  readonly preconditioner: Preconditioning;
  /** ‖r‖₂, with its rows weighted if they differ much in scale; or 0 at no cost where nothing looks at it, as in a smoother. */
  residualNorm(r: Vector): number;
  /** Whether x is looked at after every iteration, and not only at the end. */
  readonly watched: boolean;
  /**
   * Given if eigenvalues are wanted. It takes column j of the Hessenberg matrix of M A in the Krylov basis, from the top; 0 starts
   * a new one. A column that ends on the diagonal is that of a symmetric matrix.
   */
  readonly record?: (j: number, column: readonly number[]) => void;
}

/**
 * Improves x, given r = b − A x, which it may overwrite. After each iteration it yields ‖b − A x‖₂ as it knows it,
 * and is told whether to stop. If it cannot go on, it returns the reason.
 */
export type Iterate = (x: Vector, b: Vector, r: Vector) => Generator<number, Reason | void, boolean>;

/** An outer iteration: what PETSc calls a KSP type. */
export interface Method {
  setUp(system: PreconditionedSystem): Iterate;
  /** What it needs of the preconditioner. Default: that it is linear. */
  readonly needs?: 'symmetric' | 'linear' | 'nothing';
  /** True if the iterates are linear in b, so that the method can smooth under CG. */
  readonly linear?: boolean;
  /** True if errors of 10⁻⁷ in M r do it no harm, so that multigrid may run in single precision. */
  readonly toleratesRounding?: boolean;
  /** True if it ends after one iteration, whatever the residual. */
  readonly singleStep?: boolean;
  /** @internal True if x += M r is all that it does, so that a nested solver can spare the last residual. */
  readonly onlyPreconditions?: boolean;
  /** @internal True if it minimises residuals of any operator, and so can be given one whose rows are weighted. */
  readonly minimises?: boolean;
}
