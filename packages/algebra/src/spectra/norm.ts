import { spectralNorm } from '../dense/hermitian.js';
import type { BlockSymbol } from '../symbols/block-symbol.js';
import { degrees, maximise } from './search.js';

/** ‖f‖∞ = max over θ of the largest singular value of f(θ). The relative error is about `resolution` squared. */
export function symbolNorm(f: BlockSymbol, resolution = 1e-5): number {
  const counts = degrees(f).map((degree) => Math.max(1, (f.dimension === 1 ? 16 : 4) * degree));
  return maximise((theta) => spectralNorm(f.evaluate(theta)), { counts, resolution }).value;
}
