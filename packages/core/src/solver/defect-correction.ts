// Solves a matrix through its structured approximation: that solves for the defect, and the matrix itself says what is left.
import { newArray } from '@symgrid/algebra/memory';
import { type RowWeights, weightedNorm } from '@symgrid/algebra/sparse/row-weights';
import type { Operator, Reason } from '../interfaces.js';
import type { Tolerances } from '../krylov/stopping.js';
import type { Ending, Run } from './outcome.js';

export interface ApproximatedSystem {
  readonly operator: Operator;
  readonly fixed: readonly number[];
  readonly rowWeights: RowWeights | undefined;
  /** False if no residual is to be tested, so that the approximation is solved once. */
  readonly tested: boolean;
  /** Replaces its array, a right-hand side, by the solution. */
  solveApproximation(values: Float64Array, tolerances: Tolerances): Run;
}

/** A residual that stays above this share of b is not held there by rounding. */
const ROUNDING_LEVEL = 1e-12;
/** No weighted residual is pursued below this share of b for the sake of the plain one. */
const FINEST_POLISH = 1e-15;

/** `x` holds the first guess. */
export function* correctDefects(
  system: ApproximatedSystem,
  b: Float64Array,
  x: Float64Array,
  tolerances: Tolerances,
): Run {
  const { operator, fixed, rowWeights, tested, solveApproximation } = system;
  const { unknowns } = operator.model!;
  const r = newArray(b.length);
  const update = (): void => {
    if (fixed.length > 0) solveFixedRows(operator, fixed, b, x);
    if (isZero(x)) return r.set(b);
    operator.apply(x, r);
    subtractFrom(b, r);
  };
  update();
  const reference = b.some(Boolean) ? b : r;
  rowWeights?.suitTo(reference);
  const [size, weights] = [weightedNorm(reference), rowWeights?.values];
  let unit = (weights && size / weightedNorm(reference, weights)) || 1;
  const measure = (values: Float64Array): number => unit * weightedNorm(values, weights);
  let left = measure(r);
  let defect = newArray(b.length);
  // Fixed rows can make up nearly all of b, so the other rows are held to the tolerance on their own.
  const free = fixed.length > 0 ? Math.max(left, measure(without(fixed, b, defect))) : size;
  const target = Math.max(tolerances.rtol * Math.min(size, free), tolerances.atol);
  const excess = (): number =>
    Math.max(left / target || 0, plainExcess(weights ? weightedNorm(r) : left, left, size, tolerances));
  defect = defect.subarray(0, unknowns?.length);
  for (let iterations = 0, round = 0, missing = excess(); ; round++) {
    gather(defect, r, unknowns);
    const scale = left / weightedNorm(defect);
    const run = solveApproximation(defect, {
      ...tolerances,
      rtol: Math.min(1, (round > 0 ? 0.5 : 1) / missing),
      atol: weights ? 0 : tolerances.atol,
      maxIterations: tolerances.maxIterations - iterations,
    });
    let step = run.next(false);
    while (!step.done) {
      const { iteration, residualNorm } = step.value;
      const now = residualNorm && scale * residualNorm;
      const repeated = round > 0 && iteration === 0;
      step = run.next(
        !repeated &&
          (yield { iteration: iterations + iteration, residualNorm: now, relativeResidual: now && now / size }),
      );
    }
    const { reason, trouble } = step.value;
    iterations += step.value.iterations;
    addAt(x, defect, unknowns);
    update();
    const [before, plain] = [missing, weightedNorm(r)];
    left = weights ? measure(r) : plain;
    const revised = left <= target && reference === b && rowWeights?.revise(x, b, r, target / size) === true;
    if (revised) unit = size / weightedNorm(b, weights);
    if (revised) left = measure(r);
    missing = excess();
    const ending = (why: Reason): Ending => ({
      reason: why,
      iterations,
      residualNorm: plain,
      relativeResidual: plain && plain / size,
    });
    const [solved, good] = [reason.startsWith('CONVERGED'), left <= Math.max(target, tolerances.rtol * size)];
    if (solved && (!tested || missing <= 1)) return ending(reason);
    if (solved && (revised || missing < before / 2)) continue;
    if (good && (solved || (round > 0 && reason !== 'DIVERGED_USER' && !revised)))
      return ending(solved ? reason : 'CONVERGED_RTOL');
    if (!solved) return { ...ending(reason), trouble };
    const kind = left < ROUNDING_LEVEL * size ? 'rounding' : 'stagnation';
    return { ...ending('DIVERGED_BREAKDOWN'), trouble: { kind, share: left / size } };
  }
}

/** The factor by which ‖r‖₂ misses the tolerance; 0 if it could only meet it once the weighted norm is rounding noise. */
function plainExcess(plain: number, weighted: number, size: number, { rtol, atol }: Tolerances): number {
  const excess = plain / Math.max(rtol * size, atol);
  return weighted / excess > FINEST_POLISH * size ? excess : 0;
}

/** A sweep of Gauss-Seidel over the rows that the approximation leaves out, which their diagonals rule. */
function solveFixedRows(operator: Operator, fixed: readonly number[], b: Float64Array, x: Float64Array): void {
  const a = operator.toSparse!();
  const { rowStarts, columnIndices, values } = a;
  for (const row of fixed) {
    let rest = b[row];
    for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
      if (columnIndices[k] !== row) rest -= values[k] * x[columnIndices[k]];
    }
    x[row] = rest / a.at(row, row);
  }
}

function without(rows: readonly number[], values: Float64Array, result: Float64Array): Float64Array {
  result.set(values);
  for (const row of rows) result[row] = 0;
  return result;
}

function isZero(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== 0) return false;
  return true;
}

function subtractFrom(b: Float64Array, r: Float64Array): void {
  for (let i = 0; i < r.length; i++) r[i] = b[i] - r[i];
}

function gather(part: Float64Array, whole: Float64Array, rows: Int32Array | undefined): void {
  if (!rows) return part.set(whole);
  for (let k = 0; k < part.length; k++) part[k] = whole[rows[k]];
}

function addAt(whole: Float64Array, part: Float64Array, rows: Int32Array | undefined): void {
  for (let k = 0; k < part.length; k++) whole[rows ? rows[k] : k] += part[k];
}
