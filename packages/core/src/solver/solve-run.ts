// One solve: from the user's arrays to the result.
import { DIRECT_ADVICE, InputError } from '@symgrid/algebra/errors';
import { newArray } from '@symgrid/algebra/memory';
import { arrayOf } from '../operators/entries.js';
import type { Part } from '@symgrid/host/communicator';
import type { Problem } from '../interfaces.js';
import { checkedValue } from '../options/declarations.js';
import { suggestion } from '../options/suggestion.js';
import type { Candidate } from '../candidates.js';
import { STOPPING_OPTIONS, type Tolerances } from '../krylov/stopping.js';
import { diagnose } from './diagnosis.js';
import { mightBeSolvedDirectly } from './direct-plans.js';
import { Driver, type Impatience } from './driver.js';
import { correctDefects } from './defect-correction.js';
import type { IterationEvent, Run } from './outcome.js';
import { Plan } from './plan.js';
import { isModerate, unitsFor, withinRange } from './range.js';
import type { SolveResult, SolveSettings } from './results.js';
import type { Setup } from './setup.js';

const SETTINGS = ['x0', 'x', 'rtol', 'atol', 'maxIterations', 'signal'];

/** The solver, as one of its solves sees it. */
export interface Owner {
  readonly plan: Plan;
  /** Sets up anew. `failed` says how the last candidate did. */
  adopt(next: Candidate, failed: string): Setup;
  warn(message: string): void;
}

/** Checks its input when made, so that a mistake is reported before anything changes. */
export class SolveRun {
  private readonly part: Part;
  /** The right-hand side, or the solution that it is to be made from. */
  private values: Float64Array;

  private guess: Float64Array | undefined;
  private readonly x: Float64Array;
  private tolerances: Tolerances;

  constructor(
    private setup: Setup,
    private readonly problem: Problem,
    private readonly settings: SolveSettings,
    private readonly owner: Owner,
  ) {
    const stray = Object.keys(settings).find((key) => !SETTINGS.includes(key));
    if (stray)
      throw new InputError(
        `a solve has no setting "${stray}"; it has ${SETTINGS.join(', ')}${suggestion(stray.replace('ksp_', ''), SETTINGS)}`,
      );
    const { given } = setup.operators;
    const entries = problem.rhs ?? problem.solution;
    if (entries === undefined) throw new InputError('there is no right-hand side: call solve(b)');
    const part = (this.part = partOf(setup));
    this.values = arrayOf(entries, given, problem.rhs ? 'the right-hand side' : 'the solution', part);

    this.guess = settings.x0 && arrayOf(settings.x0, given, 'the first guess', part);
    if (settings.x && arrayOf(settings.x, given, 'x', part) !== settings.x)
      throw new InputError('the setting x must be a Float64Array');
    this.x = settings.x ?? (typeof entries === 'function' ? this.values : newArray(this.values.length));
    const pick = (name: keyof typeof STOPPING_OPTIONS, value?: number): number =>
      value === undefined ? setup.settings[name] : (checkedValue(name, STOPPING_OPTIONS[name], value) as number);
    this.tolerances = {
      rtol: pick('ksp_rtol', settings.rtol),
      atol: pick('ksp_atol', settings.atol),
      divtol: pick('ksp_divtol'),
      maxIterations: pick('ksp_max_it', settings.maxIterations),
    };
  }

