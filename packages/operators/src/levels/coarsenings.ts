// The coarsenings that every representation can use.
import { tripleProduct } from '@symgrid/algebra/sparse/triple-product';
import { sumOf } from '@symgrid/algebra/dense/loops';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { InputError } from '@symgrid/algebra/errors';
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { assemble, rowVisitor } from '@symgrid/algebra/stencils/assemble';
import { Grid } from '@symgrid/algebra/stencils/grid';
import { stepsOf, type SymbolTransfer, type TransferRows, transferRowsOf } from '@symgrid/algebra/stencils/restriction';
import { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { Operator, OperatorTransfer, Transfer, UnknownDetails } from '@symgrid/core/interfaces';
import { filling } from '@symgrid/core/operators/claims';
import type { Coarsening } from '@symgrid/core/operators/representation';
import type { Represented } from '@symgrid/core/operators/table';
import { sparseTransfer, stencilTransfer } from './level-transfer.js';
import { arrayOf, lengthOf } from '@symgrid/core/operators/entries';
import { operatorOfMatrix, type Structure } from '../rows/operator.js';
import { stencilOf, stencilOperator } from '../stencil/operator.js';

/** With transfers that are compiled between levels that lie on their grids. */
export function stencilCoarsening(rows: TransferRows, coarse: Operator): Coarsening {
  const { p, r } = rows;
  return {
    coarse,
    ...onArrays(r.rowGrid.length, r.columnGrid.length, rowVisitor(r), rowVisitor(p)),
    link({ storage: fine }, { storage: below }) {
      const { workspace } = fine;
      if (fine.layout === workspace.layoutOf(r.columnGrid) && below.layout === workspace.layoutOf(r.rowGrid))
        return { ...stencilTransfer(rows, fine, below), replayable: true };
      return { ...sparseTransfer(assemble(r), () => assemble(p).transpose(), fine, below), replayable: false };
    },
  };
}

type RowVisitor = ReturnType<typeof rowVisitor>;

/** `ofR` and `ofP` give the rows of R and of Pᴴ. */
function onArrays(
  rows: number,
  columns: number,
  ofR: RowVisitor,
  ofP: RowVisitor,
): Pick<Coarsening, 'rows' | 'restrict' | 'prolong'> {
  const visit = (visitRow: RowVisitor, each: (i: number, j: number, value: number) => void): void => {
    let i = 0;
    const add = (j: number, value: number): void => each(i, j, value);
    for (; i < rows; i++) visitRow(i, add);
  };
  return {
    rows,
    restrict(entries) {
      const [x, y] = [arrayOf(entries, { size: columns }, 'the fine vector'), new Float64Array(rows)];
      visit(ofR, (i, j, value) => (y[i] += value * x[j]));
      return y;
    },
    prolong(entries) {
      const [x, y] = [arrayOf(entries, { size: rows }, 'the coarse vector'), new Float64Array(columns)];
      visit(ofP, (i, j, value) => (y[j] += value * x[i]));
      return y;
    },
  };
}

/** For an operator with no stencil, the boundary is adapted to the Toeplitz matrix of its symbol, if it has one. */
export function transferRowsFor(operator: Operator, transfer: SymbolTransfer): TransferRows | undefined {
  const own = stencilOf(operator);
  if (own) return transferRowsOf(transfer, own);
  const { symbol, grid = new Grid([operator.size], 1, operator.complex) } = operator;
  const f = symbol ?? BlockSymbol.constant(Matrix.identity(grid.blockSize), grid.dimension);
  return transferRowsOf(
    symbol ? transfer : { ...transfer, boundary: 'truncate' },
    stencilOf(stencilOperator(f, grid))!,
  );
}

/** The levels from here down are stored entry by entry. */
export function coarsenByEntries({ operator, entries }: Represented, transfer: Transfer): Coarsening | undefined {
  const coarseningBy = (
    p: SparseMatrix,
    structure: Structure,
    details?: UnknownDetails,
    own?: SparseMatrix,
  ): Coarsening => {
    // A zero on the diagonal spoils P here or further down, and is reported by the smoother.
    if (!operator.origin && !Number.isFinite(sumOf(p.values)) && entries('multigrid').diagonal().every(Boolean))
      throw new InputError('the prolongation has an entry that is not a finite number');
    const adjoint = p.transpose();
    const r = own ?? adjoint;
    const coarse = operatorOfMatrix(tripleProduct(r, entries('multigrid'), p), operator.complex === true, structure);
    return {
      coarse: Object.assign(coarse, { details, origin: { fine: operator, r: adjoint } }),
      ...onArrays(r.rows, r.columns, r.visitRow.bind(r), adjoint.visitRow.bind(adjoint)),
      link: (fine, below) => ({ ...sparseTransfer(r, () => p, fine.storage, below.storage), replayable: false }),
    };
  };
  if ('prolongation' in transfer)
    return coarseningBy(prolongationOf(transfer, lengthOf(operator)), { grid: transfer.grid }, transfer.details);
  const rows = transferRowsFor(operator, transfer);
  if (!rows) return undefined;
  const { p, r } = rows;
  const symbol = operator.symbol?.coarsened(transfer.symbol, stepsOf(transfer), transfer.restriction);
  return coarseningBy(
    assemble(p).transpose(),
    { grid: p.rowGrid, symbol },
    undefined,
    r === p ? undefined : assemble(r),
  );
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
