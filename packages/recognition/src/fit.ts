// The stencil that a matrix on a known grid amounts to, if it amounts to one; or else the symbol that it resembles.
import { cached, cartesian, nearest, range, sum } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import type { Renumbered, RowView } from '@symgrid/algebra/sparse/renumbered';
import { StencilOperator } from '@symgrid/operators/stencil/operator';
import { ASSEMBLY_ROUNDING, isSymmetricIn, scaleOfEntry } from '@symgrid/algebra/sparse/symmetry';
import { unknownAt } from '@symgrid/algebra/stencils/assemble';
import { marginBlocks, type Margins, NO_MARGINS } from '@symgrid/algebra/stencils/by-class';
import { type Axis, FAR, type Grid, isFar, type Triple, triple } from '@symgrid/algebra/stencils/grid';
import { absoluteSum, append, combineRows, emptyRow, filterRow, type Row } from '@symgrid/algebra/stencils/row';
import { Stencil } from '@symgrid/algebra/stencils/stencil';
import { rowsOfSymbol, symbolOfRows } from '@symgrid/algebra/stencils/symbol-rows';
import { type BlockSymbol, largestBlockNorm } from '@symgrid/algebra/symbols/block-symbol';
import { keyOf } from '@symgrid/algebra/varying/varying-stencil';
import { ROUNDING } from './blocks.js';
import { Repetition } from './repetition.js';

/** Rows that differ from the interior may lie this many blocks beyond the stencil's reach. */
const DEEPEST_BOUNDARY = 2;
/** Triangles with both diagonals have 9 places for 7 entries. */
const LOOSEST_PATTERN = 1.3;

function rowOf(a: RowView, grid: Grid, block: Triple, component: number): Row {
  const row = emptyRow();
  const index = grid.indexOf(block[0], block[1], block[2], component);
  const size = a.absoluteRowSum(index);
  a.visitRow(index, (column, value) => {
    const other = unknownAt(grid, column);
    const [d0, d1, d2] = triple((t) =>
      grid.box[t].periodic ? nearest(other.block[t] - block[t], grid.box[t].blocks) : other.block[t] - block[t],
    );
    if (Math.abs(value) > 1e-14 * scaleOfEntry(a, index, column, size)) append(row, d0, d1, d2, other.component, value);
  });
  return row;
}

function blockOf(grid: Grid, place: Triple): Triple {
  return triple((t) => (isFar(place[t]) ? (grid.box[t].blocks - 1) >> 1 : place[t]));
}

/** Undefined unless every row of the matrix is that of the stencil, to rounding. */
export function constantOn(a: SparseMatrix | Renumbered, grid: Grid): StencilOperator | undefined {
  const fit = fitStencil(a, grid);
  if (!fit) return undefined;
  // On a small grid each block can be a class of its own. Its "interior" then repeats nowhere, and is no symbol.
  const { margins, radius } = fit.stencil;
  const hasNoInterior = ({ blocks }: Axis, t: number): boolean =>
    margins.head[t] + margins.tail[t] + 2 > blocks && Math.max(margins.head[t], margins.tail[t]) > radius[t];
  if (grid.box.some(hasNoInterior)) return undefined;
  const fitted = new StencilOperator(fit.stencil);
  const hermitian = fit.representatives.every((row) => isSymmetricIn(a, row, ASSEMBLY_ROUNDING));
  return hermitian && fitted.symbol.nonHermitianOffset() ? undefined : Object.assign(fitted, { hermitian });
}

/** All rows are shifted copies of the `representatives`. */
function fitStencil(
  a: SparseMatrix | Renumbered,
  grid: Grid,
): { stencil: Stencil; representatives: number[] } | undefined {
  const rowsAt = (place: Triple): Row[] => {
    const block = blockOf(grid, place);
    return range(grid.width).map((c) =>
      grid.has(block[0], block[1], block[2], c) ? rowOf(a, grid, block, c) : emptyRow(),
    );
  };
  const stencil = (margins: Margins, compute: (place: Triple) => readonly Row[]): Stencil =>
    new Stencil(grid, grid, [1, 1, 1], margins, compute);
  const { radius } = stencil(NO_MARGINS, rowsAt);
  // Most boundaries change no row beyond the stencil's reach, and fewer classes are sooner compared.
  const depths = [0, DEEPEST_BOUNDARY].map((deep) =>
    triple((t) => Math.min(radius[t] + deep + 1, (grid.box[t].blocks - 1) >> 1)),
  );
  const depth = depths.find((each) => new Repetition(a, grid, each).holds());
  if (!depth) return undefined;
  const wide = stencil({ head: depth, tail: depth }, rowsAt);

  const margin = (t: number, blockAt: (k: number) => number): number =>
    range(depth[t]).findLastIndex((k) => !likeInterior(wide, t, blockAt(k))) + 1;
  const margins = {
    head: triple((t) => margin(t, (k) => k)),
    tail: triple((t) => margin(t, (k) => grid.box[t].blocks - 1 - k)),
  };
  const f = symbolOfRows(wide.interior, grid);
  const interior = nearlyHermitian(f) ? rowsOfSymbol(hermitianPart(f), grid) : wide.interior;
  const rowsOf = (place: Triple): readonly Row[] => (place.every(isFar) ? interior : wide.rowsAt(place));
  return { stencil: stencil(margins, rowsOf), representatives: new Repetition(a, grid, depth).representativeRows() };
}

