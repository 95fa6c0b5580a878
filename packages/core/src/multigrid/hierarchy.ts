// The operators of all levels and the steps between them. No vector is needed yet.
import { product } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import { Grid } from '@symgrid/algebra/stencils/grid';
import { Workspace } from '@symgrid/kernels/runtime/workspace';
import type { Communicator } from '@symgrid/host/communicator';
import type { Choice, FineLevel, Operator, Transfer } from '../interfaces.js';
import { lengthOf } from '../operators/entries.js';
import type { Coarsening } from '../operators/representation.js';
import type { HierarchyRules, Represented, TableOf } from '../operators/table.js';
import { followed, placesOfMinima } from './minima.js';

/** A projector's answer for one level. */
export interface Projection {
  readonly transfer: Transfer;
  readonly title: string;
  /** The restriction that an option has named. */
  readonly restriction?: string;
  /** Whether the level is to be as the projector states it. */
  readonly exact: boolean;
  /** The options that a projector chose for this level. */
  readonly chosen?: Choice['choose'];
  /** For the user, if the hierarchy keeps this level. */
  readonly warning?: string;
  /** The projector's own, if it has one. */
  coarseOperator?(grid: Grid): Operator;
  /** What the projector advises for its own options here. */
  recommended(): Readonly<Record<string, number | string>>;
}

/** A projection that was carried out. */
export interface Descent extends Projection {
  readonly coarsening: Coarsening;
  /** Whether the finer level has gained diffusion. */
  readonly upwinded: boolean;
  /** Where the coarse operator comes from. */
  readonly source: 'galerkin' | 'projector' | 'rediscretisation';
}

export interface HierarchyLimits {
  /** The most levels, counting the finest. */
  readonly levels: number;
  /** A grid with at most this many blocks in each direction is the coarsest. */
  readonly coarseBlocks: number;
  /** Unless all are 2. */
  readonly factors?: readonly number[];
  /** Given if the hierarchy may end early, where a direct solve is cheaper than more levels. */
  readonly coarsest?: HierarchyRules['coarsest'];
  /** Whether levels gain diffusion where a flow needs it. Default: unless their projector is exact. */
  readonly upwind: boolean | undefined;
  /** Whether coarse operators are R A P. Default: unless their projector has its own. */
  readonly galerkin: boolean | undefined;
}

export interface Hierarchy {
  /** Those that the levels are smoothed with, finest first. */
  readonly levels: readonly Represented[];
  readonly steps: readonly Descent[];
  /** Whether the cost of setting up ended it. */
  readonly cutShort: boolean;
  /** The first level that could not be discretised anew, and why. Galerkin's operators follow it. */
  readonly obstacle?: { readonly depth: number; readonly because: string };
}

/** Varying coefficients are coarsened in the `workspace`, which an analysis does not have. */
export function buildHierarchy(
  given: Operator,
  { tableOf, workspace }: { readonly tableOf: TableOf; readonly workspace?: Workspace },
  limits: HierarchyLimits,
  project: (level: FineLevel) => Projection | undefined,
): Hierarchy {
  const [levels, steps] = [[tableOf(given)], [] as Descent[]];
  let obstacle: Hierarchy['obstacle'];
  while (levels.length < limits.levels) {
    const depth = steps.length;
    const level = fineLevel(given, [...levels], [...steps], limits.factors, workspace?.communicator);
    if (level.grid.shape.every((blocks) => blocks <= limits.coarseBlocks)) break;
    const projection = project(level);
    if (!projection) break;
    // The coarsest level needs none, and is more accurate without. A saddle point would lose its constraints.
    const stable =
      (limits.upwind ?? !(projection.exact || level.traits?.constraints)) && levels[depth].upwinded(level.minima);
    const plain = levels[depth];
    if (stable) levels[depth] = tableOf(stable);
    const projections = [...steps, projection];
    const transfers = projections.map(({ transfer }) => transfer);
    if (transfers.every((each) => 'symbol' in each) && !projections.some(({ exact }) => exact)) {
      // A projector that was named is not replaced altogether.
      const last = Math.max(limits.coarsest?.(levels, transfers) ?? Infinity, projections[0].chosen ? 0 : 1);
      if (last <= depth)
        return { levels: levels.slice(0, last + 1), steps: steps.slice(0, last), cutShort: true, obstacle };
    }
    const own = limits.galerkin ? undefined : projection.coarseOperator;
    const anew = (own || (limits.galerkin === false && !obstacle)) && coarsenAnew(plain, level, projection, own);
    if (typeof anew === 'string') obstacle = { depth, because: anew };
    const source = typeof anew !== 'object' ? 'galerkin' : own ? 'projector' : 'rediscretisation';
    const coarsening = typeof anew === 'object' ? anew : levels[depth].coarsen(projection.transfer, workspace);
    if (!coarsening) break;
    checkSmaller(level, coarsening);
    steps.push({ ...projection, coarsening, upwinded: Boolean(stable), source });
    levels.push(tableOf(coarsening.coarse));
  }
  return { levels, steps, cutShort: false, obstacle };
}

function coarsenAnew(
  table: Represented,
  level: FineLevel,
  { transfer, title }: Projection,
  own: Projection['coarseOperator'],
): Coarsening | string | undefined {
  if ('symbol' in transfer) return table.coarsenAnew(level, transfer, own);
  if (own) throw new InputError(`the projector ${title} has a coarseOperator, so its transfer must be a symbol`);
  return 'the projector has no symbol';
}

function fineLevel(
  given: Operator,
  levels: readonly Represented[],
  steps: readonly Descent[],
  factors: readonly number[] | undefined,
  ranks?: Communicator,
): FineLevel {
  const { operator, traits } = levels.at(-1)!;
  const grid = operator.grid ?? new Grid([operator.size], 1, operator.complex);
  const follow = (places: readonly (readonly number[])[]): (readonly number[])[] =>
    steps.reduce((moved, { transfer }) => followed(moved, transfer), [...places]);
  const low = traits.outline?.low;
  return {
    operator,
    traits,
    levels,
    ranks,
    grid,
    get symbol() {
      return operator.symbol;
    },
    variation: traits.variation,
    ...(low && { zeroOrder: low.isZero ? low.order : 0 }),
    uncorrected: traits.uncorrected,
    // A short direction goes on being halved with the long ones. Left alone, it would make the levels anisotropic.
    directions: grid.shape.map((blocks, k) => blocks >= (factors?.[k] ?? 2)),
    ...(factors && { factors }),
    depth: steps.length,
    minima: () => operator.minima ?? follow(placesOfMinima(given)),
    follow: (theta) => follow([theta])[0] ?? theta,
  };
}

function checkSmaller({ operator, grid }: FineLevel, { coarse, link, rows }: Coarsening): void {
  if (typeof link !== 'function')
    throw new InputError("a representation's coarsen() must return { ...step, coarse }, with another operator's step");
  if (rows !== undefined && rows !== lengthOf(coarse))
    throw new InputError(
      `a representation's coarsen() gives a coarse operator of ${coarse.size} unknowns, which does not fit its step`,
    );
  const fewerBlocks = coarse.grid && product(coarse.grid.shape) < product(grid.shape);
  if (coarse.size < operator.size || (coarse.size === operator.size && fewerBlocks)) return;
  throw new InputError(
    `the projector turns ${operator.size} unknowns into ${coarse.size}; a coarse level must be smaller`,
  );
}
