import { cached, cartesian, inner, range, sum } from '../arrays.js';
import { hermitianEigen, hermitianEigenvalues } from '../dense/hermitian.js';
import { diagonalEntries, diagonalMatrix, Matrix } from '../dense/matrix.js';
import { memo } from '../memo.js';
import { BlockSymbol, largestBlockNorm } from '../symbols/block-symbol.js';
import { lattice, minimise } from './search.js';
import { TensorSpectrum } from './tensor-spectrum.js';

/** The eigenvalues of a scaled symbol at one θ, which lies `turns` quarter turns from a centre. */
export interface SpectrumSample {
  readonly turns: readonly number[];
  readonly theta: readonly number[];
  /** Ascending. */
  readonly eigenvalues: readonly number[];
}

/** A design asks about up to a few hundred points, and about some of them several times. */
const MAX_RECENT = 1000;

/** Beyond this many eigenvalues it is cheaper to find all. */
const MAX_ITERATED = 12;

/**
 * A Hermitian symbol f in the basis that makes its central block the identity: g = ±Bᴴ f B. The eigenvalues of g do
 * not depend on the basis or the scale of f, so every threshold on them treats equivalent symbols alike.
 */
export class ScaledSymbol {
  declare readonly g: BlockSymbol;
  /** B: a vector y of g is the vector By of f. */
  declare readonly basis: Matrix;
  /** −1 if the central block of f is negative definite. */
  readonly sign: 1 | -1;
  /** An eigenvalue of g smaller than this cannot be told from zero. */
  readonly noise: number;
  private readonly factored: TensorSpectrum | undefined;
  private readonly recent = new Map<string, number[]>();
  private readonly samples = new Map<string, SpectrumSample[]>();
  private knownSoftest: readonly number[] | undefined;

  private constructor(readonly f: BlockSymbol) {
    const factored = (this.factored = TensorSpectrum.of(f));
    if (factored) {
      this.sign = factored.sign;
      this.noise = noiseOf(factored.condition());
      defineLazily(this, 'basis', () => factored.basis());
      defineLazily(this, 'g', () => factored.scaled());
      return;
    }
    const d = f.rows;
    const centre = f.coefficient(range(f.dimension).fill(0));
    const sizes = diagonalEntries(centre).map(Math.abs);
    const fallback = largestBlockNorm(f) || 1;
    const units = diagonalMatrix(sizes.map((size) => 1 / Math.sqrt(size || fallback)));
    const { values, vectors } = hermitianEigen(units.times(centre).times(units));
    const largest = Math.max(-values[0], values[d - 1]) || 1;
    const kept = values.map((value) => (Math.abs(value) > 1e-14 * largest ? Math.abs(value) : largest));
    this.basis = units.times(vectors).times(diagonalMatrix(kept.map((value) => 1 / Math.sqrt(value))));
    this.sign = values[d - 1] < 0 ? -1 : 1;
    this.noise = noiseOf(largest / Math.min(...kept));
    const left = this.basis.adjoint().scale(this.sign);
    this.g = new BlockSymbol(
      f.coefficients.map(({ offset, block }) => ({ offset, block: left.times(block.times(this.basis)) })),
    );
  }

  /** The scaled form of f; of its Hermitian part, if f is not Hermitian. */
  static of(f: BlockSymbol): ScaledSymbol {
    return memo(f, ScaledSymbol.of, () => {
      const hasSkewPart = f.rows === f.columns && f.nonHermitianOffset();
      return new ScaledSymbol(hasSkewPart ? f.plus(f.adjoint()).scale(0.5) : f);
    });
  }

  /** Ascending. */
  eigenvalues(theta: readonly number[]): number[] {
    const { g, recent } = this;
    if (g.rows === 1 && theta.length === g.dimension) return [scalarValue(g, theta)];
    if (recent.size > MAX_RECENT) recent.clear();
    return cached(recent, theta.join(), () => hermitianEigenvalues(g.evaluate(theta))).slice();
  }

  /** The eigenvalues at the points that lie 0, 1 or 2 quarter turns from `centre` in each direction. */
  samplesAround(centre: readonly number[]): readonly SpectrumSample[] {
    return cached(this.samples, centre.join(), () =>
      cartesian(centre.map(() => [0, 1, 2])).map((turns) => {
        const theta = centre.map((angle, k) => angle + (turns[k] * Math.PI) / 2);
        return defineLazily({ turns, theta }, 'eigenvalues', () => this.eigenvalues(theta));
      }),
    );
  }

  least(theta: readonly number[]): number {
    return this.eigenvalue(theta, 0);
  }

  /**
   * The least value that the eigenvalue with this index has at any of the points; Infinity if there is none. For large
   * blocks with tensor factors, that takes a small part of the time of `eigenvalues`, and is right to about 10⁻⁷.
   */
  leastAmong(points: readonly (readonly number[])[], index: number): number {
    let least = Infinity;
    for (const theta of index < this.f.rows ? points : [])
      if (index === 0 || this.least(theta) < least) least = Math.min(least, this.eigenvalue(theta, index));
    return least;
  }

  /** Where the product of the eigenvalues is least. That is the zero of f, even if its lowest eigenvalue is small everywhere. */
  softest(): readonly number[] {
    const logarithm = (theta: readonly number[]): number =>
      sum(this.eigenvalues(theta).map((value) => Math.log(Math.max(value, this.noise))));
    const corners = lattice(range(this.f.dimension).fill(2));
    return (this.knownSoftest ??= this.f.isReal
      ? corners.reduce((best, theta) => (logarithm(theta) < logarithm(best) ? theta : best))
      : minimise(logarithm, { counts: range(this.f.dimension).fill(6), resolution: 1e-8, starts: 2 }).theta);
  }

  /** @internal Takes the eigenvalues that another rank has found. */
  remember(theta: readonly number[], eigenvalues: number[]): void {
    this.recent.set(theta.join(), eigenvalues);
  }

  private eigenvalue(theta: readonly number[], index: number): number {
    const iterated = index < MAX_ITERATED && theta.length === this.f.dimension;
    return (iterated ? this.factored?.eigenvalue(theta, index) : undefined) ?? this.eigenvalues(theta)[index];
  }
}

/** `condition` is that of the central block, with a unit diagonal. */
function noiseOf(condition: number): number {
  return 1e-14 * Math.max(4, condition / 4);
}

function defineLazily<O extends object, K extends string, V>(owner: O, key: K, make: () => V): O & Record<K, V> {
  let value: V | undefined;
  return Object.defineProperty(owner, key, { enumerable: true, get: () => (value ??= make()) }) as O & Record<K, V>;
}

function scalarValue({ coefficients }: BlockSymbol, theta: readonly number[]): number {
  let total = 0;
  for (let k = 0; k < coefficients.length; k++) {
    const { offset, block } = coefficients[k];
    const angle = inner(offset, theta);
    total += Math.cos(angle) * block.re[0] - (block.im[0] && Math.sin(angle) * block.im[0]);
  }
  return total;
}
