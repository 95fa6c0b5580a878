import { host } from '#host';
import { EventEmitter } from 'eventemitter3';
import type { DependencyContainer } from 'tsyringe';
import { InputError } from '../../algebra/errors.js';
import { describeUnused } from '../../framework/options/unused.js';
import { normOf } from '../../framework/norm.js';
import { parseOptions } from '../../input/documents/options-file.js';
import type { Entries, Operator, Problem } from '../../framework/interfaces.js';
import type { OptionsInput } from '../../framework/options/arguments.js';
import { Options } from '../../framework/options/options.js';
import { createContainer } from './container.js';
import type { LevelEvent } from '../../framework/plugins/session.js';
import { OPTIONS, REGISTRY, resolve, TOKENS } from '../../framework/plugins/tokens.js';
import type { Part } from '../../framework/communicator.js';
import type { IterationEvent } from './outcome.js';
import type { Auxiliary } from './left-null-space.js';
import { monitorLine, reasonLine, trueResidualLine } from './monitors.js';
import { type Operators, resolveOperators, withoutModel } from './pipeline.js';
import { OF_PROBLEM, Registrations } from './registrations.js';
import { checkDefaultDesign } from '../multigrid/large-blocks.js';
import { Remedies, type Remedy } from './remedies.js';
import { renewed } from './renewal.js';
import { varyingOf } from '../../engine/operators/varying-operator.js';
import { ConvergenceError, type SolveResult, type SolverEvents, type SolveSettings } from './results.js';
import { type Setup, setUpSolver } from './setup.js';
import { partOf, SolveRun } from './solve-run.js';
import { stoppingLines } from './stopping-view.js';
import { type Report, Viewers } from './viewers.js';

/** How long an asynchronous solve may keep the event loop waiting, if its iterations are shorter than that. */
const TURN_MILLISECONDS = 8;

// Node before 20.4, and some browsers, lack the symbol. Compilers that lower `using` look for this one.
(Symbol as { dispose: symbol }).dispose ??= Symbol.for('Symbol.dispose');

interface Ready extends Setup {
  readonly warnings: string[];
  readonly remedies: Remedies;
  readonly viewers: Viewers;
  readonly renewable: boolean;
}

/** A linear solver with PETSc's life cycle: create, set options, set up, solve many times, view, dispose. */
export class Solver extends EventEmitter<SolverEvents> {
  private readonly options: Options;
  private readonly registrations: Registrations;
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

  /** @internal */
  constructor(
    /** This solver's own container. Register any of `TOKENS` in it; the next solve then sets up again. */
    readonly container: DependencyContainer,
    private readonly output: (line: string) => void,
  ) {
    super();
    this.options = resolve(container, OPTIONS);
    this.registrations = new Registrations(container);
    this.container.afterResolution<Problem>(TOKENS.problem, (_, problem) => void (this.problem = [problem].flat()[0]), {
      frequency: 'Always',
    });
  }

  /** Later options replace earlier ones. The next solve sets up again. */
  setOptions(options: OptionsInput): this {
    const entries = parseOptions([options]);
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
    return [...ready.pipeline.view(), ...stoppingLines(ready)].join('\n');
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
      throw new InputError('this solver is in the middle of a solve; wait for it, or create another');
  }

  private release(onlyTheProblem = false): void {
    this.checkIdle();
    const last = this.ready ?? this.retired;
    this.retired = onlyTheProblem && last?.renewable && !this.registrations.changed ? last : undefined;
    if (!this.retired) last?.pipeline.workspace.dispose();
    this.ready = this.problem = undefined;
    if (!this.retired) this.options.impose({});
  }

  private prepared(): Ready {
    if ((this.ready ?? this.retired) && this.registrations.changed && this.state === 'idle') this.release();
    if (this.ready) return this.ready;
    const operators = resolveOperators(this.container, this.registrations.replaceTheMethod);
    const shared = resolve(this.container, TOKENS.communicator).size > 1;
    if (shared && (operators.given !== operators.operator || varyingOf(operators.operator)?.matrix)) {
      throw new InputError(
        'a matrix given entry by entry cannot be split among processes; export its symbol, and give that',
      );
    }
    const chosen = this.options.has('ksp_type') || this.hasOwnParts || operators.source !== operators.operator;
    const remedies = new Remedies(operators, !chosen && !shared);
    const warnings: string[] = [];
    for (const message of this.problem?.warnings ?? []) this.warn(warnings, message);
    this.registrations.changed = false;
    const { retired } = this;
    this.retired = undefined;
    const again = retired && renewed(retired, operators, this.problem ?? {});
    if (again) return this.take({ ...retired, ...again, warnings, remedies }, again.seconds);
    if (retired) this.options.impose({});
    retired?.pipeline.workspace.dispose();
    try {
      const start = performance.now();
      if (!chosen) checkDefaultDesign(operators.source);
      return this.setUpFor(operators, remedies, warnings, (performance.now() - start) / 1000);
    } catch (error) {
      const remedy = error instanceof InputError && !this.ready && remedies.forSetUp(error.message);
      if (!remedy) throw error;
      return this.adopt(remedy, operators, remedies, warnings, 0);
    }
  }

