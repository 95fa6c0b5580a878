import { InputError, NoSymbol } from '../../algebra/errors.js';
import type { Level, Operator, RelaxationOptions, Sweeps } from '../../framework/interfaces.js';
import type { Part } from '../../framework/communicator.js';
import { stencilOf } from '../operators/stencil-operator.js';
import type { Layout } from '../runtime/layout.js';
import { type HeapVector, ZERO } from '../runtime/heap-vector.js';
import type { Workspace } from '../runtime/workspace.js';
import type { Grid } from '../../algebra/stencils/grid.js';
import type { BlockSymbol } from '../../algebra/symbols/block-symbol.js';
import type { Precision } from '../kernels/tables.js';

/** Makes the level that suits an operator. Levels are given it, since some do their work through a level of another kind. */
export type LevelFactory = (workspace: Workspace, operator: Operator, precision?: Precision) => HeapLevel;

/** A level whose vectors live in a workspace. The vector operations are the same for every kind of operator. */
export abstract class HeapLevel implements Level {
  constructor(
    readonly workspace: Workspace,
    readonly operator: Operator,
    readonly layout: Layout,
    readonly precision: Precision,
  ) {}

  get grid(): Grid | undefined {
    return this.operator.grid;
  }

  get symbol(): BlockSymbol | undefined {
    return this.operator.symbol;
  }

  get varies(): boolean {
    return !stencilOf(this.operator);
  }

  /** The unknowns that this process holds, once set-up has ended. */
  get part(): Part {
    return this.layout.geometry.bounds ? this.layout.part : { first: 0, end: this.operator.size };
  }

  /** Whether it works on tensor factors of its operator. */
  get isFactored(): boolean {
    return false;
  }

  vector(): HeapVector {
    return this.workspace.vector(this.layout, this.precision);
  }

  clear(x: HeapVector): void {
    x.replace(ZERO);
  }

  axpby(a: number, x: HeapVector, b: number, y: HeapVector): void {
    this.workspace.axpby(a, x, b, y);
  }

  dot(x: HeapVector, y: HeapVector): number {
    return this.workspace.dot(x, y);
  }

  read(x: HeapVector, values: Float64Array): void {
    this.workspace.read(x, values);
  }

  write(values: Float64Array, x: HeapVector): void {
    this.workspace.write(x, values);
  }

  residual(x: HeapVector, b: HeapVector, r: HeapVector): void {
    if (x.isZero) this.axpby(1, b, 0, r);
    else this.subtractProduct(x, b, r);
  }

  /** Sets x to zero where the grid is cut away. */
  confine(_x: HeapVector): void {}

  /** Refuses `what` if several processes might share this level. */
  requireOneProcess(what: string, remedy = 'run it in one process'): void {
    if (this.layout.mayBeShared) throw new InputError(`${what} cannot be split among processes; ${remedy}`);
  }

  abstract apply(x: HeapVector, y: HeapVector): void;
  abstract relaxation(options: RelaxationOptions): Required<Sweeps>;
  abstract norm(): number;
  abstract smallestDiagonal(): number;
  abstract roughSpectrum(patch: 'point' | 'block'): readonly [number, number];
  /** r = b − A x */
  protected abstract subtractProduct(x: HeapVector, b: HeapVector, r: HeapVector): void;
}

/** For parts that need real vectors, and so cannot run on the Fourier modes of an analysis. */
export function heapLevel(level: Level): HeapLevel {
  if (level instanceof HeapLevel) return level;
  throw new NoSymbol('it needs the operator on a finite grid');
}
