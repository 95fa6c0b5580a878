import { InputError } from '@symgrid/algebra/errors';
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { host } from '@symgrid/host';
import type { Part } from '@symgrid/host/communicator';
import { EventEmitter } from 'eventemitter3';
import type { DependencyContainer } from 'tsyringe';
import type { Entries, Operator, Problem } from '../interfaces.js';
import { normOf } from '../operators/levels.js';
import type { OptionEntry, OptionsInput } from '../options/arguments.js';
import { Options } from '../options/options.js';
import { describeUnused } from '../options/unused.js';
import type { LevelEvent } from '../plugins/session.js';
import { OPTIONS, REGISTRY, resolve, TOKENS } from '../plugins/tokens.js';
import { type Attempts, planAttempts } from './attempts.js';
import { createContainer } from './container.js';
import type { Auxiliary } from './left-null-space.js';
import {
  eigenvalueLines,
  monitorLine,
  reasonLine,
  type Report,
  singularValueLine,
  trueResidualLine,
} from './monitors.js';
import { numericResetup } from './numeric-resetup.js';
import type { IterationEvent } from './outcome.js';
import { OF_PROBLEM, Registrations } from './registrations.js';
import { ConvergenceError, type SolveResult, type SolverEvents, type SolveSettings } from './results.js';
import { type Setup, setUpSolver } from './setup.js';
import { partOf, SolveRun } from './solve-run.js';
import { stoppingLines } from './stopping-view.js';

/** How long an asynchronous solve may keep the event loop waiting, if its iterations are shorter than that. */
const TURN_MILLISECONDS = 8;

// Node before 20.4, and some browsers, lack the symbol. Compilers that lower `using` look for this one.
(Symbol as { dispose: symbol }).dispose ??= Symbol.for('Symbol.dispose');

interface Ready extends Setup {
  readonly attempts: Attempts;
  readonly warnings: string[];
  readonly viewers: ReturnType<Surroundings['viewers']>;
}

/** What a solver needs of the packages above core. */
export interface Surroundings {
  /** With those of the files that they name. */
  parseOptions(options: OptionsInput): OptionEntry[];
  /** Where the reports go. */
  viewers(options: Options): { print(report: Report, line: string): void; flush(): void };
  /** A matrix as an operator, with what can be found of its structure. */
  operatorOf(matrix: SparseMatrix, complex: boolean): Operator;
}

/** A call that has to wait. It is no failure of the method that is being set up. */
class Busy extends InputError {}

/** A linear solver with PETSc's life cycle: create, set options, set up, solve many times, view, dispose. */
export class Solver extends EventEmitter<SolverEvents> {
  private readonly options: Options;
  private readonly registrations: Registrations;
  private readonly surroundings: Surroundings;
  private ready: Ready | undefined;
  /** The set-up for the problem before, if the next may differ from it only in its coefficients. */
  private retired: Ready | undefined;
  /** What `setProblem` or `setOperator` gave. */
  private given: { readonly problem: Problem; readonly preconditionerOperator?: Operator } | undefined;
  /** The problem that the operator came from, if it came from one. */
  private problem: Problem | undefined;
  /** Of the solve in progress, for its monitor. */
  private rhsNorm = 0;
  private state: 'idle' | 'solving' | 'disposed' = 'idle';
  private settingUp = false;

  /** This solver's own container. Register any of `TOKENS` in it; the next solve then sets up again. */
  readonly container: DependencyContainer;

  /** @internal The type of `surroundings` is left out, so that the public declarations do not lead to it. */
  constructor(container: DependencyContainer, surroundings: object) {
    super();
    this.surroundings = surroundings as Surroundings;
    this.options = resolve(container, OPTIONS);
    this.registrations = new Registrations(container);
    this.container = this.registrations.watched;
    this.container.afterResolution<Problem>(TOKENS.problem, (_, problem) => void (this.problem = [problem].flat()[0]), {
      frequency: 'Always',
    });
  }

  /** Later options replace earlier ones. The next solve sets up again. */
  setOptions(options: OptionsInput): this {
    const entries = this.surroundings.parseOptions(options);
    const ofProblem = entries.length > 0 && entries.every(([name]) => OF_PROBLEM.test(name));
    this.release(ofProblem);
    this.options.set(entries, this.retired && OF_PROBLEM);
    return this;
  }

  /** Solves this problem in place of the one that the options name. */
  setProblem(problem: Problem): this {
    this.release(true);
    this.given = { problem };
    this.registrations.claim('problem', () => this.given!.problem);
    return this;
  }

