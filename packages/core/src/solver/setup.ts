import { ZeroDiagonal } from '@symgrid/algebra/errors';
import { EVEN_SPREAD, RowWeights } from '@symgrid/algebra/sparse/row-weights';
import { host, IN_BROWSER } from '@symgrid/host';
import { BACKENDS } from '@symgrid/kernels/machine/backend';
import { MAX_THREADS } from '@symgrid/kernels/machine/tables';
import { availableThreads, chooseBackend } from '@symgrid/kernels/runtime/backends';
import { Workspace } from '@symgrid/kernels/runtime/workspace';
import type { DependencyContainer } from 'tsyringe';
import type { Operator, Problem } from '../interfaces.js';
import { STOPPING_OPTIONS } from '../krylov/stopping.js';
import type { OptionValues } from '../options/declarations.js';
import { Profile } from '../plugins/profile.js';
import { REPRESENTATIONS } from '../plugins/representations.js';
import { type Session, SESSION } from '../plugins/session.js';
import { OPTIONS, resolve, TOKENS } from '../plugins/tokens.js';
import type { Attempts } from './attempts.js';
import { type Auxiliary, leftNullSpace } from './left-null-space.js';
import { MONITOR_OPTIONS } from './monitors.js';
import { createNorms, NORM_TYPES, type Norms } from './norms.js';
import { nullVectorsOf, onApproximation } from './null-vectors.js';
import type { Operators } from './operators.js';
import { Pipeline } from './pipeline.js';
import { Ritz } from './ritz.js';
import { inUsersTerms } from './zero-diagonal.js';

export const SOLVER_OPTIONS = {
  ...STOPPING_OPTIONS,
  ksp_norm_type: {
    type: 'choice',
    choices: NORM_TYPES,
    default: 'unpreconditioned',
    help: 'the norm of the residual that is tested',
  },
  ksp_error_if_not_converged: { type: 'boolean', default: false, help: 'make a solve that does not converge an error' },
  ksp_initial_guess_nonzero: {
    type: 'boolean',
    help: "accepted for PETSc's sake: a first guess that is given is used",
  },
  threads: {
    type: 'integer',
    min: 1,
    max: MAX_THREADS,
    help: 'the most threads to use; by default one for each core that the process may use, or one under MPI',
  },
  kernels: {
    type: 'choice',
    choices: ['auto', ...BACKENDS],
    help: 'the instructions that the kernels are made of; by default the fastest that can run here',
  },
  ...MONITOR_OPTIONS,
} as const;

const UNKNOWNS_PER_THREAD = 25_000;
/** The natural norm sees the root of a row's scale. */
const MISLEADING_SPREAD = 1e5;

/** All that a set-up leaves for the solves. */
export interface Setup {
  readonly operators: Operators;
  readonly pipeline: Pipeline;
  readonly norms: Norms;
  /** Those of a matrix that is solved through its structured approximation. */
  readonly rowWeights: RowWeights | undefined;
  readonly settings: OptionValues<typeof SOLVER_OPTIONS>;
  readonly profile: Profile;
  readonly seconds: number;
  /** The kinds of part that multigrid has asked for. */
  readonly used: Session['used'];
  /** If a report needs it. */
  readonly ritz: Ritz | undefined;
}

