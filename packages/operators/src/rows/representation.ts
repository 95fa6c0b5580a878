import { once } from '@symgrid/algebra/arrays';
import { floatingPieces, grounded, isOnePiece } from '@symgrid/algebra/sparse/floating';
import type { Operator } from '@symgrid/core/interfaces';
import { representedAs } from '@symgrid/core/operators/claims';
import type { TableEntries, TableOf } from '@symgrid/core/operators/table';
import { PlainLevel } from '../function/level.js';
import { SparseLevel } from './level.js';
import { matrixOf, operatorOfMatrix } from './operator.js';
import { representation } from '../function/representation.js';

/** Wasm needs a copy of a matrix in its memory, and a whole hierarchy must fit there. */
const MAX_COPIED_ENTRIES = 6e7;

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
      workspace.backend.addressOf || a.values.length <= MAX_COPIED_ENTRIES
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
