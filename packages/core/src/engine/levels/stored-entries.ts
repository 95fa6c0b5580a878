// A relaxation that a level has no passes for is done by another level with the same matrix.
import { InputError } from '../../algebra/errors.js';
import type { RelaxationOptions, Sweeps } from '../../framework/interfaces.js';
import { storedOperator } from '../operators/stored/operator.js';
import type { HeapVector } from '../runtime/heap-vector.js';
import type { HeapLevel, LevelFactory } from './heap-level.js';

/** Lines and planes, on a level that does not keep the entries of each block. */
export function onStoredEntries(
  level: HeapLevel,
  options: RelaxationOptions,
  createLevel: LevelFactory,
): Required<Sweeps> {
  const { operator, workspace } = level;
  const stored = operator.grid && operator.toSparse && storedOperator(operator.toSparse(), operator.grid);
  if (!stored)
    throw new InputError(`the relaxation of ${options.whole} needs a matrix on a grid, whose diagonal has one sign`);
  return throughLevel(level, createLevel(workspace, stored, level.precision), options);
}

export function throughLevel(level: HeapLevel, other: HeapLevel, options: RelaxationOptions): Required<Sweeps> {
  const { workspace } = level;
  const sweeps = other.relaxation(options);
  if (other.layout === level.layout) return sweeps;
  // Its vectors have all unknowns of the grid.
  const [passing, ownX, ownB] = [workspace.vector(level.layout), other.vector(), other.vector()];
  const copy = (to: HeapVector, from: HeapVector): void => {
    workspace.copy(passing, from);
    workspace.copy(to, passing);
  };
  const through = (sweep: Sweeps['sweep']) => (x: HeapVector, b: HeapVector) => {
    copy(ownX, x);
    copy(ownB, b);
    sweep(ownX, ownB);
    copy(x, ownX);
  };
  return { sweep: through(sweeps.sweep), adjoint: through(sweeps.adjoint) };
}
