import type { Level, Vector } from './interfaces.js';

/** ‖x‖₂ */
export function normOf(level: Level, x: Vector): number {
  return Math.sqrt(level.dot(x, x));
}
