import type { UnusedOption } from '../options/unused.js';
import type { Entries } from '../interfaces.js';
import type { Part } from '@symgrid/host/communicator';
import type { IterationEvent, Outcome } from './outcome.js';
import type { LevelEvent } from '../plugins/session.js';

/** What may differ from one solve to the next without a new set-up. */
export interface SolveSettings {
  /** The first guess. Default: zero. */
  readonly x0?: Entries;
  /** An array to put the solution in; it may be `x0`, or b itself. Default: a new one. */
  readonly x?: Float64Array;
  readonly rtol?: number;
  readonly atol?: number;
  readonly maxIterations?: number;
  /** Ends the solve after the iteration in progress, with DIVERGED_USER and the x reached so far. */
  readonly signal?: AbortSignal;
}

/** The solution, and how it was reached. */
export interface SolveResult extends Outcome {
  readonly x: Float64Array;
  readonly converged: boolean;
  readonly unknowns: number;
  /** The relative residual that was tested at each iteration, from the first guess on. */
  readonly history: readonly number[];
  /** The error against the differential equation's solution, if the problem knows that. */
  readonly l2Error?: number;
  /** What `findStructure` found, in words. */
  readonly structure?: string;
  /** What `findStructure` took; 0 without it. Every solve has it; results stored by the first release do not. */
  readonly structureSeconds?: number;
  /** From the operator's description to a solver that is ready. */
  readonly setupSeconds: number;
  /** From b to x, both in the user's order. */
  readonly solveSeconds: number;
  readonly threads: number;
  readonly ranks: number;
  /** The unknowns that `x` holds: all, unless several processes share the solve. */
  readonly part: Part;
  /** How the operator was applied: by the compiled kernels, from its entries, or by the user's function. */
  readonly path: 'compiled' | 'sparse' | 'function';
  /** Set if the compiled product was by FFT. */
  readonly dense?: true;
  /** The instructions that the kernels were made of. Every solve has it; results stored by the first release do not. */
  readonly kernels?: 'avx512' | 'avx2' | 'wasm';
  /** Such as "cg with mg". */
  readonly method: string;
  /** Blocks per direction and their size, if a grid was given or found. */
  readonly grid: { readonly shape: readonly number[]; readonly blockSize: number } | null;
  readonly warnings: readonly string[];
  /** The options that nothing read, if there are any. Each has a warning too. */
  readonly unusedOptions?: readonly UnusedOption[];
  /** The options as resolved, which repeat the run. */
  readonly options: Readonly<Record<string, unknown>>;
}

/** The events of a solver, with their arguments. */
export interface SolverEvents {
  level: [level: LevelEvent];
  setup: [setup: { readonly seconds: number }];
  iteration: [iteration: IterationEvent];
  warning: [message: string];
  end: [result: SolveResult];
}

/** Thrown under `-ksp_error_if_not_converged`. */
export class ConvergenceError extends Error {
  override readonly name = 'ConvergenceError';

  constructor(readonly result: SolveResult) {
    super(`the solve did not converge: ${result.reason} after ${result.iterations} iterations`);
  }
}
