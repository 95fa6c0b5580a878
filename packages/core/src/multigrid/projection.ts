import { range } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import { stepsOf } from '@symgrid/algebra/stencils/restriction';
import { halfWeighting, injection } from '@symgrid/algebra/symbols/restrictions';
import type { Workspace } from '@symgrid/kernels/runtime/workspace';
import type { DependencyContainer } from 'tsyringe';
import type { FineLevel, Operator, Transfer } from '../interfaces.js';
import { checkedTransfer } from '../operators/levels.js';
import type { OptionValues } from '../options/declarations.js';
import { suggestion } from '../options/suggestion.js';
import { REPRESENTATIONS } from '../plugins/representations.js';
import { SESSION } from '../plugins/session.js';
import { OPTIONS, REGISTRY, resolve, scoped, TOKENS } from '../plugins/tokens.js';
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
  coarsening_factor: {
    type: 'integers',
    min: 2,
    max: 4,
    help: 'the fine blocks to a coarse one, for all directions or for each; by default 2',
  },
  upwind: {
    type: 'boolean',
    help: "add the diffusion that keeps the sweeps of each level stable under convection; by default with the projector auto, or a plugin's",
  },
  galerkin: {
    type: 'boolean',
    choices: ['both', 'pmat', 'mat', 'none'],
    help: 'none discretises each coarse operator anew, and both makes it R A P; by default R A P, unless the projector has its own',
  },
} as const;

export const DIRECTION_OPTIONS = {
  projector_directions: { type: 'integers', min: 0, max: 2, help: 'halve only these directions, counted from 0' },
} as const;

export const RESTRICTION_OPTIONS = {
  restriction: {
    type: 'choice',
    choices: ['transpose', 'half_weighting', 'injection'],
    help: 'how a residual reaches the coarser level; by default as the projector says, which is Pᴴ for those built in',
  },
} as const;

const RESTRICTIONS = { transpose: () => undefined, half_weighting: halfWeighting, injection };

/** A plugin's transfer may have others, so only a near miss of one of these is reported. */
const TRANSFER_FIELDS = ['restriction', 'halve', 'factors', 'boundary', 'induced'];

type HierarchyOptions = OptionValues<typeof HIERARCHY_OPTIONS>;

/** The hierarchy that the options ask for. */
export function planHierarchy(
  container: DependencyContainer,
  operator: Operator,
  options: HierarchyOptions,
  workspace?: Workspace,
): Hierarchy {
  const hierarchy = plannedLevels(container, operator, options, workspace);
  const { warn } = resolve(container, SESSION);
  const warning = hierarchy.steps.map((step) => step.warning ?? step.coarsening.warning).find(Boolean);
  if (warning) warn(warning);
  const { obstacle, levels } = hierarchy;
  const below = obstacle && levels.at(obstacle.depth + 1);
  // The last few blocks may be too few for the rows of a boundary.
  if (below && (obstacle.depth === 0 || Math.min(...(below.traits.grid?.shape ?? [])) > options.coarse_n)) {
    const where = obstacle.depth === 0 ? 'here' : `below level ${levels.length - 1 - obstacle.depth}`;
    warn(
      `coarse operators are always Galerkin products ${where}, so -pc_mg_galerkin cannot turn that off: ${obstacle.because}`,
    );
  }
  return hierarchy;
}

