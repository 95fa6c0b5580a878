import { availableParallelism } from 'node:os';
import { EventEmitter } from 'eventemitter3';
import type { DependencyContainer } from 'tsyringe';
import { InputError } from '../errors.js';
import { withOptionsFiles } from '../formats/options-file.js';
import type { Entries, Operator, Problem } from '../interfaces.js';
import { STOPPING_OPTIONS, type Tolerances } from '../krylov/stopping.js';
import { arrayOf, lengthOf } from '../operators/entries.js';
import type { OptionsInput } from '../options/arguments.js';
import { checkedValue, type OptionValues } from '../options/declarations.js';
import type { Options } from '../options/options.js';
import { suggestion } from '../options/suggestion.js';
import { createContainer } from '../plugins/container.js';
import type { Registry } from '../plugins/registry.js';
import { resolve, TOKENS } from '../plugins/tokens.js';
import { Workspace } from '../runtime/workspace.js';
import { MOST_THREADS } from '../wasm/tables.js';
import { circulantNullSpace } from './circulant-null-space.js';
import { Driver, type IterationEvent } from './driver.js';
import { MONITOR_OPTIONS, monitorLine, reasonLine, trueResidualLine } from './monitors.js';
import { createNorms, NORM_TYPES, type Norms } from './norms.js';
import { Pipeline } from './pipeline.js';
import { Profile } from './profile.js';
import { ConvergenceError, type SolveResult, type SolverEvents, type SolveSettings } from './results.js';
import { type Session, SESSION } from './session.js';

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
    help: 'the most threads to use; by default one for each core',
  },
  ...MONITOR_OPTIONS,
} as const;

const UNKNOWNS_PER_THREAD = 25_000;
/** What CG with a single-precision cycle touches. */
const LEAST_BYTES_PER_UNKNOWN = 48;

const SETTINGS = ['x0', 'x', 'rtol', 'atol', 'maxIterations', 'signal'];

/** How long an asynchronous solve may keep the event loop waiting, if its iterations are shorter than that. */
const TURN_MILLISECONDS = 8;

interface Ready {
  readonly pipeline: Pipeline;
  readonly norms: Norms;
  readonly settings: OptionValues<typeof SOLVER_OPTIONS>;
  readonly profile: Profile;
  readonly warnings: readonly string[];
  readonly seconds: number;
}

/** A linear solver with PETSc's life cycle: create, set options, set up, solve many times, view, dispose. */
export class Solver extends EventEmitter<SolverEvents> {
  /** This solver's own container. Register any of `TOKENS` in it before set-up. */
  readonly container: DependencyContainer;
  private ready: Ready | undefined;
  /** The problem that the operator came from, if it came from one. */
  private problem: Problem | undefined;
  private state: 'idle' | 'solving' | 'disposed' = 'idle';

  /** @internal */
  constructor(
    registry: Registry,
    private readonly options: Options,
    private readonly print: (line: string) => void,
  ) {
    super();
    this.container = createContainer(registry, options);
    this.container.afterResolution<Problem>(TOKENS.problem, (_, problem) => void (this.problem = [problem].flat()[0]), {
      frequency: 'Always',
    });
  }

  /** Later options replace earlier ones. The next solve sets up again. */
  setOptions(options: OptionsInput): this {
    const entries = withOptionsFiles([options]);
    this.release();
    this.options.set(entries);
    return this;
  }

  /** Solves this problem in place of the one that the options name. */
  setProblem(problem: Problem): this {
    this.release();
    this.container.register(TOKENS.problem, { useValue: problem });
    return this;
  }

  /** The preconditioner is built from `preconditionerOperator`, if one is given. */
  setOperator(operator: Operator, preconditionerOperator: Operator = operator): this {
    this.setProblem({ operator });
    this.container.register(TOKENS.preconditionerOperator, {
      useFactory: (scope) =>
        preconditionerOperator === operator ? resolve(scope, TOKENS.operator) : preconditionerOperator,
    });
    return this;
  }

  /** Builds the preconditioner and allocates all memory. A solve calls it if need be. */
  setUp(): this {
    this.checkIdle();
    this.prepared();
    return this;
  }

