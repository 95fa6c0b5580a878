// Norms are roots of sums of squares, so a b far from 1 would overflow or vanish in them. It is solved for in other units.
import { largestOf, productOf } from '@symgrid/algebra/dense/loops';
import { weightedNorm } from '@symgrid/algebra/sparse/row-weights';
import type { Operator } from '../interfaces.js';
import { STOPPING_OPTIONS, type Tolerances } from '../krylov/stopping.js';
import type { Ending } from './outcome.js';
import type { Pipeline } from './pipeline.js';

const SAFE = 1e100;
const STEP = 2 ** 256;
/** Smaller numbers have fewer digits. */
const MIN_NORMAL = 2 ** -1022;

export interface Units {
  /** The power of two that b and x are multiplied by. */
  readonly factor: number;
  /** In the new units. */
  readonly atol: number;
}

/** Whether the norm of b, which the kernels find much sooner than a search finds its largest entry, shows it to be safe. */
export function isModerate(b: Float64Array, { level, r }: Pipeline): boolean {
  level.write(b, r);
  r.copyOf = b;
  const square = level.dot(r, r);
  return square < SAFE && square * SAFE > 1;
}

export function unitsFor(b: Float64Array, atol: number): Units {
  const largest = largestOf(b);
  if (largest === 0 || largest === Infinity) return { factor: 1, atol };
  let factor = 1;
  while (largest * factor > SAFE) factor /= STEP;
  while (largest * factor * SAFE < 1) factor *= STEP;
  // The default only stands for "no absolute tolerance", and must not pass a b that is itself that small.
  const unset = atol === STOPPING_OPTIONS.ksp_atol.default;
  return { factor, atol: unset ? atol * Math.min(1, largest * factor) : atol * factor };
}

/** A solve in its units. */
interface Scaled {
  readonly operator: Operator;
  readonly b: Float64Array;
  readonly factor: number;
  x(): Float64Array;
}

/** The ending, unless x overflows or vanishes in the user's units. */
export function withinRange(ending: Ending, { operator, b, factor, x }: Scaled, { rtol, atol }: Tolerances): Ending {
  const trouble = { kind: 'range', share: 1 } as const;
  if (ending.reason.startsWith('DIVERGED')) {
    if (/_(ITS|USER)$/.test(ending.reason) || ending.trouble?.kind === 'input') return ending;
    // x is at least about ‖b‖/‖A‖.
    const [ofB, ofA] = [
      largestOf(b) / factor,
      largestOf(
        productOf(
          operator,
          b.map((_, i) => Math.cos(i * i)),
        ),
      ),
    ];
    const out = ofB / ofA < MIN_NORMAL || ofB / ofA === Infinity;
    return out && ofB > 0 && ofA > 0 && ofA < Infinity ? { ...ending, trouble } : ending;
  }
  const exact = factor === 1 ? undefined : x();
  const rounded = exact?.map((value) => (value / factor) * factor);
  if (!rounded?.some((value, i) => value !== exact![i])) return ending;
  const [residualNorm, size] = [
    weightedNorm(productOf(operator, rounded).map((value, i) => b[i] - value)),
    weightedNorm(b),
  ];
  const left = { ...ending, residualNorm, relativeResidual: residualNorm / size };
  if (residualNorm <= Math.max(rtol * size, atol, 2 * ending.residualNorm)) return left;
  return { ...left, reason: Number.isFinite(residualNorm) ? 'DIVERGED_BREAKDOWN' : 'DIVERGED_NANORINF', trouble };
}
