import type { Operator } from '../../framework/interfaces.js';
import { PlainLevel } from '../levels/plain-level.js';
import { SparseLevel } from '../levels/sparse-level.js';
import { matrixOf } from '../operators/sparse-operator.js';
import { representation } from './function.js';

/** Wasm needs a copy of a matrix in its memory, and a whole hierarchy must fit there. */
const MOST_COPIED_ENTRIES = 6e7;

export const rowsRepresentation = representation(
  'rows',
  'compressed sparse rows, as from sparseOperator or a file',
  (operator: Operator, tableOf) => ({
    traits: { storage: 'sparse matrix', assembled: true },
    compile(workspace) {
      const a = matrixOf(operator);
      return workspace.backend.addressOf || a.values.length <= MOST_COPIED_ENTRIES
        ? new SparseLevel(workspace, tableOf, operator, a)
        : new PlainLevel(workspace, tableOf, operator);
    },
  }),
);
