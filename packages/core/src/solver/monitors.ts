// PETSc's reports, in the forms that users' scripts parse.
import type { IterationEvent, Outcome } from './outcome.js';

const REPORT = { type: 'boolean', default: false, viewer: true } as const;

export const MONITOR_OPTIONS = {
  ksp_monitor: { ...REPORT, help: 'print the residual norm at each iteration' },
  ksp_monitor_true_residual: {
    ...REPORT,
    help: 'also print ‖b − Ax‖₂, recomputed at each iteration',
  },
  ksp_converged_reason: { ...REPORT, help: 'print why the solve ended' },
  ksp_view: { ...REPORT, help: 'print the solver as it was set up' },
  log_view: { ...REPORT, help: 'print where the time went' },
} as const;

/** C's %.12e */
function scientific(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : 'inf';
  return value.toExponential(12).replace(/e([+-])(\d)$/, 'e$10$2');
}

export function monitorLine({ iteration, residualNorm }: IterationEvent): string {
  return `${String(iteration).padStart(3)} KSP Residual norm ${scientific(residualNorm)}`;
}

export function trueResidualLine(
  { iteration, residualNorm }: IterationEvent,
  normType: string,
  norm: number,
  rhsNorm: number,
): string {
  const recomputed = `true resid norm ${scientific(norm)} ||r(i)||/||b|| ${scientific(norm / rhsNorm)}`;
  return `${String(iteration).padStart(3)} KSP ${normType} resid norm ${scientific(residualNorm)} ${recomputed}`;
}

export const CONVERGED = '  Linear solve converged';

export function reasonLine({ reason, iterations }: Outcome): string {
  return `${reason.startsWith('CONVERGED') ? CONVERGED : '  Linear solve did not converge'} due to ${reason} iterations ${iterations}`;
}

export type Report = keyof typeof MONITOR_OPTIONS;
