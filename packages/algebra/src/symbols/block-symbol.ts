import { cartesian, inner, opposite, range } from '../arrays.js';
import { accumulate, addScaled, Matrix, phase, type Scalar } from '../dense/matrix.js';
import { InputError } from '../errors.js';
import { memo } from '../memo.js';

/** The block a_j of a symbol, with its offset j. */
export interface Coefficient {
  readonly offset: readonly number[];
  readonly block: Matrix;
}

/** A coefficient whose block may be a list of rows. */
export interface CoefficientInput {
  readonly offset: readonly number[];
  readonly block: Matrix | readonly (readonly Scalar[])[];
}

/** Marks a term whose block was made for a new symbol, which need not copy it. */
const FRESH = Symbol('fresh');

/**
 * A matrix-valued trigonometric polynomial f(θ) = Σ a_j exp(i j·θ) in 1 to 3 variables.
 * Block (r, c) of the Toeplitz matrix T_n(f) is a_{r−c}. The methods return new symbols.
 */
export class BlockSymbol {
  /** The number of variables. */
  readonly dimension: number;
  readonly rows: number;
  readonly columns: number;
  /** Sorted by offset. */
  readonly coefficients: readonly Coefficient[];
  readonly isReal: boolean;

  /** Blocks with the same offset are added. */
  constructor(coefficients: readonly CoefficientInput[]) {
    if (
      !Array.isArray(coefficients) ||
      coefficients.length === 0 ||
      !coefficients.every((term) => Array.isArray(term?.offset) && term.block && typeof term.block === 'object')
    ) {
      throw new InputError('a symbol needs a list of at least one coefficient, each {offset, block}');
    }
    const blocks = coefficients.map(({ block }) => Matrix.from(block));
    this.dimension = coefficients[0].offset.length;
    this.rows = blocks[0].rows;
    this.columns = blocks[0].columns;
    const merged = new Map<string, Coefficient>();
    coefficients.forEach(({ offset }, k) => {
      this.check(offset, blocks[k]);
      const key = offset.join();
      if (merged.has(key)) accumulate(merged.get(key)!.block, blocks[k], 1);
      // Adding 0 turns −0 into 0.
      else
        merged.set(key, {
          offset: offset.map((j: number) => j + 0),
          block: FRESH in coefficients[k] ? blocks[k] : blocks[k].scale(1),
        });
    });
    this.coefficients = [...merged.values()].sort((a, b) => compareOffsets(a.offset, b.offset));
    const norms = this.coefficients.map(({ block }) => block.norm());
    const faulty = this.coefficients.find((_, k) => !Number.isFinite(norms[k]));
    if (faulty) throw errorAt(faulty.offset, 'the block has an entry that is not a finite number');
    // This also gives the symbol its memo, before a user can freeze it.
    memo(this, largestBlockNorm, () => norms.reduce((a, b) => Math.max(a, b)));
    this.isReal = this.coefficients.every(({ block }) => block.isReal);
  }

  /** The symbol that equals `block` at every θ. */
  static constant(block: CoefficientInput['block'], dimension: number): BlockSymbol {
    return new BlockSymbol([{ offset: Array.from({ length: dimension }, () => 0), block }]);
  }

  /** The scalar symbol in one variable with these coefficients, from offset `first` on; centred by default. */
  static scalar(weights: readonly Scalar[], first = -Math.floor(weights.length / 2)): BlockSymbol {
    return new BlockSymbol(weights.map((weight, k) => ({ offset: [first + k], block: [[weight]] })));
  }

