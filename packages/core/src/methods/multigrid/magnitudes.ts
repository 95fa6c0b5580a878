// The size of the terms that each diagonal entry was summed from. Rounding leaves errors of ε times that in A·v, for a
// null vector v. A coarse operator inherits those of the finest, which grow against its own entries from level to level.
import { range } from '../../algebra/arrays.js';
import type { Operator } from '../../framework/interfaces.js';
import { entriesOf } from '../../engine/levels/plain-level.js';
import { lengthOf } from '../../engine/operators/entries.js';
import { stencilOf } from '../../engine/operators/stencil-operator.js';
import { varyingOf, type VaryingOperator } from '../../engine/operators/varying-operator.js';
import type { SparseMatrix } from '../../algebra/sparse/sparse-matrix.js';
import { unknownAt } from '../../algebra/stencils/assemble.js';
import { absoluteSum, diagonalOf } from '../../algebra/stencils/row.js';
import type { Stencil } from '../../algebra/stencils/stencil.js';

/** A row sum beyond this many times the diagonal only shows that other unknowns have other units. */
const WIDEST_ROW = 8;

const origins = new WeakMap<Operator, { readonly fine: Operator; readonly r: Stencil | SparseMatrix }>();

/** Notes that `coarse` is R A Rᵀ. */
export function recordOrigin(coarse: Operator, fine: Operator, r: Stencil | SparseMatrix): void {
  origins.set(coarse, { fine, r });
}

export function isCoarse(operator: Operator): boolean {
  return origins.has(operator);
}

/** One for each real row. */
export function magnitudesOf(operator: Operator): Float64Array {
  const values = kept(operator);
  if (!stencilOf(operator) && !(varyingOf(operator) && isCoarse(operator))) return Float64Array.from(values);
  return Float64Array.from({ length: lengthOf(operator) }, (_, i) => values[unknownAt(operator.grid!, i).component]);
}

/** A stencil has one for each component. */
function kept(operator: Operator): number[] {
  const origin = origins.get(operator);
  if (!origin) return ofEntries(operator);
  const { fine, r } = origin;
  // |R| √m is the coarse √m if a fine function is met by one coarse function; `shrink` allows for their number.
  if ('interior' in r) {
    const roots = (varyingOf(fine) && !isCoarse(fine) ? largestOf(varyingOf(fine)!) : kept(fine)).map(Math.sqrt);
    const shrink = r.rowGrid.width / (r.columnGrid.width * r.step[0] * r.step[1] * r.step[2]);
    return r.interior.map(
      ({ columns, values }) =>
        shrink * values.reduce((total, value, e) => total + Math.abs(value) * roots[columns[4 * e + 3]], 0) ** 2,
    );
  }
  const roots = magnitudesOf(fine).map(Math.sqrt);
  return range(r.rows).map((i) => {
    let total = 0;
    r.visitRow(i, (j, value) => (total += Math.abs(value) * roots[j]));
    return (r.rows / r.columns) * total ** 2 || 1;
  });
}

/** The errors of the stiffest part reach every coarse row. */
function largestOf({ varying, facts }: VaryingOperator): number[] {
  return range(varying.grid.width).fill(2 * Math.abs(facts.diagonal[1]));
}

function ofEntries(operator: Operator): number[] {
  const magnitude = (sum: number, diagonal: number): number =>
    Math.min(sum, WIDEST_ROW * Math.abs(diagonal)) || sum || 1;
  const stencil = stencilOf(operator);
  if (stencil) return stencil.interior.map((row, c) => magnitude(absoluteSum(row), diagonalOf(row, c)));
  const a = entriesOf(operator, 'a direct solve');
  return range(a.rows).map((i) => magnitude(a.absoluteRowSum(i), a.at(i, i)));
}
