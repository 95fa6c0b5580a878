// Vector updates and inner products, as each back end is given them. The arithmetic is in double precision.

export interface VectorOperation {
  readonly name: string;
  /** Slot 0 = Σ scalar · source slot, with the job's scalars in order. Undefined for the inner product of slots 0 and 1. */
  readonly sources?: readonly number[];
}

export const CLEAR: VectorOperation = { name: 'clear', sources: [] };
export const SCALE: VectorOperation = { name: 'scale', sources: [1] };
export const COMBINE: VectorOperation = { name: 'combine', sources: [1, 0] };
export const DOT: VectorOperation = { name: 'dot' };

/** A vector's units are a multiple of this many elements long. */
export const UNIT_MULTIPLE = 32;
