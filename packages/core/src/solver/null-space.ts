import { timesI } from '@symgrid/algebra/dense/loops';
import { InputError } from '@symgrid/algebra/errors';
import { cutInto, type Pieces, removeAlong } from '@symgrid/algebra/sparse/floating';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { arrayOf } from '../operators/entries.js';
import { randomEntries } from '../operators/solutions.js';
import { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import type { Entries } from '../interfaces.js';
import { normOf } from '../operators/levels.js';
import type { LevelStorage } from '../operators/table.js';
import type { NullVectors } from './null-vectors.js';

/** A product with a part this small along the null space owes it to rounding. */
const ROUNDING = 1e-13;

/** Orthonormal vectors; or rows with disjoint supports, which all together are no larger than one vector. */
type Basis = HeapVector[] | SparseMatrix;

/** The null spaces of a singular A and of Aᴴ. No product A x has a part in the latter. */
export class NullSpace {
  vectors: readonly Entries[];
  readonly pieces: Pieces | undefined;
  private readonly right: Basis;
  private left: Basis;
  private values: Float64Array | undefined;

  constructor(
    private readonly level: LevelStorage,
    { vectors, pieces }: NullVectors,
  ) {
    [this.vectors, this.pieces] = [vectors, pieces];
    this.left = this.right = pieces ? cutInto(pieces) : this.basisFor(vectors);
  }

  get isEmpty(): boolean {
    return sizeOf(this.right) + sizeOf(this.left) === 0;
  }

  /** For `-ksp_view`. */
  get title(): string {
    const { left, right, pieces, vectors, level } = this;
    const other = sizeOf(left) > 0 ? '; the left one differs, and was computed' : '; the left one is not known';
    const count = pieces ? pieces.count / (level.operator.complex ? 2 : 1) : vectors.length;
    return `${count} vector(s)${pieces ? ', one for each piece that floats' : ''}${left === right ? '' : other}`;
  }

  /** Fills the basis, once the workspace has its memory. */
  load(): void {
    if (Array.isArray(this.right)) this.fill(this.right, this.vectors, 'null vector');
  }

  /** Whether Aᴴ has the same null space, as the product with a random x shows. Both vectors are overwritten. */
  servesBothSides(x: HeapVector, product: HeapVector): boolean {
    const { level } = this;
    level.write(arrayOf(randomEntries(1), level.operator, 'x', level.part), x);
    level.apply(x, product);
    const size = normOf(level, product);
    return !(this.remove(product) > ROUNDING * size);
  }

  /** With no vectors, b is taken as it is. */
  setLeft(vectors: readonly Entries[]): void {
    const { pieces, level } = this;
    if (!pieces || vectors.length === 0) this.fill((this.left = this.basisFor(vectors)), vectors, 'left null vector');
    // The real and imaginary parts of a complex vector are no null vectors by themselves.
    else this.left = level.operator.complex ? [] : cutInto(pieces, arrayOf(vectors[0], level.operator, 'y'));
  }

  /** Takes the null space's part out of x, and returns that part's norm. */
  remove(x: HeapVector): number {
    return this.project(this.right, x);
  }

  /** The same for an array, which passes through `spare`. */
  removeFrom(values: Float64Array, spare: HeapVector): void {
    if (this.isEmpty) return;
    this.level.write(values, spare);
    this.remove(spare);
    this.level.read(spare, values);
  }

  /** Takes out of b the part that no x gives, and returns that part's norm. */
  removeUnreachable(b: HeapVector): number {
    return this.project(this.left, b);
  }

  /** Over the reals, a complex vector v spans the null space together with iv. */
  private basisFor(vectors: readonly Entries[]): HeapVector[] {
    return (this.level.operator.complex ? [...vectors, ...vectors] : vectors).map(() => this.level.vector());
  }

  private fill(basis: HeapVector[], vectors: readonly Entries[], kind: string): void {
    const { level } = this;
    basis.forEach((v, k) => {
      const name = `${kind} ${(k % vectors.length) + 1}`;
      const values = arrayOf(vectors[k % vectors.length], level.operator, name, level.part);
      level.write(k < vectors.length ? values : timesI(values), v);
      const before = normOf(level, v);
      for (let pass = 0; pass < 2; pass++) this.project(basis, v, k);
      const after = normOf(level, v);
      if (!(after > 1e-10 * before))
        throw new InputError(`${name} is zero, not finite, or a combination of the others`);
      level.axpby(1 / after, v, 0, v);
    });
  }

  private project(basis: Basis, x: HeapVector, count = sizeOf(basis)): number {
    if (!Array.isArray(basis)) {
      this.level.read(x, (this.values ??= new Float64Array(basis.columns)));
      const norm = removeAlong(basis, this.values);
      this.level.write(this.values, x);
      return norm;
    }
    let squares = 0;
    for (let k = 0; k < count; k++) {
      const part = this.level.dot(basis[k], x);
      this.level.axpby(-part, basis[k], 1, x);
      squares += part * part;
    }
    return Math.sqrt(squares);
  }
}

function sizeOf(basis: Basis): number {
  return Array.isArray(basis) ? basis.length : basis.rows;
}
