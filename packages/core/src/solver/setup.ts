import { availableParallelism } from 'node:os';
import type { DependencyContainer } from 'tsyringe';
import type { Operator, Problem } from '../interfaces.js';
import { STOPPING_OPTIONS } from '../krylov/stopping.js';
import { lengthOf } from '../operators/entries.js';
import type { OptionValues } from '../options/declarations.js';
import { OPTIONS, resolve, TOKENS } from '../plugins/tokens.js';
import { Workspace } from '../runtime/workspace.js';
import { MOST_THREADS } from '../wasm/tables.js';
import { circulantNullSpace } from './circulant-null-space.js';
import { MONITOR_OPTIONS } from './monitors.js';
import { createNorms, NORM_TYPES, type Norms } from './norms.js';
import { type Operators, Pipeline } from './pipeline.js';
import { Profile } from '../plugins/profile.js';
import { type Session, SESSION } from '../plugins/session.js';

export const SOLVER_OPTIONS = {
  ...STOPPING_OPTIONS,
  ksp_norm_type: {
    type: 'choice',
    choices: NORM_TYPES,
    default: 'unpreconditioned',
    help: 'the norm of the residual that is tested',
  },
  ksp_error_if_not_converged: { type: 'boolean', default: false, help: 'make a solve that does not converge an error' },
  threads: {
    type: 'integer',
    min: 1,
    max: MOST_THREADS,
    help: 'the most threads to use; by default one for each core, or one under MPI',
  },
  ...MONITOR_OPTIONS,
} as const;

const UNKNOWNS_PER_THREAD = 25_000;
/** What CG with a single-precision cycle touches. */
const LEAST_BYTES_PER_UNKNOWN = 48;

/** All that a set-up leaves for the solves. */
export interface Setup {
  readonly operators: Operators;
  readonly pipeline: Pipeline;
  readonly norms: Norms;
  readonly settings: OptionValues<typeof SOLVER_OPTIONS>;
  readonly profile: Profile;
  readonly seconds: number;
}

export function setUpSolver(
  container: DependencyContainer,
  operators: Operators,
  nullSpace: Problem['nullSpace'],
  listener: Pick<Session, 'warn' | 'announce'>,
): Setup {
  const start = performance.now();
  const { operator } = operators;
  const settings = resolve(container, OPTIONS).read(SOLVER_OPTIONS);
  const communicator = resolve(container, TOKENS.communicator);
  const nullVectors = nullSpace ?? circulantNullSpace(operator);
  const profile = new Profile(settings.log_view);
  container.register<Session>(SESSION, {
    useValue: { ...listener, singular: nullVectors.length > 0, toleratesRounding: false, profile },
  });
  const workspace = new Workspace(threadsFor(operator, communicator.size, settings.threads), communicator);
  try {
    workspace.team.prepare(Math.floor((LEAST_BYTES_PER_UNKNOWN * lengthOf(operator)) / communicator.size));
    const watched =
      settings.ksp_monitor_true_residual || ['preconditioned', 'natural'].includes(settings.ksp_norm_type);
    const pipeline = new Pipeline(container, workspace, operators, nullVectors, watched);
    const norms = createNorms(pipeline, settings.ksp_norm_type, watched);
    pipeline.commit();
    if (communicator.size > 1 && !pipeline.level.layout.geometry.bounds) {
      listener.warn(
        'every rank solves the whole system, since it has one direction, too few blocks in its first, or a direct solve',
      );
    }
    const seconds = (performance.now() - start) / 1000;
    profile.add('set-up', seconds);
    return { operators, pipeline, norms, settings, profile, seconds };
  } catch (error) {
    workspace.dispose();
    throw error;
  }
}

/** A worker takes longer to start than a small solve takes, and a line of blocks is not shared out. */
function threadsFor({ size, grid }: Operator, ranks: number, wanted = ranks > 1 ? 1 : availableParallelism()): number {
  return grid?.dimension === 1
    ? 1
    : Math.max(1, Math.min(wanted, MOST_THREADS, Math.floor(size / ranks / UNKNOWNS_PER_THREAD)));
}
