import { range, sum } from '../../algebra/arrays.js';
import { hermitianEigen } from '../../algebra/dense/hermitian.js';
import { withCuts, ByClass } from '../../algebra/stencils/by-class.js';
import { absoluteSum, filterRow } from '../../algebra/stencils/row.js';
import type { Stencil } from '../../algebra/stencils/stencil.js';
import { triple } from '../../algebra/stencils/grid.js';
import { constraintsOf } from '../../engine/operators/constraints.js';
import { stencilOf } from '../../engine/operators/stencil-operator.js';
import type { Entries, Operator } from '../../framework/interfaces.js';
import { isCirculant } from './circulant-null-space.js';

/** The share of its terms that rounding leaves of a sum. */
const ROUNDING = 1e-11;

/** In an enclosed flow, no row sees a constant pressure. A periodic one may have constant velocities too. */
export function pressureNullSpace(operator: Operator): Entries[] | undefined {
  const labels = !operator.complex && constraintsOf(operator);
  if (!labels) return undefined;
  const stencil = stencilOf(operator);
  if (stencil && isCirculant(stencil) && stencil.rowGrid.blockSize === labels.length) return constantsOf(operator);
  const isBlind = stencil ? stencilIsBlind(stencil, labels) : matrixIsBlind(operator, labels);
  return isBlind ? [(index) => labels[index % labels.length]] : undefined;
}

function constantsOf({ symbol: f }: Operator): Entries[] {
  const { values, vectors } = hermitianEigen(f!.adjoint().times(f!).evaluate(range(f!.dimension).fill(0)));
  return range(f!.rows)
    .filter((k) => values[k] < 1e-15 * values.at(-1)!)
    .map((k) => (index) => vectors.at(index % f!.rows, k)[0]);
}

function stencilIsBlind(a: Stencil, labels: Int32Array): boolean {
  const grid = a.rowGrid;
  const widened = (margin: readonly number[]): ReturnType<typeof triple> => triple((t) => margin[t] + a.radius[t]);
  const { head, tail } = withCuts(grid, a.margins);
  const blind = new ByClass(grid, { head: widened(head), tail: widened(tail) }, ([i0, i1, i2]) =>
    a.rowsAt([i0, i1, i2]).every((row, own) => {
      const seen = filterRow(
        row,
        (d0, d1, d2, c) => labels[c % labels.length] === 1 && grid.has(i0 + d0, i1 + d1, i2 + d2, c),
      );
      const total = sum(seen.values);
      return !grid.has(i0, i1, i2, own) || Math.abs(total) <= ROUNDING * absoluteSum(seen) + 1e-15 * absoluteSum(row);
    }),
  );
  return blind.all().every(Boolean);
}

function matrixIsBlind(operator: Operator, labels: Int32Array): boolean {
  const { rows, rowStarts, columnIndices, values } = operator.toSparse!();
  let [worst, largest] = [0, 0];
  for (let row = 0; row < rows; row++) {
    let total = 0;
    let terms = 0;
    for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
      total += labels[columnIndices[k]] * values[k];
      terms += labels[columnIndices[k]] * Math.abs(values[k]);
    }
    // A row may hold nothing but the rounding of zeros.
    if (Math.abs(total) > ROUNDING * terms) worst = Math.max(worst, Math.abs(total));
    largest = Math.max(largest, terms);
  }
  return worst <= 1e-13 * largest;
}
