// Several right-hand sides, or complex ones for a real system, as solves that share one set-up.
import type { Columns } from '@symgrid/formats/matrices/columns';
import type { SolveResult } from '@symgrid/core/solver/results';
import type { Solver } from '@symgrid/core/solver/solver';

type ColumnRecord = Pick<
  SolveResult,
  'converged' | 'reason' | 'iterations' | 'residualNorm' | 'relativeResidual' | 'solveSeconds'
>;

export interface Solved {
  /** The figures of the worst column, with the time of all. */
  readonly result: SolveResult & { readonly columns?: readonly ColumnRecord[] };
  readonly x: Columns;
  /** The column that the figures are of, from 0. */
  readonly worst: number;
  /** Whether a matrix file came without any b, so that one was made up. */
  readonly madeUp?: boolean;
}

/** `guesses` has one vector, or one for each column. The solutions take the place of b. */
export function solveColumns(solver: Solver, b: Columns, guesses: Columns | undefined, complexSystem: boolean): Solved {
  const results = b.vectors.map((vector, k) => {
    const x0 = guesses?.vectors[k % guesses.vectors.length];
    if (complexSystem || !b.complex) return solver.solve(vector, { x0, x: vector });
    return solveInParts(solver, vector, x0 && guesses.complex ? partsOf(x0) : [x0, undefined]);
  });
  const result = combined(results);
  const columns = results.map(({ converged, reason, iterations, residualNorm, relativeResidual, solveSeconds }) => ({
    converged,
    reason,
    iterations,
    residualNorm,
    relativeResidual,
    solveSeconds,
  }));
  return {
    result: results.length > 1 ? { ...result, columns } : result,
    x: b,
    worst: worstOf(results),
  };
}

function partsOf(vector: Float64Array): Float64Array[] {
  return [0, 1].map((part) => Float64Array.from({ length: vector.length / 2 }, (_, i) => vector[2 * i + part]));
}

/** A real matrix does not mix the real and the imaginary part. */
function solveInParts(solver: Solver, b: Float64Array, guesses: readonly (Float64Array | undefined)[]): SolveResult {
  const parts = partsOf(b);
  const norms = parts.map((part) => part.reduce((norm, value) => Math.hypot(norm, value), 0));
  // Zero solves a part that is zero, whatever the guess.
  const results = parts.map((part, k) => solver.solve(part, { x0: norms[k] > 0 ? guesses[k] : undefined, x: part }));
  parts.forEach((x, part) => x.forEach((value, i) => (b[2 * i + part] = value)));
  const residualNorm = Math.hypot(results[0].residualNorm, results[1].residualNorm);
  const relativeResidual = residualNorm === 0 ? 0 : residualNorm / Math.hypot(norms[0], norms[1]);
  return { ...combined(results), x: b, residualNorm, relativeResidual };
}

function combined(results: readonly SolveResult[]): SolveResult {
  return {
    ...results[worstOf(results)],
    solveSeconds: results.reduce((total, { solveSeconds }) => total + solveSeconds, 0),
    warnings: [...new Set(results.flatMap(({ warnings }) => warnings))],
  };
}

/** One that did not converge, or else the one with the largest relative residual. */
function worstOf(results: readonly SolveResult[]): number {
  const size = ({ relativeResidual }: SolveResult): number =>
    Number.isNaN(relativeResidual) ? Infinity : relativeResidual;
  const worse = (a: SolveResult, b: SolveResult): boolean =>
    a.converged === b.converged ? size(a) > size(b) : b.converged;
  return results.reduce((worst, result, k) => (worse(result, results[worst]) ? k : worst), 0);
}
