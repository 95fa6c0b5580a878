// The budget of an automatic hierarchy. A coarsening costs the same on any grid, but that is much for a wide projector on
// large blocks, and then a small grid is solved sooner directly. Costs are counted, never timed, so that the hierarchy is
// the same on every machine. Their unit is about a nanosecond.
import { product, range, sum } from '../../algebra/arrays.js';
import { estimateFactors } from '../../engine/direct/estimate.js';
import type { Operator } from '../../framework/interfaces.js';
import { stencilOf } from '../../engine/operators/stencil-operator.js';
import { halvedDirections, type SymbolTransfer } from '../../algebra/stencils/restriction.js';
import type { Stencil } from '../../algebra/stencils/stencil.js';
import { tensorFormOf } from '../../algebra/stencils/tensor-stencil.js';

/** Up to this cost a hierarchy is built without question. */
const ALLOWANCE = 3e8;
const DIRECT = { perMultiplyAdd: 0.2, perFactorEntry: 40, perMatrixEntry: 200 };
/** The product is also formed for the boundary's correction, and each entry is inverted in patches and compiled. */
const COARSENING = { perMultiplyAdd: 4, perStencilEntry: 1500 };
/** Compiling a level's sweeps, and running them in a solve of some tens of iterations. */
const SMOOTHING = { perStencilEntry: 2000, perMatrixEntry: 100 };

export class Budget {
  private spent = 0;

  /**
   * Undefined if the last of these levels should be coarsened by this transfer. Otherwise the depth of the one that is
   * cheapest to solve directly, which need not be the smallest: coarse stencils are wider.
   */
  coarsestInstead(operators: readonly Operator[], transfer: SymbolTransfer): number | undefined {
    const stencils = operators.map(stencilOf);
    if (!stencils.every((stencil) => stencil !== undefined)) return undefined;
    const cost = coarseningCost(stencils.at(-1)!, transfer);
    this.spent += cost;
    if (this.spent <= ALLOWANCE) return undefined;
    const smoothing = (levels: number): number => sum(stencils.slice(0, levels).map(smoothingCost));
    const costs = stencils.map((a, depth) => smoothing(depth) + directCost(a));
    // The levels below cost about as much again.
    const deeper = smoothing(stencils.length) + 2 * cost;
    return Math.min(...costs) < deeper ? costs.indexOf(Math.min(...costs)) : undefined;
  }
}

function directCost(a: Stencil): number {
  const { work, entries } = estimateFactors(a);
  return (
    (DIRECT.perMultiplyAdd * work) / (a.rowGrid.complex ? 2 : 1) +
    DIRECT.perFactorEntry * entries +
    DIRECT.perMatrixEntry * a.rowGrid.length * a.entriesPerRow
  );
}

/** For each row. Tensor factors are applied one direction at a time, so their lengths add up. */
function termsPerRow(a: Stencil): number {
  return Math.min(
    a.entriesPerRow,
    sum(
      tensorFormOf(a)
        ?.factors.flat()
        .map((line) => line.entriesPerRow) ?? [Infinity],
    ),
  );
}

function smoothingCost(a: Stencil): number {
  const {
    rowGrid: grid,
    wrappedMargins: { head, tail },
  } = a;
  const classes = product(grid.box.map(({ blocks }, t) => Math.min(blocks, head[t] + tail[t] + 1)));
  return termsPerRow(a) * (SMOOTHING.perStencilEntry * classes * grid.width + SMOOTHING.perMatrixEntry * grid.length);
}

function coarseningCost(a: Stencil, transfer: SymbolTransfer): number {
  const { symbol: p } = transfer;
  const { rowGrid: grid, margins } = a;
  const parts = grid.complex ? 2 : 1;
  const filled = (values: Float64Array): number => values.reduce((count, value) => count + Number(value !== 0), 0);
  const perRowOfR = sum(p.coefficients.map(({ block }) => filled(block.re) + filled(block.im))) / p.columns;
  const directions = range(grid.dimension).map((k) => {
    const offsets = p.coefficients.map(({ offset }) => offset[k]);
    const [t, { blocks }] = [grid.fromBox([0, 1, 2])[k], grid.axes[k]];
    const step = halvedDirections(transfer)[k] ? 2 : 1;
    const radius = Math.floor((Math.max(...offsets) - Math.min(...offsets) + a.radius[t]) / step);
    const boundary = 2 * radius + Math.ceil((margins.head[t] + margins.tail[t]) / step);
    return { neighbours: 2 * radius + 1, classes: Math.min(Math.ceil(blocks / step), boundary) + 1 };
  });
  const rows = parts * p.columns * product(directions.map(({ classes }) => classes));
  const perCoarseRow = parts * p.columns * product(directions.map(({ neighbours }) => neighbours));
  const multiplyAdds = rows * perRowOfR * (termsPerRow(a) + perCoarseRow);
  // A restriction that only regroups leaves as few entries as there were.
  const entries = rows * Math.min(perCoarseRow, perRowOfR * a.entriesPerRow);
  return COARSENING.perMultiplyAdd * multiplyAdds + COARSENING.perStencilEntry * entries;
}
