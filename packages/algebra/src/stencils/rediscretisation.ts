// A coarse operator that is the fine discretisation again, in place of R A P.
import { product, range, sum } from '../arrays.js';
import { diagonalEntries, type Matrix } from '../dense/matrix.js';
import { compassDirections, shifted } from '../spectra/search.js';
import type { BlockSymbol } from '../symbols/block-symbol.js';
import { widerMargins } from './by-class.js';
import { FAR, type Grid, isFar, nodeCount, ORIGIN, triple, type Triple } from './grid.js';
import { stepsOf, type SymbolTransfer } from './restriction.js';
import { combineRows, diagonalOf, type Row, unitRow } from './row.js';
import { onGrid, Stencil } from './stencil.js';
import { symbolOfRows } from './symbol-rows.js';

/** The smoothest waves: their frequency, and their vectors in a fine and in a coarse block as columns. */
export interface SmoothWaves {
  readonly theta: readonly number[];
  readonly fine: Matrix;
  readonly coarse: Matrix;
}

/** At this distance from a zero its leading term rules, and is still clear of rounding. */
const NEAR = 0.05;
/** The higher terms change it by less than this share there. */
const HIGHER_TERMS = 0.1;

/**
 * R and P scale the smoothest waves by this much more than interpolation and its transpose do. Undefined if either
 * turns them into other waves, so that a coarse unknown does not mean what a fine one does.
 */
export function gainOf(transfer: SymbolTransfer, { theta, fine, coarse }: SmoothWaves): number | undefined {
  const [first, second] = [transfer.symbol, transfer.restriction?.adjoint() ?? transfer.symbol].map((p) => {
    const image = p.evaluate(theta).times(coarse);
    const factor = fine
      .adjoint()
      .times(image)
      .scale(1 / fine.pick(range(fine.rows), [0]).norm() ** 2)
      .at(0, 0);
    return image.plus(fine, [-factor[0], -factor[1]]).norm() < 1e-3 * image.norm() ? factor : [0, 0];
  });
  return (first[0] * second[0] + first[1] * second[1]) / product(stepsOf(transfer)) ** 2 || undefined;
}

/** Whether f⁻¹ shrinks by `ratio` whichever way θ is stretched by the steps, as for an operator of one order. */
export function scalesBy(f: BlockSymbol, theta: readonly number[], steps: readonly number[], ratio: number): boolean {
  const size = (direction: readonly number[]): number =>
    f
      .evaluate(shifted(theta, direction, NEAR))
      .inverse()
      ?.norm() ?? NaN;
  return compassDirections(f.dimension).every(
    (direction) =>
      Math.abs(size(direction) / size(direction.map((part, k) => part * steps[k])) / ratio - 1) < HIGHER_TERMS,
  );
}

/** The rows of `a` times a factor, on a shorter grid. Undefined if its corrections do not fit there. */
export function onShorterGrid(a: Stencil, grid: Grid, factor: number): Stencil | undefined {
  const { margins, rowGrid: fine } = a;
  const fits = grid.box.every(({ blocks, skipFirst, skipLast }, t) => {
    const corrected = margins.head[t] + margins.tail[t];
    return (
      corrected === 0 ||
      (corrected <= blocks && skipFirst === fine.box[t].skipFirst && skipLast === fine.box[t].skipLast)
    );
  });
  if (!fits) return undefined;
  const further = (i: number, t: number): number =>
    isFar(i) || i < margins.head[t] ? i : i + fine.box[t].blocks - grid.box[t].blocks;
  return new Stencil(grid, grid, a.step, margins, (place) =>
    a.rowsAt(triple((t) => further(place[t], t))).map((row) => combineRows([[factor, row]])),
  );
}

/** The directions in which the coarse functions do not lie as far from the last end as from the first. `p` is Pᴴ. */
export function unevenDirections({ interior, rowGrid: coarse, columnGrid: fine, step }: Stencil): boolean[] {
  return coarse.box.map((axis, t) => {
    const { nodes, skipFirst, periodic } = fine.box[t];
    // Where the weights of a coarse node are centred, from the first fine node.
    const centreOf = (node: number): number => {
      const { columns, values } = interior[coarse.nodeOf.findIndex((own) => own[t] === node % axis.nodes)];
      const moments = values.map(
        (value, e) => value ** 2 * (columns[4 * e + t] * nodes + fine.nodeOf[columns[4 * e + 3]][t]),
      );
      return (
        sum(moments) / sum(values.map((value) => value ** 2)) +
        Math.floor(node / axis.nodes) * step[t] * nodes -
        skipFirst
      );
    };
    const [first, last] = [centreOf(axis.skipFirst), centreOf(axis.skipFirst + nodeCount(axis) - 1)];
    return !periodic && Math.abs(first + last + 1 - nodeCount(fine.box[t])) > 0.25;
  });
}

/**
 * Where the last coarse cell is short, the boundary is nearer than `a` assumes, and a correction there would overshoot.
 * So those rows gain on their diagonal what the smoothest waves lack of their Galerkin energy.
 */
export function withShortCells(a: Stencil, galerkin: Stencil, uneven: readonly boolean[], waves: SmoothWaves): Stencil {
  const grid = a.rowGrid;
  const tail = triple((t) => (uneven[t] ? Math.max(1, galerkin.margins.tail[t]) : 0));
  const projector = waves.coarse.times(waves.coarse.adjoint());
  const energies = (of: Stencil, place: Triple): number[] => {
    const rows = of.rowsAt(place).map((row) => onGrid(of, place, row));
    return diagonalEntries(symbolOfRows(rows, grid).evaluate(waves.theta).times(projector));
  };
  return new Stencil(grid, grid, a.step, widerMargins(a.margins, { head: ORIGIN, tail }), (place) => {
    const last = triple((t) => (place[t] >= grid.box[t].blocks - tail[t] ? place[t] : FAR));
    if (last.every(isFar)) return a.rowsAt(place);
    const [wanted, found] = [galerkin, a].map((of) => energies(of, last));
    return a.rowsAt(place).map((row, c): Row => {
      const i = c >> Number(grid.complex);
      const lack = (wanted[i] - found[i]) / projector.at(i, i)[0];
      return Number.isFinite(lack) && lack * diagonalOf(row, c) > 0
        ? combineRows([
            [1, row],
            [lack, unitRow(c)],
          ])
        : row;
    });
  });
}
