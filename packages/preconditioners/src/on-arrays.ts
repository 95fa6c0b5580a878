import { lengthOf } from '@symgrid/core/operators/entries';
import type { Preconditioning, SolverLevel } from '@symgrid/core/interfaces';

/** z = M r, from a function that replaces r by M r in the user's order. */
export function onArrays(level: SolverLevel, replace: (values: Float64Array) => void): Preconditioning['apply'] {
  const values = new Float64Array(lengthOf(level.operator));
  return (r, z) => {
    level.read(r, values);
    replace(values);
    level.write(values, z);
  };
}
