// One factor of a method, with none of the rest of an analysis: what a search for the best options asks for many times.
import { InputError, NoSymbol } from '@symgrid/algebra/errors';
import { quietSession, SESSION } from '@symgrid/core/plugins/session';
import type { DependencyContainer } from 'tsyringe';
import { FourierCycle } from './fourier-cycle.js';
import { subjectOf } from './subject.js';

export type FactorName = 'smoothing' | 'two_grid' | 'multigrid';

export interface Objective {
  readonly name: FactorName;
  readonly factor: number;
  /** The multiply-adds that achieve it, in products with A. */
  readonly work: number;
}

/** By default the factor of the whole cycle if `-pc_mg_levels` is 3 or more, and else that of two grids. */
export function objectiveOf(
  container: DependencyContainer,
  chosen: FactorName | undefined,
  warn: (message: string) => void,
): Objective {
  container.register(SESSION, { useValue: quietSession(warn) });
  const { operator, split, warnings } = subjectOf(container);
  if (split) return objectiveOf(split.container, chosen, warn);
  warnings.forEach(warn);
  const cycle = new FourierCycle(container, operator);
  const { obstacle, first, depth } = cycle;
  if (obstacle) throw new InputError(obstacle);
  const name = chosen ?? ((cycle.settings.levels ?? 0) > 2 ? 'multigrid' : 'two_grid');
  try {
    const stage = cycle.stageAt(first);
    if (name === 'smoothing')
      return {
        name,
        factor: stage.smoothingFactor().value,
        work: stage.level.workOf(stage.smoothing.down) / stage.level.productWork,
      };
    if (name === 'two_grid') return { name, factor: stage.factor().value, work: cycle.work(first + 2) };
    const { value, exactLevels } = cycle.multigridFactor();
    if (exactLevels <= depth) warn(`the multigrid factor is an estimate, from ${exactLevels} of ${depth + 1} grids`);
    return { name, factor: value, work: cycle.work(depth + 1) };
  } catch (error) {
    throw error instanceof NoSymbol ? new InputError(`the smoother has no symbol, since ${error.message}`) : error;
  }
}