export function setUpSolver(
  parent: DependencyContainer,
  attempts: Attempts,
  { nullSpace, leftNullSpace: knownLeft }: Partial<Problem>,
  listener: Pick<Session, 'warn' | 'announce'>,
  auxiliary: Auxiliary,
): Setup {
  const start = performance.now();
  const [{ representations }, operators] = [attempts, attempts.operators()];
  const { operator } = operators;
  // A container keeps all that is registered in it, so each set-up has one of its own.
  const container = parent.createChildContainer().register(REPRESENTATIONS, { useValue: representations });
  const settings = resolve(container, OPTIONS).read(SOLVER_OPTIONS);
  const communicator = resolve(container, TOKENS.communicator);
  const a = representations.of(operator);
  const nullVectors = nullVectorsOf(operators, a, nullSpace);
  const [{ bytes, parallel }, used] = [a.footprint(), new Set<'smoother' | 'projector'>()];
  const profile = new Profile(settings.log_view, () => workspace.flush());
  const threads = (): number => settings.threads ?? (communicator.size > 1 ? 1 : availableThreads());
  container.register<Session>(SESSION, {
    useValue: {
      ...listener,
      singular: nullVectors.vectors.length > 0 || knownLeft !== undefined,
      toleratesRounding: false,
      used,
      profile,
      threads,
    },
  });
  const workspace = new Workspace(
    parallel ? threadsFor(operator.size / communicator.size, threads) : 1,
    communicator,
    chooseBackend(settings.kernels, communicator),
  );
  try {
    workspace.prepare(Math.floor(bytes / communicator.size));
    const watched =
      settings.ksp_monitor_true_residual || ['preconditioned', 'natural'].includes(settings.ksp_norm_type);
    const weighted = settings.ksp_norm_type === 'unpreconditioned';
    const ritz = settings.ksp_view_eigenvalues || settings.ksp_monitor_singular_value ? new Ritz() : undefined;
    const pipeline = new Pipeline(container, workspace, operators, nullVectors, {
      watched,
      weighted,
      record: ritz?.record,
    });
    const norms = createNorms(pipeline, settings.ksp_norm_type, watched);
    pipeline.commit();
    if (knownLeft) pipeline.nullSpace.setLeft(knownLeft.map((v) => onApproximation(v, operators)));
    if (
      !nullVectors.hermitian &&
      nullVectors.vectors.length > 0 &&
      !pipeline.nullSpace.servesBothSides(pipeline.x, pipeline.r)
    ) {
      const left = leftNullSpace(operator, nullVectors, auxiliary);
      if (left) pipeline.nullSpace.setLeft(left);
    }
    const rowWeights = rowWeightsOf(operators, pipeline);
    if (settings.ksp_norm_type === 'natural' && (pipeline.level.weighting()?.spread ?? 1) > MISLEADING_SPREAD) {
      listener.warn(
        'the rows differ so much in scale that some may hide the others in the natural norm; use -ksp_norm_type unpreconditioned',
      );
    }
    if (!IN_BROWSER && communicator.size > 1) checkBinding(settings.threads ?? 1, listener.warn);
    if (communicator.size > 1 && !pipeline.level.layout.geometry.bounds) {
      listener.warn(
        'every rank solves the whole system, since it has one direction, too few blocks in its first, an FFT or a direct solve',
      );
    }
    const seconds = (performance.now() - start) / 1000;
    profile.add('set-up', seconds);
    return { operators, pipeline, norms, rowWeights, settings, profile, seconds, used, ritz };
  } catch (error) {
    workspace.dispose();
    throw error instanceof ZeroDiagonal ? inUsersTerms(error, operators) : error;
  }
}

export function rowWeightsOf({ given, operator, fixedRows }: Operators, pipeline: Pipeline): RowWeights | undefined {
  const whole = given !== operator && (pipeline.weighting || hasWeightyRows(given, fixedRows()));
  return whole ? given.toSparse && RowWeights.of(given.toSparse()) : undefined;
}

/** A fixed row of the identity is solved without rounding, so its scale only matters beside far larger rows. */
function hasWeightyRows(given: Operator, fixed: readonly number[]): boolean {
  const a = given.toSparse?.();
  if (!a || fixed.length === 0) return false;
  const free = given.model!.unknowns![0];
  return (
    Math.abs(a.at(free, free)) > EVEN_SPREAD || fixed.some((row) => a.absoluteRowSum(row) !== 1 || a.at(row, row) !== 1)
  );
}

/** A worker takes longer to start than a small solve takes. */
function threadsFor(unknowns: number, allowed: () => number): number {
  const useful = Math.min(MAX_THREADS, Math.floor(unknowns / UNKNOWNS_PER_THREAD));
  return useful <= 1 ? 1 : Math.min(useful, allowed(), host.threads.most);
}

function checkBinding(threads: number, warn: (message: string) => void): void {
  const cores = host.threads.cores();
  if (threads <= cores || cores >= host.threads.coresOfMachine()) return;
  warn(
    `this rank is bound to ${cores} core(s), which its ${threads} threads must share; ` +
      'give mpiexec --bind-to none, or srun --cpus-per-task',
  );
}
