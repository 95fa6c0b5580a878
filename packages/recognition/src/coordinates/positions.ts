// Where the nodes of Lagrange elements lie within them. With that, degree 1 is a coarse level that needs no search.
import { range } from '@symgrid/algebra/arrays';
import type { Renumbered } from '@symgrid/algebra/sparse/renumbered';
import { unknownAt } from '@symgrid/algebra/stencils/assemble';
import { Grid, triple } from '@symgrid/algebra/stencils/grid';
import type { Direction } from './lines.js';

/** Bounds on |Σ a_ij u_j| / Σ |a_ij|, for u = 1 and for a linear u that is 0 at node i. They allow for a small mass term. */
const LEFT = { constant: 0.05, linear: 5e-3 };

/** The grid with the positions of its nodes, if the functions of degree 1 that those give have no energy. */
export function withPositions(grid: Grid, a: Renumbered, directions: readonly Direction[]): Grid {
  const { box, nodeOf, components, width } = grid;
  if (grid.axes.some(({ nodes, blocks }) => nodes === 1 || blocks < 4)) return grid;
  const middle = triple((t) => box[t].blocks >> 1);
  const along = grid.toBox<Direction | undefined>(directions, undefined);
  const positions = box.map(({ nodes }, t) => {
    const placeOf = (shift: number, node: number): number => {
      const [i0, i1, i2] = middle.with(t, middle[t] + shift);
      const component = nodeOf.findIndex((own) => own.every((k, s) => k === (s === t ? node : box[s].nodes - 1)));
      return along[t]?.values[a.order[grid.indexOf(i0, i1, i2, component)]] ?? shift;
    };
    const [start, end] = [placeOf(-1, nodes - 1), placeOf(0, nodes - 1)];
    return range(nodes).map((node) => (placeOf(0, node) - start) / (end - start));
  });
  const annihilatesLinear = (own: number): boolean => {
    const row = grid.indexOf(...middle, own);
    const sums = new Float64Array(4 * components);
    a.visitRow(row, (column, value) => {
      const { block, component } = unknownAt(grid, column);
      const at = 4 * (component % components);
      sums[at + 3] += value / LEFT.constant;
      for (let t = 0; t < 3; t++)
        sums[at + t] +=
          (value * (block[t] - middle[t] + positions[t][nodeOf[component][t]] - positions[t][nodeOf[own][t]])) /
          LEFT.linear;
    });
    const size = a.absoluteRowSum(row);
    return sums.every((sum) => Math.abs(sum) <= size);
  };
  if (!range(width).every(annihilatesLinear)) return grid;
  return new Grid(grid.fromBox(box.map((axis, t) => ({ ...axis, positions: positions[t] }))), components);
}
