// The coarse operator R A Rᵀ, computed once for each class of coarse blocks and so at a cost free of the grid size.
import { galerkinMargins } from './galerkin-margins.js';
import { INTERIOR } from './grid.js';
import { diagonalOf } from './row.js';
import { Stencil } from './stencil.js';
import { tripleProduct } from './tensor-galerkin.js';

/** An entry this small against the diagonal is what rounding leaves of an exact zero. */
const NOISE = 1e-13;

export function galerkin(r: Stencil, a: Stencil): Stencil {
  const product = tripleProduct(r, a);
  const scales = product
    .rowsAt(INTERIOR)
    .map((row, component) => Math.sqrt(NOISE * Math.abs(diagonalOf(row, component))));
  return new Stencil(r.rowGrid, r.rowGrid, [1, 1, 1], galerkinMargins(r, a), (place) => product.rowsAt(place, scales));
}