  /** The preconditioner is built from `preconditionerOperator`, if one is given. */
  setOperator(operator: Operator, preconditionerOperator: Operator = operator): this {
    this.setProblem({ operator });
    if (preconditionerOperator !== operator) this.given = { ...this.given!, preconditionerOperator };
    this.registrations.claim(
      'preconditionerOperator',
      (scope) => this.given!.preconditionerOperator ?? resolve(scope, TOKENS.operator),
    );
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
      await host.nextTurn();
      turnStart = performance.now();
    }
  }

  /** The unknowns that this process holds of b and x: all, unless several share the solve. It sets up if need be. */
  part(): Part {
    return partOf(this.setUp().prepared());
  }

  /** The solver as it was set up, in words. */
  view(): string {
    if (this.state === 'disposed') this.checkIdle();
    const ready = this.prepared();
    return [...ready.pipeline.view().toSpliced(1, 0, ...ready.attempts.plan.view()), ...stoppingLines(ready)].join(
      '\n',
    );
  }

  /** Frees the memory for the next solver. */
  dispose(): void {
    if (this.state === 'disposed') return;
    this.release();
    this.state = 'disposed';
    this.removeAllListeners();
  }

  /** The same, for `using`. */
  [Symbol.dispose](): void {
    this.dispose();
  }

  private checkIdle(): void {
    if (this.state === 'disposed') throw new InputError('this solver has been disposed of; create a new one');
    if (this.state === 'solving')
      throw new Busy('this solver is in the middle of a solve; wait for it, or create another');
  }

  private checkNotSettingUp(): void {
    if (this.settingUp) throw new Busy('this solver is in the middle of a set-up; wait for it, or create another');
  }

  private release(onlyTheProblem = false): void {
    this.checkIdle();
    this.checkNotSettingUp();
    const last = this.ready ?? this.retired;
    const isReusable = onlyTheProblem && last?.pipeline.followsCoefficients && last.attempts.plan.isUsual;
    this.retired = isReusable && !this.registrations.changed ? last : undefined;
    if (!this.retired) last?.pipeline.workspace.dispose();
    this.ready = this.problem = undefined;
    if (!this.retired) this.options.plan({});
  }

  private prepared(): Ready {
    const isStale = (this.ready ?? this.retired) && this.registrations.changed;
    if (isStale && this.state === 'idle' && !this.settingUp) this.release();
    if (this.ready) return this.ready;
    this.checkNotSettingUp();
    this.settingUp = true;
    try {
      return this.setUpAnew();
    } finally {
      this.settingUp = false;
    }
  }

  private setUpAnew(): Ready {
    const { container, registrations } = this;
    const given = [TOKENS.operator, TOKENS.preconditionerOperator].map((key) => resolve(container, key));
    const start = performance.now();
    const [attempts, warnings] = [planAttempts(container, given, registrations.parts), [] as string[]];
    for (const message of [...(this.problem?.warnings ?? []), ...attempts.cautions]) this.warn(warnings, message);
    registrations.changed = false;
    const { retired } = this;
    this.retired = undefined;
    const again = retired && attempts.plan.isUsual && numericResetup(retired, attempts, this.problem ?? {});
    if (again) return this.take({ ...retired, ...again, attempts, warnings }, again.seconds);
    retired?.pipeline.workspace.dispose();
    return this.setUpFor({ attempts, warnings, seconds: (performance.now() - start) / 1000 });
  }

  private take(ready: Ready, seconds: number): Ready {
    this.ready = ready;
    this.emit('setup', { seconds });
    return ready;
  }

  /** The first candidate that can be set up, from the present one on. `seconds` are those of the set-ups that it replaces. */
  private setUpFor(earlier: Pick<Ready, 'attempts' | 'warnings' | 'seconds'>, notes: readonly string[] = []): Ready {
    const { attempts, warnings, seconds } = earlier;
    const { plan } = attempts;
    const listener = {
      warn: (message: string) => this.warn(warnings, message),
      announce: (level: LevelEvent) => this.emit('level', level),
    };
    this.options.plan(plan.optionsOf(plan.current));
    const viewers = this.surroundings.viewers(this.options);
    let setup: Setup;
    try {
      if (plan.current.obstacle) throw new InputError(plan.current.obstacle);
      setup = setUpSolver(this.container, attempts, this.problem ?? {}, listener, this.auxiliary);
    } catch (error) {
      const next = error instanceof InputError && !(error instanceof Busy) && plan.after({ kind: 'setup' });
      if (!next) throw error;
      const failed = `the default method cannot be set up (${error.message.replace(/;.*/, '')})`;
      return this.setUpFor(earlier, [...notes, plan.advance(next, failed)]);
    }
    const unused = (['smoother', 'projector'] as const)
      .filter((part) => this.registrations.has(part) && !setup.used.has(part))
      .map((part) => `the registered ${part} was not used, since ${setup.pipeline.title} has no level for it`);
    for (const message of [...notes, ...unused]) listener.warn(message);
    return this.take({ ...setup, attempts, warnings, seconds: seconds + setup.seconds, viewers }, setup.seconds);
  }

  private readonly auxiliary: Auxiliary = (matrix, complex, leftNullSpace) => {
    const container = createContainer(resolve(this.container, REGISTRY), Options.from([]));
    const operator = this.surroundings.operatorOf(matrix, complex);
    return new Solver(container, this.surroundings).setProblem({ operator, leftNullSpace });
  };

  private warn(warnings: string[], message: string): void {
    if (warnings.includes(message)) return;
    warnings.push(message);
    this.emit('warning', message);
  }

  private *run(b: Entries | undefined, settings: SolveSettings, blocking: boolean): Generator<void, SolveResult> {
    this.checkIdle();
    const ready = this.prepared();
    const problem =
      b === undefined ? resolve(this.container, TOKENS.problem) : { operator: ready.operators.given, rhs: b };
    const warnings = [...ready.warnings];
    const solve = new SolveRun(ready, problem, settings, {
      plan: ready.attempts.plan,
      adopt: (candidate, failed) => {
        const earlier = this.ready!;
        earlier.pipeline.workspace.dispose();
        this.ready = undefined;
        const next = this.setUpFor(earlier, [ready.attempts.plan.advance(candidate, failed)]);
        warnings.push(...next.warnings.filter((message) => !warnings.includes(message)));
        return next;
      },
      warn: (message) => this.warn(warnings, message),
    });
    const run = solve.run(blocking);
    const mismatch = this.registrations.mismatch(this.options);
    const unusedOptions = this.registrations.unused(this.options);
    this.state = 'solving';
    let step;
    try {
      for (const message of [mismatch, ...unusedOptions.map(describeUnused)]) if (message) this.warn(warnings, message);
      for (step = run.next(); !step.done; step = run.next()) yield this.report(step.value);
    } finally {
      this.state = 'idle';
    }
    if (this.ready!.ritz?.columns.length === 0 && step.value.iterations > 0)
      this.warn(warnings, 'this method estimates no eigenvalues or singular values; cg, minres, gmres and fgmres do');
    return this.finish({
      ...step.value,
      warnings,
      ...(unusedOptions.length > 0 && { unusedOptions }),
      options: { ...this.registrations.resolved(this.options), ...solve.ownOptions },
    });
  }

  /** Only the first rank prints. */
  private print(report: Report, text: () => string): void {
    const { settings, pipeline, viewers } = this.ready!;
    const line = settings[report] && text();
    if (line && pipeline.workspace.communicator.rank === 0) viewers.print(report, line);
  }

  private report(event: IterationEvent): void {
    const { settings, norms, pipeline, ritz } = this.ready!;
    if (event.iteration === 0 && settings.ksp_monitor_true_residual) this.rhsNorm = normOf(pipeline.level, pipeline.b);
    this.print('ksp_monitor', () => monitorLine(event));
    this.print('ksp_monitor_true_residual', () =>
      trueResidualLine(event, settings.ksp_norm_type, norms.trueResidual(), this.rhsNorm),
    );
    this.print('ksp_monitor_singular_value', () => singularValueLine(event, ritz!));
    this.emit('iteration', event);
  }

  private finish(result: SolveResult): SolveResult {
    const { settings, profile, viewers, ritz } = this.ready!;
    profile.add('solve', result.solveSeconds);
    this.print('ksp_converged_reason', () => reasonLine(result));
    this.print('ksp_view_eigenvalues', () => eigenvalueLines(result, ritz!));
    this.print('ksp_view', () => this.view());
    this.print('log_view', () => profile.table().join('\n'));
    viewers.flush();
    this.emit('end', result);
    if (settings.ksp_error_if_not_converged && !result.converged) throw new ConvergenceError(result);
    return result;
  }
}