  /** A direct solve needs no model, and ends the list of remedies. */
  private adopt(remedy: Remedy, operators: Operators, remedies: Remedies, warnings: string[], spent: number): Ready {
    this.ready?.pipeline.workspace.dispose();
    this.ready = undefined;
    this.options.impose(remedy.options);
    const ready = remedy.goesOn
      ? this.setUpFor(operators, remedies, warnings, spent)
      : this.setUpFor(withoutModel(operators), new Remedies(operators, false), warnings, spent);
    this.warn(warnings, remedy.warning);
    return (this.ready = { ...ready, renewable: false });
  }

  /** Whether the user has chosen the preconditioner or any part of it, or registered a method. */
  private get hasOwnParts(): boolean {
    return (
      this.options.someName(/^(pc_|mg_|fieldsplit_)/) ||
      this.registrations.replaceTheMethod ||
      resolve(this.container, REGISTRY).customised
    );
  }

  private take(ready: Ready, seconds: number): Ready {
    this.ready = ready;
    this.emit('setup', { seconds });
    return ready;
  }

  /** `spent` is the time of the set-ups that this one replaces. */
  private setUpFor(operators: Operators, remedies: Remedies, warnings: string[], spent: number): Ready {
    const listener = {
      warn: (message: string) => this.warn(warnings, message),
      announce: (level: LevelEvent) => this.emit('level', level),
    };
    const auxiliary: Auxiliary = (problem) =>
      new Solver(createContainer(resolve(this.container, REGISTRY), Options.from([])), this.output).setProblem(problem);
    const viewers = new Viewers(this.options, this.output);
    const setup = setUpSolver(this.container, operators, this.problem ?? {}, listener, auxiliary);
    const renewable = setup.pipeline.followsCoefficients && !this.hasOwnParts;
    return this.take(
      { ...setup, seconds: spent + setup.seconds, warnings, remedies, viewers, renewable },
      setup.seconds,
    );
  }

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
      remedies: () => this.ready!.remedies,
      adopt: (remedy) => {
        const { operators, remedies, warnings: lasting, seconds } = this.ready!;
        const next = this.adopt(remedy, operators, remedies, lasting, seconds);
        warnings.push(...next.warnings.filter((message) => !warnings.includes(message)));
        return next;
      },
      warn: (message) => this.warn(warnings, message),
    });
    const run = solve.run(blocking);
    const mismatch = this.registrations.mismatch(this.options);
    const unusedOptions = this.registrations.unused(this.options);
    for (const message of [mismatch, ...unusedOptions.map(describeUnused)]) if (message) this.warn(warnings, message);
    this.state = 'solving';
    let step;
    try {
      for (step = run.next(); !step.done; step = run.next()) yield this.report(step.value);
    } finally {
      this.state = 'idle';
    }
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
    const { settings, norms, pipeline } = this.ready!;
    if (event.iteration === 0 && settings.ksp_monitor_true_residual) this.rhsNorm = normOf(pipeline.level, pipeline.b);
    this.print('ksp_monitor', () => monitorLine(event));
    this.print('ksp_monitor_true_residual', () =>
      trueResidualLine(event, settings.ksp_norm_type, norms.trueResidual(), this.rhsNorm),
    );
    this.emit('iteration', event);
  }

  private finish(result: SolveResult): SolveResult {
    const { settings, profile, viewers } = this.ready!;
    profile.add('solve', result.solveSeconds);
    this.print('ksp_converged_reason', () => reasonLine(result));
    this.print('ksp_view', () => this.view());
    this.print('log_view', () => profile.table().join('\n'));
    viewers.flush();
    this.emit('end', result);
    if (settings.ksp_error_if_not_converged && !result.converged) throw new ConvergenceError(result);
    return result;
  }
}
