import { accumulateRows, Accumulator } from './accumulator.js';
import { SparseMatrix } from './sparse-matrix.js';

/** R A P. Each row of R A is used at once, and none is kept. */
export function tripleProduct(r: SparseMatrix, a: SparseMatrix, p: SparseMatrix): SparseMatrix {
  const inner = new Accumulator(a.columns);
  const rows = accumulateRows(r.rows, p.columns, a.values.length, (row, sum) => {
    inner.restart();
    for (let k = r.rowStarts[row]; k < r.rowStarts[row + 1]; k++) inner.add(a, r.columnIndices[k], r.values[k]);
    for (let k = 0; k < inner.count; k++) sum.add(p, inner.columns[k], inner.sums[inner.columns[k]]);
  });
  return SparseMatrix.trusted(p.columns, rows);
}
