import { accumulateRows, Accumulator } from './accumulator.js';
import { SparseMatrix } from './sparse-matrix.js';

/** R A P. Each row of R A is used at once, and none is kept. */
export function tripleProduct(r: SparseMatrix, a: SparseMatrix, p: SparseMatrix): SparseMatrix {
  const inner = new Accumulator(a.columns);
  const [columns, values] = [new Int32Array(a.columns), new Float64Array(a.columns)];
  const rows = accumulateRows(r.rows, p.columns, a.values.length, (row, sum) => {
    inner.add(a, r.columnIndices, r.values, r.rowStarts[row], r.rowStarts[row + 1]);
    sum.add(p, columns, values, 0, inner.drain(columns, values, 0));
  });
  return SparseMatrix.trusted(p.columns, rows);
}
