// PETSc's reports, in the forms that users' scripts parse.
import type { IterationEvent, Outcome } from './outcome.js';
import type { Ritz } from './ritz.js';

const REPORT = { type: 'boolean', default: false, viewer: true } as const;

export const MONITOR_OPTIONS = {
  ksp_monitor: { ...REPORT, help: 'print the residual norm at each iteration' },
  ksp_monitor_true_residual: {
    ...REPORT,
    help: 'also print ‖b − Ax‖₂, recomputed at each iteration',
  },
  ksp_monitor_singular_value: {
    ...REPORT,
    help: 'print the residual norm with estimates of the extreme singular values of M A',
  },
  ksp_view_eigenvalues: { ...REPORT, help: "print the Krylov method's estimates of the eigenvalues of M A" },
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

/** PETSc has 1 before the first iteration, and −1 where the method gives no estimate. */
export function singularValueLine(event: IterationEvent, ritz: Ritz): string {
  const [most, least] = event.iteration === 0 ? [1, 1] : ritz.columns.length > 0 ? ritz.singularRange() : [-1, -1];
  return `${monitorLine(event)} % max ${scientific(most)} min ${scientific(least)} max/min ${scientific(most / least)}`;
}

/** C's %g, with PETSc's point after a whole number. */
function general(value: number): string {
  const rounded = Number(value.toPrecision(6));
  if (rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e6))
    return rounded.toExponential().replace(/e([+-])(\d)$/, 'e$10$2');
  return Number.isInteger(rounded) ? `${rounded}.` : String(rounded);
}

export function eigenvalueLines({ iterations }: Outcome, ritz: Ritz): string {
  if (iterations === 0) return 'Zero iterations in solver, cannot approximate any eigenvalues';
  const values = ritz.columns.length > 0 ? ritz.eigenvalues() : [];
  const lines = values.map(([re, im]) => `${general(re)} ${im < 0 ? '-' : '+'} ${general(Math.abs(im))}i`);
  return ['Iteratively computed eigenvalues', ...lines].join('\n');
}

export const CONVERGED = '  Linear solve converged';

export function reasonLine({ reason, iterations }: Outcome): string {
  return `${reason.startsWith('CONVERGED') ? CONVERGED : '  Linear solve did not converge'} due to ${reason} iterations ${iterations}`;
}

export type Report = keyof typeof MONITOR_OPTIONS;
