// The blocks of a Toeplitz matrix that has no band. There are as many as it has block rows, so they lie in plain arrays.
import { cartesian, nearest, product, range } from '../arrays.js';
import { largestOf } from '../dense/loops.js';
import { Matrix } from '../dense/matrix.js';
import { BlockSymbol } from '../symbols/block-symbol.js';

/** Entries that differ by less than this share of the largest are one entry, rounded twice. */
const ROUNDING = 1e-13;

/** The weight of a_j in one direction, by |j|/(radius + 1). */
export type Window = (share: number) => number;

/** a_j for |j| ≤ radius in each direction. A sequence holds one entry of every block, the last direction running fastest. */
export class DenseSymbol {
  readonly dimension: number;
  /** The sequences of a block's entries, row by row. `im` is empty if the symbol is real. */
  readonly re: Float64Array[];
  im: Float64Array[];
  /** f itself, if that is known, and about how many values of the finest level's function one of its own takes. */
  exact?: { readonly at: (theta: readonly number[]) => Matrix; readonly cost: number };
  private readonly strides: readonly number[];
  private known: { largest?: number; hermitian?: boolean; even?: boolean } = {};

  /** Its entries are zero until its maker has filled them in. A `mirrored` one has a_j = a_|j|, and keeps only those. */
  constructor(
    readonly radius: readonly number[],
    readonly rows: number,
    complex: boolean,
    readonly mirrored = false,
  ) {
    this.dimension = radius.length;
    const extents = radius.map((r) => (mirrored ? r + 1 : 2 * r + 1));
    this.strides = extents.map((_, t) => product(extents.slice(t + 1)));
    const sequences = (count: number): Float64Array[] => range(count).map(() => new Float64Array(product(extents)));
    [this.re, this.im] = [sequences(rows * rows), sequences(complex ? rows * rows : 0)];
  }

  /** Without the terms that a grid of this shape has no place for; in a periodic direction they wrap round. */
  static of(f: BlockSymbol, shape: readonly number[], periodic: readonly boolean[]): DenseSymbol {
    const terms = f.coefficients
      .map(({ offset, block }) => ({
        block,
        offset: offset.map((j, t) => (periodic[t] ? nearest(j % shape[t], shape[t]) : j)),
      }))
      .filter(({ offset }) => offset.every((j, t) => Math.abs(j) < shape[t]));
    const radius = shape.map((_, t) => terms.reduce((most, { offset }) => Math.max(most, Math.abs(offset[t])), 0));
    const dense = new DenseSymbol(radius, f.rows, !f.isReal);
    for (const { offset, block } of terms) {
      // At half the period, both signs are one place. Sharing the term between them keeps a Hermitian symbol so.
      const places = cartesian(offset.map((j, t) => (periodic[t] && 2 * Math.abs(j) === shape[t] ? [j, -j] : [j])));
      for (const place of places.map((each) => dense.placeOf(each))) {
        dense.re.forEach((sequence, k) => (sequence[place] += block.re[k] / places.length));
        dense.im.forEach((sequence, k) => (sequence[place] += block.im[k] / places.length));
      }
    }
    return dense;
  }

  /** Makes it real if its imaginary parts are only this share of it. */
  dropImaginary(share: number): this {
    if (this.im.every((sequence) => largestOf(sequence) <= share * this.largest)) this.im = [];
    return this;
  }

  raiseDiagonal(share: number): void {
    for (let i = 0; i < this.rows; i++) this.re[i * this.rows + i][this.placeOf(this.radius.map(() => 0))] *= 1 + share;
  }

  get isReal(): boolean {
    return this.im.length === 0;
  }

  /** The size of its largest entry. */
  get largest(): number {
    return (this.known.largest ??= Math.max(...[...this.re, ...this.im].map(largestOf)));
  }

  get isHermitian(): boolean {
    const { rows, mirrored } = this;
    const agree = (sequences: readonly Float64Array[], sign: number): boolean =>
      sequences.every((sequence, k) => {
        const other = sequences[(k % rows) * rows + Math.floor(k / rows)];
        return (
          (mirrored && other === sequence && sign > 0) ||
          this.agrees(sequence, other, sign, mirrored ? 1 : sequence.length, 1)
        );
      });
    return (this.known.hermitian ??= agree(this.re, 1) && agree(this.im, -1));
  }

  /** Whether a_j stays the same when any one direction is turned round. */
  get isEven(): boolean {
    const turns = (sequence: Float64Array): boolean =>
      this.radius.every((r, t) => this.agrees(sequence, sequence, 1, 2 * r + 1, this.strides[t]));
    return (this.known.even ??= this.mirrored || [...this.re, ...this.im].every(turns));
  }

  /** Whether it is real and scalar, with its terms on the axes of several directions. */
  get isSumOverDirections(): boolean {
    const [sequence] = this.re;
    if (this.dimension === 1 || this.rows > 1 || !this.isReal) return false;
    const origin = this.placeOf(this.radius.map(() => 0));
    const onAxes = this.radius.flatMap((r, t) =>
      range(2 * r + 1).map((i) => origin - this.along(t, 0) + this.along(t, i - r)),
    );
    const rest = [-1, ...new Set(onAxes)].sort((a, b) => a - b);
    return rest.every((place, k) => isZero(sequence, place + 1, rest[k + 1] ?? sequence.length));
  }

