// Coarse operators that are not Galerkin products: a projector's own, the problem's, or the symbol's again.
import { product, range } from '@symgrid/algebra/arrays';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { InputError } from '@symgrid/algebra/errors';
import { memo } from '@symgrid/algebra/memo';
import { zeroAt } from '@symgrid/algebra/spectra/zeros';
import { galerkin } from '@symgrid/algebra/stencils/galerkin';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import {
  gainOf,
  onShorterGrid,
  scalesBy,
  type SmoothWaves,
  unevenDirections,
  withShortCells,
} from '@symgrid/algebra/stencils/rediscretisation';
import { stepsOf, type SymbolTransfer, type TransferRows } from '@symgrid/algebra/stencils/restriction';
import { mapRows } from '@symgrid/algebra/stencils/stencil';
import type { FineLevel, Operator } from '@symgrid/core/interfaces';
import type { Coarsening } from '@symgrid/core/operators/representation';
import { stencilOf, StencilOperator, stencilOperator } from '../stencil/operator.js';
import { stencilCoarsening } from './coarsenings.js';
import { constraintsOfStencil } from './constraints.js';

/** The fine discretisation on a coarser grid, scaled for interpolation and its transpose. */
export interface Anew {
  readonly operator: Operator;
  readonly waves: SmoothWaves;
}

/** What a level was before its short cells were allowed for, and the directions that have one. */
interface Plain {
  readonly operator: Operator;
  readonly uneven: readonly boolean[];
}

function plainOf(operator: Operator): Plain {
  return memo(operator, plainOf, () => ({ operator, uneven: [] }));
}

/** With the operator that a plugin has returned. */
function coarsenTo(rows: TransferRows, coarse: Operator, source: string): Coarsening {
  const { size, complex, shape } = rows.p.rowGrid;
  if (typeof coarse?.apply !== 'function' || coarse.size !== size || Boolean(coarse.complex) !== complex)
    throw new InputError(
      `${source} must return an operator on the grid that it is given: ${size} ${complex ? 'complex' : 'real'} unknowns, in ${shape.join('×')} blocks`,
    );
  return stencilCoarsening(rows, coarse);
}

/** The problem's own operator on the coarse grid, or the symbol's again. A string says why there is none. */
export function discretisedAnew(level: FineLevel, transfer: SymbolTransfer, grid: Grid): Anew | string {
  const { operator } = plainOf(level.operator);
  if (!operator.rediscretise) return scaledByOrder(operator, level, transfer, grid);
  const [fine, coarse] = [level.grid, grid].map(({ blockSize }) => Matrix.build(blockSize, 1, () => 1));
  const found = operator.rediscretise(grid, stepsOf(transfer));
  return found
    ? { operator: found, waves: { theta: grid.shape.fill(0), fine, coarse } }
    : 'the problem cannot be discretised on the grid of this projector';
}

/** A discretisation of order q on cells that are m times as long is the same one, times their volume over m^q. */
function scaledByOrder(operator: Operator, level: FineLevel, transfer: SymbolTransfer, grid: Grid): Anew | string {
  const [a, steps] = [stencilOf(operator), stepsOf(transfer)];
  if (!a) return 'the operator has no constant symbol to scale';
  const f = operator.symbol!;
  const [zero, other] = level.minima().flatMap((theta) => zeroAt(f, theta) ?? []);
  if (!zero || other || zero.along) return 'the symbol has no single zero, by whose order it could be scaled';
  const ratio = Math.max(...steps) ** zero.order;
  const isAlike =
    grid.components === a.rowGrid.components && grid.axes.every(({ nodes }, k) => nodes === a.rowGrid.axes[k].nodes);
  if (!isAlike) return 'the projector changes the blocks';
  if (!scalesBy(f, zero.theta, steps, ratio))
    return 'the symbol does not scale alike in all directions on this coarse grid';
  const waves = { theta: zero.theta, fine: zero.kernel, coarse: zero.kernel };
  const factor = product(steps) / ratio;
  if (zero.theta.every((angle) => angle === 0)) {
    const stencil = onShorterGrid(a, grid, factor);
    return stencil
      ? { operator: new StencilOperator(stencil), waves }
      : "the boundary's rows do not fit the coarse grid";
  }
  const moved = f.modulate(zero.theta.map((angle, k) => (steps[k] - 1) * angle)).scale(factor);
  const hasSeam = grid.axes.some(({ periodic, blocks }, k) => periodic && blocks * steps[k] !== level.grid.shape[k]);
  const isPlain = [...a.margins.head, ...a.margins.tail].every((margin) => margin === 0);
  if (!isPlain || hasSeam || (!moved.isReal && !grid.complex)) return "the symbol's zero cannot be moved on this grid";
  return { operator: stencilOperator(moved, grid), waves };
}

/** With the projector's `own` coarse operator, or else with the one that `discretise` gives. A string says why there is none. */
export function coarsenAnew(
  fine: Operator,
  transfer: SymbolTransfer,
  rows: TransferRows,
  own: ((grid: Grid) => Operator) | undefined,
  discretise: (grid: Grid) => Anew | string,
): Coarsening | string {
  if (own) return coarsenTo(rows, own(rows.p.rowGrid), "a projector's coarseOperator()");
  const anew = discretise(rows.p.rowGrid);
  return typeof anew === 'string' ? anew : withScaledRestriction(fine, transfer, rows, anew);
}

/** R is scaled in place of the coarse operator, which stays as its problem gives it. */
function withScaledRestriction(
  fine: Operator,
  transfer: SymbolTransfer,
  given: TransferRows,
  { operator, waves }: Anew,
): Coarsening | string {
  const gain = gainOf(transfer, waves);
  if (!gain) return 'the transfers do not keep the smoothest vector of a block';
  const isUnit = Math.abs(gain - 1) < 1e-13;
  const scaled = mapRows(given.r, ({ columns, values }) => ({ columns, values: values.map((value) => value / gain) }));
  const rows = isUnit ? given : { p: given.p, r: scaled };
  const restriction = isUnit
    ? transfer.restriction
    : (transfer.restriction ?? transfer.symbol.adjoint()).scale(1 / gain);
  const coarsening = { ...coarsenTo(rows, operator, "an operator's rediscretise()"), restriction };

  const [a, plain, steps] = [stencilOf(fine), stencilOf(operator), stepsOf(transfer)];
  const uneven = unevenDirections(rows.p).map((own, t) => own || plainOf(fine).uneven[t]);
  if (!a || !plain || constraintsOfStencil(a) || !range(3).some((t) => uneven[t])) return coarsening;
  const theta = waves.theta.map((angle, k) => angle * steps[k]);
  const stencil = withShortCells(plain, galerkin(rows, a), uneven, { ...waves, theta });
  const coarse = new StencilOperator(stencil, operator.symbol, operator.minima);
  memo(coarse, plainOf, () => ({ operator, uneven }));
  return { ...coarsening, coarse };
}
