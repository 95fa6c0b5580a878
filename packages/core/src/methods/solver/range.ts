// Norms are roots of sums of squares, so a b far from 1 would overflow or vanish in them. It is solved for in other units.
import { STOPPING_OPTIONS } from '../krylov/stopping.js';
import type { Pipeline } from './pipeline.js';

const SAFE = 1e100;
const STEP = 2 ** 256;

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
  let largest = 0;
  for (let i = 0; i < b.length; i++) if (Math.abs(b[i]) > largest) largest = Math.abs(b[i]);
  if (largest === 0 || largest === Infinity) return { factor: 1, atol };
  let factor = 1;
  while (largest * factor > SAFE) factor /= STEP;
  while (largest * factor * SAFE < 1) factor *= STEP;
  // The default only stands for "no absolute tolerance", and must not pass a b that is itself that small.
  const unset = atol === STOPPING_OPTIONS.ksp_atol.default;
  return { factor, atol: unset ? atol * Math.min(1, largest * factor) : atol * factor };
}
