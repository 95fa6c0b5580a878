// Weights that make the rows of a residual comparable, whatever units the equations and the unknowns have.
import { equilibrate } from './equilibration.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** Rows whose scales differ by less than this are taken as they are. */
export const EVEN_SPREAD = 100;
/** A row is dominant if its diagonal is this many times the rest of its column, after equilibration. */
const DOMINANT = 4;
/** Against its own terms, a residual may be this many times the tolerance, and need never be below rounding. */
const OWN_TERMS = { slack: 5, rounding: 1e-14 };
const FAIR_SHARE = 0.2;
const MAX_REVISIONS = 4;

/**
 * A row is weighted by its equilibration, but a dominant one, as a penalty makes, only by what its error does to the
 * others. It is also held to its own size, where its unknown matters beside the rest.
 */
export class RowWeights {
  /** For the solve at hand. */
  readonly values: Float64Array;
  /** Weights that only take the penalties out: the rest of each column against its diagonal, up to 1. */
  readonly unpenalised: Float64Array;
  private readonly first: Float64Array;
  private readonly dominant: Uint8Array;
  /** The spread of the rows without their diagonal, and so without any penalty. */
  readonly contrast: number;
  private revisions = 0;

  /** Undefined if the rows are even. */
  static of(a: SparseMatrix): RowWeights | undefined {
    if (isPlainlyEven(a)) return undefined;
    const { rows: balanced } = equilibrate(a);
    const own = balanced.map((_, i) => 1 / a.absoluteRowSum(i));
    // An empty row has no scale. It gets the greatest weight, so that a nonzero b there, which no x can match, shows.
    for (const weights of own.includes(Infinity) ? [balanced, own] : []) {
      const most = weights.reduce((found, weight, i) => (own[i] < Infinity ? Math.max(found, weight) : found), 0);
      for (let i = 0; i < a.rows; i++) if (own[i] === Infinity) weights[i] = most;
    }
    const spread = Math.max(spreadOf(balanced), spreadOf(own));
    return spread > EVEN_SPREAD ? new RowWeights(a, spread, balanced, own) : undefined;
  }

  private constructor(
    private readonly a: SparseMatrix,
    /** The ratio of the largest row's scale to the smallest's. */
    readonly spread: number,
    private readonly balanced: Float64Array,
    private readonly own: Float64Array,
  ) {
    const [influence, couplings, columnCouplings] = [0, 1, 2].map(() => new Float64Array(a.rows));
    for (let i = 0; i < a.rows; i++) {
      for (let k = a.rowStarts[i]; k < a.rowStarts[i + 1]; k++) {
        if (a.columnIndices[k] === i) continue;
        influence[a.columnIndices[k]] += balanced[i] * Math.abs(a.values[k]);
        couplings[i] += Math.abs(a.values[k]);
        columnCouplings[a.columnIndices[k]] += Math.abs(a.values[k]);
      }
    }
    this.dominant = new Uint8Array(a.rows);
    for (let i = 0; i < a.rows; i++) {
      const discounted = (DOMINANT * influence[i]) / Math.abs(a.at(i, i));
      if (discounted < balanced[i]) [balanced[i], this.dominant[i]] = [discounted, 1];
    }
    this.unpenalised = columnCouplings.map((sum, i) => (sum < Math.abs(a.at(i, i)) ? sum / Math.abs(a.at(i, i)) : 1));
    this.contrast = spreadOf(couplings);
    [this.values, this.first] = [new Float64Array(a.rows), new Float64Array(a.rows)];
  }

  suitTo(b: Float64Array): void {
    const { balanced, own, dominant, first } = this;
    const ratio = weightedNorm(b, balanced) / weightedNorm(b, own) || 1;
    balanced.forEach((weight, i) => (first[i] = dominant[i] ? Math.max(weight, ratio * own[i]) : weight));
    this.values.set(first);
    this.revisions = 0;
  }

  /**
   * A matrix does not show whether a region has large equations or small unknowns, but x does. If r is large against the
   * terms |A||x| + |b| of some rows, they gain weight, and this is true. The gain is limited to what the matrix gives
   * cause for, since x may also just decay.
   */
  revise(x: Float64Array, b: Float64Array, r: Float64Array, rtol: number): boolean {
    const { a, values, first, contrast } = this;
    if (!(contrast > EVEN_SPREAD) || this.revisions++ >= MAX_REVISIONS) return false;
    const byTerms = b.map((value, i) => {
      let terms = Math.abs(value);
      for (let k = a.rowStarts[i]; k < a.rowStarts[i + 1]; k++) terms += Math.abs(a.values[k] * x[a.columnIndices[k]]);
      return terms > 0 ? 1 / terms : 0;
    });
    const allowed = Math.max(OWN_TERMS.slack * rtol * weightedNorm(b, byTerms), OWN_TERMS.rounding * Math.sqrt(a.rows));
    const unit = (rtol * weightedNorm(b, values)) / allowed;
    const wanted = byTerms.map((weight, i) => Math.min(unit * weight, contrast * first[i]));
    if (!(weightedNorm(r, wanted) > unit * allowed)) return false;
    wanted.forEach((weight, i) => (values[i] = Math.max(first[i], weight)));
    return true;
  }
}

/** Whether the rows have sums of one size, and the diagonal a fair share of each, so that no column can have other units. */
function isPlainlyEven({ rows, rowStarts, columnIndices, values }: SparseMatrix): boolean {
  let [least, most] = [Infinity, 0];
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    let own = 0;
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
      sum += Math.abs(values[k]);
      own += Number(columnIndices[k] === i) * values[k];
    }
    if (sum === 0) continue;
    least = Math.min(least, sum);
    most = Math.max(most, sum);
    if (!(Math.abs(own) > FAIR_SHARE * sum && most <= EVEN_SPREAD * least)) return false;
  }
  return true;
}

/** The greatest over the least, zeros apart. */
export function spreadOf(values: ArrayLike<number>): number {
  let [least, most] = [Infinity, 0];
  for (let i = 0; i < values.length; i++) {
    least = Math.min(least, values[i] || Infinity);
    most = Math.max(most, values[i]);
  }
  return most / least;
}

export function weightedNorm(values: Float64Array, weights?: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    const value = weights ? weights[i] * values[i] : values[i];
    total += value * value;
  }
  return Math.sqrt(total);
}
