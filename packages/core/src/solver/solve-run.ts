// One solve: from the user's arrays to the result.
import { InputError } from '../errors.js';
import type { Problem } from '../interfaces.js';
import { STOPPING_OPTIONS, type Tolerances } from '../krylov/stopping.js';
import { arrayOf } from '../operators/entries.js';
import { stencilOf } from '../operators/stencil-operator.js';
import { checkedValue } from '../options/declarations.js';
import { suggestion } from '../options/suggestion.js';
import type { Part } from '../runtime/communicator.js';
import { Driver, type IterationEvent, type Run } from './driver.js';
import { solveThroughModel } from './modelled.js';
import type { SolveResult, SolveSettings } from './results.js';
import type { Setup } from './setup.js';

const SETTINGS = ['x0', 'x', 'rtol', 'atol', 'maxIterations', 'signal'];

/** Checks its input when made, so that a mistake is reported before anything changes. */
export class SolveRun {
  private readonly part: Part;
  /** The right-hand side, or the solution that it is to be made from. */
  private readonly values: Float64Array;
  private readonly guess: Float64Array | undefined;
  private readonly x: Float64Array;
  private readonly tolerances: Tolerances;

  constructor(
    private readonly setup: Setup,
    private readonly problem: Problem,
    private readonly settings: SolveSettings,
    private readonly warn: (message: string) => void,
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
    this.x = settings.x ?? (typeof entries === 'function' ? this.values : new Float64Array(this.values.length));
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
    const { operators, pipeline, seconds } = this.setup;
    const { given, operator } = operators;
    const { team, communicator } = pipeline.workspace;
    const { x, part, problem } = this;
    const start = performance.now();
    team.muster();
    const history: number[] = [];
    const run =
      given === operator
        ? this.onLevel(this.values, !problem.rhs, this.guess, x, this.tolerances, blocking)
        : this.throughModel();
    let step = run.next(false);
    for (; !step.done; step = run.next(this.aborted())) {
      history.push(step.value.relativeResidual);
      yield step.value;
    }
    const solveSeconds = (performance.now() - start) / 1000;
    return {
      x,
      unknowns: given.size,
      converged: step.value.reason.startsWith('CONVERGED'),
      ...step.value,
      ...(problem.l2Error && part.end - part.first === given.size && { l2Error: problem.l2Error(x) }),
      setupSeconds: seconds,
      solveSeconds,
      threads: team.threads,
      ranks: communicator.size,
      part,
      path: stencilOf(operator) ? 'compiled' : operator.toSparse ? 'sparse' : 'function',
      method: pipeline.title,
      grid: operator.grid ? { shape: operator.grid.shape, blockSize: operator.grid.blockSize } : null,
      history,
    };
  }

  /** If one rank stops, all must. */
  private aborted(): boolean {
    const { signal } = this.settings;
    if (!signal) return false;
    const votes = Float64Array.of(Number(signal.aborted));
    this.setup.pipeline.workspace.communicator.sum(votes);
    return votes[0] > 0;
  }

  private *onLevel(
    values: Float64Array,
    isSolution: boolean,
    guess: Float64Array | undefined,
    into: Float64Array,
    tolerances: Tolerances,
    blocking: boolean,
  ): Run {
    const { pipeline, norms } = this.setup;
    const { level, x, b } = pipeline;
    if (isSolution) {
      level.write(values, x);
      level.apply(x, b);
    } else if (blocking) b.replace({ kind: 'array', values });
    else level.write(values, b);
    if (guess) level.write(guess, x);
    else level.clear(x);
    const outcome = yield* new Driver(pipeline, tolerances, norms, this.warn).run();
    level.clear(b);
    level.read(x, into);
    return outcome;
  }

  private throughModel(): Run {
    const { given } = this.setup.operators;
    const b = this.values.slice();
    if (!this.problem.rhs) given.apply(this.values, b);
    if (this.guess) this.x.set(this.guess);
    else this.x.fill(0);
    return solveThroughModel(given, given.model!, b, this.x, this.tolerances, (values, tolerances) =>
      this.onLevel(values, false, undefined, values, tolerances, true),
    );
  }
}

export function partOf({ operators, pipeline }: Setup): Part {
  return operators.given === operators.operator ? pipeline.level.part : { first: 0, end: operators.given.size };
}
