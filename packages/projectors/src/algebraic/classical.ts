import { type OperatorTransfer, SparseMatrix } from '@symgrid/sdk';
import { Interpolation } from './interpolation.js';
import { dependencies, split } from './splitting.js';

const WEIGHTS_A_ROW = 4;

/** Some unknowns become the coarse ones. Each field is coarsened by itself. */
export function classical(
  whole: SparseMatrix,
  threshold: number,
  fields: Int32Array | undefined,
): OperatorTransfer & { prolongation: SparseMatrix } {
  const a = fields ? withinFields(whole, fields) : whole;
  const diagonal = a.diagonal();
  const strong = dependencies(a, diagonal, threshold);
  const { numbers, count } = split(strong);
  const prolongation = new Interpolation(a, diagonal, strong, numbers).matrix(count, WEIGHTS_A_ROW);
  return { prolongation, details: fields && { fields: fields.filter((_, i) => numbers[i] >= 0) } };
}

function withinFields({ rows, rowStarts, columnIndices, values }: SparseMatrix, fields: Int32Array): SparseMatrix {
  const { rowStarts: starts, columnIndices: columns, values: entries } = SparseMatrix.arraysFor(rows, values.length);
  for (let i = 0, count = 0; i < rows; starts[++i] = count) {
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
      if (fields[columnIndices[k]] !== fields[i]) continue;
      columns[count] = columnIndices[k];
      entries[count++] = values[k];
    }
  }
  return SparseMatrix.fromRows(rows, starts, columns, entries);
}