/** Whether these rows have their entries in much the same places. A false reshape gives each part of the matrix its own. */
export function hasOnePattern(a: SparseMatrix, grid: Grid, rows: readonly number[]): boolean {
  const patterns = range(grid.width).map(() => ({ places: new Set<number>(), longest: 0 }));
  for (const row of rows) {
    const { block, component } = unknownAt(grid, row);
    const { columns, values } = rowOf(a, grid, block, component);
    const pattern = patterns[component];
    for (let k = 0; k < columns.length; k += 4)
      pattern.places.add(keyOf(columns[k], columns[k + 1], columns[k + 2], columns[k + 3]));
    pattern.longest = Math.max(pattern.longest, values.length);
  }
  return (
    sum(patterns.map(({ places }) => places.size)) <= LOOSEST_PATTERN * sum(patterns.map(({ longest }) => longest))
  );
}

/** Whether the blocks at this index of direction t are like those further in, but for the columns off the grid. */
function likeInterior(wide: Stencil, t: number, index: number): boolean {
  const grid = wide.rowGrid;
  const places = grid.box.map(({ blocks }, s) =>
    s === t ? [index] : [FAR, ...marginBlocks(blocks, wide.margins.head[s], wide.margins.tail[s])],
  );
  return cartesian(places).every(([i0, i1, i2]) => {
    const inner = wide.rowsAt(triple((s) => (s === t ? FAR : [i0, i1, i2][s])));
    return wide.rowsAt([i0, i1, i2]).every((row, c) => {
      if (!grid.has(i0, i1, i2, c)) return true;
      const expected = filterRow(inner[c], (d0, d1, d2, component) => grid.has(i0 + d0, i1 + d1, i2 + d2, component));
      return combineRows([
        [1, row],
        [-1, expected],
      ]).values.every((value) => Math.abs(value) <= ROUNDING * absoluteSum(row));
    });
  });
}

function hermitianPart(f: BlockSymbol): BlockSymbol {
  return f.plus(f.adjoint()).scale(0.5);
}

function nearlyHermitian(f: BlockSymbol): boolean {
  return largestBlockNorm(f.plus(f.adjoint().scale(-1))) <= 10 * ROUNDING * largestBlockNorm(f);
}

/**
 * The mean of the rows' symbols under a smooth window w that vanishes at the boundary. It is the Rayleigh quotient on
 * the waves w·exp(−i r·θ), so it is nonnegative if the matrix is, and nearly vanishes where the rows' symbols do.
 */
export function averageSymbol(a: SparseMatrix, grid: Grid): BlockSymbol {
  const windows = grid.box.map(({ blocks, periodic }) =>
    range(blocks).map((i) => (periodic || blocks < 3 ? 1 : Math.sin((Math.PI * i) / (blocks - 1)))),
  );
  const places = new Int32Array(4 * a.rows);
  const weights = new Float64Array(a.rows);
  for (let row = 0; row < a.rows; row++) {
    const { block, component } = unknownAt(grid, row);
    places.set([...block, component], 4 * row);
    weights[row] = windows[0][block[0]] * windows[1][block[1]] * windows[2][block[2]];
  }
  const total = weights.reduce((all, weight) => all + weight * weight, 0) / grid.width;
  const rows = range(grid.width).map(emptyRow);
  const positions = rows.map(() => new Map<number, number>());
  const offset = (t: number, from: number, to: number): number => {
    const distance = places[4 * to + t] - places[4 * from + t];
    return grid.box[t].periodic ? nearest(distance, grid.box[t].blocks) : distance;
  };
  for (let row = 0; row < a.rows; row++) {
    const mean = rows[places[4 * row + 3]];
    a.visitRow(row, (column, value) => {
      const [d0, d1, d2, component] = [
        offset(0, row, column),
        offset(1, row, column),
        offset(2, row, column),
        places[4 * column + 3],
      ];
      if (Math.max(Math.abs(d0), Math.abs(d1), Math.abs(d2)) > 15) return;
      const position = cached(
        positions[places[4 * row + 3]],
        ((d0 * 32 + d1) * 32 + d2) * grid.width + component,
        () => {
          append(mean, d0, d1, d2, component, 0);
          return mean.values.length - 1;
        },
      );
      mean.values[position] += (weights[row] * weights[column] * value) / total;
    });
  }
  const f = symbolOfRows(rows, grid);
  return nearlyHermitian(f) ? hermitianPart(f) : f;
}
