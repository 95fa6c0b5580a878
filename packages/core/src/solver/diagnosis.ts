// Why a solve failed, in words for the user.
import { indefiniteness } from '@symgrid/algebra/spectra/faults';
import type { Reason } from '../interfaces.js';
import type { Represented } from '../operators/table.js';
import type { Ending } from './outcome.js';

export interface Diagnosis {
  readonly reason: Reason;
  /** Undefined if the reason says all that is known. */
  readonly cause?: string;
  /** Whether another method might succeed. */
  readonly curable: boolean;
}

/** A residual above this share of b is at the level of rounding only because x has run away. */
const RUNAWAY = 1e-3;

export function diagnose({ reason, trouble }: Ending, a: Represented): Diagnosis {
  const share = trouble?.share.toExponential(1);
  if (reason === 'DIVERGED_USER' || reason === 'DIVERGED_ITS' || trouble?.kind === 'input')
    return { reason, curable: false };
  if (trouble?.kind === 'inconsistency') {
    const cause = `b has a part of relative size ${share} in the null space, so no x solves the system; x solves it without that part`;
    return { reason, cause, curable: false };
  }
  if (trouble?.kind === 'range')
    return { reason, cause: 'x is out of the range of double precision; scale A or b', curable: false };
  if (trouble?.kind === 'uncertainty') {
    const cause = `rounding leaves x uncertain by about ${share} of its size, since large terms in some rows nearly cancel`;
    return { reason, cause, curable: false };
  }
  const symbolic = a.traits.constant && a.traits.hermitian && a.operator.symbol;
  const indefinite = symbolic && indefiniteness(a.operator.symbol!);
  // A preconditioner made from an indefinite operator is indefinite too, and may show it first.
  if (indefinite && reason.startsWith('DIVERGED_INDEFINITE'))
    return { reason: 'DIVERGED_INDEFINITE_MAT', cause: indefinite, curable: true };
  const imprecise = a.traits.hermitian && !indefinite && a.illConditioning();
  if (imprecise)
    return {
      reason: reason.startsWith('DIVERGED_INDEFINITE') ? 'DIVERGED_BREAKDOWN' : reason,
      cause: imprecise,
      curable: false,
    };
  if (trouble?.kind === 'rounding' && trouble.share < RUNAWAY) {
    return {
      reason,
      cause: `the residual stagnates at ${share} of ‖b‖, which is as far as rounding lets it fall`,
      curable: false,
    };
  }
  if (trouble) {
    const runaway =
      trouble.kind === 'rounding'
        ? ', and x has run away, as it does where the matrix is singular and no x solves the system'
        : '';
    return {
      reason,
      cause: `the residual ${trouble.kind === 'slowness' ? 'crawls' : 'stagnates'} at ${share} of ‖b‖${runaway}`,
      curable: true,
    };
  }
  return {
    reason,
    cause: reason === 'DIVERGED_INDEFINITE_MAT' ? 'the matrix is indefinite' : undefined,
    curable: true,
  };
}
