import { hermitianEigen, Matrix, type ScaledSymbol } from '@symgrid/sdk';

const STEP = 0.01;
/** Above this, a sweep damps even the smoothest wave. */
const DEEP = 0.02;
/** The least curvature in a valley, where those along the axes are 1. Couplings below `mixed` cannot make one. */
const BEND = { least: 0.12, mixed: 0.3 };
/** Larger blocks shrink on the next level, where the search is cheap. */
const LARGEST_BLOCK = 4;

/** Whether the least eigenvalue hardly rises from its minimum at θ in some direction that follows no axis. */
export function hasObliqueValley(symbol: ScaledSymbol, theta: readonly number[]): boolean {
  if (theta.length < 2 || symbol.f.rows > LARGEST_BLOCK) return false;
  const floor = symbol.least(theta);
  if (floor > DEEP) return false;
  const rise = (k: number, l: number, sign: number): number =>
    symbol.least(theta.map((angle, m) => angle + STEP * (m === k ? 1 : m === l ? sign : 0))) - floor;
  const scales = theta.map((_, k) => 1 / Math.sqrt(Math.max(rise(k, k, 1), 1e3 * symbol.noise)));
  const bends = Matrix.build(theta.length, theta.length, (k, l) =>
    k < l ? (scales[k] * scales[l] * (rise(k, l, 1) - rise(k, l, -1))) / 4 : 0,
  );
  if (bends.norm() < BEND.mixed) return false;
  return 1 + hermitianEigen(bends.plus(bends.adjoint())).values[0] < BEND.least;
}
