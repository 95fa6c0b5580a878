import { cached } from '@symgrid/algebra/arrays';
import type { Assignment, Group, Pass, Terms } from '@symgrid/kernels/runtime/pass';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import { withCuts } from '@symgrid/algebra/stencils/by-class';
import { ORIGIN, type Triple, triple } from '@symgrid/algebra/stencils/grid';
import { type Row, unitRow } from '@symgrid/algebra/stencils/row';
import type { Stencil } from '@symgrid/algebra/stencils/stencil';
import { blocksOf, parallelGroups, spansOf } from './spans.js';

/** How far the stencil's columns go beyond their grid. */
export function overhang({ reach, step, rowGrid, columnGrid }: Stencil): Triple {
  return triple((t) =>
    Math.max(0, -reach.low[t], step[t] * (rowGrid.box[t].blocks - 1) + reach.high[t] - columnGrid.box[t].blocks + 1),
  );
}

/** Slots y, x: y = A x. */
export function productPass(a: Stencil, rows: Layout, columns: Layout): Pass {
  return {
    slots: [{ layout: rows }, { layout: columns, ratio: a.step }],
    groups: rowByRow(a, (row) => [{ slot: 1, row, scale: 1 }]),
  };
}

/** Slots r, b, x: r = b − A x. */
export function residualPass(a: Stencil, layout: Layout): Pass {
  return {
    slots: [{ layout }, { layout }, { layout }],
    groups: rowByRow(a, (row, component) => [
      { slot: 2, row, scale: -1 },
      { slot: 1, row: unitRow(component), scale: 1 },
    ]),
  };
}

function rowByRow(a: Stencil, sumOf: (row: Row, component: number) => Terms[]): Group[] {
  const grid = a.rowGrid;
  const known = new Map<Row, Assignment>();
  return parallelGroups(spansOf(blocksOf(grid), withCuts(grid, a.wrappedMargins)), (block) =>
    a.wrappedRowsAt(block).flatMap((row, component) => {
      if (!grid.has(block[0], block[1], block[2], component)) return [];
      return cached(known, row, () => ({ slot: 0, offset: ORIGIN, component, sum: sumOf(row, component) }));
    }),
  );
}