  /** Solves A x = b, and leaves b as it is. Without b, it takes the problem's. */
  solve(b?: Entries, settings: SolveSettings = {}): SolveResult {
    const run = this.run(b, settings, true);
    for (;;) {
      const step = run.next();
      if (step.done) return step.value;
    }
  }

  /** The same, but the event loop runs between iterations. */
  async solveAsync(b?: Entries, settings: SolveSettings = {}): Promise<SolveResult> {
    const run = this.run(b, settings, false);
    for (let turnStart = performance.now(); ;) {
      const step = run.next();
      if (step.done) return step.value;
      if (performance.now() - turnStart < TURN_MILLISECONDS) continue;
      await new Promise(setImmediate);
      turnStart = performance.now();
    }
  }

  /** The solver as it was set up, in words. */
  view(): string {
    if (this.state === 'disposed') this.checkIdle();
    const { pipeline, settings } = this.prepared();
    const { ksp_rtol: rtol, ksp_atol: atol, ksp_divtol: divtol, ksp_max_it: most, ksp_norm_type: norm } = settings;
    return [
      ...pipeline.view(),
      `stopping: ${norm} norm, rtol ${rtol}, atol ${atol}, divtol ${divtol}, at most ${most} iterations`,
    ].join('\n');
  }

  /** Frees the memory for the next solver. */
  dispose(): void {
    if (this.state === 'disposed') return;
    this.release();
    this.state = 'disposed';
    this.removeAllListeners();
  }

  private checkIdle(): void {
    if (this.state === 'disposed') throw new InputError('this solver has been disposed of; create a new one');
    if (this.state === 'solving')
      throw new InputError('this solver is in the middle of a solve; wait for it, or create another');
  }

  private release(): void {
    this.checkIdle();
    this.ready?.pipeline.workspace.dispose();
    this.ready = this.problem = undefined;
  }

  private prepared(): Ready {
    if (this.ready) return this.ready;
    const operator = resolve(this.container, TOKENS.operator);
    const start = performance.now();
    const settings = this.options.read(SOLVER_OPTIONS);
    const nullVectors = this.problem?.nullSpace ?? circulantNullSpace(operator);
    const warnings: string[] = [];
    const session: Session = {
      singular: nullVectors.length > 0,
      toleratesRounding: false,
      profile: new Profile(settings.log_view),
      warn: (message) => this.warn(warnings, message),
      announce: (level) => this.emit('level', level),
    };
    this.container.register(SESSION, { useValue: session });
    const workspace = new Workspace(threadsFor(operator, settings.threads));
    try {
      workspace.team.prepare(LEAST_BYTES_PER_UNKNOWN * lengthOf(operator));
      const watched =
        settings.ksp_monitor_true_residual || ['preconditioned', 'natural'].includes(settings.ksp_norm_type);
      const pipeline = new Pipeline(this.container, workspace, operator, nullVectors, watched);
      const norms = createNorms(pipeline, settings.ksp_norm_type, watched);
      pipeline.commit();
      const seconds = (performance.now() - start) / 1000;
      session.profile.add('set-up', seconds);
      this.ready = { pipeline, norms, settings, profile: session.profile, warnings, seconds };
    } catch (error) {
      workspace.dispose();
      throw error;
    }
    this.emit('setup', { seconds: this.ready.seconds });
    return this.ready;
  }

  private warn(warnings: string[], message: string): void {
    if (warnings.includes(message)) return;
    warnings.push(message);
    this.emit('warning', message);
  }

