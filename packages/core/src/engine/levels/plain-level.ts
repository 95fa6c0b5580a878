import { cached } from '../../algebra/arrays.js';
import { InputError } from '../../algebra/errors.js';
import type { Operator, RelaxationOptions, Sweeps } from '../../framework/interfaces.js';
import { denseOf, MOST_ASSEMBLED } from '../operators/dense-operator.js';
import { arrayOf, lengthOf } from '../operators/entries.js';
import { randomEntries } from '../operators/solutions.js';
import type { HeapVector } from '../runtime/heap-vector.js';
import type { Workspace } from '../runtime/workspace.js';
import { formOf, type PatchForm } from '../../algebra/stencils/patches.js';
import { SparsePatches } from './sparse-patches.js';
import type { SparseMatrix } from '../../algebra/sparse/sparse-matrix.js';
import { HeapLevel, type LevelFactory } from './heap-level.js';
import { onStoredEntries } from './stored-entries.js';

/** A level for an operator without a stencil: a user's function, or a matrix that the kernels cannot take. Its vectors are plain arrays. */
export class PlainLevel extends HeapLevel {
  private knownMatrix: SparseMatrix | undefined;
  private readonly patches = new Map<string, SparsePatches>();
  private readonly bounds = new Map<string, number>();
  protected readonly spare: HeapVector;

  constructor(
    workspace: Workspace,
    operator: Operator,
    private readonly createLevel: LevelFactory,
  ) {
    super(workspace, operator, workspace.flatLayout(lengthOf(operator)), 'double');
    if (workspace.communicator.size > 1)
      throw new InputError('an operator without a stencil cannot be split among processes; run it in one');
    this.spare = this.vector();
  }

  apply(x: HeapVector, y: HeapVector): void {
    // A user's function may add to y, so it gets zeros.
    this.clear(y);
    this.operator.apply(this.workspace.view(x), this.workspace.view(y));
  }

  protected subtractProduct(x: HeapVector, b: HeapVector, r: HeapVector): void {
    if (r === b) {
      this.apply(x, this.spare);
      this.axpby(-1, this.spare, 1, r);
    } else {
      this.apply(x, r);
      this.axpby(1, b, -1, r);
    }
  }

  relaxation(options: RelaxationOptions): Required<Sweeps> {
    if (options.whole) return onStoredEntries(this, options, this.createLevel);
    const { order, omega = 1 } = options;
    const { workspace, spare } = this;
    const patches = this.patchesOf(formOf(options), order === 'coloured');
    const gaussSeidel =
      (backward: boolean) =>
      (x: HeapVector, b: HeapVector): void => {
        const values = workspace.view(x);
        patches.sweep(values, workspace.view(b), values, omega, backward);
      };
    if (order !== 'simultaneous') return { sweep: gaussSeidel(false), adjoint: gaussSeidel(true) };
    const sweep = (x: HeapVector, b: HeapVector): void => {
      this.residual(x, b, spare);
      patches.sweep(workspace.view(x), workspace.view(spare), undefined, omega, false);
    };
    return { sweep, adjoint: sweep };
  }

  norm(): number {
    return cached(this.bounds, 'norm', () => powerEstimate(this.operator, (x, y) => this.operator.apply(x, y)));
  }

  smallestDiagonal(): number {
    const a = this.matrix();
    let least = Infinity;
    for (let i = 0; i < a.rows; i++) least = Math.min(least, Math.abs(a.at(i, i)));
    return least;
  }

  roughSpectrum(patch: 'point' | 'block'): readonly [number, number] {
    const high = cached(this.bounds, patch, () => {
      const patches = this.patchesOf(patch, false);
      const product = new Float64Array(lengthOf(this.operator));
      return powerEstimate(this.operator, (x, y) => {
        this.operator.apply(x, product.fill(0));
        patches.sweep(y, product, undefined, 1, false);
      });
    });
    return [high / 10, high];
  }

  private matrix(): SparseMatrix {
    return (this.knownMatrix ??= entriesOf(this.operator, 'relaxation'));
  }

  private patchesOf(patch: PatchForm, coloured: boolean): SparsePatches {
    return cached(
      this.patches,
      JSON.stringify([patch, coloured]),
      () => new SparsePatches(this.matrix(), this.operator, patch, coloured),
    );
  }
}

/** These steps come within a few percent from below. */
export const POWER_METHOD = { steps: 20, margin: 1.1 };

export function powerEstimate(operator: Operator, multiply: (x: Float64Array, y: Float64Array) => void): number {
  const random = randomEntries(1);
  let x = arrayOf((i) => random(i) - 0.5, operator, 'x');
  let y: Float64Array = new Float64Array(x.length);
  let growth = 0;
  for (let step = 0; step < POWER_METHOD.steps; step++, [x, y] = [y, x]) {
    multiply(x, y.fill(0));
    growth = Math.sqrt(y.reduce((total, value) => total + value * value, 0));
    for (let i = 0; growth > 0 && i < y.length; i++) y[i] /= growth;
  }
  return POWER_METHOD.margin * growth;
}

/** `purpose` names what needs the entries. */
export function entriesOf(operator: Operator, purpose: string): SparseMatrix {
  if (operator.toSparse) return operator.toSparse();
  if (denseOf(operator))
    throw new InputError(
      `${purpose} needs the matrix's entries, but a dense operator of ${operator.size} unknowns has over ${MOST_ASSEMBLED / 1e6} million`,
    );
  throw new InputError(
    `${purpose} needs the matrix's entries, but the operator is only a function; ` +
      'use -pc_type none, or give a preconditionerOperator that resembles it',
  );
}