  /** If the solve is not `blocking`, the caller may change its arrays while it runs. */
  *run(blocking: boolean): Generator<IterationEvent, Omit<SolveResult, 'warnings' | 'options'>> {
    const { x, part, problem, owner } = this;
    const { given } = this.setup.operators;
    const start = performance.now();
    const factor = this.takeInput(blocking);
    if (!this.settings.x && x !== this.values) this.setup.pipeline.workspace.backend.prepareArray?.(x);
    const history: number[] = [];
    // x may be the array of b or of the guess, so it is only written once no other attempt will need them.
    let reached: Float64Array | undefined;
    let [guess, iterations, laterSetUps] = [this.guess, 0, 0];
    let outcome;
    for (let attempt = 0; ; attempt++) {
      if (this.setup.operators.given !== this.setup.operators.operator) reached ??= newArray(x.length);
      const run = this.attempt(guess, reached, this.tolerances.maxIterations - iterations);
      let step = run.next(false);
      for (; !step.done; step = run.next(this.aborted())) {
        if (attempt > 0 && step.value.iteration === 0) continue;
        history.push(step.value.relativeResidual);
        const { iteration, residualNorm } = step.value;
        yield { ...step.value, iteration: iterations + iteration, residualNorm: residualNorm / factor };
      }
      const found = (): Float64Array => this.collect(reached, new Float64Array(x.length));
      const scaled = { operator: given, b: this.values, factor, x: found };
      const alone = part.end - part.first === given.size;
      const ended = alone ? withinRange(step.value, scaled, this.tolerances) : step.value;
      const { trouble, ...ending } = ended;
      outcome = {
        ...ending,
        residualNorm: ending.residualNorm / factor,
        iterations: (iterations += ending.iterations),
      };
      if (ending.reason.startsWith('CONVERGED')) break;
      const { pipeline } = this.setup;
      const diagnosis = diagnose(ended, pipeline.level.represented);
      const { reason, cause, curable } = diagnosis;
      const kind =
        trouble?.kind === 'slowness'
          ? 'slowness'
          : reason.startsWith('DIVERGED_INDEFINITE')
            ? 'indefinite'
            : 'breakdown';
      const next =
        curable &&
        iterations < this.tolerances.maxIterations &&
        owner.plan.after({ kind, singlePrecision: pipeline.choseSingle, unsymmetric: pipeline.provesUnsymmetric() });
      if (!next) {
        if (cause) owner.warn(curable ? cause + this.advice() : cause);
        outcome = { ...outcome, reason };
        break;
      }
      const useful = next.form !== 'entries' && ending.relativeResidual < 1;
      guess = useful ? found() : this.guess;
      const before = this.setup.seconds;
      this.setup = owner.adopt(next, `the default method, ${pipeline.title}, failed (${cause ?? reason})`);
      laterSetUps += this.setup.seconds - before;
    }
    this.setup.pipeline.workspace.backend.endPreparing?.();
    this.collect(reached, x);
    for (let i = 0; factor !== 1 && i < x.length; i++) x[i] /= factor;
    const { operators, pipeline, seconds } = this.setup;
    const { structure, structureSeconds } = operators;
    const {
      path,
      dense,
      traits: { grid },
    } = pipeline.level;
    const { backend, communicator } = pipeline.workspace;
    const solveSeconds = (performance.now() - start) / 1000 - laterSetUps;
    return {
      x,
      unknowns: given.size,
      converged: outcome.reason.startsWith('CONVERGED'),
      ...outcome,
      ...(problem.l2Error && part.end - part.first === given.size && { l2Error: problem.l2Error(x) }),
      ...(structure && { structure }),
      structureSeconds,
      setupSeconds: seconds,
      solveSeconds,
      threads: backend.threads,
      ranks: communicator.size,
      part,
      path,
      ...(dense && { dense }),
      kernels: backend.name,
      method: pipeline.title,
      grid: grid ? { shape: grid.shape, blockSize: grid.blockSize } : null,
      history,
    };
  }

  /** The options that the settings of this solve replace. */
  get ownOptions(): Record<string, number> {
    const { rtol, atol, maxIterations } = this.settings;
    const given = Object.entries({ ksp_rtol: rtol, ksp_atol: atol, ksp_max_it: maxIterations });
    return Object.fromEntries(given.filter((entry): entry is [string, number] => entry[1] !== undefined));
  }

  /** Returns the factor that b and x are solved under. A later attempt reads b again, so it may need a copy. */
  private takeInput(blocking: boolean): number {
    const { pipeline, operators } = this.setup;
    if (!this.problem.rhs) this.values = this.timesOperator(this.values);
    const alone = pipeline.workspace.communicator.size === 1;
    const doubtful = alone && !(operators.given === operators.operator && isModerate(this.values, pipeline));
    const { factor, atol } = doubtful ? unitsFor(this.values, this.tolerances.atol) : { ...this.tolerances, factor: 1 };
    this.tolerances = { ...this.tolerances, atol };
    if (blocking && factor === 1) return factor;
    this.values = this.values.map((value) => factor * value);
    this.guess = this.guess?.map((value) => factor * value);
    return factor;
  }

