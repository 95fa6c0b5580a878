import { once } from '../../algebra/arrays.js';
import { floatingPieces, grounded, isOnePiece } from '../../algebra/sparse/floating.js';
import type { Operator } from '../../framework/interfaces.js';
import { representedAs } from '../../framework/operators.js';
import type { TableEntries, TableOf } from '../../framework/represented.js';
import { PlainLevel } from '../levels/plain-level.js';
import { SparseLevel } from '../levels/sparse-level.js';
import { matrixOf, operatorOfMatrix } from '../operators/sparse-operator.js';
import { representation } from './function.js';

/** Wasm needs a copy of a matrix in its memory, and a whole hierarchy must fit there. */
const MOST_COPIED_ENTRIES = 6e7;

export const rowsRepresentation = representation(
  'rows',
  'compressed sparse rows, as from sparseOperator or a file',
  tableOfRows,
);

function tableOfRows(operator: Operator, tableOf: TableOf): TableEntries {
  const [a, { complex = false }] = [matrixOf(operator), operator];
  const floating = once(() => ('floating' in operator ? operator.floating : floatingPieces(a, complex)));
  return {
    traits: { storage: 'sparse matrix', assembled: true },
    compile: (workspace) =>
      workspace.backend.addressOf || a.values.length <= MOST_COPIED_ENTRIES
        ? new SparseLevel(workspace, tableOf, operator, a)
        : new PlainLevel(workspace, tableOf, operator),
    floating,
    grounded() {
      const pieces = floating();
      if (!pieces || isOnePiece(pieces, complex)) return operator;
      return representedAs('rows', { ...operator, ...operatorOfMatrix(grounded(a, pieces), complex, operator) });
    },
  };
}
