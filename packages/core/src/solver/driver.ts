// Runs an outer method to its end. A method's own residual can drift from the true one, so "converged" is only ever
// said of a residual recomputed from x.
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import { NotFinite } from '@symgrid/kernels/runtime/workspace';
import type { Reason } from '../interfaces.js';
import { normOf } from '../operators/levels.js';
import { type Tolerances, verdict } from '../krylov/stopping.js';
import { correct, type Corrected } from './corrections.js';
import type { Ending, IterationEvent, Run, Trouble } from './outcome.js';
import type { Pipeline } from './pipeline.js';
import { Progress } from './progress.js';

/** Gives the norm that is tested, from that of r; undefined where nothing is tested. */
export type Measure = (residualNorm: number) => number | undefined;

/** Whether something else should take over from a method that needs this many more iterations. */
export type Impatience = (remaining: number) => boolean;

/** A residual within this factor of its own rounding errors cannot be made to fall much further. */
const NOISE_FACTOR = 300;
/** A weighted residual that is further below the plain one is not taken on for its sake. */
const FURTHEST_LEAD = 1e-2;

/** A method that needs fewer iterations than this is left to finish. */
const TEDIOUS = 400;

export class Driver {
  private iterations = 0;
  private reference = 0;
  private first = 0;
  /** ‖b‖₂, or the first residual's norm if b = 0. */
  private size = 0;
  /** Turns a weighted norm into one in which b has its plain length. */
  private unit = 1;
  /** Of the last residual that was recomputed: ‖r‖₂, and its norm with the rows' weights. */
  private plain = 0;
  private norm = 0;
  /** What the method last said of its residual, and how far below the tolerance it has to say that it is. */
  private claimed = 0;
  private strictness = 1;
  private trouble: Trouble['kind'] | undefined;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly tolerances: Tolerances,
    private readonly norms: { readonly ofRhs: Measure; readonly ofResidual: Measure },
    private readonly impatience: Impatience,
    /** Whether it solves for a correction, under the weights as they are. */
    private readonly corrects = false,
  ) {}

  /** Yields after each iteration, and is told whether the user wants to stop. x and b are in place. */
  *run(): Run {
    const { level, nullSpace, weighting, x, b, r } = this.pipeline;
    level.axpby(1, b, 0, r);
    const rhsNorm = normOf(level, r);
    if (rhsNorm === 0) level.residual(x, b, r);
    this.size = this.plain = this.norm = normOf(level, r);
    if (!this.corrects) weighting?.suitTo(r);
    if (weighting) this.unit = this.size / this.pipeline.residualNorm(r) || 1;
    try {
      const unreachable = nullSpace.removeUnreachable(b);
      if (unreachable > 0) level.axpby(-1, b, 1, r);
      const share = unreachable && this.tested(r) / rhsNorm;
      if (!x.isZero) nullSpace.remove(x);
      if (!x.isZero || unreachable > 0) this.recompute();
      let reason = yield* this.converge(rhsNorm);
      const doubtful = weighting && !this.corrects && this.size > 0 && reason.startsWith('CONVERGED');
      const failure = doubtful && (yield* correct(this.pipeline, this.corrected));
      if (failure) return { ...this.ending(failure.reason), ...failure };
      if (this.pipeline.method.singleStep && this.iterations > 0 && reason.startsWith('CONVERGED'))
        reason = 'CONVERGED_ITS';
      if (!nullSpace.isEmpty) {
        nullSpace.remove(x);
        this.recompute();
        this.plain = Math.hypot(this.plain, unreachable);
      }
      if (!(share > Math.max(this.tolerances.rtol, 1e-13)) || !reason.startsWith('CONVERGED'))
        return this.ending(reason);
      return { ...this.ending('DIVERGED_BREAKDOWN'), trouble: { kind: 'inconsistency', share } };
    } catch (error) {
      if (!(error instanceof NotFinite)) throw error;
      this.recompute();
      if (!Number.isFinite(this.size)) this.trouble = 'input';
      return this.ending('DIVERGED_NANORINF');
    }
  }

  private ending(reason: Reason): Ending {
    const { iterations, plain, norm, size, trouble: kind } = this;
    const trouble = kind && reason.startsWith('DIVERGED') ? { kind, share: norm / size } : undefined;
    return { reason, iterations, residualNorm: plain, relativeResidual: plain === 0 ? 0 : plain / size, trouble };
  }

  private *converge(rhsNorm: number): Generator<IterationEvent, Reason, boolean> {
    const measured = this.norms.ofResidual(this.norm);
    this.first = measured ?? this.norm;
    this.reference = this.norms.ofRhs(rhsNorm) || this.first;
    if (yield this.event(this.first)) return 'DIVERGED_USER';
    let reason = this.judge(rhsNorm, measured);
    if (reason === 'DIVERGED_NANORINF' && !Number.isFinite(this.norm)) this.trouble = 'input';
    while (!reason) {
      const before = this.norm;
      const claim = yield* this.iterate();
      this.recompute();
      const reached = this.norm;
      reason = this.judge(rhsNorm, this.norms.ofResidual(reached));
      const converged = reason === 'CONVERGED_RTOL' || reason === 'CONVERGED_ATOL';
      if (this.pipeline.method.singleStep && !converged) return reason ?? 'DIVERGED_ITS';
      if (converged || reason === 'DIVERGED_NANORINF') break;
      const failed = claim?.startsWith('DIVERGED') ? claim : undefined;
      if (failed && !this.trouble) return failed;
      // The method thinks that it is done, or has stalled. It starts again from the true residual while that helps.
      if (!reason && (failed || (reached > before / 2 && reached > this.target))) {
        if (this.trouble !== 'slowness') this.trouble = this.isRoundingNoise(this.norm) ? 'rounding' : 'stagnation';
        return 'DIVERGED_BREAKDOWN';
      }
      // A method that measures its residual in a norm of its own goes on until that has fallen by what is missing.
      if (this.pipeline.weighting) this.strictness = Math.max(1, this.norm / this.claimed || 1);
    }
    return reason!;
  }

  private get corrected(): Corrected {
    const { weighting, b, r } = this.pipeline;
    return {
      rtol: Math.max(this.tolerances.rtol, this.tolerances.atol / this.size),
      left: () => {
        this.recompute();
        return Math.max(this.plain / this.size, weighting!.unpenalisedShare(r, b));
      },
      noise: () => this.noise(),
      floor: () => normOf(this.pipeline.level, this.noise()) / this.size,
      solve: (rtol) => this.correction(rtol),
    };
  }

  /** Its iterations go on from those so far. */
  private *correction(rtol: number): Run {
    const { pipeline, tolerances, iterations } = this;
    const scale = this.norm / this.plain;
    const limits = { rtol, atol: 0, divtol: Infinity, maxIterations: tolerances.maxIterations - iterations };
    const run = new Driver(pipeline, limits, this.norms, this.impatience, true).run();
    let step = run.next(false);
    while (!step.done) {
      this.iterations = iterations + step.value.iteration;
      step = run.next(step.value.iteration > 0 && (yield this.event(scale * step.value.residualNorm)));
    }
    return step.value;
  }

  /** The verdict on the recomputed residual. One that passes may show that the weights were too lenient. */
  private judge(rhsNorm: number, measured: number | undefined): Reason | undefined {
    const { weighting, x, b, r } = this.pipeline;
    const reason = this.test(measured, this.norm);
    if (
      reason !== 'CONVERGED_RTOL' ||
      rhsNorm === 0 ||
      this.corrects ||
      !weighting?.revise(x, b, r, this.target / this.size)
    )
      return reason;
    this.unit = this.size / this.pipeline.residualNorm(b);
    this.first = Math.max(this.first, (this.norm = this.claimed = this.tested(r)));
    return this.test(this.norm, this.norm);
  }

  private get target(): number {
    return Math.max(this.tolerances.rtol * this.reference, this.tolerances.atol);
  }

  /** One run of the method. Returns why it ended, by the method's own residual. */
  private *iterate(): Generator<IterationEvent, Reason | undefined, boolean> {
    const { iterate, method, patience, x, b, r } = this.pipeline;
    const run = iterate(x, b, r);
    const progress = new Progress(patience, this.tolerances.maxIterations);
    let claim: Reason | undefined;
    let step = run.next(false);
    while (!step.done) {
      const norm = (this.claimed = this.unit * step.value);
      this.iterations++;
      const measured = this.norms.ofResidual(norm);
      claim = (yield this.event(measured ?? norm)) ? 'DIVERGED_USER' : this.test(measured, norm, this.strictness);
      if (claim === 'CONVERGED_RTOL' && this.plainLags(norm)) claim = undefined;
      let exhausted = false;
      if (measured !== undefined && !claim) {
        progress.record(norm);
        exhausted = norm < 1e-17 * this.size || (progress.stalls && this.isRoundingNoise(progress.least));
        const remaining = progress.remaining(this.tolerances.rtol * this.size);
        if (progress.stagnates) this.trouble = 'stagnation';
        else if (remaining !== undefined && remaining > TEDIOUS && this.impatience(remaining))
          this.trouble = 'slowness';
        if (this.trouble) claim = 'DIVERGED_BREAKDOWN';
      }
      step = run.next(claim !== undefined || method.singleStep === true || exhausted);
    }
    return step.value ?? claim;
  }

  /** Where coefficients jump, the plain residual is a few iterations behind the weighted one. Going on costs less than a new start. */
  private plainLags(norm: number): boolean {
    const { level, weighting, measured } = this.pipeline;
    if (!weighting || !measured || this.corrects || this.iterations >= this.tolerances.maxIterations) return false;
    const plain = normOf(level, measured);
    return plain > this.target && norm > FURTHEST_LEAD * plain;
  }

  private isRoundingNoise(norm: number): boolean {
    return norm < NOISE_FACTOR * this.tested(this.noise());
  }

  /** A x is formed in two ways that differ by rounding alone. That measures the noise under any scaling. */
  private noise(): HeapVector {
    const { level, x, spare } = this.pipeline;
    const [first, second] = [spare(0), spare(1)];
    level.axpby(0.7, x, 0, first);
    level.apply(first, second);
    level.apply(x, first);
    level.axpby(-1 / 0.7, second, 1, first);
    return first;
  }

  private test(measured: number | undefined, norm: number, strictness = 1): Reason | undefined {
    const spent = this.iterations >= this.tolerances.maxIterations;
    if (measured === undefined) {
      if (!Number.isFinite(norm)) return 'DIVERGED_NANORINF';
      return norm === 0 ? 'CONVERGED_ATOL' : spent ? 'CONVERGED_ITS' : undefined;
    }
    const reason = verdict(measured, this.reference, this.first, this.tolerances);
    const early = reason?.startsWith('CONVERGED') && measured * strictness > this.target;
    return (early ? undefined : reason) ?? (spent ? 'DIVERGED_ITS' : undefined);
  }

  private event(residualNorm: number): IterationEvent {
    return {
      iteration: this.iterations,
      residualNorm,
      relativeResidual: residualNorm === 0 ? 0 : residualNorm / this.reference,
    };
  }

  private tested(r: HeapVector): number {
    return this.unit * this.pipeline.residualNorm(r);
  }

  private recompute(): void {
    const { level, x, b, r } = this.pipeline;
    level.residual(x, b, r);
    [this.plain, this.norm] = [normOf(level, r), this.tested(r)];
  }
}
