import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { rowVisitor } from '@symgrid/algebra/stencils/assemble';
import { nodeCount } from '@symgrid/algebra/stencils/grid';
import type { Stencil } from '@symgrid/algebra/stencils/stencil';

/** A matrix without the `omitted` rows from `cut` on, which only repeat the `period` rows before them. */
export interface Abridged {
  readonly matrix: SparseMatrix;
  readonly cut: number;
  readonly period: number;
  readonly omitted: number;
}

export function unabridged(matrix: SparseMatrix): Abridged {
  return { matrix, cut: matrix.rows, period: 0, omitted: 0 };
}

/** Both ends of the first direction, and enough between them to show the interior. Undefined if little is saved. */
export function abridge(stencil: Stencil): Abridged | undefined {
  const { rowGrid: grid, margins, radius } = stencil;
  const [axis] = grid.axes;
  const [t] = grid.fromBox([0, 1, 2]);
  const depth = Math.max(margins.head[t], margins.tail[t]) + 2 * radius[t] + 3;
  if (axis.periodic || axis.blocks < 4 * depth) return undefined;
  const period = (grid.length / nodeCount(axis)) * axis.nodes;
  const [cut, omitted] = [depth * period, (axis.blocks - 2 * depth) * period];
  const visit = rowVisitor(stencil);
  const matrix = SparseMatrix.build(grid.length - omitted, grid.length - omitted, (row, add) =>
    row < cut ? visit(row, add) : visit(row + omitted, (column, value) => add(column - omitted, value)),
  );
  return { matrix, cut, period, omitted };
}

/** An array with `stride` numbers for each row of the whole matrix. `fill` writes those of a row that was kept. */
export function expanded(
  { matrix, cut, period, omitted }: Abridged,
  stride: number,
  fill: (values: Float64Array, at: number, row: number) => void,
): Float64Array {
  const values = new Float64Array((matrix.rows + omitted) * stride);
  for (let row = 0; row < matrix.rows; row++) fill(values, (row < cut ? row : row + omitted) * stride, row);
  const [first, end] = [(cut - period) * stride, (cut + omitted) * stride];
  for (let done = cut * stride; done < end; done += done - first) {
    values.copyWithin(done, first, Math.min(done, first + end - done));
  }
  return values;
}
