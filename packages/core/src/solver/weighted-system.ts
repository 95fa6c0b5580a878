import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import type { Iterate, Method, PreconditionedSystem } from '../interfaces.js';
import { normOf, withOperations } from '../operators/levels.js';
import type { LevelStorage, Weighting } from '../operators/table.js';

/** ‖W r‖₂ */
export function weightedNormOn(level: LevelStorage, weighting: Weighting): (r: HeapVector) => number {
  const weighted = level.vector();
  return (r) => {
    weighting.weigh(r, weighted);
    return normOf(level, weighted);
  };
}

/** Runs a method on W A x = W b with the preconditioner M W⁻¹, so that it minimises the norm that is tested. */
export function onWeightedRows(
  method: Method,
  level: LevelStorage,
  { preconditioner, watched, record }: PreconditionedSystem,
  { weigh, unweigh }: Weighting,
): Iterate {
  const plain = level.vector();
  const weighted = withOperations(level, {
    apply(x: HeapVector, y: HeapVector) {
      level.apply(x, plain);
      weigh(plain, y);
    },
    residual(x: HeapVector, b: HeapVector, r: HeapVector) {
      level.residual(x, b, plain);
      weigh(plain, r);
    },
  });
  const apply = (r: HeapVector, z: HeapVector): void => {
    unweigh(r, plain);
    preconditioner.apply(plain, z);
  };
  const residualNorm = (r: HeapVector): number => normOf(level, r);
  const iterate = method.setUp({
    level: weighted,
    record,
    preconditioner: { ...preconditioner, apply },
    residualNorm,
    watched,
  });
  return (x, b, r) => {
    level.axpby(1, r as HeapVector, 0, plain);
    weigh(plain, r as HeapVector);
    return iterate(x, b, r);
  };
}
