import type { Field } from '@symgrid/kernels/runtime/field';
import { checkApart, type HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import type { Pass } from '@symgrid/kernels/runtime/pass';
import type { CompiledPass } from '@symgrid/kernels/runtime/workspace';
import { HeapLevel } from './heap-level.js';

export type Sweep = (x: HeapVector, b: HeapVector) => void;

/** A level whose operations are compiled passes. */
export abstract class PassLevel extends HeapLevel {
  override readonly onlyQueues = true;
  /** Slots y, x, and r, b, x. */
  protected abstract readonly product: CompiledPass;
  protected abstract readonly defect: CompiledPass;
  /** With fewer unknowns, compiling a sweep of its own for x = 0 takes longer than it saves. */
  readonly leastToSkipZeros = 20_000;

  /** The last sweep from zero. While its vectors are unchanged, their residual has a cheaper formula, in the slots r, x. */
  private swept: { x: HeapVector; b: HeapVector; versions: number; residual: CompiledPass } | undefined = undefined;

  apply(x: HeapVector, y: HeapVector): void {
    this.prepareOutput(x, y);
    this.product(y, x);
  }

  /** Compiles passes that run in turn. Their slots are x, b, and these fields. */
  sequence(passes: readonly (() => Pass)[], third?: Field, fourth?: Field): Sweep {
    const compiled = passes.map((describe) => this.workspace.compile(this.precision, describe));
    return (x, b) => {
      for (let k = 0; k < compiled.length; k++) compiled[k](x, b, third?.get(), fourth?.get());
    };
  }

  /** Takes a sweep of its own where x is zero. */
  withStart(general: Sweep, fromZero: Sweep, residual: CompiledPass | false): Sweep {
    return (x, b) => {
      if (!x.isZero) return general(x, b);
      x.replace();
      fromZero(x, b);
      if (residual) this.swept = { x, b, versions: x.version + b.version, residual };
    };
  }

  /** Jacobi's method, given its update x += ω D⁻¹ r. */
  simultaneous(correct: Sweep): { sweep: Sweep; adjoint: Sweep } {
    const r = this.spare;
    const sweep: Sweep = (x, b) => {
      if (x.isZero) return correct(x, b);
      this.residual(x, b, r);
      correct(x, r);
    };
    return { sweep, adjoint: sweep };
  }

  protected override subtractProduct(x: HeapVector, b: HeapVector, r: HeapVector): void {
    const { swept } = this;
    if (r !== b) this.prepareOutput(x, r);
    if (r !== b && swept?.x === x && swept.b === b && swept.versions === x.version + b.version)
      return swept.residual(r, x);
    // A right-hand side that is still the user's array passes through r, and needs no memory of its own.
    const borrowed = b.deferred?.kind === 'array';
    if (borrowed) this.axpby(1, b, 0, r);
    this.defect(r, borrowed ? r : b, x);
  }

  private prepareOutput(x: HeapVector, output: HeapVector): void {
    checkApart(x, output);
    output.replace();
  }
}