  /** A solution that was made here gives its array to b. */
  private timesOperator(solution: Float64Array): Float64Array {
    const { pipeline, operators } = this.setup;
    const { level, x, r } = pipeline;
    const b = typeof this.problem.solution === 'function' ? solution : newArray(solution.length);
    if (operators.given !== operators.operator) {
      operators.given.apply(b === solution ? solution.slice() : solution, b.fill(0));
      return b;
    }
    level.write(solution, x);
    level.apply(x, r);
    level.read(r, b);
    return b;
  }

  /** What is added to the cause of a failure that no candidate has taken over from. */
  private advice(): string {
    const { pipeline, operators } = this.setup;
    if (pipeline.provesUnsymmetric()) return '; the operator is not Hermitian, so use -ksp_type gmres';
    if (pipeline.isDirect || !operators.given.toSparse || operators.source !== operators.operator) return '';
    if (this.owner.plan.later.some(({ options }) => options.pc_type === 'lu'))
      return ', and the system is too large to be solved directly instead';
    return mightBeSolvedDirectly(pipeline.level.represented) ? `; ${DIRECT_ADVICE}` : '';
  }

  /** If one rank stops, all must. */
  private aborted(): boolean {
    const { signal } = this.settings;
    if (!signal) return false;
    const votes = Float64Array.of(Number(signal.aborted));
    this.setup.pipeline.workspace.communicator.sum(votes);
    return votes[0] > 0;
  }

  /** A solve through a structured approximation leaves x in `reached`, and any other in the pipeline. */
  private attempt(guess: Float64Array | undefined, reached: Float64Array | undefined, maxIterations: number): Run {
    const { operators, pipeline, rowWeights, settings } = this.setup;
    const { given, operator } = operators;
    const tolerances = { ...this.tolerances, maxIterations };
    pipeline.workspace.backend.startWorkers();
    if (given === operator) return this.onLevel(this.values, guess, tolerances);
    if (guess) reached!.set(guess);
    else reached!.fill(0);
    if (guess && !given.model!.unknowns) pipeline.nullSpace.removeFrom(reached!, pipeline.x);
    const tested = settings.ksp_norm_type !== 'none';
    const system = {
      operator: given,
      fixed: operators.fixedRows(),
      rowWeights,
      tested,
      solveApproximation: this.solveApproximation.bind(this),
    };
    return correctDefects(system, this.values, reached!, tolerances);
  }

  private collect(reached: Float64Array | undefined, into: Float64Array): Float64Array {
    const { operators, pipeline } = this.setup;
    if (operators.given === operators.operator) pipeline.level.read(pipeline.x, into);
    else into.set(reached!);
    return into;
  }

  private *solveApproximation(values: Float64Array, tolerances: Tolerances): Run {
    const ending = yield* this.onLevel(values, undefined, tolerances);
    this.setup.pipeline.level.read(this.setup.pipeline.x, values);
    return ending;
  }

  private *onLevel(
    values: Float64Array,

    guess: Float64Array | undefined,
    tolerances: Tolerances,
  ): Run {
    const { pipeline, norms } = this.setup;
    const { level, x, b } = pipeline;
    b.replace({ kind: 'array', values });
    if (guess) level.write(guess, x);
    else level.clear(x);
    const impatience: Impatience = (remaining) =>
      this.owner.plan.after({ kind: 'slowness', remaining, unsymmetric: pipeline.provesUnsymmetric() }) !== undefined;
    const ending = yield* new Driver(pipeline, tolerances, norms, impatience).run();
    level.clear(b);
    return ending;
  }
}

export function partOf({ operators, pipeline }: Setup): Part {
  return operators.given === operators.operator ? pipeline.level.part : { first: 0, end: operators.given.size };
}
