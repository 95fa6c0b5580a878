// x += Rᵀ y. The pass runs over cells: cell I holds the fine blocks from step·I up to step·(I + 1).
import { cached, cartesian, range } from '@symgrid/algebra/arrays';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import type { Assignment, Pass } from '@symgrid/kernels/runtime/pass';
import { FAR, locate, OUTSIDE, type Triple, triple } from '@symgrid/algebra/stencils/grid';
import { append, emptyRow, type Row, unitRow } from '@symgrid/algebra/stencils/row';
import { type Margins, withCuts } from '@symgrid/algebra/stencils/by-class';
import type { Stencil } from '@symgrid/algebra/stencils/stencil';
import { parallelGroups, spansOf } from './spans.js';

function cellCounts({ columnGrid, step }: Stencil): Triple {
  return triple((t) => Math.ceil(columnGrid.box[t].blocks / step[t]));
}

/** How far the pass reads beyond the coarse grid. */
export function prolongationOverhang(r: Stencil): Triple {
  const { reach, step, rowGrid } = r;
  const cells = cellCounts(r);
  return triple((t) =>
    Math.max(
      Math.floor(reach.high[t] / step[t]),
      Math.ceil(-reach.low[t] / step[t]) + cells[t] - rowGrid.box[t].blocks,
    ),
  );
}

/** Slots y, x. */
export function prolongationPass(r: Stencil, coarse: Layout, fine: Layout): Pass {
  const cells = cellCounts(r);
  const margins = cellMargins(r);
  const children = cartesian(r.step.map(range)).map((offset) => triple((t) => offset[t]));
  const known = new Map<readonly Row[], Map<number, number[]>>();
  const { width } = r.columnGrid;

  // The ghost cells of y are zero, so a coarse block off the grid may stand in the sum like any interior one.
  const sources = (cell: number, t: number): { block: number; offset: number; distance: number }[] => {
    const [axis, step, fineBlocks] = [r.rowGrid.box[t], r.step[t], r.columnGrid.box[t].blocks];
    const first = -Math.floor(r.reach.high[t] / step) - (axis.periodic ? 1 : 0);
    const last = Math.ceil(-r.reach.low[t] / step) + (axis.periodic ? 1 : 0);
    const alone = cell < margins.head[t] || cell >= cells[t] - margins.tail[t];
    return range(last - first + 1).flatMap((k) => {
      const index = cell + first + k;
      const block = alone ? locate(axis, index) : FAR;
      if (block === OUTSIDE) return [];
      if (!alone) return [{ block, offset: first + k, distance: -step * (first + k) }];
      const turns = (index - block) / axis.blocks;
      return [{ block, offset: block - cell, distance: step * (cell - block) - turns * fineBlocks }];
    });
  };

  const groups = parallelGroups(spansOf(cells, margins), (cell) => {
    const rows = range(children.length * width).map(emptyRow);
    const [first, second, third] = cell.map(sources);
    for (const u of first) {
      for (const v of second) {
        for (const w of third) {
          const source = r.rowsAt([u.block, v.block, w.block]);
          const entries = cached(known, source, () => byFineBlock(source));
          children.forEach((child, k) => {
            const found = entries.get(key(u.distance + child[0], v.distance + child[1], w.distance + child[2]));
            for (let e = 0; found && e < found.length; e += 3) {
              append(rows[k * width + found[e]], u.offset, v.offset, w.offset, found[e + 1], found[e + 2]);
            }
          });
        }
      }
    }
    return rows.flatMap((row, k): Assignment[] => {
      const [offset, component] = [children[Math.floor(k / width)], k % width];
      const block = triple((t) => r.step[t] * cell[t] + offset[t]);
      const inside = block.every((i, t) => i < r.columnGrid.box[t].blocks);
      if (!inside || row.values.length === 0 || !r.columnGrid.has(block[0], block[1], block[2], component)) return [];
      const sum = [
        { slot: 0, row, scale: 1 },
        { slot: 1, row: unitRow(component, offset), scale: 1 },
      ];
      return [{ slot: 1, offset, component, sum }];
    });
  });
  return { slots: [{ layout: coarse }, { layout: fine, ratio: r.step }], groups };
}

/** The cells that are partly filled, or that an exceptional or wrapping row of R reaches. */
function cellMargins(r: Stencil): Margins {
  const { reach, step, rowGrid, columnGrid } = r;
  const cells = cellCounts(r);
  const { head, tail } = r.margins;
  const special = (t: number, margin: number): boolean => margin > 0 || rowGrid.box[t].periodic;
  return withCuts(columnGrid, {
    head: triple((t) => (special(t, head[t]) ? head[t] + Math.floor(reach.high[t] / step[t]) : 0)),
    tail: triple((t) => {
      const reached = cells[t] - rowGrid.box[t].blocks + tail[t] + Math.ceil(-reach.low[t] / step[t]);
      return Math.max(special(t, tail[t]) ? reached : 0, columnGrid.box[t].blocks % step[t]);
    }),
  });
}

function key(d0: number, d1: number, d2: number): number {
  return (d0 * 1024 + d1) * 1024 + d2;
}

/** The entries of a block row of R by the offset of their fine block: fine component, coarse component, value. */
function byFineBlock(rows: readonly Row[]): Map<number, number[]> {
  const entries = new Map<number, number[]>();
  rows.forEach(({ columns, values }, component) => {
    for (let e = 0, k = 0; e < values.length; e++, k += 4) {
      const found = cached(entries, key(columns[k], columns[k + 1], columns[k + 2]), () => []);
      found.push(columns[k + 3], component, values[e]);
    }
  });
  return entries;
}
