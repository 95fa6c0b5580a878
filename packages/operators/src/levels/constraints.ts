// The constraints of a saddle point, such as the pressure of an incompressible flow: the unknowns whose diagonal is zero, or has the
// other sign than most.
import { range, spreadIndex } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { absoluteSum, diagonalOf } from '@symgrid/algebra/stencils/row';
import { Stencil } from '@symgrid/algebra/stencils/stencil';

/** A diagonal entry below this share of its row is what rounding leaves of zero. */
const ZERO = 1e-13;
/** Among themselves, constraints are coupled by at most this many times their diagonal. */
const WIDEST_STABILISATION = 8;

const SAMPLES = 200;

/** Whether a sample of the diagonal has zeros, or both signs. */
export function mayBeSaddle(a: SparseMatrix): boolean {
  const rows = range(SAMPLES).map((k) => spreadIndex(a.rows, k));
  return new Set(rows.map((row) => Math.sign(Math.round(a.at(row, row) / (ZERO * a.absoluteRowSum(row)))))).size > 1;
}

/** 1 for each component of a node that is a constraint, and 0 for the others. Undefined unless it is a saddle point. */
export function constraintsOfStencil(stencil: Stencil): Int32Array | undefined {
  const { components, complex } = stencil.rowGrid;
  const fieldOf = (component: number): number => (component >> Number(complex)) % components;
  const rows = range(components).map((c) => (complex ? 2 * c : c));
  const diagonal = rows.map((c) => diagonalOf(stencil.interior[c], c));
  const labels = bySign(diagonal, (k) => absoluteSum(stencil.interior[rows[k]]));
  const holds = (c: number, k: number): boolean => {
    const { columns, values } = stencil.interior[c];
    return isConstraint(diagonal[k], (visit) =>
      values.forEach((value, e) => visit(labels![fieldOf(columns[4 * e + 3])], value)),
    );
  };
  return labels && rows.every((c, k) => labels[k] === 0 || holds(c, k)) ? labels : undefined;
}

/** The same for each row. */
export function constraintsOfMatrix(a: SparseMatrix): Int32Array | undefined {
  const diagonal = a.diagonal();
  const labels = bySign(diagonal, (row) => a.absoluteRowSum(row));
  const holds = (row: number): boolean =>
    isConstraint(diagonal[row], (visit) => a.visitRow(row, (column, value) => visit(labels![column], value)));
  return labels?.every((label, row) => label === 0 || holds(row)) ? labels : undefined;
}

/** Undefined if there are none, or no more of the others. */
function bySign(diagonal: ArrayLike<number>, rowSum: (row: number) => number): Int32Array | undefined {
  let [positive, negative] = [0, 0];
  for (let i = 0; i < diagonal.length; i++) {
    if (diagonal[i] > 0) positive++;
    else if (diagonal[i] < 0) negative++;
  }
  if (Math.max(positive, negative) === diagonal.length) return undefined;
  const sign = positive >= negative ? 1 : -1;
  const labels = new Int32Array(diagonal.length).map((_, i) => Number(!(sign * diagonal[i] > ZERO * rowSum(i))));
  return 2 * labels.reduce((total, label) => total + label) < labels.length ? labels : undefined;
}

/** `entries` gives the row, each entry with the label of its column. */
function isConstraint(own: number, entries: (visit: (label: number, value: number) => void) => void): boolean {
  const sums = [0, 0];
  entries((label, value) => (sums[label] += Math.abs(value)));
  return sums[1] <= WIDEST_STABILISATION * Math.abs(own) + 100 * ZERO * sums[0] && sums[0] > 0;
}
