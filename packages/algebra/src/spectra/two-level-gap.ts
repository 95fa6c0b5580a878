// How well patches damp what a coarse level cannot hold, on the infinite grid. With M the sum of the patches' inverses, that is the
// least eigenvalue of M A on the vectors that are A-orthogonal to the coarse level. It needs only the mirror points of each θ,
// however many colours a sweep has, and no change of basis moves it.
import { cached, cartesian, range } from '../arrays.js';
import { hermitianEigenvalues, hermitianFunction, pseudoInverse } from '../dense/hermitian.js';
import { Matrix } from '../dense/matrix.js';
import { memo } from '../memo.js';
import { stepsOf, type SymbolTransfer } from '../stencils/restriction.js';
import { BlockSymbol } from '../symbols/block-symbol.js';
import { ScaledSymbol } from './scaled-symbol.js';
import { lattice, shifted, torusDistance } from './search.js';
import { minimaOf } from './zeros.js';

/** The distance from the zero of the smoothest waves that are sampled. */
const NEAR = 0.002;
/** And of waves that are smooth in every direction, where a coarse level may lock. */
const MIDDLING = 0.15;
const DIP = { height: 0.02, most: 4 };

interface Sample {
  readonly mirrors: readonly number[][];
  /** A^½ at each. */
  readonly roots: readonly Matrix[];
  /** The orthogonal projector on A^½ P. */
  readonly coarse: Matrix;
}

export class TwoLevelGap {
  private readonly symbol: ScaledSymbol;
  /** From the basis of f to the scaled one. */
  private readonly back: Matrix;
  /** The likeliest to be worst come first. */
  private readonly places: readonly (readonly number[])[];
  private readonly samples = new Map<readonly number[], Sample>();

  constructor(
    f: BlockSymbol,
    private readonly transfer: SymbolTransfer,
  ) {
    this.symbol = ScaledSymbol.of(f);
    this.back = this.symbol.basis.inverse()!;
    const { zero = range(f.dimension).fill(0) } = transfer;
    const factors = stepsOf(transfer);
    const steps = cartesian(factors.map((factor) => [NEAR, ...(factor > 1 ? [] : [Math.PI / 2]), Math.PI / factor]));
    steps.push(factors.map((_, k) => MIDDLING * (k + 1)));
    this.places = [...dipsOf(f, zero), ...steps.reverse().map((step) => shifted(zero, step))];
  }

  /** For patches of `width` blocks each way, at every block. The search ends at a gap that is `hopeless`. */
  of(width: number, hopeless: (gap: number) => boolean): number {
    const { g } = this.symbol;
    const sums = memo(g, summedInverses, () => new Map<number, BlockSymbol | undefined>());
    const m = cached(sums, width, () => summedInverses(g, width));
    if (!m) return 0;
    let gap = Infinity;
    for (const place of this.places) {
      const { mirrors, roots, coarse } = cached(this.samples, place, () => this.sampleAt(place));
      const blocks = mirrors.map((at, k) => roots[k].times(m.evaluate(at).times(roots[k])));
      const rest = Matrix.identity(coarse.rows).minus(coarse);
      const damped = blocks.map((block, k) => {
        const part = rest.pick(
          range(g.rows).map((i) => k * g.rows + i),
          range(rest.columns),
        );
        return part.adjoint().times(block.times(part));
      });
      // No eigenvalue exceeds the number of patches that overlap, which puts the coarse level's out of the way.
      const [least] = hermitianEigenvalues(damped.reduce((a, b) => a.plus(b), coarse.scale(width ** g.dimension)));
      if (hopeless((gap = Math.max(0, Math.min(gap, least))))) break;
    }
    return gap;
  }

  private sampleAt(theta: readonly number[]): Sample {
    const { symbol, transfer, back } = this;
    const { g } = symbol;
    const mirrors = lattice(stepsOf(transfer)).map((shift) => shifted(theta, shift));
    const roots = mirrors.map((at) =>
      hermitianFunction(g.evaluate(at), (value) => Math.sqrt(Math.max(value, symbol.noise))),
    );
    const parts = mirrors.map((at, k) => roots[k].times(back.times(transfer.symbol.evaluate(at))));
    const held = Matrix.build(parts.length * g.rows, parts[0].columns, (i, j) =>
      parts[Math.floor(i / g.rows)].at(i % g.rows, j),
    );
    const rows = held.adjoint();
    return { mirrors, roots, coarse: held.times(pseudoInverse(rows.times(held), 1e-14).times(rows)) };
  }
}

/** The other minima that are too low for a smoother. Fixed samples would pass between them. */
function dipsOf(f: BlockSymbol, zero: readonly number[]): (readonly number[])[] {
  const dips = minimaOf(f).filter(({ theta, value }) => value < DIP.height && torusDistance(theta, zero) > MIDDLING);
  return dips.slice(0, DIP.most).map(({ theta }) => theta.map((angle) => angle + NEAR));
}

/** The symbol of Σ Rᵀ A_PP⁻¹ R over all shifts of one patch. */
function summedInverses(g: BlockSymbol, width: number): BlockSymbol | undefined {
  const inverse = g.section(width).inverse();
  const places = cartesian(range(g.dimension).map(() => range(width)));
  const rowsAt = places.map((_, place) => range(g.rows).map((i) => place * g.rows + i));
  return (
    inverse &&
    new BlockSymbol(
      places.flatMap((row, r) =>
        places.map((column, c) => ({ offset: shifted(row, column, -1), block: inverse.pick(rowsAt[r], rowsAt[c]) })),
      ),
    )
  );
}
