// The splits of a matrix that is stored entry by entry. Each is searched for a grid of its own.
import { range, spreadIndex } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import { counting } from '@symgrid/algebra/sparse/renumbered';
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { sparseTransfer } from '@symgrid/operators/levels/level-transfer';
import { operatorOfMatrix } from '@symgrid/operators/rows/operator';
import type { LevelTransfer, Operator } from '@symgrid/core/interfaces';
import { requireOneProcess } from '@symgrid/core/operators/levels';
import type { LevelStorage, TableOf } from '@symgrid/core/operators/table';
import { findStructure } from '@symgrid/recognition/find-structure';
import type { Division, SchurInverse, Split } from './division.js';

const SAMPLES = 101;
/** A mass term is worth a multigrid cycle if its share of the diagonal, times the unknowns, is this large. */
const WORTHWHILE = 30;

/** `labels` has the split of each row. The split `plain` keeps its order. */
export function sparseDivision(whole: LevelStorage, labels: Int32Array, plain: number, tableOf: TableOf): Division {
  const { workspace, operator } = whole;
  if (operator.complex) throw new InputError('a field split needs a real matrix, or a symbol');
  requireOneProcess(whole, 'a field split of varying coefficients');
  const a = whole.represented.entries('a field split');
  const all = counting(a.rows);
  const members = range(labels.reduce((most, label) => Math.max(most, label)) + 1).map((split) =>
    all.filter((row) => labels[row] === split),
  );
  // Where the level is cut from a grid, its vectors have all of the grid's unknowns.
  const [length, placeOf] = operator.cut ? [operator.cut.grid.length, operator.cut.unknowns] : [a.rows, all];
  const owners = new Int32Array(a.rows).fill(-1);
  const transferOf = (r: SparseMatrix, level?: LevelStorage): LevelTransfer =>
    sparseTransfer(r, () => r.transpose(), whole, level);
  const blocks = members.map((rows, split) => {
    const block = operatorOfMatrix(a.principal(rows), false, {});
    const found = split === plain ? block : findStructure(block, hintsFor(operator, rows));
    const own = found.model?.operator ?? found;
    // The row of A for each number in the split's vectors, or −1.
    const order = new Int32Array(own.cut?.grid.length ?? own.size).fill(-1);
    for (let k = 0; k < own.size; k++) {
      const row = rows[found.model?.unknowns?.[k] ?? k];
      order[own.cut?.unknowns[k] ?? k] = row;
      owners[row] = split;
    }
    return { own: tableOf(own).onWholeGrid(), order };
  });
  const splits = blocks.map(({ own, order }, split): Split => {
    const level = tableOf(own).compile(workspace);
    const selection = transferOf(
      SparseMatrix.build(order.length, length, (k, add) => order[k] >= 0 && add(placeOf[order[k]], 1), order.length),
      level,
    );
    const coupling = transferOf(
      rowsOf(a, order, length, (column) => (owners[column] === split ? -1 : placeOf[column])),
      level,
    );
    return { level, take: selection.restrict, add: selection.prolong, couple: coupling.restrict };
  });
  const fixed = all.filter((row) => owners[row] < 0);
  const onFixed = (weight: (row: number) => number): LevelTransfer =>
    transferOf(SparseMatrix.build(fixed.length, length, (k, add) => add(placeOf[fixed[k]], weight(fixed[k]))));
  const [solve, place] = fixed.length > 0 ? [onFixed((row) => 1 / a.at(row, row)), onFixed(() => 1)] : [];
  const values = solve && workspace.vector(workspace.flatLayout(fixed.length));
  return {
    splits,
    start(r, z) {
      whole.clear(z);
      solve?.restrict(r, values!);
      place?.prolong(values!, z);
    },
    lumpedSchur: () => operatorOfMatrix(lumpedSchur(a, members[1], owners), false, {}),
    schurInverse: (lumped) => inverseFromEntries(lumped.toSparse!(), massShare(a, members[0], labels)),
  };
}

function hintsFor({ hints }: Operator, rows: Int32Array): NonNullable<Operator['hints']> {
  const picked = (values: ArrayLike<number>): Float64Array =>
    new Float64Array(rows.length).map((_, k) => values[rows[k]]);
  return {
    grid: hints?.grid,
    coordinates: hints?.coordinates?.map(picked),
    fields: hints?.fields && picked(hints.fields),
  };
}

/** These rows of A, or an empty one for −1. `columnOf` gives the new number of each column, or −1 to leave it out. */
function rowsOf(
  a: SparseMatrix,
  rows: Int32Array,
  columns: number,
  columnOf: (column: number) => number,
): SparseMatrix {
  const { rowStarts, columnIndices, values } = a;
  return SparseMatrix.build(
    rows.length,
    columns,
    (k, add) => {
      for (let m = rowStarts[Math.max(0, rows[k])]; m < rowStarts[rows[k] + 1]; m++)
        if (values[m] !== 0 && columnOf(columnIndices[m]) >= 0) add(columnOf(columnIndices[m]), values[m]);
    },
    values.length >> 2,
  );
}

/** The constraints' rows, times the columns [−D⁻¹A₀₁; I]. */
function lumpedSchur(a: SparseMatrix, constraints: Int32Array, owners: Int32Array): SparseMatrix {
  const numbers = new Int32Array(a.rows).fill(-1);
  constraints.forEach((row, k) => (numbers[row] = k));
  const columns = SparseMatrix.build(a.rows, constraints.length, (row, add) => {
    if (owners[row] !== 0) return owners[row] === 1 && add(numbers[row], 1);
    const factor = -1 / a.at(row, row);
    for (let m = a.rowStarts[row]; m < a.rowStarts[row + 1]; m++)
      if (numbers[a.columnIndices[m]] >= 0) add(numbers[a.columnIndices[m]], factor * a.values[m]);
  });
  return rowsOf(a, constraints, a.rows, (column) => column).times(columns);
}

/** The usual sum of a row of A₀₀, against its diagonal. */
function massShare(a: SparseMatrix, rows: Int32Array, labels: Int32Array): number {
  const shares = range(SAMPLES).flatMap((k) => {
    const row = rows[spreadIndex(rows.length, k)];
    let [total, others] = [0, 0];
    a.visitRow(row, (column, value) => {
      if (labels[column] === 0) [total, others] = [total + value, others + Number(column !== row && value !== 0)];
    });
    return others > 0 ? total / a.at(row, row) : [];
  });
  return shares.length > SAMPLES / 10 ? shares.sort((u, v) => u - v)[shares.length >> 1] : 1;
}

/** For Stokes flow the diagonal of L is like half a mass matrix's. A mass term of this share in A₀₀ makes S like L over the share. */
function inverseFromEntries(l: SparseMatrix, share: number): SchurInverse {
  const diagonal = l.diagonal();
  const near = SparseMatrix.build(l.rows, l.rows, (i, add) => diagonal[i] !== 0 && add(i, 0.5 / diagonal[i]));
  return {
    near: operatorOfMatrix(near, false, {}),
    weight: share * l.rows > WORTHWHILE ? share : 0,
    smoothest: [() => 1],
    title: 'the inverse diagonal of L',
  };
}
