// The structured approximation of a matrix whose unknowns, in any order, have coordinates.
import { spreadIndex } from '@symgrid/algebra/arrays';
import { counting, Renumbered } from '@symgrid/algebra/sparse/renumbered';
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { Grid } from '@symgrid/algebra/stencils/grid';
import { storedOperator } from '@symgrid/operators/varying/stored/operator';
import type { Model } from '@symgrid/core/interfaces';
import { ROUNDING } from '../blocks.js';
import { constantOn } from '../fit.js';
import { FIXED, markFixed } from '../fixed-rows.js';
import { Arrangement } from './arrangement.js';
import { alongTranslations } from './basis.js';
import { type Direction, type Lines, linesOf } from './lines.js';
import { withPositions } from './positions.js';
import { withOpenSeams } from './seams.js';
import { Sites } from './sites.js';
import { sampleOf } from '../rows.js';

const SAMPLES = 100;

/** Undefined unless they lie on a grid, or on a domain that is cut from one. */
export function approximationFromCoordinates(
  whole: SparseMatrix,
  complex: boolean,
  directions: readonly Direction[],
  fields: Int32Array | undefined,
): Model | undefined {
  const a = complex ? moduli(whole) : whole;
  const along = (axes: readonly Direction[] | undefined): Model | undefined => {
    const lines = axes && linesOf(a, axes);
    const ends = lines && rowsAtEnds(lines);
    const sites = lines && Sites.of(a, lines, periodicLengthsOf(a, lines, ends!));
    if (!sites) return undefined;
    const opened = withOpenSeams(a, sites);
    const arrangement = new Arrangement(a, opened ?? sites, opened !== undefined, fields);
    const fixed = new Uint8Array(a.rows);
    markFixed(a, ends!, FIXED.onFaces, fixed);
    return constantApproximation(whole, arrangement, fixed, axes) ?? varyingApproximation(whole, a, arrangement, fixed);
  };
  return along(directions) ?? (directions.length > 1 ? along(alongTranslations(a, directions)) : undefined);
}

function constantApproximation(
  whole: SparseMatrix,
  arrangement: Arrangement,
  fixed: Uint8Array,
  directions: readonly Direction[],
): Model | undefined {
  const placed = arrangement.without(fixed);
  if (!placed || placed.view.order.includes(-1)) return undefined;
  const { grid, view } = whole === placed.view.matrix ? placed : inParts(whole, placed);
  const operator = constantOn(view, grid.complex ? grid : withPositions(grid, view, directions));
  return operator && { operator, unknowns: unlessInOrder(view.order, whole) };
}

function varyingApproximation(
  whole: SparseMatrix,
  a: SparseMatrix,
  arrangement: Arrangement,
  fixed: Uint8Array,
): Model | undefined {
  markFixed(a, counting(a.rows), FIXED.alone, fixed);
  const placed = arrangement.without(fixed);
  const isCut = placed?.view.order.includes(-1);
  if (!placed || (isCut && whole !== a)) return undefined;
  const { grid, view } = whole === a ? placed : inParts(whole, placed);
  const unknowns = view.order.filter((row) => row >= 0);
  const operator = storedOperator(
    whole.principal(unknowns),
    grid,
    isCut ? unknowns.map((row) => view.numbers[row]) : undefined,
  );
  // Other blocks are designed from their mean symbol, which only suits rows that are alike.
  const suits = operator && (operator.facts.variation || arrangement.components === 1 || mostlyRepeat(view, grid));
  return suits ? { operator, unknowns: unlessInOrder(unknowns, whole) } : undefined;
}

/** Whether most diagonal entries are those of the next block. */
function mostlyRepeat(view: Renumbered, { width, box }: Grid): boolean {
  const step = width / (box[0].nodes * box[1].nodes);
  const pairs = sampleOf(view, SAMPLES).filter((i) => view.order[i] >= 0 && view.order[i + step] >= 0);
  return (
    2 * pairs.filter((i) => Math.abs(view.at(i + step, i + step) / view.at(i, i) - 1) < ROUNDING).length > pairs.length
  );
}

function unlessInOrder(order: Int32Array, { rows }: SparseMatrix): Int32Array | undefined {
  return order.length === rows && order.every((row, k) => row === k) ? undefined : order;
}

/** The rows on the first or the last line of a direction. */
function rowsAtEnds({ places, counts }: Lines): Int32Array {
  const rows = new Set<number>();
  counts.forEach((count, t) => count > 1 && collectEnds(places, t, count - 1, rows));
  return Int32Array.from(rows);
}

function collectEnds(places: Int32Array, t: number, last: number, rows: Set<number>): void {
  for (let k = t; k < places.length; k += 3) if (places[k] === 0 || places[k] === last) rows.add((k - t) / 3);
}

/** A direction is periodic if its two ends are coupled, and its middle is not coupled to them. */
function periodicLengthsOf(a: SparseMatrix, { places, counts }: Lines, ends: Int32Array): number[] {
  return counts.map((count, t) => {
    const first = ends.filter((row) => places[3 * row + t] === 0);
    const reached = new Set<number>();
    for (let k = 0; count > 1 && k < Math.min(first.length, SAMPLES); k++)
      a.visitRow(first[spreadIndex(first.length, k)], (column) => reached.add(places[3 * column + t]));
    return reached.has(count - 1) && reached.size < count ? count : 0;
  });
}

/** |re| + |im| of each entry of a complex matrix, which is given in its real form. */
function moduli(a: SparseMatrix): SparseMatrix {
  const size = a.rows / 2;
  return SparseMatrix.build(size, size, (i, add) => a.visitRow(2 * i, (j, value) => add(j >> 1, Math.abs(value))));
}

/** The same order for the real and imaginary parts. */
function inParts(
  whole: SparseMatrix,
  { grid, view }: { grid: Grid; view: Renumbered },
): { grid: Grid; view: Renumbered } {
  const doubled = (indices: Int32Array): Int32Array =>
    counting(2 * indices.length).map((k) => (indices[k >> 1] < 0 ? -1 : 2 * indices[k >> 1] + (k & 1)));
  return {
    grid: new Grid(grid.axes, grid.components, true),
    view: new Renumbered(whole, doubled(view.order), doubled(view.numbers)),
  };
}
