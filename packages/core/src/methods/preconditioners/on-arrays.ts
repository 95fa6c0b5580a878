import type { Level, Preconditioning } from '../../framework/interfaces.js';
import { heapLevel } from '../../engine/levels/heap-level.js';
import { lengthOf } from '../../engine/operators/entries.js';

/** z = M r, from a function that replaces r by M r in the user's order. */
export function onArrays(level: Level, replace: (values: Float64Array) => void): Preconditioning['apply'] {
  const values = new Float64Array(lengthOf(heapLevel(level).operator));
  return (r, z) => {
    level.read(r, values);
    replace(values);
    level.write(values, z);
  };
}
