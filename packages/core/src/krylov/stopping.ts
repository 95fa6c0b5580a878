import type { Reason } from '../interfaces.js';

export const STOPPING_OPTIONS = {
  ksp_rtol: { type: 'number', min: 0, max: 1, default: 1e-8, help: 'stop when ‖b − Ax‖₂ ≤ rtol ‖b‖₂' },
  ksp_atol: { type: 'number', min: 0, default: 1e-50, help: 'stop when ‖b − Ax‖₂ ≤ atol' },
  ksp_divtol: { type: 'number', min: 1, default: 1e4, help: 'give up when the residual has grown this many times' },
  ksp_max_it: { type: 'integer', min: 0, default: 10000, help: 'give up after this many iterations' },
} as const;

export interface Tolerances {
  readonly rtol: number;
  readonly atol: number;
  readonly divtol: number;
  readonly maxIterations: number;
}

/** PETSc's test. `reference` is ‖b‖, or the first residual if b = 0; growth is measured from the larger of the two. */
export function verdict(
  norm: number,
  reference: number,
  first: number,
  { rtol, atol, divtol }: Tolerances,
): Reason | undefined {
  if (!Number.isFinite(norm)) return 'DIVERGED_NANORINF';
  if (norm <= Math.max(rtol * reference, atol)) return norm <= atol ? 'CONVERGED_ATOL' : 'CONVERGED_RTOL';
  return norm > divtol * Math.max(reference, first) ? 'DIVERGED_DTOL' : undefined;
}
