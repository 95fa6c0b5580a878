import type { Iterate, Level, Method, PreconditionedSystem } from '../../framework/interfaces.js';
import { normOf } from '../../framework/norm.js';
import type { HeapLevel } from '../../engine/levels/heap-level.js';
import type { Weighting } from '../../engine/levels/weighting.js';
import type { HeapVector } from '../../engine/runtime/heap-vector.js';

/** ‖W r‖₂ */
export function weightedNormOn(level: HeapLevel, weighting: Weighting): (r: HeapVector) => number {
  const weighted = level.vector();
  return (r) => {
    weighting.weigh(r, weighted);
    return normOf(level, weighted);
  };
}

/** Runs a method on W A x = W b with the preconditioner M W⁻¹, so that it minimises the norm that is tested. */
export function onWeightedRows(
  method: Method,
  level: HeapLevel,
  { preconditioner, watched }: PreconditionedSystem,
  { weigh, unweigh }: Weighting,
): Iterate {
  const plain = level.vector();
  const weighted: Level = Object.assign(Object.create(level) as Level, {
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