function plannedLevels(
  container: DependencyContainer,
  operator: Operator,
  options: HierarchyOptions,
  workspace: Workspace | undefined,
): Hierarchy {
  const { levels = Infinity, coarse_n: coarseBlocks, upwind } = options;
  const factors = factorsFor(operator, options.coarsening_factor);
  const galerkin =
    options.galerkin === undefined ? undefined : options.galerkin !== false && options.galerkin !== 'none';
  const endsDirectly = /^(cholesky|lu)$/i.test(String(resolve(container, OPTIONS).peek('mg_coarse_pc_type') ?? 'lu'));
  const build = (count: number | undefined): Hierarchy => {
    const mayEndEarly = endsDirectly && (count ?? levels) === Infinity;
    const coarsest = mayEndEarly ? resolve(container, REGISTRY).hierarchyRules?.coarsest : undefined;
    const site = { tableOf: resolve(container, REPRESENTATIONS).of, workspace };
    return buildHierarchy(
      operator,
      site,
      { levels: count ?? levels, coarseBlocks, factors, coarsest, upwind, galerkin },
      (level) => {
        const prefixes = levelPrefixes(count && count - 1 - level.depth, level.depth === 0);
        const scope = scoped(container, ...prefixes, 'pc_mg_');
        const { restriction } = resolve(scope, OPTIONS).read(RESTRICTION_OPTIONS);
        const projection = project(scope, level, count === undefined ? coarseBlocks : 1);
        return projection && restriction ? withRestriction(projection, restriction) : projection;
      },
    );
  };
  if (!resolve(container, OPTIONS).someName(/mg_levels_\d+_(projector|restriction)/)) return build(undefined);

  // Levels are numbered from the coarsest, so their count must be known before a projector is chosen by number.
  const count = Number.isFinite(levels) ? levels : build(undefined).steps.length + 1;
  const hierarchy = build(count);
  if (hierarchy.levels.length < count) {
    throw new InputError(
      `projectors are chosen by level number for ${count} levels, but they leave room for only ${hierarchy.levels.length}; set -pc_mg_levels`,
    );
  }
  return hierarchy;
}

function withRestriction(projection: Projection, name: keyof typeof RESTRICTIONS): Projection {
  const { transfer, title } = projection;
  if ('symbol' in transfer) {
    const restriction = RESTRICTIONS[name](transfer);
    return { ...projection, transfer: { ...transfer, restriction }, restriction: name };
  }
  if (name === 'transpose') return projection;
  throw new InputError(`the restriction ${name} needs a projector with a symbol, which ${title} has not`);
}

function factorsFor({ grid }: Operator, given: readonly number[] = []): readonly number[] | undefined {
  const dimension = grid?.dimension ?? 1;
  if (given.length > 1 && given.length !== dimension)
    throw new InputError(`-pc_mg_coarsening_factor needs one number, or one for each of the ${dimension} direction(s)`);
  return given.some((factor) => factor > 2) ? range(dimension).map((k) => given[k] ?? given[0]) : undefined;
}

/** A projector that knows nothing of factors would halve the grid in silence. */
function withFactors(transfer: Transfer, { factors }: FineLevel, title: string): Transfer {
  if (!factors || ('symbol' in transfer && stepsOf(transfer).every((step, k) => step === 1 || step === factors[k])))
    return transfer;
  throw new InputError(
    `the projector ${title} cannot coarsen by ${factors.join('×')}; bspline, pz, geometric, aggregation and symbol can`,
  );
}

/** Undefined if none of the directions that may be coarsened is longer than `coarseBlocks`. */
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
  const [answer, exact] = [projector.setUp(level), projector.exact === true];
  const coarseOperator =
    typeof projector.coarseOperator === 'function' ? (grid: Grid) => projector.coarseOperator!(grid, level) : undefined;
  resolve(container, SESSION).used.add('projector');
  if (!isChoice(answer)) {
    for (const field of Object.keys(answer ?? {})) {
      const hint = suggestion(field, TRANSFER_FIELDS);
      if (hint) resolve(container, SESSION).warn(`a transfer has no field "${field}"${hint}`);
    }
    const title =
      resolve(container, REGISTRY).describe(projector) + (allowed ? ` in direction ${allowed.join(' and ')}` : '');
    return (
      answer && {
        transfer: withFactors(checkedTransfer(answer), level, title),
        title,
        exact,
        coarseOperator,
        recommended: () => projector.recommend?.(level) ?? {},
      }
    );
  }
  const { rating, because, choose } = answer;
  // What is said of a Fourier estimate no longer holds if its level is solved directly instead.
  const [now, later] = rating ? [undefined, answer.warning] : [answer.warning];
  const chosen = project(delegate(container, 'projector', { ...answer, warning: now }), level, 1);
  if (!chosen) return undefined;
  const transfer = rating && 'symbol' in chosen.transfer ? { ...chosen.transfer, rating } : chosen.transfer;
  return {
    ...chosen,
    ...(coarseOperator && { coarseOperator }),
    transfer,
    exact,
    title: `${chosen.title}, as ${because}`,
    chosen: choose,
    warning: later,
  };
}
