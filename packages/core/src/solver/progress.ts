// Watches the residuals of one run of a method for signs that it leads nowhere.
import type { Operator } from '../interfaces.js';

/** After this many iterations without a new least residual, it is checked for being rounding noise. */
const STALL = 25;
/** A residual that stays within this factor for the whole patience would not halve within the usual limit. */
const FLAT = 1.007;
const USUAL_LIMIT = 10_000;
/** The rate is reviewed after this many iterations, and whenever they have doubled. */
const FIRST_REVIEW = 100;

/** How many iterations a method may go without progress, where that does not mean that it has failed. */
export interface Patience {
  /** With a residual that does not move. */
  readonly flat: number;
  /** With one that moves, but reaches no new low. */
  readonly erratic: number;
}

/** What a direct solve has not mended in a cycle of GMRES, it will not. */
export const AFTER_DIRECT: Patience = { flat: 30, erratic: 30 };
const MIN_PATIENCE: Patience = { flat: 100, erratic: 500 };

/**
 * A weak preconditioner carries news one block an iteration, so nothing may happen until it has crossed the grid. CG and
 * MINRES on a Hermitian matrix may rest for as long as it has rows, and converge all the same.
 */
export function patienceFor({ size, grid }: Operator, needsSymmetry: boolean, unsymmetric: boolean): Patience {
  const { flat, erratic } = MIN_PATIENCE;
  if (needsSymmetry && unsymmetric) return { flat, erratic: flat };
  const crossing = 2 * (grid ? Math.max(...grid.shape) : Math.sqrt(size));
  return { flat: Math.max(flat, needsSymmetry ? 2 * size : crossing), erratic: Math.max(erratic, 2 * size) };
}

export class Progress {
  least = Infinity;
  private count = 0;
  private sinceLow = 0;
  private level = NaN;
  private sinceMove = 0;
  private nextReview = FIRST_REVIEW;
  /** The least residual after half the iterations of the next review. */
  private halfway = Infinity;

  /** A limit above the usual one buys patience in proportion. */
  constructor(
    private readonly patience: Patience,
    private readonly maxIterations: number,
  ) {}

  record(norm: number): void {
    if (this.count === this.nextReview) this.nextReview *= 2;
    if (2 * this.count++ === this.nextReview) this.halfway = this.least;
    this.sinceLow = norm < this.least ? 0 : this.sinceLow + 1;
    this.least = Math.min(this.least, norm);
    if (norm * FLAT > this.level && norm < this.level * FLAT) this.sinceMove++;
    else [this.level, this.sinceMove] = [norm, 0];
  }

  /** True now and then while the residual does not fall. */
  get stalls(): boolean {
    return this.sinceLow > 0 && this.sinceLow % STALL === 0;
  }

  get stagnates(): boolean {
    const factor = Math.max(1, this.maxIterations / USUAL_LIMIT);
    return this.sinceMove >= factor * this.patience.flat || this.sinceLow >= factor * this.patience.erratic;
  }

  /** At a review: the iterations to reach `target`, at the rate of the later half of those so far. */
  remaining(target: number): number | undefined {
    if (this.count !== this.nextReview) return undefined;
    return ((this.count / 2) * Math.log(this.least / target)) / Math.log(this.halfway / this.least);
  }
}
