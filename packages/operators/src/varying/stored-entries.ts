// A relaxation that a level has no passes for is done by another level with the same matrix.
import { InputError } from '@symgrid/algebra/errors';
import type { RelaxationOptions, Sweeps } from '@symgrid/core/interfaces';
import { storedOperator } from './stored/operator.js';
import { type HeapLevel, partsAcross } from '../levels/heap-level.js';

/** Lines and planes, on a level that does not keep the entries of each block. */
export function onStoredEntries(level: HeapLevel, options: RelaxationOptions): Required<Sweeps> {
  const { operator, workspace } = level;
  const stored = operator.grid && operator.toSparse && storedOperator(operator.toSparse(), operator.grid);
  if (!stored)
    throw new InputError(`the relaxation of ${options.whole} needs a matrix on a grid, whose diagonal has one sign`);
  return partsAcross(level, level.tableOf(stored).compile(workspace, level.precision)).relaxation(options);
}
