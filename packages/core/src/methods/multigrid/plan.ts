import type { DependencyContainer } from 'tsyringe';
import { InputError } from '../../algebra/errors.js';
import type { FineLevel, Operator } from '../../framework/interfaces.js';
import type { OptionValues } from '../../framework/options/declarations.js';
import { OPTIONS, REGISTRY, resolve, scoped, TOKENS } from '../../framework/plugins/tokens.js';
import { SESSION } from '../../framework/plugins/session.js';
import type { Workspace } from '../../engine/runtime/workspace.js';
import { delegate, isChoice } from './choice.js';
import { buildHierarchy, type Hierarchy, type Projection } from './hierarchy.js';
import { levelPrefixes } from './smoothing.js';

export const HIERARCHY_OPTIONS = {
  levels: { type: 'integer', min: 1, help: 'the most levels, counting the finest; 2 is the two-grid method' },
  coarse_n: {
    type: 'integer',
    min: 1,
    default: 3,
    help: 'stop coarsening at this many blocks per direction, or fewer',
  },
  upwind: {
    type: 'boolean',
    help: 'add the diffusion that keeps the sweeps of each level stable under convection; by default with the projector auto',
  },
} as const;

export const DIRECTION_OPTIONS = {
  projector_directions: { type: 'integers', min: 0, max: 2, help: 'halve only these directions, counted from 0' },
} as const;

type HierarchyOptions = OptionValues<typeof HIERARCHY_OPTIONS>;

/** The hierarchy that the options ask for. */
export function planHierarchy(
  container: DependencyContainer,
  operator: Operator,
  options: HierarchyOptions,
  workspace?: Workspace,
): Hierarchy {
  const hierarchy = plannedLevels(container, operator, options, workspace);
  const warning = hierarchy.steps.find((step) => step.warning)?.warning;
  if (warning) resolve(container, SESSION).warn(warning);
  return hierarchy;
}

function plannedLevels(
  container: DependencyContainer,
  operator: Operator,
  options: HierarchyOptions,
  workspace: Workspace | undefined,
): Hierarchy {
  const { levels = Infinity, coarse_n: coarseBlocks, upwind } = options;
  const endsDirectly = /^(cholesky|lu)$/i.test(String(resolve(container, OPTIONS).peek('mg_coarse_pc_type') ?? 'lu'));
  const build = (count: number | undefined): Hierarchy => {
    const budgeted = endsDirectly && (count ?? levels) === Infinity;
    return buildHierarchy(operator, workspace, { levels: count ?? levels, coarseBlocks, budgeted, upwind }, (level) => {
      const prefixes = levelPrefixes(count && count - 1 - level.depth, level.depth === 0);
      return project(scoped(container, ...prefixes, 'pc_mg_'), level, count === undefined ? coarseBlocks : 1);
    });
  };
  if (!resolve(container, OPTIONS).someName(/mg_levels_\d+_projector/)) return build(undefined);

  // Levels are numbered from the coarsest, so their count must be known before a projector is chosen by number.
  const count = Number.isFinite(levels) ? levels : build(undefined).steps.length + 1;
  const { finest, steps } = build(count);
  if (steps.length + 1 < count) {
    throw new InputError(
      `projectors are chosen by level number for ${count} levels, but they leave room for only ${steps.length + 1}; set -pc_mg_levels`,
    );
  }
  return { finest, steps, cutShort: false };
}

/** Undefined if none of the directions that may be halved is longer than `coarseBlocks`. */
function project(container: DependencyContainer, whole: FineLevel, coarseBlocks: number): Projection | undefined {
  const { projector_directions: allowed } = resolve(container, OPTIONS).read(DIRECTION_OPTIONS);
  const { dimension, shape } = whole.grid;
  if (allowed?.some((direction) => direction >= dimension)) {
    throw new InputError(
      `-pc_mg_projector_directions counts from 0, so this grid has the directions 0 to ${dimension - 1}`,
    );
  }
  const directions = whole.directions.map((free, k) => free && (allowed?.includes(k) ?? true));
  if (!directions.some((free, k) => free && shape[k] > coarseBlocks)) return undefined;
  // The symbol of varying coefficients is only made if it is asked for.
  const level = Object.assign(Object.defineProperties({}, Object.getOwnPropertyDescriptors(whole)) as FineLevel, {
    directions,
  });
  const projector = resolve(container, TOKENS.projector);
  const answer = projector.setUp(level);
  if (!isChoice(answer)) {
    const title =
      resolve(container, REGISTRY).describe(projector) + (allowed ? ` in direction ${allowed.join(' and ')}` : '');
    return answer && { transfer: answer, title, recommended: () => projector.recommend?.(level) ?? {} };
  }
  const { rating, because, choose } = answer;
  // What is said of a rating no longer holds if the budget drops its level.
  const [now, later] = rating ? [undefined, answer.warning] : [answer.warning];
  const chosen = project(delegate(container, 'projector', { ...answer, warning: now }), level, 1);
  if (!chosen) return undefined;
  const transfer = rating && 'symbol' in chosen.transfer ? { ...chosen.transfer, rating } : chosen.transfer;
  return { ...chosen, transfer, title: `${chosen.title}, as ${because}`, chosen: choose, warning: later };
}
