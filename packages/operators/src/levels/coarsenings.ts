// The coarsenings that every representation can use.
import { range } from '@symgrid/algebra/arrays';
import { tripleProduct } from '@symgrid/algebra/sparse/triple-product';
import { sumOf } from '@symgrid/algebra/dense/loops';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { InputError } from '@symgrid/algebra/errors';
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { assemble, rowVisitor } from '@symgrid/algebra/stencils/assemble';
import { Grid } from '@symgrid/algebra/stencils/grid';
import { stepsOf, restrictionOf, type SymbolTransfer } from '@symgrid/algebra/stencils/restriction';
import { Stencil } from '@symgrid/algebra/stencils/stencil';
import { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { Operator, OperatorTransfer, Transfer, UnknownDetails } from '@symgrid/core/interfaces';
import { filling } from '@symgrid/core/operators/claims';
import type { Coarsening } from '@symgrid/core/operators/representation';
import type { Represented } from '@symgrid/core/operators/table';
import { sparseTransfer, stencilTransfer } from './level-transfer.js';
import { arrayOf, lengthOf } from '@symgrid/core/operators/entries';
import { operatorOfMatrix, type Structure } from '../rows/operator.js';
import { stencilOf, stencilOperator } from '../stencil/operator.js';

/** With the transfers of a stencil R, which are compiled between levels that lie on its grids. */
export function stencilCoarsening(r: Stencil, coarse: Operator): Coarsening {
  const visit = (each: (i: number, j: number, value: number) => void): void => {
    const visitRow = rowVisitor(r);
    let i = 0;
    const add = (j: number, value: number): void => each(i, j, value);
    for (; i < r.rowGrid.length; i++) visitRow(i, add);
  };
  return {
    coarse,
    ...onArrays(r.rowGrid.length, r.columnGrid.length, visit),
    link({ storage: fine }, { storage: below }) {
      const { workspace } = fine;
      if (fine.layout === workspace.layoutOf(r.columnGrid) && below.layout === workspace.layoutOf(r.rowGrid))
        return { ...stencilTransfer(r, fine, below), replayable: true };
      const matrix = assemble(r);
      return { ...sparseTransfer(matrix, () => matrix.transpose(), fine, below), replayable: false };
    },
  };
}

/** `visit` gives the entries of R. */
function onArrays(
  rows: number,
  columns: number,
  visit: (each: (i: number, j: number, value: number) => void) => void,
): Pick<Coarsening, 'restrict' | 'prolong'> {
  return {
    restrict(entries) {
      const [x, y] = [arrayOf(entries, { size: columns }, 'the fine vector'), new Float64Array(rows)];
      visit((i, j, value) => (y[i] += value * x[j]));
      return y;
    },
    prolong(entries) {
      const [x, y] = [arrayOf(entries, { size: rows }, 'the coarse vector'), new Float64Array(columns)];
      visit((i, j, value) => (y[j] += value * x[i]));
      return y;
    },
  };
}

/** R for an operator with no stencil. The boundary is adapted to the Toeplitz matrix of its symbol, if it has one. */
export function restrictionFor(operator: Operator, transfer: SymbolTransfer): Stencil | undefined {
  const { symbol, grid = new Grid([operator.size], 1, operator.complex) } = operator;
  const f = symbol ?? BlockSymbol.constant(Matrix.identity(grid.blockSize), grid.dimension);
  return restrictionOf(symbol ? transfer : { ...transfer, boundary: 'truncate' }, stencilOf(stencilOperator(f, grid))!);
}

/** The levels from here down are stored entry by entry. */
export function coarsenByEntries({ operator, entries }: Represented, transfer: Transfer): Coarsening | undefined {
  const coarseningBy = (p: SparseMatrix, structure: Structure, details?: UnknownDetails): Coarsening => {
    // A zero on the diagonal spoils P here or further down, and is reported by the smoother.
    if (!operator.origin && !Number.isFinite(sumOf(p.values)) && entries('multigrid').diagonal().every(Boolean))
      throw new InputError('the prolongation has an entry that is not a finite number');
    const r = p.transpose();
    const coarse = operatorOfMatrix(tripleProduct(r, entries('multigrid'), p), operator.complex === true, structure);
    return {
      coarse: Object.assign(coarse, { details, origin: { fine: operator, r } }),
      ...onArrays(r.rows, r.columns, (each) =>
        range(r.rows).forEach((i) => r.visitRow(i, (j, value) => each(i, j, value))),
      ),
      link: (fine, below) => ({ ...sparseTransfer(r, () => p, fine.storage, below.storage), replayable: false }),
    };
  };
  if ('prolongation' in transfer)
    return coarseningBy(prolongationOf(transfer, lengthOf(operator)), { grid: transfer.grid }, transfer.details);
  const r = restrictionFor(operator, transfer);
  const symbol = r && operator.symbol?.coarsened(transfer.symbol, stepsOf(transfer));
  return r && coarseningBy(assemble(r).transpose(), { grid: r.rowGrid, symbol });
}

function prolongationOf({ prolongation: p }: OperatorTransfer, length: number): SparseMatrix {
  if ('transpose' in p) {
    if (p.rows !== length) throw new InputError(`the prolongation has ${p.rows} rows, but the level has ${length}`);
    return p;
  }
  const [unit, column] = [new Float64Array(p.columns), new Float64Array(length)];
  const apply = filling("a prolongation's apply(x, y)", (x, y) => p.apply(x, y));
  return SparseMatrix.build(p.columns, length, (j, add) => {
    unit.fill(0)[j] = 1;
    apply(unit, column.fill(0));
    column.forEach((value, i) => value !== 0 && add(i, value));
  }).transpose();
}