  /** a_j; zero if the symbol has no such term. */
  coefficient(offset: readonly number[]): Matrix {
    for (let low = 0, high = this.coefficients.length; low < high;) {
      const middle = (low + high) >>> 1;
      const order = compareOffsets(this.coefficients[middle].offset, offset);
      if (order === 0) return this.coefficients[middle].block;
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return new Matrix(this.rows, this.columns);
  }

  /** f(θ), or its partial derivative by each of the variables listed in `derivative`. */
  evaluate(theta: readonly number[], derivative: readonly number[] = []): Matrix {
    this.checkDimension(theta.length);
    const result = new Matrix(this.rows, this.columns);
    const { coefficients, isReal } = this;
    for (let k = 0; k < coefficients.length; k++) {
      const { offset, block } = coefficients[k];
      const turned = phaseAt(offset, theta);
      let re = turned[0];
      let im = turned[1];
      for (let m = 0; m < derivative.length; m++) {
        const next = -offset[derivative[m]] * im;
        im = offset[derivative[m]] * re;
        re = next;
      }
      addScaled(result, 0, block, 0, block.re.length, re, im, isReal);
    }
    return result;
  }

  /** T_n(f) as a dense matrix, with n blocks in each direction. */
  section(n: number): Matrix {
    const places = cartesian(range(this.dimension).map(() => range(n)));
    const result = new Matrix(places.length * this.rows, places.length * this.columns);
    places.forEach((row, r) =>
      places.forEach((column, c) => {
        const { re, im } = this.coefficient(row.map((i, k) => i - column[k]));
        for (let i = 0, k = 0; i < this.rows; i++) {
          for (let j = 0, at = (r * this.rows + i) * result.columns + c * this.columns; j < this.columns; j++, k++) {
            result.re[at + j] = re[k];
            result.im[at + j] = im[k];
          }
        }
      }),
    );
    return result;
  }

  plus(other: BlockSymbol): BlockSymbol {
    return new BlockSymbol([...this.coefficients, ...other.coefficients]);
  }

  scale(factor: Scalar): BlockSymbol {
    return this.map(({ offset, block }) => ({ offset, block: block.scale(factor) }));
  }

  /** f(θ) g(θ). A matrix stands for a constant symbol; a 1×1 factor multiplies every entry of the other. */
  times(other: BlockSymbol | Matrix): BlockSymbol {
    if (typeof other === 'number' || typeof Object(other)[0] === 'number')
      return this.scale(other as unknown as Scalar);
    const g = 'coefficients' in other ? other : BlockSymbol.constant(other, this.dimension);
    this.checkDimension(g.dimension);
    const scalar = this.rows * this.columns === 1 || g.rows * g.columns === 1;
    return this.pair(g, (a, b) => ({
      offset: a.offset.map((j, axis) => j + b.offset[axis]),
      block: scalar ? a.block.kron(b.block) : a.block.times(b.block),
    }));
  }

  /** f(θ) ⊗ g(φ), in the variables of both. */
  tensor(other: BlockSymbol): BlockSymbol {
    return this.pair(other, (a, b) => ({ offset: [...a.offset, ...b.offset], block: a.block.kron(b.block) }));
  }

  /** f(θ)ᴴ */
  adjoint(): BlockSymbol {
    return this.map(({ offset, block }) => ({ offset: opposite(offset), block: block.adjoint() }));
  }

  /** f(θ − shift): what lay at the origin moves to `shift`. */
  modulate(shift: readonly number[]): BlockSymbol {
    this.checkDimension(shift.length);
    return this.map(({ offset, block }) => ({ offset, block: block.scale(phase(-inner(offset, shift))) }));
  }

  /**
   * The symbol of PᴴAP for A = A_n(f) and P = A_n(p)(Kᵀ⊗I), where K halves the given directions (default: all).
   * In one variable this is ½[(pᴴfp)(θ/2) + (pᴴfp)(θ/2 + π)]: the even coefficients of pᴴfp.
   */
  galerkin(p: BlockSymbol, halved: readonly boolean[] = [true, true, true]): BlockSymbol {
    return this.coarsened(
      p,
      halved.map((yes) => (yes ? 2 : 1)),
    );
  }

  /** The same where K keeps one block in `steps[k]` along direction k: the coefficients of r f p at the multiples of those. */
  coarsened(p: BlockSymbol, steps: readonly number[], r: BlockSymbol = p.adjoint()): BlockSymbol {
    const fp = this.times(p);
    const terms: CoefficientInput[] = [];
    for (const left of r.coefficients) {
      for (const right of fp.coefficients) {
        const offset = left.offset.map((j, axis) => (j + right.offset[axis]) / steps[axis]);
        if (offset.every(Number.isInteger)) terms.push({ offset, block: left.block.times(right.block) });
      }
    }
    return terms.length > 0
      ? new BlockSymbol(terms)
      : BlockSymbol.constant(new Matrix(p.columns, p.columns), p.dimension);
  }

  /** An offset j at which a_{−j} differs from a_jᴴ by more than rounding; undefined if f is Hermitian. */
  nonHermitianOffset(): readonly number[] | undefined {
    if (this.rows !== this.columns) return this.coefficients[0].offset;
    return memo(this, findNonHermitianOffset, () => findNonHermitianOffset(this));
  }

  private map(change: (term: Coefficient) => Coefficient): BlockSymbol {
    return new BlockSymbol(this.coefficients.map(change));
  }

  private pair(other: BlockSymbol, combine: (a: Coefficient, b: Coefficient) => Coefficient): BlockSymbol {
    const terms = this.coefficients.flatMap((a) => other.coefficients.map((b) => combine(a, b)));
    return new BlockSymbol(terms.map(({ offset, block }) => ({ offset, block, [FRESH]: true })));
  }

  private checkDimension(dimension: number): void {
    if (dimension !== this.dimension) {
      throw new InputError(`the symbol has ${this.dimension} variables, not ${dimension}`);
    }
  }

  private check(offset: readonly number[], block: Matrix): void {
    const fail = (cause: string): never => {
      throw errorAt(offset, cause);
    };
    if (offset.length < 1 || offset.length > 3) fail('a symbol has 1 to 3 variables');
    if (offset.length !== this.dimension) fail(`the first offset has length ${this.dimension}, so all must`);
    if (!offset.every(Number.isInteger)) fail('offsets are whole numbers');
    if (block.rows !== this.rows || block.columns !== this.columns) {
      fail(`the block is ${block.rows}×${block.columns}, but the first is ${this.rows}×${this.columns}`);
    }
  }
}

/** exp(i j·θ). */
function phaseAt(offset: readonly number[], theta: readonly number[]): [re: number, im: number] {
  let angle = 0;
  let size = 0;
  for (let axis = 0; axis < offset.length; axis++) {
    angle += offset[axis] * theta[axis];
    size += Math.abs(offset[axis] * theta[axis]);
  }
  return phase(angle, size);
}

/** The scale that rounding errors in f are measured against. */
export function largestBlockNorm(f: BlockSymbol): number {
  return memo(f, largestBlockNorm, () => f.coefficients.reduce((most, { block }) => Math.max(most, block.norm()), 0));
}

function findNonHermitianOffset(f: BlockSymbol): readonly number[] | undefined {
  const size = largestBlockNorm(f);
  const offsets = new Set(f.coefficients.map(({ offset }) => offset.join()));
  return f.coefficients.findLast(({ offset, block }) => {
    const mirror = opposite(offset);
    if (compareOffsets(offset, mirror) < 0 && offsets.has(mirror.join())) return false;
    const { re, im } = f.coefficient(mirror);
    const square = squareOfSum(re, block.re, -1, size) + (f.isReal ? 0 : squareOfSum(im, block.im, 1, size));
    return Math.sqrt(square) > 1e-12;
  })?.offset;
}

function errorAt(offset: readonly number[], cause: string): InputError {
  return new InputError(`offset [${offset.join(', ')}]: ${cause}`);
}

/** ‖(a + sign · bᵀ) / unit‖², for square matrices. */
function squareOfSum(a: Float64Array, b: Float64Array, sign: number, unit: number): number {
  let total = 0;
  for (let i = 0, k = 0, n = Math.sqrt(a.length) | 0; i < n; i++) {
    for (let mirror = i; mirror < a.length; mirror += n, k++) {
      const entry = (a[k] + sign * b[mirror]) / unit;
      total += entry * entry;
    }
  }
  return total;
}

function compareOffsets(a: readonly number[], b: readonly number[]): number {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return a[k] - b[k];
  return 0;
}
