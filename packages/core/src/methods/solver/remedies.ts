// What takes over when an automatic choice fails. Nothing that the user chose is ever replaced.
import { DIRECT_ADVICE } from '../../algebra/errors.js';
import { directSolveFits, entryCount, mightBeSolvedDirectly } from '../../engine/levels/direct-plans.js';
import { denseOf } from '../../engine/operators/dense-operator.js';
import type { Diagnosis } from './diagnosis.js';
import type { Impatience } from './driver.js';
import type { Operators, Pipeline } from './pipeline.js';

export interface Remedy {
  readonly options: Readonly<Record<string, string>>;
  /** Whether the x that was reached is worth keeping. */
  readonly goesOn: boolean;
  readonly warning: string;
}

/** The multiply-adds of a direct solve that nobody asked for: about half a minute, and in any case a moment. */
const AFFORDABLE = { most: 1.5e11, always: 2e9 };
/** A method that needs fewer iterations than this is left to finish. */
const TEDIOUS = 400;
/** An iteration takes about as long as this many multiply-adds of a factorisation, for each entry of the matrix. */
const ITERATION_COST = 20;

export class Remedies {
  /** `mayGoDirect` says that the method and all its parts are the defaults, in a single process. */
  constructor(
    private readonly operators: Operators,
    private readonly mayGoDirect: boolean,
  ) {}

  readonly impatience: Impatience = (remaining) =>
    remaining > TEDIOUS &&
    this.mayGoDirect &&
    this.affords(Math.max(AFFORDABLE.always, remaining * ITERATION_COST * entryCount(this.operators.given)));

  forSetUp(cause: string): Remedy | undefined {
    const failure = `the default method cannot be set up (${cause.replace(/;.*/, '')})`;
    return this.direct(failure) ?? this.relaxation(failure, 'mg');
  }

  forSolve({ reason, cause, curable }: Diagnosis, pipeline: Pipeline, slow: boolean): Remedy | undefined {
    if (!curable) return undefined;
    const failure = `the default method, ${pipeline.title}, failed (${cause ?? reason})`;
    if (
      this.mayGoDirect &&
      denseOf(this.operators.operator) &&
      reason.startsWith('DIVERGED_INDEFINITE') &&
      pipeline.title.startsWith('cg')
    ) {
      const options = { ksp_type: 'minres', ...(pipeline.title.endsWith('mg') && { pc_type: 'circulant' }) };
      return { options, goesOn: true, warning: `${failure}, so the solve goes on with MINRES` };
    }
    if (!pipeline.choseSingle || slow) return this.direct(failure) ?? this.relaxation(failure, pipeline.title);
    const warning = 'the cycle broke down in single precision, so the solve goes on in double';
    return { options: { pc_mg_precision: 'double' }, goesOn: true, warning };
  }

  /** What to tell the user where no remedy is taken. */
  advice({ cause, curable }: Diagnosis, pipeline: Pipeline): string | undefined {
    const { given, operator, source } = this.operators;
    if (!cause || !curable || pipeline.isDirect || !given.toSparse || source !== operator) return cause;
    if (this.mayGoDirect) return `${cause}, and the system is too large to be solved directly instead`;
    return mightBeSolvedDirectly(given) ? `${cause}; ${DIRECT_ADVICE}` : cause;
  }

  private direct(failure: string): Remedy | undefined {
    if (!this.mayGoDirect || !this.affords(AFFORDABLE.most)) return undefined;
    return { options: { pc_type: 'lu' }, goesOn: false, warning: `${failure}, so a direct solve is used instead` };
  }

  /** Algebraic multigrid can fail on a matrix that is not elliptic, where SSOR may still get through. */
  private relaxation(failure: string, method: string): Remedy | undefined {
    const { grid, cut, toSparse } = this.operators.operator;
    if (!this.mayGoDirect || grid || cut || !toSparse || !method.endsWith('mg')) return undefined;
    return { options: { pc_type: 'sor' }, goesOn: false, warning: `${failure}, so SSOR is used instead` };
  }

  private affords(work: number): boolean {
    return directSolveFits(this.operators.given, Math.min(work, AFFORDABLE.most));
  }
}
