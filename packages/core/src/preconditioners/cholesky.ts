import type { Preconditioner } from '../interfaces.js';
import { entriesOf } from '../levels/plain-level.js';
import { heapLevel } from '../levels/heap-level.js';
import { roundingNoise } from '../multigrid/hierarchy.js';
import { defineComponent } from '../plugins/plugin.js';
import { resolve } from '../plugins/tokens.js';

import { SESSION } from '../plugins/session.js';
import { Factorisation, factorSingular } from '../sparse/factorisation.js';

export const cholesky = defineComponent({
  name: 'cholesky',
  help: 'a sparse direct solve; LU without pivoting if the matrix is not symmetric',
  create: (_options, container): Preconditioner => ({
    setUp(level) {
      const { operator, layout } = heapLevel(level);
      layout.keepWhole();
      const session = resolve(container, SESSION);
      const a = entriesOf(operator, 'a direct solve');
      const maybeSingular = session.singular || operator.grid?.axes.every((axis) => axis.periodic);
      const factors = maybeSingular
        ? factorSingular(a, roundingNoise(operator))
        : new Factorisation(a, (row) => 1e-15 * Math.abs(a.at(row, row)));
      if (factors.singularRows.length > 0 && !maybeSingular) {
        session.warn(
          `a direct solve met a zero pivot in row ${factors.singularRows[0]} of ${a.rows}; if the operator is singular, give its null space`,
        );
      }
      const values = new Float64Array(a.rows);
      return {
        apply(r, z) {
          level.read(r, values);
          factors.solve(values, values);
          level.write(values, z);
        },
        largestEigenvalue: () => 1,
      };
    },
  }),
});
