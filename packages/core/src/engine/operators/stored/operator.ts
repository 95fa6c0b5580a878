import type { SparseMatrix } from '../../../algebra/sparse/sparse-matrix.js';
import { ASSEMBLY_ROUNDING, isSymmetric } from '../../../algebra/sparse/symmetry.js';
import { Grid } from '../../../algebra/stencils/grid.js';
import { storeEntries } from './store.js';
import { Survey } from '../../../algebra/varying/survey.js';
import { VaryingStencil } from '../../../algebra/varying/varying-stencil.js';
import { factsOf, VaryingOperator } from '../varying-operator.js';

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
