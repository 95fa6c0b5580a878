import type { DependencyContainer } from 'tsyringe';
import { InputError } from '../errors.js';
import type { Operator, Projector } from '../interfaces.js';
import type { OptionValues } from '../options/declarations.js';
import { OPTIONS, resolve, scoped, TOKENS } from '../plugins/tokens.js';
import { buildHierarchy, type Coarsening } from './hierarchy.js';
import { levelPrefixes } from './smoothing.js';

export const HIERARCHY_OPTIONS = {
  levels: { type: 'integer', min: 1, help: 'the most levels, counting the finest; 2 is the two-grid method' },
  coarse_n: {
    type: 'integer',
    min: 1,
    default: 3,
    help: 'stop coarsening at this many blocks per direction, or fewer',
  },
  directions: { type: 'integers', min: 0, max: 2, help: 'coarsen only in these directions, counted from 0' },
} as const;

/** The container in which the projector that coarsens a level is resolved. */
export function projectorScope(
  container: DependencyContainer,
  number: number | undefined,
  finest: boolean,
): DependencyContainer {
  return scoped(container, ...levelPrefixes(number, finest), 'pc_mg_');
}

/** The hierarchy that the options ask for. */
export function planHierarchy(
  container: DependencyContainer,
  operator: Operator,
  options: OptionValues<typeof HIERARCHY_OPTIONS>,
): Coarsening[] {
  const { levels = Infinity, coarse_n: coarseBlocks, directions } = options;
  const dimension = operator.grid?.dimension ?? 1;
  if (directions?.some((direction) => direction >= dimension)) {
    throw new InputError(`-pc_mg_directions counts from 0, so this grid has the directions 0 to ${dimension - 1}`);
  }
  const build = (count: number | undefined): Coarsening[] => {
    const projectorAt = (depth: number): Projector =>
      resolve(projectorScope(container, count && count - 1 - depth, depth === 0), TOKENS.projector);
    return buildHierarchy(operator, { levels: count ?? levels, coarseBlocks, directions }, projectorAt);
  };
  if (!resolve(container, OPTIONS).someName(/mg_levels_\d+_projector/)) return build(undefined);

  // Levels are numbered from the coarsest, so their count must be known before a projector is chosen by number.
  const count = Number.isFinite(levels) ? levels : build(undefined).length + 1;
  const steps = build(count);
  if (steps.length + 1 < count) {
    throw new InputError(
      `projectors are chosen by level number for ${count} levels, but they leave room for only ${steps.length + 1}; set -pc_mg_levels`,
    );
  }
  return steps;
}
