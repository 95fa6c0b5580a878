import { EventEmitter } from 'eventemitter3';
import type { DependencyContainer } from 'tsyringe';
import { InputError } from '../errors.js';
import { withOptionsFiles } from '../formats/options-file.js';
import type { Entries, Operator, Problem } from '../interfaces.js';
import type { OptionsInput } from '../options/arguments.js';
import type { Options } from '../options/options.js';
import { OPTIONS, resolve, TOKENS } from '../plugins/tokens.js';
import type { Part } from '../runtime/communicator.js';
import type { IterationEvent } from './driver.js';
import { monitorLine, reasonLine, trueResidualLine } from './monitors.js';
import { resolveOperators } from './pipeline.js';
import { ConvergenceError, type SolveResult, type SolverEvents, type SolveSettings } from './results.js';
import { type Setup, setUpSolver } from './setup.js';
import { partOf, SolveRun } from './solve-run.js';

/** How long an asynchronous solve may keep the event loop waiting, if its iterations are shorter than that. */
const TURN_MILLISECONDS = 8;

interface Ready extends Setup {
  readonly warnings: readonly string[];
}

/** A linear solver with PETSc's life cycle: create, set options, set up, solve many times, view, dispose. */
export class Solver extends EventEmitter<SolverEvents> {
  private readonly options: Options;
  private ready: Ready | undefined;
  /** The problem that the operator came from, if it came from one. */
  private problem: Problem | undefined;
  private state: 'idle' | 'solving' | 'disposed' = 'idle';

  /** @internal */
  constructor(
    /** This solver's own container. Register any of `TOKENS` in it before set-up. */
    readonly container: DependencyContainer,
    private readonly output: (line: string) => void,
  ) {
    super();
    this.options = resolve(container, OPTIONS);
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

  /** The unknowns that this process holds of b and x: all, unless several share the solve. It sets up if need be. */
  part(): Part {
    return partOf(this.setUp().prepared());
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
    const operators = resolveOperators(this.container);
    if (operators.given !== operators.operator && resolve(this.container, TOKENS.communicator).size > 1) {
      throw new InputError(
        'a matrix given entry by entry cannot be split among processes; export its symbol, and give that',
      );
    }
    const warnings: string[] = [];
    const setup = setUpSolver(this.container, operators, this.problem?.nullSpace, {
      warn: (message) => this.warn(warnings, message),
      announce: (level) => this.emit('level', level),
    });
    this.ready = { ...setup, warnings };
    this.emit('setup', { seconds: setup.seconds });
    return this.ready;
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
    const run = new SolveRun(ready, problem, settings, (message) => this.warn(warnings, message)).run(blocking);
    for (const message of this.options.unused()) this.warn(warnings, message);
    this.state = 'solving';
    let step;
    try {
      for (step = run.next(); !step.done; step = run.next()) yield this.report(ready, step.value);
    } finally {
      this.state = 'idle';
    }
    return this.finish(ready, { ...step.value, warnings, options: this.options.resolved() });
  }

  /** Only the first rank prints. */
  private print(line: string): void {
    if (this.ready?.pipeline.workspace.communicator.rank === 0) this.output(line);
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
