// Watches the residuals of one run of a method for signs that it leads nowhere.
import type { Operator } from '../interfaces.js';

/** After this many iterations without a new least residual, it is checked for being rounding noise. */
const STALL = 25;
/** A residual that stays within this factor for the whole patience would not halve in 10,000 iterations. */
const FLAT = 1.007;

/** How many iterations a method may go without progress, where that does not mean that it has failed. */
export interface Patience {
  /** With a residual that does not move. */
  readonly flat: number;
  /** With one that moves, but reaches no new low. */
  readonly erratic: number;
}

const LEAST_PATIENCE: Patience = { flat: 100, erratic: 500 };

/**
 * A weak preconditioner carries news one block an iteration, so nothing may happen until it has crossed the grid. CG and
 * MINRES on a Hermitian matrix may rest for as long as it has rows, and converge all the same.
 */
export function patienceFor({ size, grid }: Operator, needsSymmetry: boolean, unsymmetric: boolean): Patience {
  const { flat, erratic } = LEAST_PATIENCE;
  if (needsSymmetry && unsymmetric) return { flat, erratic: flat };
  const crossing = 2 * (grid ? Math.max(...grid.shape) : Math.sqrt(size));
  return { flat: Math.max(flat, needsSymmetry ? 2 * size : crossing), erratic: Math.max(erratic, 2 * size) };
}

export class Progress {
  /** The least residual so far, after each iteration. */
  private readonly lows: number[] = [];
  private sinceLow = 0;
  private level = NaN;
  private sinceMove = 0;

  constructor(private readonly patience: Patience) {}

  record(norm: number): void {
    const improved = !(norm >= this.least);
    this.lows.push(improved ? norm : this.least);
    this.sinceLow = improved ? 0 : this.sinceLow + 1;
    if (norm * FLAT > this.level && norm < this.level * FLAT) this.sinceMove++;
    else [this.level, this.sinceMove] = [norm, 0];
  }

  get least(): number {
    return this.lows.at(-1) ?? Infinity;
  }

  /** True now and then while the residual does not fall. */
  get stalls(): boolean {
    return this.sinceLow > 0 && this.sinceLow % STALL === 0;
  }

  get stagnates(): boolean {
    return this.sinceMove >= this.patience.flat || this.sinceLow >= this.patience.erratic;
  }

  /** The iterations to reach `target`, at the rate of the later half of those so far. */
  remaining(target: number): number {
    const half = this.lows.length >> 1;
    return (half * Math.log(this.least / target)) / Math.log(this.lows[this.lows.length - 1 - half] / this.least);
  }
}
