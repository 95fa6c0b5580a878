// Small operators and preconditioners as dense matrices, read off column by column.
import { Matrix } from '@symgrid/algebra/dense/matrix';
import type { SolverLevel, Vector } from '@symgrid/core/interfaces';

/** The M of z = M r, where `apply` starts from z = 0. With `complex`, pairs of numbers are taken as complex entries. */
export function matrixOn(level: SolverLevel, apply: (r: Vector, z: Vector) => void, complex: boolean): Matrix {
  const [r, z] = [level.vector(), level.vector()];
  const values = new Float64Array(level.size * (level.traits.complex ? 2 : 1));
  const parts = complex ? 2 : 1;
  const n = values.length / parts;
  const result = new Matrix(n, n);
  for (let j = 0; j < n; j++) {
    level.write(values.fill(0).fill(1, parts * j, parts * j + 1), r);
    level.clear(z);
    apply(r, z);
    level.read(z, values);
    for (let i = 0; i < n; i++) {
      result.re[i * n + j] = values[parts * i];
      if (complex) result.im[i * n + j] = values[2 * i + 1];
    }
  }
  return result;
}
