import { InputError } from '../../algebra/errors.js';
import { arrayOf } from '../../engine/operators/entries.js';
import { randomEntries } from '../../engine/operators/solutions.js';
import type { HeapVector } from '../../engine/runtime/heap-vector.js';
import type { Entries } from '../../framework/interfaces.js';
import { normOf } from '../../framework/levels.js';
import type { LevelStorage } from '../../framework/represented.js';

/** A product with a part this small along the null space owes it to rounding. */
const ROUNDING = 1e-13;

/** Orthonormal bases of the null spaces of a singular A and of Aᴴ. No product A x has a part in the latter. */
export class NullSpace {
  private readonly right: HeapVector[];
  private left: HeapVector[];

  constructor(
    private readonly level: LevelStorage,
    public vectors: readonly Entries[],
  ) {
    this.left = this.right = this.basisFor(vectors);
  }

  get isEmpty(): boolean {
    return this.right.length + this.left.length === 0;
  }

  /** For `-ksp_view`. */
  get title(): string {
    const left = this.left.length > 0 ? '; the left one differs, and was computed' : '; the left one is not known';
    return `${this.vectors.length} vector(s)${this.left === this.right ? '' : left}`;
  }

  /** Fills the basis, once the workspace has its memory. */
  load(): void {
    this.fill(this.right, this.vectors, 'null vector');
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
    this.fill((this.left = this.basisFor(vectors)), vectors, 'left null vector');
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

  private fill(basis: readonly HeapVector[], vectors: readonly Entries[], kind: string): void {
    const { level } = this;
    basis.forEach((v, k) => {
      const name = `${kind} ${(k % vectors.length) + 1}`;
      const values = arrayOf(vectors[k % vectors.length], level.operator, name, level.part);
      level.write(
        k < vectors.length ? values : values.map((_, i) => (i % 2 === 0 ? -values[i + 1] : values[i - 1])),
        v,
      );
      const before = normOf(level, v);
      for (let pass = 0; pass < 2; pass++) this.project(basis, v, k);
      const after = normOf(level, v);
      if (!(after > 1e-10 * before))
        throw new InputError(`${name} is zero, not finite, or a combination of the others`);
      level.axpby(1 / after, v, 0, v);
    });
  }

  private project(basis: readonly HeapVector[], x: HeapVector, count = basis.length): number {
    let squares = 0;
    for (let k = 0; k < count; k++) {
      const part = this.level.dot(basis[k], x);
      this.level.axpby(-part, basis[k], 1, x);
      squares += part * part;
    }
    return Math.sqrt(squares);
  }
}
