// Solves a matrix through its model: the model solves for the defect, and the matrix itself says what is left.
import type { Model, Operator } from '../interfaces.js';
import type { Tolerances } from '../krylov/stopping.js';
import type { Run } from './driver.js';

/** `solveModel` replaces its array, a right-hand side, by the solution. `x` holds the first guess. */
export function* solveThroughModel(
  operator: Operator,
  { unknowns }: Model,
  b: Float64Array,
  x: Float64Array,
  tolerances: Tolerances,
  solveModel: (values: Float64Array, tolerances: Tolerances) => Run,
): Run {
  const r = new Float64Array(b.length);
  const residualNorm = (): number => {
    operator.apply(x, r);
    for (let i = 0; i < r.length; i++) r[i] = b[i] - r[i];
    return norm(r);
  };
  if (unknowns) solveFixedRows(operator, unknowns, b, x);
  let left = residualNorm();
  const size = norm(b) || left;
  // Penalty rows can make up nearly all of ‖b‖, so the other rows are held to the tolerance on their own.
  const free = unknowns ? Math.max(left, norm(Float64Array.from(unknowns, (i) => b[i]))) : size;
  const target = Math.max(tolerances.rtol * Math.min(size, free), tolerances.atol);
  const defect = new Float64Array(unknowns?.length ?? b.length);
  for (let iterations = 0, round = 0; ; round++) {
    defect.forEach((_, k) => (defect[k] = r[unknowns?.[k] ?? k]));
    const run = solveModel(defect, {
      ...tolerances,
      rtol: Math.min(1, target / norm(defect)),
      maxIterations: tolerances.maxIterations - iterations,
    });
    let step = run.next(false);
    while (!step.done) {
      const { iteration, residualNorm: now } = step.value;
      const repeated = round > 0 && iteration === 0;
      step = run.next(
        !repeated &&
          (yield { iteration: iterations + iteration, residualNorm: now, relativeResidual: now && now / size }),
      );
    }
    iterations += step.value.iterations;
    defect.forEach((change, k) => (x[unknowns?.[k] ?? k] += change));
    const before = left;
    left = residualNorm();
    const outcome = {
      reason: step.value.reason,
      iterations,
      residualNorm: left,
      relativeResidual: left && left / size,
    };
    if (
      !['CONVERGED_RTOL', 'CONVERGED_ATOL'].includes(outcome.reason) ||
      left <= Math.max(target, tolerances.rtol * size)
    )
      return outcome;
    if (!(left < before / 2)) return { ...outcome, reason: 'DIVERGED_BREAKDOWN' };
  }
}

function solveFixedRows(operator: Operator, unknowns: Int32Array, b: Float64Array, x: Float64Array): void {
  const a = operator.toSparse!();
  for (let row = 0, k = 0; row < x.length; row++) {
    if (unknowns[k] === row) k++;
    else x[row] = b[row] / a.at(row, row);
  }
}

function norm(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i] * values[i];
  return Math.sqrt(total);
}
