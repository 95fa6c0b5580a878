// The least eigenvalues of f(θ) against its central block C, for a symbol that is a sum of Kronecker products.
// Both are diagonal in product bases: Wᴴ f(θ) W = Λ and Sᵀ C S = D. So their reciprocals are the largest eigenvalues of
// Λ^−½ Zᴴ D Z Λ^−½, with Z = S⁻¹W, and no matrix of the block's size is ever formed.
import { cached, range } from '../arrays.js';
import { type Eigenbasis, eigenbasis, productSpectrum, traceWeights } from '../dense/fast-diagonalisation.js';
import { KroneckerEigenvalues } from '../dense/lanczos.js';
import { largestOf } from '../dense/loops.js';
import { Matrix } from '../dense/matrix.js';
import { mapTrain, type Train } from '../dense/tensor-train.js';
import { memo } from '../memo.js';
import { NO_MARGINS } from '../stencils/by-class.js';
import { Grid } from '../stencils/grid.js';
import { Stencil } from '../stencils/stencil.js';
import { rowsOfSymbol, symbolOfRows } from '../stencils/symbol-rows.js';
import { findTensorForm } from '../stencils/tensor-stencil.js';
import { BlockSymbol } from '../symbols/block-symbol.js';

/** Smaller blocks are diagonalised sooner as they are. */
const MIN_ROWS = 48;
const TOLERANCE = 1e-12;
/** Against the largest of Λ: what is still rounding, and what a zero is raised to for the sake of the values after it. */
const [ROUNDING, RAISED] = [1e-14, 1e-9];
const MAX_POINTS = 100;

interface Point {
  readonly bases: readonly Eigenbasis[];
  readonly spectrum: Float64Array;
  readonly first: KroneckerEigenvalues;
  readonly later: KroneckerEigenvalues;
}

export class TensorSpectrum {
  readonly sign: 1 | -1;
  private readonly inverses: readonly Matrix[];
  private readonly lines = new Map<string, Eigenbasis | undefined>();
  private readonly points = new Map<string, Point | undefined>();

  /** `centre` is D. */
  private constructor(
    private readonly f: BlockSymbol,
    private readonly factors: Train<BlockSymbol>,
    private readonly weights: Train<number>,
    private readonly bases: readonly Eigenbasis[],
    private readonly centre: Float64Array,
  ) {
    this.sign = centre[0] < 0 ? -1 : 1;
    this.centre = centre.map(Math.abs);
    this.inverses = bases.map(({ vectors }) => vectors.inverse()!);
  }

  /** Undefined unless f is large, has such factors, and has a definite central block. */
  static of(f: BlockSymbol): TensorSpectrum | undefined {
    if (f.rows < MIN_ROWS || f.rows !== f.columns || !f.isReal || f.dimension === 1) return undefined;
    return memo(f, TensorSpectrum.of, () => TensorSpectrum.find(f));
  }

  private static find(f: BlockSymbol): TensorSpectrum | undefined {
    const factors = factorsOf(f);
    if (!factors) return undefined;
    const blocks = mapTrain(factors, (factor) => factor.coefficient([0]));
    const weights = traceWeights(blocks);
    const bases = blocks.map((ofDirection, t) => eigenbasis(ofDirection, weights[t]));
    if (!bases.every((basis) => basis !== undefined)) return undefined;
    const centre = productSpectrum(bases);
    const largest = largestOf(centre);
    const definite = centre.every((value) => value * Math.sign(centre[0]) > ROUNDING * largest);
    return definite ? new TensorSpectrum(f, factors, weights, bases, centre) : undefined;
  }

  /** Counted from the least. Undefined where f(θ) is not semidefinite. */
  eigenvalue(theta: readonly number[], index: number): number | undefined {
    const point = this.at(theta);
    return point && 1 / (index === 0 ? point.first : point.later).at(index);
  }

  /** The vector that f(θ) is least on, where that has been found to be a simple zero. */
  kernel(theta: readonly number[]): Matrix {
    const { bases, spectrum } = this.at(theta)!;
    let index = spectrum.indexOf(Math.min(...spectrum));
    return bases.reduceRight((tail, { vectors }) => {
      const column = vectors.pick(range(vectors.rows), [index % vectors.rows]);
      index = Math.floor(index / vectors.rows);
      return column.kron(tail);
    }, Matrix.identity(1));
  }

