// Weights that make the rows of a residual comparable, whatever units the equations and the unknowns have.
import { equilibrate } from './equilibration.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** Rows whose scales differ by less than this are taken as they are. */
export const EVEN_SPREAD = 100;
/** A row is dominant if its diagonal is this many times the rest of its column, after equilibration. */
const DOMINANT = 4;

export interface RowWeights {
  /** The ratio of the largest row's scale to the smallest's. */
  readonly spread: number;
  /** The weights for a system with this right-hand side. */
  suitedTo(b: Float64Array): Float64Array;
}

/**
 * Undefined if the rows are even. A row is weighted by its equilibration, but a dominant one, as a penalty makes, only by
 * what its error does to the others. It is also held to its own size, where its unknown matters beside the rest.
 */
export function rowWeightsOf(a: SparseMatrix): RowWeights | undefined {
  const { rows: weights } = equilibrate(a);
  const own = weights.map((weight, i) => (a.absoluteRowSum(i) > 0 ? 1 / a.absoluteRowSum(i) : weight));
  const spread = Math.max(spreadOf(weights), spreadOf(own));
  if (spread <= EVEN_SPREAD) return undefined;

  const influence = new Float64Array(a.rows);
  for (let i = 0; i < a.rows; i++) {
    for (let k = a.rowStarts[i]; k < a.rowStarts[i + 1]; k++) {
      if (a.columnIndices[k] !== i) influence[a.columnIndices[k]] += weights[i] * Math.abs(a.values[k]);
    }
  }
  const dominant = new Uint8Array(a.rows);
  for (let i = 0; i < a.rows; i++) {
    const discounted = (DOMINANT * influence[i]) / Math.abs(a.at(i, i));
    if (discounted < weights[i]) [weights[i], dominant[i]] = [discounted, 1];
  }
  return {
    spread,
    suitedTo(b) {
      const ratio = weightedNorm(b, weights) / weightedNorm(b, own) || 1;
      return weights.map((weight, i) => (dominant[i] ? Math.max(weight, ratio * own[i]) : weight));
    },
  };
}

export function spreadOf(values: ArrayLike<number>): number {
  let [least, most] = [Infinity, 0];
  for (let i = 0; i < values.length; i++) [least, most] = [Math.min(least, values[i]), Math.max(most, values[i])];
  return most / least;
}

export function weightedNorm(values: Float64Array, weights?: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += (weights ? weights[i] * values[i] : values[i]) ** 2;
  return Math.sqrt(total);
}
