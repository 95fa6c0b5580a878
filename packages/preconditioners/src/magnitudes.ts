// The size of the terms that each diagonal entry was summed from. Rounding leaves errors of ε times that in A·v, for a
// null vector v. A coarse operator inherits those of the finest, which grow against its own entries from level to level.
import { range } from '@symgrid/algebra/arrays';
import { unknownAt } from '@symgrid/algebra/stencils/assemble';
import type { Operator } from '@symgrid/core/interfaces';
import type { TableOf } from '@symgrid/core/operators/table';

/** One for each real row, or for each component of a block. */
export function magnitudesOf(operator: Operator, tableOf: TableOf, byComponent = false): readonly number[] {
  const { fine, r } = operator.origin ?? {};
  if (!fine || !r) return tableOf(operator).magnitudes(byComponent);
  // |R| √m is the coarse √m if a fine function is met by one coarse function; `shrink` allows for their number.
  const roots = magnitudesOf(fine, tableOf, 'interior' in r).map(Math.sqrt);
  if ('interior' in r) {
    const shrink = r.rowGrid.width / (r.columnGrid.width * r.step[0] * r.step[1] * r.step[2]);
    const values = r.interior.map(
      ({ columns, values }) =>
        shrink * values.reduce((total, value, e) => total + Math.abs(value) * roots[columns[4 * e + 3]], 0) ** 2,
    );
    return byComponent ? values : range(r.rowGrid.length).map((i) => values[unknownAt(r.rowGrid, i).component]);
  }
  return range(r.rows).map((i) => {
    let total = 0;
    r.visitRow(i, (j, value) => (total += Math.abs(value) * roots[j]));
    return (r.rows / r.columns) * total ** 2 || 1;
  });
}
