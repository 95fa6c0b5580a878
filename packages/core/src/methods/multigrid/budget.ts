// The budget of an automatic hierarchy. A coarsening costs the same on any grid, but that is much for a wide projector on
// large blocks, and so are wide patches; a small grid is then solved sooner directly. Costs are counted, never timed, so that the hierarchy is
// the same on every machine. Their unit is about a nanosecond.
import { product, range, sum } from '../../algebra/arrays.js';
import { estimateFactors } from '../../engine/direct/estimate.js';
import { UNASKED } from '../../engine/levels/direct-plans.js';
import type { Operator } from '../../framework/interfaces.js';
import { stencilOf } from '../../engine/operators/stencil-operator.js';
import { halvedDirections, type Rating, type SymbolTransfer } from '../../algebra/stencils/restriction.js';
import type { Stencil } from '../../algebra/stencils/stencil.js';
import type { BlockSymbol } from '../../algebra/symbols/block-symbol.js';
import { tensorFormOf } from '../../algebra/stencils/tensor-stencil.js';

/** Up to this cost a hierarchy is built without question. */
const ALLOWANCE = 3e8;
const DIRECT = { perMultiplyAdd: 0.2, perFactorEntry: 40, perMatrixEntry: 200 };
/** The product is also formed for the boundary's correction, and each entry is inverted in patches and compiled. */
const COARSENING = { perMultiplyAdd: 4, perStencilEntry: 1500 };
/** Compiling a level's sweeps, and running them in a solve of some tens of iterations. */
const SMOOTHING = { perStencilEntry: 2000, perMatrixEntry: 100 };

/**
 * A rating's multiply-adds. The patches of one colour in a row share each instruction, so where there are few, the registers
 * are half empty, and most are at a boundary, which has code of its own.
 */
const RATED = { least: 0.02, most: 1.5, overSquareOfPatches: 16 };
/** A prediction may be three times too high, so only this share of it can use up the allowance. */
const SURE = 1 / 3;

export class Budget {
  private spent = 0;

  /**
   * Undefined if the last of these levels should be coarsened by the last transfer. Otherwise the depth of the one that is
   * cheapest to solve directly, which need not be the smallest: coarse stencils are wider.
   */
  coarsestInstead(operators: readonly Operator[], transfers: readonly SymbolTransfer[]): number | undefined {
    const stencils = operators.map(stencilOf);
    if (!stencils.every((stencil) => stencil !== undefined)) return undefined;
    const [a, transfer] = [stencils.at(-1)!, transfers.at(-1)!];
    const { rating } = transfer;
    const cost = coarseningCost(a, transfer, rating && operators.at(-1)!.symbol);
    this.spent += cost + (rating ? SURE * rating.iterations * ratedIteration(a, rating) : 0);
    if (this.spent <= ALLOWANCE) return undefined;
    const smoothing = (levels: number): number => smoothingCost(stencils.slice(0, levels), transfers);
    const costs = stencils.map((each, depth) => smoothing(depth) + directCost(each));
    // The levels below cost about as much again.
    const deeper = smoothing(stencils.length) + 2 * cost;
    return Math.min(...costs) < deeper ? costs.indexOf(Math.min(...costs)) : undefined;
  }
}

/** The level that needs most iterations sets them for all. */
function smoothingCost(stencils: readonly Stencil[], transfers: readonly SymbolTransfer[]): number {
  const iterations = Math.max(...stencils.map((_, depth) => transfers[depth].rating?.iterations ?? 0));
  return sum(
    stencils.map((a, depth) => {
      const { rating } = transfers[depth];
      const running = rating
        ? iterations * ratedIteration(a, rating)
        : termsPerRow(a) * SMOOTHING.perMatrixEntry * a.rowGrid.length;
      return compilingCost(a) + running;
    }),
  );
}

function ratedIteration({ rowGrid: grid, radius }: Stencil, { width, cost, iterations }: Rating): number {
  const perColour = grid.box[2].blocks / 2 ** Math.ceil(Math.log2(width + radius[2]));
  const multiplyAdds = (cost / iterations) * grid.size * (grid.complex ? 4 : 1);
  return multiplyAdds * Math.min(RATED.most, RATED.least + RATED.overSquareOfPatches / perColour ** 2);
}

function directCost(a: Stencil): number {
  const { work, entries } = estimateFactors(a);
  if (entries > UNASKED.entries) return Infinity;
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

function compilingCost(a: Stencil): number {
  const {
    rowGrid: grid,
    wrappedMargins: { head, tail },
  } = a;
  const classes = product(grid.box.map(({ blocks }, t) => Math.min(blocks, head[t] + tail[t] + 1)));
  return termsPerRow(a) * SMOOTHING.perStencilEntry * classes * grid.width;
}

/** With the symbol f, the entries of a sparse coarse row are counted. Otherwise its blocks are taken as full. */
function coarseningCost(a: Stencil, transfer: SymbolTransfer, f: BlockSymbol | undefined): number {
  const { symbol: p } = transfer;
  const { rowGrid: grid, margins } = a;
  const parts = grid.complex ? 2 : 1;
  const perRowOfR = entriesPerColumn(p);
  const directions = range(grid.dimension).map((k) => {
    const offsets = p.coefficients.map(({ offset }) => offset[k]);
    const [t, { blocks }] = [grid.fromBox([0, 1, 2])[k], grid.axes[k]];
    const step = halvedDirections(transfer)[k] ? 2 : 1;
    const radius = Math.floor((Math.max(...offsets) - Math.min(...offsets) + a.radius[t]) / step);
    const boundary = 2 * radius + Math.ceil((margins.head[t] + margins.tail[t]) / step);
    return { neighbours: 2 * radius + 1, classes: Math.min(Math.ceil(blocks / step), boundary) + 1 };
  });
  const rows = parts * p.columns * product(directions.map(({ classes }) => classes));
  // That product would itself be costly for a wide p, and would tell nothing new of full blocks.
  const isSparse =
    f && p.coefficients.length <= 4 ** p.dimension && entriesPerColumn(f) < (f.coefficients.length * f.rows) / 2;
  const perCoarseRow = isSparse
    ? entriesPerColumn(f.galerkin(p, halvedDirections(transfer)))
    : parts * p.columns * product(directions.map(({ neighbours }) => neighbours));
  const multiplyAdds = rows * perRowOfR * (termsPerRow(a) + perCoarseRow);
  // A restriction that only regroups leaves as few entries as there were.
  const entries = rows * Math.min(perCoarseRow, perRowOfR * a.entriesPerRow);
  return COARSENING.perMultiplyAdd * multiplyAdds + COARSENING.perStencilEntry * entries;
}

function entriesPerColumn({ coefficients, columns }: BlockSymbol): number {
  const filled = (values: Float64Array): number => values.reduce((count, value) => count + Number(value !== 0), 0);
  return sum(coefficients.map(({ block }) => filled(block.re) + filled(block.im))) / columns;
}
