// Nelder and Mead's search. It needs no derivative, follows an oblique valley, and gets to the tip of a cusp.
import { sum } from '../arrays.js';
import { type Extremum, shifted } from './search.js';

const MAX_STEPS = 400;

/** The local minimum of g that is reached from a simplex of this size at `start`. */
export function bySimplex(g: (theta: number[]) => number, start: readonly number[], size: number): Extremum {
  const at = (theta: number[]): Extremum => ({ theta, value: g(theta) });
  let corners = [[...start], ...start.map((angle, k) => start.with(k, angle + size))].map(at);
  for (let step = 0; ; step++) {
    const [best] = corners.sort((a, b) => a.value - b.value);
    const worst = corners.pop()!;
    const away = start.map((_, k) => sum(corners.map(({ theta }) => theta[k])) / start.length - worst.theta[k]);
    if (step > MAX_STEPS * start.length || Math.hypot(...away) < 1e-16) return best;
    const moved = (times: number): Extremum => at(shifted(worst.theta, away, times));
    const [mirrored, bar] = [moved(2), corners.at(-1)!.value];
    const other = mirrored.value < best.value ? moved(3) : mirrored.value < bar ? mirrored : moved(0.5);
    const next = other.value < mirrored.value ? other : mirrored;
    if (next.value < worst.value) corners.push(next);
    else corners = [...corners, worst].map(({ theta }) => at(theta.map((angle, k) => (angle + best.theta[k]) / 2)));
  }
}
