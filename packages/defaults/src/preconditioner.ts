// The preconditioner that an operator's traits ask for.
import { formatTheta } from '@symgrid/algebra/spectra/search';
import type { Situation } from '@symgrid/core/candidates';
import type { Traits } from '@symgrid/core/operators/representation';

/** τ keeps the iterations bounded for a zero up to about this order. */
const HIGHEST_FOR_TAU = 3;

/** These parts of multigrid take a saddle point whole. */
const MONOLITHIC = ['vanka', 'braess_sarazin', 'fieldwise'];

export interface Verdict {
  /** Undefined stands for the plugins' default, which is multigrid. */
  readonly preconditioner?: string;
  readonly because: string;
}

/** `tuned` are the preconditioners that the user has given options for. */
export function preconditionerFor(traits: Traits, tuned: readonly string[], options: Situation['options']): Verdict {
  if (traits.outline) return forDense(traits, traits.outline, tuned);
  const isMonolithic = Object.entries(options).some(
    ([name, value]) => /^(pc_)?mg_/.test(name) && MONOLITHIC.includes(String(value).toLowerCase()),
  );
  if (traits.constraints && isMonolithic) return { because: 'a part of multigrid for saddle points was chosen' };
  if (traits.constraints) return { preconditioner: 'fieldsplit', because: 'the operator is a saddle point' };
  if (!traits.entries) return { preconditioner: 'none', because: 'the operator is only a function' };
  if (traits.grid) return { because: 'the operator lies on a grid' };
  if (traits.elliptic) return { because: 'the matrix is elliptic' };
  return { preconditioner: 'sor', because: 'the matrix has no grid, and is complex or not elliptic' };
}

/** An algebra costs one product, and multigrid about six, so that is kept for the zeros that no algebra serves. */
function forDense(traits: Traits, outline: NonNullable<Traits['outline']>, tuned: readonly string[]): Verdict {
  const asked = ['mg', 'circulant'].find((name) => tuned.includes(name));
  if (asked) return { preconditioner: asked, because: 'there are options for it' };
  if (outline.periodic) return { preconditioner: 'circulant', because: 'the problem is periodic' };
  const algebra = (kind: string): Verdict =>
    outline.even
      ? { preconditioner: 'tau', because: `the symbol is even, and ${kind}` }
      : { preconditioner: 'circulant', because: `the symbol is not even, and ${kind}` };
  if (traits.definite === false) return algebra('is indefinite');
  const { theta, order, isZero } = outline.low;
  const zero = `has entries that fit a zero of order ${Number(order.toFixed(1))} at θ = ${formatTheta(theta)}`;
  if (!traits.hermitian) {
    return isZero && outline.real && theta.length > 1
      ? { preconditioner: 'tau', because: `the symmetric part ${zero}` }
      : algebra('is not Hermitian');
  }
  if (outline.slowDecay) return { preconditioner: 'circulant', because: 'the entries decay too slowly to be cut off' };
  if (!isZero) return algebra('has entries that fit no zero');
  // Halving brings the two zeros ±θ of an even symbol near to being mirror points, sooner or later.
  const paired = theta.some((angle) => Math.abs(Math.sin(angle)) > 1e-3);
  if ((outline.even && (order <= HIGHEST_FOR_TAU || paired)) || !outline.smoothable) return algebra(zero);
  return { preconditioner: 'mg', because: `the symbol ${zero}${outline.even ? '' : ', and is not even'}` };
}
