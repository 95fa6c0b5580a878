// The default method for a dense operator. An algebra costs one product, and multigrid about six, so that is kept for the zeros
// that no algebra serves.
import { formatTheta } from '../../algebra/spectra/search.js';
import type { DenseOperator } from '../../engine/operators/dense-operator.js';
import type { Options } from '../../framework/options/options.js';

/** τ keeps the iterations bounded for a zero up to about this order. */
const HIGHEST_FOR_TAU = 3;
/** Cutting the coefficients off leaves ripples of their size, which must stay below this share of the least eigenvalue. */
const RIPPLE = 0.3;

/** Stands for the least eigenvalue of a matrix that is not definite. */
const UNKNOWN_FLOOR = 0.01;

/** The second step down over the first is 1 for a straight line, and 5/3 for a parabola. */
const STRAIGHT = 1.2;

export interface DenseChoice {
  readonly preconditioner: 'tau' | 'circulant' | 'mg';
  readonly because: string;
}

/** Options of one preconditioner ask for it. */
export function densePreconditioner(operator: DenseOperator, options: Options): DenseChoice {
  if (options.someName(/^(pc_)?mg_/)) return { preconditioner: 'mg', because: 'there are options for it' };
  if (options.has('pc_circulant_type')) return { preconditioner: 'circulant', because: 'there are options for it' };
  if (operator.periodic) return { preconditioner: 'circulant', because: 'the problem is periodic' };
  const { dense, outline } = operator;
  const algebra = (kind: string): DenseChoice =>
    dense.isEven
      ? { preconditioner: 'tau', because: `the symbol is even, and ${kind}` }
      : { preconditioner: 'circulant', because: `the symbol is not even, and ${kind}` };
  if (outline.isIndefinite) return algebra('is indefinite');
  const { theta, order, isZero } = outline.low;
  const zero = `has a zero of order ${Number(order.toFixed(1))} at θ = ${formatTheta(theta)}`;
  if (!dense.isHermitian) {
    return isZero && dense.isReal && dense.dimension > 1
      ? { preconditioner: 'tau', because: `the symmetric part ${zero}` }
      : algebra('is not Hermitian');
  }
  if (tailMatters(operator, 1))
    return { preconditioner: 'circulant', because: 'the entries decay too slowly to be cut off' };
  if (!isZero) return algebra('has no zero');
  // Halving brings the two zeros ±θ of an even symbol near to being mirror points, sooner or later.
  const paired = theta.some((angle) => Math.abs(Math.sin(angle)) > 1e-3);
  if ((dense.isEven && (order <= HIGHEST_FOR_TAU || paired)) || !outline.isSmoothable) return algebra(zero);
  return { preconditioner: 'mg', because: `the symbol ${zero}${dense.isEven ? '' : ', and is not even'}` };
}

/** Undefined where CG is right. */
export function denseMethod({ dense, outline, periodic }: DenseOperator): string | undefined {
  if (!dense.isHermitian || (periodic && outline.isIndefinite)) return 'gmres';
  return outline.isIndefinite ? 'minres' : undefined;
}

/** Entries that start to fall in a straight line, as ρᵏ does, have a symbol that decays no faster than T. Chan's window leaks. */
export function suitedCirculant(operator: DenseOperator): 'strang' | 'chan' | 'parzen' {
  if (!tailMatters(operator, 0.5)) return 'strang';
  const { dense, grid } = operator;
  const longest = grid.shape.indexOf(Math.max(...grid.shape));
  const [first, second, third] = [1, 2, 3].map((j) => dense.coefficient(grid.shape.fill(0).with(longest, j)).norm());
  return dense.isHermitian && first > second && second - third < STRAIGHT * (first - second) ? 'chan' : 'parzen';
}

/** Whether the coefficients at this share of the grid's length are too large to be cut off there, as those of a long covariance are. */
function tailMatters({ dense, outline, grid }: DenseOperator, share: number): boolean {
  const { floor, isZero } = outline.low;
  if (isZero && dense.isHermitian) return false;
  const least = dense.isHermitian && !outline.isIndefinite ? Math.max(floor, Number.EPSILON) : UNKNOWN_FLOOR;
  const { basis } = outline.scaled;
  return grid.shape.some((n, t) => {
    const edge = dense.coefficient(grid.shape.fill(0).with(t, Math.floor(share * (n - 1))));
    return n > 2 && basis.adjoint().times(edge.times(basis)).norm() > RIPPLE * least;
  });
}
