// Runs an outer method to its end. A method's own residual can drift from the true one, so "converged" is only ever
// said of a residual recomputed from x.
import type { Reason } from '../interfaces.js';
import { type Tolerances, verdict } from '../krylov/stopping.js';
import { stencilOf } from '../operators/stencil-operator.js';
import { NotFinite } from '../runtime/workspace.js';
import { asymmetry, indefiniteness } from '../symbols/faults.js';
import type { Pipeline } from './pipeline.js';

/** The residual that was tested after an iteration. */
export interface IterationEvent {
  /** 0 is the first guess. */
  readonly iteration: number;
  readonly residualNorm: number;
  readonly relativeResidual: number;
}

export interface Outcome {
  readonly reason: Reason;
  readonly iterations: number;
  /** ‖b − Ax‖₂, and its ratio to ‖b‖₂. */
  readonly residualNorm: number;
  readonly relativeResidual: number;
}

export type Run = Generator<IterationEvent, Outcome, boolean>;

/** Gives the norm that is tested, from ‖r‖₂; undefined where nothing is tested. */
export type Measure = (residualNorm: number) => number | undefined;

/** A residual this small that has not fallen for this many iterations is checked for being rounding noise. */
const PLATEAU = { below: 1e-6, iterations: 25 };

export class Driver {
  private iterations = 0;
  private reference = 0;
  private first = 0;
  /** ‖b‖₂, or the first residual's norm if b = 0. */
  private size = 0;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly tolerances: Tolerances,
    private readonly norms: { readonly ofRhs: Measure; readonly ofResidual: Measure },
    private readonly warn: (message: string) => void,
  ) {}

  /** Yields after each iteration, and is told whether the user wants to stop. x and b are in place. */
  *run(): Run {
    const { level, nullSpace, x, b, r } = this.pipeline;
    level.axpby(1, b, 0, r);
    const rhsNorm = Math.sqrt(level.dot(r, r));
    try {
      const unreachable = nullSpace.remove(b);
      let { reason, norm } = yield* this.converge(rhsNorm);
      if (reason.startsWith('DIVERGED_INDEFINITE')) reason = this.blame(reason);
      if (!nullSpace.isEmpty) {
        nullSpace.remove(x);
        norm = Math.hypot(this.recompute(), unreachable);
      }
      if (unreachable > Math.max(this.tolerances.rtol, 1e-13) * rhsNorm) {
        this.warn(
          `b has a part of relative size ${(unreachable / rhsNorm).toExponential(1)} in the null space, so no x solves the system; x solves it without that part`,
        );
        if (reason.startsWith('CONVERGED')) reason = 'DIVERGED_BREAKDOWN';
      }
      return {
        reason,
        iterations: this.iterations,
        residualNorm: norm,
        relativeResidual: norm === 0 ? 0 : norm / this.size,
      };
    } catch (error) {
      if (!(error instanceof NotFinite)) throw error;
      const norm = this.recompute();
      return {
        reason: 'DIVERGED_NANORINF',
        iterations: this.iterations,
        residualNorm: norm,
        relativeResidual: norm / rhsNorm,
      };
    }
  }

  /** A preconditioner made from an indefinite operator is indefinite too, and may show it first. The symbol tells. */
  private blame(reason: Reason): Reason {
    const { operator } = this.pipeline.level;
    const cause = stencilOf(operator) && !asymmetry(operator.symbol!) && indefiniteness(operator.symbol!);
    if (!cause) return reason;
    this.warn(`${cause}; use -ksp_type gmres, or -ksp_type minres -pc_type jacobi`);
    return 'DIVERGED_INDEFINITE_MAT';
  }

  private *converge(rhsNorm: number): Generator<IterationEvent, { reason: Reason; norm: number }, boolean> {
    // r still holds b, which is the residual of a zero first guess.
    let norm = this.pipeline.x.isZero && this.pipeline.nullSpace.isEmpty ? rhsNorm : this.recompute();
    this.size = rhsNorm || norm;
    let measured = this.norms.ofResidual(norm);
    this.first = measured ?? norm;
    this.reference = this.norms.ofRhs(rhsNorm) || this.first;
    if (yield this.event(this.first)) return { reason: 'DIVERGED_USER', norm };
    let reason = this.test(measured, norm);
    while (!reason) {
      const before = norm;
      const claim = yield* this.iterate();
      norm = this.recompute();
      measured = this.norms.ofResidual(norm);
      reason = this.test(measured, norm);
      const converged = reason === 'CONVERGED_RTOL' || reason === 'CONVERGED_ATOL';
      if (this.pipeline.method.singleStep)
        return { reason: converged ? 'CONVERGED_ITS' : (reason ?? 'DIVERGED_ITS'), norm };
      if (converged || reason === 'DIVERGED_NANORINF') break;
      if (claim?.startsWith('DIVERGED')) return { reason: claim, norm };
      // The method thinks that it is done, or has stalled. It starts again from the true residual while that helps.
      if (!reason && norm > before / 2) {
        this.warn(
          `the residual stagnates at ${(norm / this.size).toExponential(1)} of ‖b‖, which is as far as rounding or this method lets it fall`,
        );
        return { reason: 'DIVERGED_BREAKDOWN', norm };
      }
    }
    return { reason: reason!, norm };
  }

  /** One run of the method. Returns why it ended, by the method's own residual. */
  private *iterate(): Generator<IterationEvent, Reason | undefined, boolean> {
    const { iterate, method, x, b, r } = this.pipeline;
    const run = iterate(x, b, r);
    let claim: Reason | undefined;
    let best = Infinity;
    let bestIteration = this.iterations;
    let step = run.next(false);
    while (!step.done) {
      const norm = step.value;
      this.iterations++;
      const measured = this.norms.ofResidual(norm);
      claim = (yield this.event(measured ?? norm)) ? 'DIVERGED_USER' : this.test(measured, norm);
      if (norm < best) [best, bestIteration] = [norm, this.iterations];
      const tested = measured !== undefined;
      const stalled = best < PLATEAU.below * this.size && this.iterations - bestIteration >= PLATEAU.iterations;
      const exhausted = norm < 1e-17 * this.size || (tested && stalled && this.isRoundingNoise(best));
      if (stalled) bestIteration = this.iterations;
      step = run.next(claim !== undefined || method.singleStep === true || (tested && exhausted));
    }
    return step.value ?? claim;
  }

  /** Computing b − Ax leaves an error of about ε ‖A‖ ‖x‖. */
  private isRoundingNoise(norm: number): boolean {
    const { level, x } = this.pipeline;
    return norm < 100 * Number.EPSILON * level.norm() * Math.sqrt(level.dot(x, x));
  }

  private test(measured: number | undefined, norm: number): Reason | undefined {
    const spent = this.iterations >= this.tolerances.maxIterations;
    if (measured !== undefined)
      return verdict(measured, this.reference, this.first, this.tolerances) ?? (spent ? 'DIVERGED_ITS' : undefined);
    if (!Number.isFinite(norm)) return 'DIVERGED_NANORINF';
    return norm === 0 ? 'CONVERGED_ATOL' : spent ? 'CONVERGED_ITS' : undefined;
  }

  private event(residualNorm: number): IterationEvent {
    return {
      iteration: this.iterations,
      residualNorm,
      relativeResidual: residualNorm === 0 ? 0 : residualNorm / this.reference,
    };
  }

  private recompute(): number {
    const { level, x, b, r } = this.pipeline;
    level.residual(x, b, r);
    return Math.sqrt(level.dot(r, r));
  }
}
