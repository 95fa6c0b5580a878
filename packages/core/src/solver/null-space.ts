import { InputError } from '../errors.js';
import type { Entries } from '../interfaces.js';
import type { HeapLevel } from '../levels/heap-level.js';
import { arrayOf } from '../operators/entries.js';
import type { HeapVector } from '../runtime/heap-vector.js';

/** An orthonormal basis of a singular operator's null space. */
export class NullSpace {
  private readonly basis: HeapVector[];

  /** Over the reals, a complex vector v spans the null space together with iv. */
  constructor(
    private readonly level: HeapLevel,
    private readonly vectors: readonly Entries[],
  ) {
    this.basis = (level.operator.complex ? [...vectors, ...vectors] : vectors).map(() => level.vector());
  }

  get isEmpty(): boolean {
    return this.basis.length === 0;
  }

  /** Fills the basis, once the workspace has its memory. */
  load(): void {
    const { level, basis, vectors } = this;
    basis.forEach((v, k) => {
      const name = `null vector ${(k % vectors.length) + 1}`;
      const values = arrayOf(vectors[k % vectors.length], level.operator, name, level.part);
      level.write(
        k < vectors.length ? values : values.map((_, i) => (i % 2 === 0 ? -values[i + 1] : values[i - 1])),
        v,
      );
      const before = Math.sqrt(level.dot(v, v));
      for (let pass = 0; pass < 2; pass++) this.remove(v, k);
      const after = Math.sqrt(level.dot(v, v));
      if (!(after > 1e-10 * before))
        throw new InputError(`${name} is zero, not finite, or a combination of the others`);
      level.axpby(1 / after, v, 0, v);
    });
  }

  /** Takes the null space's part out of x, and returns that part's norm. */
  remove(x: HeapVector, count = this.basis.length): number {
    let squares = 0;
    for (let k = 0; k < count; k++) {
      const part = this.level.dot(this.basis[k], x);
      this.level.axpby(-part, this.basis[k], 1, x);
      squares += part * part;
    }
    return Math.sqrt(squares);
  }
}
