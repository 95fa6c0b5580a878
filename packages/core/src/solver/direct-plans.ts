import { InputError } from '@symgrid/algebra/errors';
import type { DirectSolve } from '@symgrid/kernels/direct/direct-solve';
import type { Represented } from '../operators/table.js';

const MAX_ENTRIES = 8e8;

/** Whether a direct solve takes at most this many multiply-adds, with factors of at most this many entries. */
export function directSolveFits(a: Represented, work: number, entries: number): boolean {
  const plan = a.traits.entries ? a.planDirectSolve(entries) : undefined;
  a.plannedDirectSolve = plan && plan.work <= work ? plan : undefined;
  return a.plannedDirectSolve !== undefined;
}

/** The same for one that the user asks for, by an estimate where there is one. */
export function mightBeSolvedDirectly(a: Represented): boolean {
  const estimate = a.estimateFactors();
  return estimate ? 2 * estimate.entries < MAX_ENTRIES : a.planDirectSolve(MAX_ENTRIES) !== undefined;
}

export function directSolveOf(a: Represented): DirectSolve {
  const plan = a.plannedDirectSolve ?? a.planDirectSolve(MAX_ENTRIES);
  a.plannedDirectSolve = undefined;
  if (plan) return plan;
  throw new InputError(`a direct solve of ${a.traits.size} unknowns needs over ${MAX_ENTRIES / 1e6} million entries`);
}
