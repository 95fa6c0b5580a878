// The coarse operator R A P, computed once for each class of coarse blocks and so at a cost free of the grid size.
import { EntrywiseGalerkin } from './entrywise-galerkin.js';
import { galerkinMargins } from './galerkin-margins.js';
import { INTERIOR, ORIGIN, type Triple } from './grid.js';
import { envelopeOf, type TransferRows } from './restriction.js';
import { diagonalOf, type Row, unitRow } from './row.js';
import { onGrid, Stencil } from './stencil.js';
import { galerkinRows } from './tensor-galerkin.js';

/** An entry this small against the diagonal is what rounding leaves of an exact zero. */
const NOISE = 1e-13;

/** A function in a corner may lie wholly off the fine grid. With `regular`, its empty row gets a diagonal, which fixes it at zero. */
export function galerkin(sides: TransferRows, a: Stencil, regular = false): Stencil {
  const r = envelopeOf(sides);
  const product = sides.r === sides.p ? galerkinRows(r, a) : new EntrywiseGalerkin(r, a, sides);
  const diagonal = product.rowsAt(INTERIOR).map(diagonalOf);
  const scales = diagonal.map((value) => Math.sqrt(NOISE * Math.abs(value)));
  const rowsAt = (place: Triple): Row[] =>
    product
      .rowsAt(place, scales)
      .map((row, c) =>
        regular && row.values.length === 0 && liesOff(r, place, c) ? unitRow(c, ORIGIN, diagonal[c]) : row,
      );
  return new Stencil(r.rowGrid, r.rowGrid, [1, 1, 1], galerkinMargins(r, a), rowsAt);
}

function liesOff(r: Stencil, place: Triple, component: number): boolean {
  return onGrid(r, place, r.rowsAt(place)[component]).values.length === 0 && r.rowGrid.has(...place, component);
}
