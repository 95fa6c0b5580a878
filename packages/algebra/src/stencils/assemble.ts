import { checkRoom } from '../memory.js';
import { SparseMatrix } from '../sparse/sparse-matrix.js';
import { type Grid, nodeCount, type Triple } from './grid.js';
import type { Stencil } from './stencil.js';

/** The block and the component of the unknown at this position of a user's vector. */
export function unknownAt(grid: Grid, index: number): { block: Triple; component: number } {
  const perNode = grid.components * (grid.complex ? 2 : 1);
  const block: [number, number, number] = [0, 0, 0];
  let component = index % perNode;
  for (let t = 2, rest = Math.floor(index / perNode), stride = perNode; t >= 0; t--) {
    const axis = grid.box[t];
    const node = (rest % nodeCount(axis)) + axis.skipFirst;
    block[t] = Math.floor(node / axis.nodes);
    component += (node % axis.nodes) * stride;
    stride *= axis.nodes;
    rest = Math.floor(rest / nodeCount(axis));
  }
  return { block, component };
}

/** The matrix entry by entry: for coarsest levels, and for methods that have no use for a stencil. */
export function assemble(stencil: Stencil): SparseMatrix {
  const { rowGrid, columnGrid } = stencil;
  const perRow = Math.min(columnGrid.length, stencil.entriesPerRow);
  checkRoom('assembling this matrix', Math.ceil(perRow * rowGrid.length), 12);
  return SparseMatrix.build(rowGrid.length, columnGrid.length, rowVisitor(stencil), Math.ceil(perRow * rowGrid.length));
}

/** Gives the entries of a row, by the user's numbering. */
export function rowVisitor(stencil: Stencil): (row: number, visit: (column: number, value: number) => void) => void {
  const { rowGrid, columnGrid, step } = stencil;
  const perNode = columnGrid.components * (columnGrid.complex ? 2 : 1);
  return (index, add) => {
    const { block, component } = unknownAt(rowGrid, index);
    const { columns, values } = stencil.wrappedRowsAt(block)[component];
    // Neighbouring entries mostly lie at one node, which is then looked up once. `first` is −1 if it is off the grid.
    for (let e = 0, k = 0, first = -1, node = -1; e < values.length; e++, k += 4) {
      const own = columns[k + 3] % perNode;
      const moved =
        e === 0 ||
        columns[k] !== columns[k - 4] ||
        columns[k + 1] !== columns[k - 3] ||
        columns[k + 2] !== columns[k - 2];
      if (moved || columns[k + 3] - own !== node) {
        const i0 = step[0] * block[0] + columns[k];
        const i1 = step[1] * block[1] + columns[k + 1];
        const i2 = step[2] * block[2] + columns[k + 2];
        node = columns[k + 3] - own;
        first = columnGrid.has(i0, i1, i2, node) ? columnGrid.indexOf(i0, i1, i2, node) : -1;
      }
      if (first >= 0) add(first + own, values[e]);
    }
  };
}
