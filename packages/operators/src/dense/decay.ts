// What the coefficients of a dense symbol say of the algebras that can precondition it.
import { DenseOperator } from './operator.js';

/** Cutting the coefficients off leaves ripples of their size, which must stay below this share of the least eigenvalue. */
const RIPPLE = 0.3;

/** Stands for the least eigenvalue of a matrix that is not definite. */
const UNKNOWN_FLOOR = 0.01;

/** The ratio (a₂ − a₃)/(a₁ − a₂) is 1 for coefficients that fall linearly, and 5/3 for a parabola. */
const STRAIGHT = 1.2;

/** Entries that start to fall in a straight line, as ρᵏ does, have a symbol that decays no faster than T. Chan's window leaks. */
export function suitedCirculant(operator: DenseOperator): 'strang' | 'chan' | 'parzen' {
  if (!tailMatters(operator, 0.5)) return 'strang';
  const { dense, grid } = operator;
  const longest = grid.shape.indexOf(Math.max(...grid.shape));
  const [first, second, third] = [1, 2, 3].map((j) => dense.coefficient(grid.shape.fill(0).with(longest, j)).norm());
  return dense.isHermitian && first > second && second - third < STRAIGHT * (first - second) ? 'chan' : 'parzen';
}

/** Whether the coefficients at this share of the grid's length are too large to be cut off there, as those of a long covariance are. */
export function tailMatters({ dense, outline, grid }: DenseOperator, share: number): boolean {
  const { floor, isZero } = outline.low;
  if (isZero && dense.isHermitian) return false;
  const least = dense.isHermitian && !outline.isIndefinite ? Math.max(floor, Number.EPSILON) : UNKNOWN_FLOOR;
  const { basis } = outline.scaled;
  return grid.shape.some((n, t) => {
    const edge = dense.coefficient(grid.shape.fill(0).with(t, Math.floor(share * (n - 1))));
    return n > 2 && basis.adjoint().times(edge.times(basis)).norm() > RIPPLE * least;
  });
}
