import type { Equilibration } from '@symgrid/algebra/sparse/equilibration';

/** A factorised matrix. */
export interface Factors {
  /** Replaces b by A⁻¹b. */
  solve(values: Float64Array): void;
  /** The unknowns that had no pivot. They are set to zero, which solves a consistent singular system. */
  readonly free: readonly number[];
  /** The scaling under which pivots were tested for zero, unless they were tested against the diagonal. */
  readonly scales?: Equilibration;
  /** For `-ksp_view`. */
  readonly title: string;
}

/** When a pivot counts as zero. */
export interface PivotRule {
  /** The share of its magnitude that it must exceed. */
  readonly tolerance: number;
  /** The size of the terms that each diagonal entry was summed from. Default: that of the entries themselves. */
  readonly magnitudes?: Float64Array;
  /** Unknowns that get no pivot, however large. */
  readonly pinned?: ReadonlySet<number>;
}

/** In a semidefinite matrix a_ij² ≤ a_ii a_jj. Beside a zero pivot, an entry this far above that shows it is not one. */
export const SEMIDEFINITE_SLACK = 100;
