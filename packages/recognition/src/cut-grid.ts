// The grid round rows whose places are known.
import { modulo, product } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { type Axis, Grid, nodeCount } from '@symgrid/algebra/stencils/grid';
import type { Cut } from '@symgrid/core/interfaces';
import { boundsOf, latticeOf, type Places } from './lattice.js';
import { coordinatesOf, type Shape } from './shape.js';

/** A grid with more places than this for each unknown costs more than it gains. */
export const EMPTIEST = 8;

export interface Placement {
  readonly dimension: number;
  readonly places: Places;
}

/** The places that these rows have once the unknowns are reshaped. */
export function placementIn({ lengths }: Shape, rows: Int32Array): Placement {
  const places = new Int32Array(3 * rows.length);
  const box = lengths.length === 3 ? lengths : lengths.length === 2 ? [lengths[0], 1, lengths[1]] : [1, 1, lengths[0]];
  for (let k = 0; k < rows.length; k++) places.set(coordinatesOf(box, rows[k]), 3 * k);
  return { dimension: lengths.length, places };
}

/** A line of `count` nodes in blocks that end with their vertex, one of which is the node `vertex`. */
export function axisOf(count: number, nodes: number, vertex: number): Axis {
  const skipFirst = nodes - 1 - modulo(vertex, nodes);
  const blocks = Math.ceil((count + skipFirst) / nodes);
  return { blocks, nodes, skipFirst, skipLast: blocks * nodes - count - skipFirst, periodic: false };
}

/** Undefined if the grid would be mostly empty. */
export function cutOf(a: SparseMatrix, { dimension, places }: Placement): Cut | undefined {
  const { periods, origin } = latticeOf(a, places);
  const [slow, middle, last] = periods;
  const components = last % slow === 0 && dimension > 1 ? last / slow : 1;
  const units = [1, 1, components];
  const bounds = boundsOf(places);
  const lows = bounds.map(({ low }, t) => low - modulo(low - origin[t], units[t]));
  const box = [slow, middle, last / components].map((nodes, t) =>
    axisOf(Math.floor((bounds[t].high - lows[t]) / units[t]) + 1, nodes, (origin[t] - lows[t]) / units[t]),
  );
  const lengths = box.map((axis, t) => nodeCount(axis) * units[t]);
  if (product(lengths) > EMPTIEST * a.rows) return undefined;
  const unknowns = new Int32Array(a.rows);
  for (let row = 0, k = 0; row < a.rows; row++, k += 3)
    unknowns[row] =
      ((places[k] - lows[0]) * lengths[1] + places[k + 1] - lows[1]) * lengths[2] + places[k + 2] - lows[2];
  return { grid: new Grid([box.slice(2), [box[0], box[2]], box][dimension - 1], components), unknowns };
}
