import { InputError } from '../../algebra/errors.js';
import type { Operator } from '../../framework/interfaces.js';
import { SparseMatrix } from '../../algebra/sparse/sparse-matrix.js';
import type { Grid } from '../../algebra/stencils/grid.js';
import type { BlockSymbol } from '../../algebra/symbols/block-symbol.js';

/** Compressed sparse rows, as in SciPy's `indptr`, `indices` and `data`. Entries in one place are summed. */
export interface CompressedRows {
  readonly rowStarts: ArrayLike<number>;
  readonly columnIndices: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  /** The imaginary parts, for a complex matrix. */
  readonly imaginary?: ArrayLike<number>;
}

/** What is known of a matrix beyond its entries. */
export interface Structure {
  /** With a grid, multigrid can coarsen the matrix. */
  readonly grid?: Grid;
  /** A symbol that the matrix resembles, for projectors to go by. */
  readonly symbol?: BlockSymbol;
}

const multiplied = new WeakMap<Operator['apply'], SparseMatrix>();

/** A square matrix from compressed rows, which are copied. */
export function sparseOperator(rows: CompressedRows, structure: Structure = {}): Operator {
  const { rowStarts, columnIndices, values, imaginary } = rows;
  const size = rowStarts.length - 1;
  if (
    size < 1 ||
    rowStarts[0] !== 0 ||
    [columnIndices, values, imaginary ?? values].some(({ length }) => length !== rowStarts[size])
  ) {
    throw new InputError('rowStarts must begin with 0, and end with the length of columnIndices and of values');
  }
  const parts = imaginary ? 2 : 1;
  const matrix = SparseMatrix.build(parts * size, parts * size, (row, add) => {
    const i = Math.floor(row / parts);
    if (!(rowStarts[i + 1] >= rowStarts[i])) throw new InputError(`rowStarts falls after row ${i}`);
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
      const j = columnIndices[k];
      if (!Number.isFinite(values[k] + (imaginary?.[k] ?? 0)))
        throw new InputError(`the entry in row ${i}, column ${j} is not finite`);
      add(parts * j + (row % parts), values[k]);
      if (imaginary) add(2 * j + 1 - (row % 2), row % 2 === 0 ? -imaginary[k] : imaginary[k]);
    }
  });
  return operatorOfMatrix(matrix, imaginary !== undefined, structure);
}

export function operatorOfMatrix(matrix: SparseMatrix, complex: boolean, { grid, symbol }: Structure): Operator {
  const size = matrix.rows / (complex ? 2 : 1);
  if (grid && (grid.size !== size || grid.complex !== complex)) {
    const kind = (yes: boolean): string => (yes ? 'complex' : 'real');
    throw new InputError(
      `the grid has ${grid.size} ${kind(grid.complex)} unknowns, but the matrix has ${size} ${kind(complex)} ones`,
    );
  }
  const apply: Operator['apply'] = (x, y) => matrix.apply(x, y);
  multiplied.set(apply, matrix);
  return { size, complex, grid, symbol, apply, toSparse: () => matrix };
}

/** The matrix, if the operator does nothing but multiply by it. */
export function matrixOf(operator: Operator): SparseMatrix | undefined {
  return multiplied.get(operator.apply);
}
