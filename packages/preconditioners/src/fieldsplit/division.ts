import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import type { Entries, Operator } from '@symgrid/core/interfaces';
import type { LevelStorage } from '@symgrid/core/operators/table';

/** One split of the unknowns, whose level has its diagonal block. */
export interface Split {
  readonly level: LevelStorage;
  /** own = this split's entries of `whole` */
  take(whole: HeapVector, own: HeapVector): void;
  /** own = this split's rows of A, without their diagonal block, times `whole` */
  couple(whole: HeapVector, own: HeapVector): void;
  /** Adds `own` to this split's entries of `whole`. */
  add(own: HeapVector, whole: HeapVector): void;
}

/** S⁻¹ ≈ `near` + `weight` · L⁻¹, which is Cahouet and Chabard's form. The weight is 0 unless A₀₀ has a mass term. */
export interface SchurInverse {
  readonly near: Operator;
  readonly weight: number;
  /** The constant pressure; as real vectors, a complex one is two. */
  readonly smoothest: readonly Entries[];
  /** How it was found. */
  readonly title: string;
}

/** A level in splits. */
export interface Division {
  readonly splits: readonly Split[];
  /** Sets z to the solution of the rows that are in no split, which their diagonals rule. */
  start(r: HeapVector, z: HeapVector): void;
  /** Of two splits: L = A₁₁ − A₁₀ diag(A₀₀)⁻¹ A₀₁. */
  lumpedSchur(): Operator;
  schurInverse(lumped: Operator): SchurInverse;
}
