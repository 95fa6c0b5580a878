import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { ASSEMBLY_ROUNDING, isSymmetric } from '@symgrid/algebra/sparse/symmetry';
import { Grid } from '@symgrid/algebra/stencils/grid';
import { storeEntries } from './store.js';
import { Survey } from '@symgrid/algebra/varying/survey';
import { VaryingStencil } from '@symgrid/algebra/varying/varying-stencil';
import { factsOf, VaryingOperator } from '../operator.js';

/**
 * The matrix with its entries kept block by block, and no column indices. `unknowns` has the place of each row, if they are not
 * all of the grid's. Undefined unless its entries are near the diagonal, and the diagonal has one sign.
 */
export function storedOperator(matrix: SparseMatrix, grid: Grid, unknowns?: Int32Array): VaryingOperator | undefined {
  const stored = storeEntries(matrix, grid, unknowns);
  if (!stored) return undefined;
  const { coefficients, diagonal } = stored;
  const a = withPositions(stored.stencil, coefficients.all());
  const hermitian = a.storage.symmetric || isSymmetric(matrix, ASSEMBLY_ROUNDING);
  return new VaryingOperator(a, coefficients, factsOf(a, coefficients, { hermitian, diagonal }), unknowns, matrix);
}

/** Finite elements of a higher degree show where their nodes lie. */
function withPositions(a: VaryingStencil, values: Float64Array): VaryingStencil {
  const { grid } = a;
  if (grid.axes.every(({ nodes, positions }) => nodes === 1 || positions)) return a;
  const survey = new Survey(a, values);
  if (!survey.isDiffusion()) return a;
  const axes = grid.box.map((axis, t) => (axis.nodes > 1 ? { ...axis, positions: survey.positions(t) } : axis));
  return new VaryingStencil(new Grid(grid.fromBox(axes), grid.components, grid.complex), a.shares, a.storage);
}
