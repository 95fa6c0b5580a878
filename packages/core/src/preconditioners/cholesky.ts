import type { Preconditioner } from '../interfaces.js';
import { entriesOf } from '../levels/plain-level.js';
import type { HeapLevel } from '../levels/heap-level.js';
import { roundingNoise } from '../multigrid/hierarchy.js';
import { defineComponent } from '../plugins/plugin.js';
import { resolve } from '../plugins/tokens.js';
import type { HeapVector } from '../runtime/workspace.js';
import { SESSION } from '../solver/session.js';
import { Factorisation } from '../sparse/factorisation.js';

export const cholesky = defineComponent({
  name: 'cholesky',
  help: 'a sparse direct solve; LU without pivoting if the matrix is not symmetric',
  create: (_options, container): Preconditioner => ({
    setUp(level: HeapLevel) {
      const { operator } = level;
      const session = resolve(container, SESSION);
      const a = entriesOf(operator, 'a direct solve');
      // The last pivot of a singular matrix is the sum of the rounding errors in all its rows, and larger still
      // where the null vector's last entry is a small one.
      const maybeSingular = session.singular || operator.grid?.axes.every((axis) => axis.periodic);
      const noise = maybeSingular ? 200 * a.rows * roundingNoise(operator) : 0;
      const factors = new Factorisation(a, (row) => Math.max(noise, 1e-15 * Math.abs(a.at(row, row))));
      if (factors.singularRows.length > 0 && !maybeSingular) {
        session.warn(
          `a direct solve met a zero pivot in row ${factors.singularRows[0]} of ${a.rows}; if the operator is singular, give its null space`,
        );
      }
      const values = new Float64Array(a.rows);
      return {
        apply(r: HeapVector, z: HeapVector) {
          level.read(r, values);
          factors.solve(values, values);
          level.write(values, z);
        },
        largestEigenvalue: () => 1,
      };
    },
  }),
});
