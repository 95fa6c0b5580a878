// One factor of a method, with none of the rest of an analysis: what a search for the best options asks for many times.
import { product, range } from '@symgrid/algebra/arrays';
import { InputError, NoSymbol } from '@symgrid/algebra/errors';
import type { Stage } from '@symgrid/core/multigrid/cycles';
import { quietSession, SESSION } from '@symgrid/core/plugins/session';
import type { DependencyContainer } from 'tsyringe';
import { FourierCycle } from './fourier-cycle.js';
import { subjectOf } from './subject.js';
import { nonzerosOf } from './work.js';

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
    if (name === 'two_grid') return { name, factor: stage.factor().value, work: workOf(cycle, first + 2) };
    const { value, exactLevels } = cycle.multigridFactor();
    if (exactLevels <= depth) warn(`the multigrid factor is an estimate, from ${exactLevels} of ${depth + 1} grids`);
    return { name, factor: value, work: workOf(cycle, depth + 1) };
  } catch (error) {
    throw error instanceof NoSymbol ? new InputError(`the smoother has no symbol, since ${error.message}`) : error;
  }
}

/** The multiply-adds of a cycle on this many grids, in products with the finest A. The coarsest solve is left out. */
function workOf(cycle: FourierCycle, levels: number): number {
  let [total, share] = [0, 1 / cycle.stageAt(0).level.productWork];
  const stages = range(levels - 1).map((depth): Stage => {
    const { level, smoothing, twoGrid } = cycle.stageAt(depth);
    const [own, { symbol: p, restriction: r = p }, v] = [share, twoGrid.transfer, level.vector()];
    share /= product(twoGrid.steps);
    const costing = (work: number) => (): void => void (total += own * work);
    const [down, up, alone] = [smoothing.down, smoothing.up, smoothing.alone].map((step) =>
      costing(level.workOf(step)),
    );
    const [restrict, prolong] = [r, p].map((symbol) => costing(nonzerosOf(symbol) / product(twoGrid.steps)));
    return {
      level,
      down,
      up,
      alone,
      restrict,
      prolong,
      residual: costing(level.productWork),
      r: v,
      coarseX: v,
      coarseB: v,
    };
  });
  cycle.walk(stages, () => {}, stages[0].r, stages[0].r);
  return total;
}