  /** In each direction, the largest offset of a term that is no rounding error. */
  get reach(): number[] {
    const { radius, strides, mirrored } = this;
    const reach = radius.map(() => 0);
    for (const sequence of [...this.re, ...this.im]) {
      sequence.forEach((value, place) => {
        if (Math.abs(value) <= ROUNDING * this.largest) return;
        radius.forEach((r, t) => {
          const index = Math.floor(place / strides[t]);
          reach[t] = Math.max(reach[t], mirrored ? index % (r + 1) : Math.abs((index % (2 * r + 1)) - r));
        });
      });
    }
    return reach;
  }

  /** The share of a sequence's index that direction t has. */
  along(t: number, j: number): number {
    return this.strides[t] * (this.mirrored ? Math.abs(j) : j + this.radius[t]);
  }

  placeOf(offset: readonly number[]): number {
    return offset.reduce((place, j, t) => place + this.along(t, j), 0);
  }

  /** a_j; zero beyond the radius. */
  coefficient(offset: readonly number[]): Matrix {
    const block = new Matrix(this.rows, this.rows);
    if (offset.some((j, t) => Math.abs(j) > this.radius[t])) return block;
    const place = this.placeOf(offset);
    this.re.forEach((sequence, k) => (block.re[k] = sequence[place]));
    this.im.forEach((sequence, k) => (block.im[k] = sequence[place]));
    return block;
  }

  /** An entry of the real form, in which z is [[re, −im], [im, re]] if the grid is complex. Undefined if it is always zero. */
  realEntry(row: number, column: number, complex: boolean): { sequence: Float64Array; sign: number } | undefined {
    const k = complex ? (row >> 1) * this.rows + (column >> 1) : row * this.rows + column;
    const sign = complex ? (row % 2) - (column % 2) : 0;
    const sequence: Float64Array | undefined = sign === 0 ? this.re[k] : this.im[k];
    return sequence && !isZero(sequence, 0, sequence.length) ? { sequence, sign: sign || 1 } : undefined;
  }

  /** The terms up to an offset of `most`, under a window. */
  shortened(most: number, window: Window): BlockSymbol {
    const radius = this.radius.map((r) => Math.min(r, most));
    const offsets = cartesian(radius.map((r) => range(2 * r + 1).map((i) => i - r)));
    const weightOf = (offset: readonly number[]): number =>
      product(offset.map((j, t) => window(Math.abs(j) / (radius[t] + 1))));
    return new BlockSymbol(
      offsets.map((offset) => ({ offset, block: this.coefficient(offset).scale(weightOf(offset)) })),
    );
  }

  /** The values of the same, for a radius at which its terms are too many to be objects. */
  sampler(most: readonly number[], window: Window): (theta: readonly number[]) => Matrix {
    const axes = this.radius.map((whole, t) => {
      const r = Math.min(whole, most[t]);
      const offsets = Int32Array.from({ length: this.mirrored ? r + 1 : 2 * r + 1 }, (_, i) => r - i);
      const weights = Float64Array.from(
        offsets,
        (j) => window(Math.abs(j) / (most[t] + 1)) * (this.mirrored && j > 0 ? 2 : 1),
      );
      return {
        offsets,
        weights,
        places: offsets.map((j) => this.along(t, j)),
        re: weights.slice(),
        im: new Float64Array(offsets.length),
      };
    });
    return (theta) => {
      axes.forEach(({ offsets, weights, re, im }, t) => {
        for (let i = 0; i < offsets.length; i++) {
          re[i] = weights[i] * Math.cos(offsets[i] * theta[t]);
          if (!this.mirrored) im[i] = weights[i] * Math.sin(offsets[i] * theta[t]);
        }
      });
      return Matrix.build(this.rows, this.rows, (i, j) => {
        const k = i * this.rows + j;
        const [real, imaginary] = [
          contracted(this.re[k], axes, 0, 0),
          this.isReal ? [0, 0] : contracted(this.im[k], axes, 0, 0),
        ];
        return [real[0] - imaginary[1], real[1] + imaginary[0]];
      });
    };
  }

  /** Whether y is sign · x, with each run of `extent` stretches of `stride` entries turned round. */
  private agrees(x: Float64Array, y: Float64Array, sign: number, extent: number, stride: number): boolean {
    const tolerance = ROUNDING * this.largest;
    for (let start = 0, k = 0; start < x.length; start += extent * stride) {
      for (let mirror = start + (extent - 1) * stride; mirror >= start; mirror -= stride)
        for (let i = 0; i < stride; i++, k++) if (Math.abs(x[k] - sign * y[mirror + i]) > tolerance) return false;
    }
    return true;
  }
}

interface Waves {
  readonly places: Int32Array;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

function contracted(
  sequence: Float64Array,
  axes: readonly Waves[],
  t: number,
  start: number,
): [re: number, im: number] {
  const { places, re, im } = axes[t];
  let real = 0;
  let imaginary = 0;
  if (t === axes.length - 1) {
    for (let i = 0; i < places.length; i++) {
      real += re[i] * sequence[start + places[i]];
      imaginary += im[i] * sequence[start + places[i]];
    }
  } else {
    for (let i = 0; i < places.length; i++) {
      const inner = contracted(sequence, axes, t + 1, start + places[i]);
      real += re[i] * inner[0] - im[i] * inner[1];
      imaginary += re[i] * inner[1] + im[i] * inner[0];
    }
  }
  return [real, imaginary];
}

function isZero(values: Float64Array, first: number, end: number): boolean {
  while (first < end && values[first] === 0) first++;
  return first >= end;
}
