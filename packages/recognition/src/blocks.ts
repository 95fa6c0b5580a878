// Finds the block that repeats along each direction of the reshaped unknowns.
import { cached, product, range } from '@symgrid/algebra/arrays';
import type { RowView } from '@symgrid/algebra/sparse/renumbered';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { type Axis, Grid } from '@symgrid/algebra/stencils/grid';
import { coordinatesOf, indexAt, type Shape } from './shape.js';

/** Entries that differ by less than this share of their row are equal. It allows for assembly in single precision. */
export const ROUNDING = 3e-7;
const LONGEST_PERIOD = 256;
/** A pattern that stays the same for so many rows has no longer period. */
const PATTERN_WINDOW = 16;

/** Whether two rows are the same but for their place. */
export function sameRows(a: RowView, i: number, j: number): boolean {
  const differences = new Map<number, number>();
  a.visitRow(i, (column, value) => differences.set(column - i, value));
  a.visitRow(j, (column, value) => differences.set(column - j, (differences.get(column - j) ?? 0) - value));
  const tolerance = ROUNDING * a.absoluteRowSum(i);
  return [...differences.values()].every((difference) => Math.abs(difference) <= tolerance);
}

/** How far a row's entries go in each direction, down and up. It does not depend on the coefficients. */
function extentOf(a: SparseMatrix, lengths: readonly number[], row: number): number[] {
  const from = coordinatesOf(lengths, row);
  const extent = lengths.flatMap(() => [0, 0]);
  const noise = 1e-12 * a.absoluteRowSum(row);
  a.visitRow(row, (column, value) => {
    if (Math.abs(value) <= noise) return;
    coordinatesOf(lengths, column).forEach((i, k) => {
      extent[2 * k] = Math.min(extent[2 * k], i - from[k]);
      extent[2 * k + 1] = Math.max(extent[2 * k + 1], i - from[k]);
    });
  });
  return extent;
}

/** In each direction, the least period of the rows round the centre: of their values if `exactly` and they have one, or else of their patterns. */
export function periodsOf(a: SparseMatrix, { lengths }: Shape, parts: number, exactly: boolean): number[] {
  const centre = lengths.map((length) => length >> 1);
  const extents = new Map<number, string>();
  const extent = (row: number): string => cached(extents, row, () => extentOf(a, lengths, row).join());
  return lengths.map((length, k) => {
    const unit = k === lengths.length - 1 ? parts : 1;
    const [start, stride] = [indexAt(lengths, centre.with(k, 0)), product(lengths.slice(k + 1))];
    const repeats = (period: number, longest: number, same: (i: number, j: number) => boolean): boolean => {
      const window = Math.max(period, Math.min(longest, Math.floor(length / 4)));
      const first = (length - window - period) >> 1;
      for (let i = first; i < first + window; i++)
        if (!same(start + i * stride, start + (i + period) * stride)) return false;
      return true;
    };
    const periods = range(Math.floor(Math.min(LONGEST_PERIOD, length / 3) / unit)).map((i) => unit * (i + 1));
    return (
      periods.find((period) => exactly && repeats(period, 2 * LONGEST_PERIOD, (i, j) => sameRows(a, i, j))) ??
      periods.find((period) => repeats(period, PATTERN_WINDOW, (i, j) => extent(i) === extent(j))) ??
      unit
    );
  });
}

/** The grid with these periods. Periods in a slower direction mean nodes within a block, as finite elements have. */
export function gridOf(
  a: SparseMatrix,
  { lengths, periodic }: Shape,
  periods: readonly number[],
  parts: number,
): Grid | undefined {
  const last = lengths.length - 1;
  const options = [last > 0 ? periods[last] / periods[last - 1] : periods[last], parts];
  const perNode = options.find((count) => Number.isInteger(count / parts) && lengths[last] % count === 0)!;
  const centre = lengths.map((length) => length >> 1);
  const axes = lengths.map((length, k): Axis => {
    const unit = k === last ? perNode : 1;
    const [count, nodes] = [length / unit, periods[k] / unit];
    // A block ends with the node that reaches farthest: an element's vertex.
    const base = nodes * Math.max(0, Math.floor(count / nodes / 2) - 1);
    const widths = range(nodes).map((node) => {
      const extent = extentOf(a, lengths, indexAt(lengths, centre.with(k, (base + node) * unit)));
      return extent[2 * k + 1] - extent[2 * k];
    });
    const skipFirst = periodic[k] ? 0 : nodes - 1 - widths.lastIndexOf(Math.max(...widths));
    const blocks = Math.ceil((count + skipFirst) / nodes);
    return { blocks, nodes, skipFirst, skipLast: blocks * nodes - count - skipFirst, periodic: periodic[k] };
  });
  return axes.some((axis) => axis.periodic && axis.skipLast > 0)
    ? undefined
    : new Grid(axes, perNode / parts, parts === 2);
}