  /** The condition number of C, scaled to a unit diagonal. */
  condition(): number {
    const { f, centre, bases, inverses } = this;
    const { re } = f.coefficient(range(f.dimension).fill(0));
    const roots = centre.map((_, i) => Math.sqrt(Math.abs(re[i * f.rows + i])));
    const reciprocals = (values: Float64Array): Float64Array => values.map((value) => 1 / value);
    const transposes = bases.map(({ vectors }) => vectors.adjoint());
    return (
      new KroneckerEigenvalues(inverses, centre, reciprocals(roots), 1e-2).at(0) *
      new KroneckerEigenvalues(transposes, reciprocals(centre), roots, 1e-2).at(0)
    );
  }

  /** B = S D^−½, which makes ±Bᵀ C B the identity. */
  basis(): Matrix {
    const whole = this.bases.map(({ vectors }) => vectors).reduce((a, b) => a.kron(b));
    return this.inUnits(whole, false);
  }

  /** ±Bᵀ f B */
  scaled(): BlockSymbol {
    const [first, middle, last] = this.factors.map((factors, t) => {
      const s = this.bases[t].vectors;
      return factors.map((factor) => BlockSymbol.constant(s.adjoint(), 1).times(factor).times(s));
    });
    const terms = first.flatMap((left, a) => {
      const rights = last.map((right, c) => {
        const between = middle[a * last.length + c];
        return this.f.dimension === 3 ? between.tensor(right) : right.times(between);
      });
      return left.scale(this.sign).tensor(rights.reduce((p, q) => p.plus(q))).coefficients;
    });
    for (const { block } of terms) this.inUnits(block, true);
    return new BlockSymbol(terms);
  }

  /** Divides the columns by √D in place, and if asked the rows too. */
  private inUnits(matrix: Matrix, rows: boolean): Matrix {
    const units = this.centre.map((value) => value ** -0.5);
    for (let i = 0, k = 0; i < units.length; i++)
      for (let j = 0; j < units.length; j++) matrix.re[k++] *= rows ? units[i] * units[j] : units[j];
    return matrix;
  }

  private at(theta: readonly number[]): Point | undefined {
    if (this.points.size > MAX_POINTS) [this.points, this.lines].forEach((store) => store.clear());
    return cached(this.points, theta.join(), () => {
      const angles = theta.length === 3 ? theta : [theta[0], 0, theta[1]];
      const bases = angles.map((angle, t) =>
        cached(this.lines, `${t} ${angle}`, () =>
          eigenbasis(
            this.factors[t].map((factor) => factor.evaluate([angle])),
            this.weights[t],
          ),
        ),
      );
      if (!bases.every((basis) => basis !== undefined)) return undefined;
      const spectrum = productSpectrum(bases).map((value) => this.sign * value);
      const [least, largest] = [Math.min(...spectrum), Math.max(...spectrum)];
      if (!(least > -ROUNDING * largest)) return undefined;
      const z = bases.map(({ vectors }, t) => this.inverses[t].times(vectors));
      const withFloor = (floor: number): KroneckerEigenvalues =>
        new KroneckerEigenvalues(
          z,
          this.centre,
          spectrum.map((value) => Math.max(value, floor * largest) ** -0.5),
          TOLERANCE,
        );
      const later = withFloor(RAISED);
      return { bases, spectrum, later, first: least > RAISED * largest ? later : withFloor(ROUNDING ** 2) };
    });
  }
}

/** Symbols in one variable, by way of the Toeplitz matrix. With two variables, the middle ones are numbers. */
function factorsOf(f: BlockSymbol): Train<BlockSymbol> | undefined {
  const grid = new Grid(range(f.dimension).fill(1), f.rows);
  const tensor = findTensorForm(new Stencil(grid, grid, [1, 1, 1], NO_MARGINS, () => rowsOfSymbol(f, grid)));
  return tensor && mapTrain(tensor.factors, (line) => symbolOfRows(line.interior, line.rowGrid));
}
