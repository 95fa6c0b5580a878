import { InputError } from '@symgrid/algebra/errors';
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { Operator } from '@symgrid/core/interfaces';
import { representedAs } from '@symgrid/core/operators/claims';
import { operandsOf } from '@symgrid/core/operators/entries';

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

/** A square matrix from compressed rows, which are copied. */
export function sparseOperator(rows: CompressedRows, structure: Structure = {}): Operator {
  const [rowStarts, columnIndices, values] = (['rowStarts', 'columnIndices', 'values'] as const).map((name) =>
    plainNumbers(rows?.[name], name),
  );
  const imaginary = rows.imaginary && plainNumbers(rows.imaginary, 'imaginary');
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
      if (!Number.isFinite(values[k]) || (imaginary && !Number.isFinite(imaginary[k])))
        throw new InputError(`the entry in row ${i}, column ${j} is not finite`);
      add(parts * j + (row % parts), values[k]);
      if (imaginary) add(2 * j + 1 - (row % 2), row % 2 === 0 ? -imaginary[k] : imaginary[k]);
    }
  });
  return operatorOfMatrix(matrix, imaginary !== undefined, structure);
}

/** NumPy's int64 arrive as BigInts. */
function plainNumbers(list: ArrayLike<number> | undefined, name: string): ArrayLike<number> {
  if (typeof list?.length !== 'number') throw new InputError(`compressed rows need ${name}, an array of numbers`);
  return typeof list[0] === 'number' ? list : Float64Array.from(list, (value) => Number(value ?? NaN));
}

export function operatorOfMatrix(matrix: SparseMatrix, complex: boolean, { grid, symbol }: Structure): Operator {
  const size = matrix.rows / (complex ? 2 : 1);
  if (grid && !grid.axes) throw new InputError('grid must be a Grid, such as new Grid([31, 31])');
  if (grid && (grid.size !== size || grid.complex !== complex)) {
    const kind = (yes: boolean): string => (yes ? 'complex' : 'real');
    throw new InputError(
      `the grid has ${grid.size} ${kind(grid.complex)} unknowns, but the matrix has ${size} ${kind(complex)} ones`,
    );
  }
  const apply: Operator['apply'] = (x, y) => matrix.apply(...operandsOf({ size, complex }, x, y));
  return representedAs('rows', {
    size,
    complex,
    grid,
    symbol,
    apply: Object.assign(apply, { matrix }),
    toSparse: () => matrix,
  });
}

/** The matrix that the product of such an operator is by. A copy may have another `toSparse`. */
export function matrixOf({ apply }: Operator): SparseMatrix {
  return (apply as Operator['apply'] & { matrix: SparseMatrix }).matrix;
}
