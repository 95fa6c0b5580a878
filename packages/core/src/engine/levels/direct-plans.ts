import { type DirectSolve, planDirectSolve } from '../direct/direct-solve.js';
import { estimateFactors } from '../direct/estimate.js';
import { InputError } from '../../algebra/errors.js';
import type { Operator } from '../../framework/interfaces.js';
import { stencilOf } from '../operators/stencil-operator.js';
import { varyingOf } from '../operators/varying-operator.js';
import { entriesOf } from './plain-level.js';

const MOST_ENTRIES = 8e8;
/** A direct solve that nobody asked for may take 1.6 GB. Its factors have at most this share of its multiply-adds. */
export const UNASKED = { entries: 2e8, entriesPerWork: 0.05 };

/** Plans that were made to learn their cost, until the set-up takes them. */
const waiting = new WeakMap<Operator, DirectSolve>();

/** Whether a direct solve takes at most this many multiply-adds. */
export function directSolveFits(operator: Operator, work: number): boolean {
  const plan = operator.toSparse && planOf(operator, Math.min(UNASKED.entries, UNASKED.entriesPerWork * work));
  if (!plan || plan.work > work) return false;
  waiting.set(operator, plan);
  return true;
}

/** The same for one that the user asks for. It costs nothing for a stencil, and is then only an estimate. */
export function mightBeSolvedDirectly(operator: Operator): boolean {
  const stencil = stencilOf(operator.model?.operator ?? operator);
  if (stencil) return 2 * estimateFactors(stencil).entries < MOST_ENTRIES;
  return operator.toSparse !== undefined && planOf(operator, MOST_ENTRIES) !== undefined;
}

/** The real numbers that the matrix has, or would have if it were assembled. */
export function entryCount(operator: Operator): number {
  const pattern = stencilOf(operator) ?? varyingOf(operator)?.varying.pattern;
  return pattern ? pattern.entriesPerRow * pattern.rowGrid.length : (operator.toSparse?.().values.length ?? 0);
}

export function directSolveOf(operator: Operator): DirectSolve {
  const plan = waiting.get(operator) ?? planOf(operator, MOST_ENTRIES);
  waiting.delete(operator);
  if (plan) return plan;
  throw new InputError(`a direct solve of ${operator.size} unknowns needs over ${MOST_ENTRIES / 1e6} million entries`);
}

function planOf(operator: Operator, mostEntries: number): DirectSolve | undefined {
  return planDirectSolve(stencilOf(operator) ?? entriesOf(operator, 'a direct solve'), operator.grid, mostEntries);
}