  private *run(b: Entries | undefined, settings: SolveSettings, blocking: boolean): Generator<void, SolveResult> {
    this.checkIdle();
    const stray = Object.keys(settings).find((key) => !SETTINGS.includes(key));
    if (stray)
      throw new InputError(
        `a solve has no setting "${stray}"; it has ${SETTINGS.join(', ')}${suggestion(stray.replace('ksp_', ''), SETTINGS)}`,
      );
    const ready = this.prepared();
    const { level, x: solution, b: rhs } = ready.pipeline;
    const { operator } = level;
    const problem: Problem = b === undefined ? resolve(this.container, TOKENS.problem) : { operator, rhs: b };
    const given = problem.rhs ?? problem.solution;
    if (given === undefined) throw new InputError('there is no right-hand side: call solve(b)');
    const values = arrayOf(given, operator, problem.rhs ? 'the right-hand side' : 'the solution');
    const guess = settings.x0 && arrayOf(settings.x0, operator, 'the first guess');
    if (settings.x && arrayOf(settings.x, operator, 'x') !== settings.x)
      throw new InputError('the setting x must be a Float64Array');
    const warnings = [...ready.warnings];
    const driver = new Driver(ready.pipeline, tolerancesOf(ready, settings), ready.norms, (message) =>
      this.warn(warnings, message),
    );
    for (const message of this.options.unused()) this.warn(warnings, message);

    this.state = 'solving';
    let result: SolveResult;
    try {
      const start = performance.now();
      level.workspace.team.muster();
      if (problem.rhs) rhs.replace({ kind: 'array', values });
      else {
        level.write(values, solution);
        level.apply(solution, rhs);
      }
      // The caller of an asynchronous solve may go on to change its array.
      if (!blocking) level.workspace.realised(rhs);
      if (guess) level.write(guess, solution);
      else level.clear(solution);
      const history: number[] = [];
      const run = driver.run();
      let step = run.next(false);
      for (; !step.done; step = run.next(settings.signal?.aborted === true)) {
        history.push(step.value.relativeResidual);
        this.report(ready, step.value);
        yield;
      }
      const x = settings.x ?? (values === given ? new Float64Array(lengthOf(operator)) : values);
      level.read(solution, x);
      const solveSeconds = (performance.now() - start) / 1000;
      const converged = step.value.reason.startsWith('CONVERGED');
      const times = { setupSeconds: ready.seconds, solveSeconds, threads: level.workspace.team.threads };
      result = {
        x,
        unknowns: operator.size,
        converged,
        ...step.value,
        history,
        ...(problem.l2Error && { l2Error: problem.l2Error(x) }),
        ...times,
        warnings,
        options: this.options.resolved(),
      };
    } finally {
      level.clear(rhs);
      this.state = 'idle';
    }
    return this.finish(ready, result);
  }

  private report({ settings, norms, pipeline: { level, b } }: Ready, event: IterationEvent): void {
    if (settings.ksp_monitor) this.print(monitorLine(event));
    if (settings.ksp_monitor_true_residual) {
      this.print(trueResidualLine(event, settings.ksp_norm_type, norms.trueResidual(), Math.sqrt(level.dot(b, b))));
    }
    this.emit('iteration', event);
  }

  private finish({ settings, profile }: Ready, result: SolveResult): SolveResult {
    profile.add('solve', result.solveSeconds);
    if (settings.ksp_converged_reason) this.print(reasonLine(result));
    if (settings.ksp_view) this.print(this.view());
    if (settings.log_view) this.print(profile.table().join('\n'));
    this.emit('end', result);
    if (settings.ksp_error_if_not_converged && !result.converged) throw new ConvergenceError(result);
    return result;
  }
}

/** A worker takes longer to start than a small solve takes, and a line of blocks is not shared out. */
function threadsFor({ size, grid }: Operator, wanted = availableParallelism()): number {
  return grid?.dimension === 1
    ? 1
    : Math.max(1, Math.min(wanted, MOST_THREADS, Math.floor(size / UNKNOWNS_PER_THREAD)));
}

function tolerancesOf({ settings }: Ready, overrides: SolveSettings): Tolerances {
  const pick = (name: keyof typeof STOPPING_OPTIONS, given?: number): number =>
    given === undefined ? settings[name] : (checkedValue(name, STOPPING_OPTIONS[name], given) as number);
  return {
    rtol: pick('ksp_rtol', overrides.rtol),
    atol: pick('ksp_atol', overrides.atol),
    divtol: pick('ksp_divtol'),
    maxIterations: pick('ksp_max_it', overrides.maxIterations),
  };
}
