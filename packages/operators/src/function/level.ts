import { cached } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { formOf } from '@symgrid/algebra/stencils/patches';
import type { Operator, RelaxationOptions, Sweeps } from '@symgrid/core/interfaces';
import { filling } from '@symgrid/core/operators/claims';
import type { LevelStorage, TableOf } from '@symgrid/core/operators/table';
import { lengthOf } from '@symgrid/core/operators/entries';
import { checkApart, type HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import type { Workspace } from '@symgrid/kernels/runtime/workspace';
import { HeapLevel } from '../levels/heap-level.js';
import { SparsePatches } from '../rows/patches.js';
import { onStoredEntries } from '../varying/stored-entries.js';

/** A level for an operator without a stencil: a user's function, or a matrix that the kernels cannot take. Its vectors are plain arrays. */
export class PlainLevel extends HeapLevel {
  override readonly path: LevelStorage['path'];
  private readonly multiply: Operator['apply'];
  private readonly patches = new Map<unknown, SparsePatches>();
  private knownRows: SparseMatrix | undefined;

  constructor(workspace: Workspace, tableOf: TableOf, operator: Operator) {
    super(workspace, tableOf, operator, workspace.flatLayout(lengthOf(operator)), 'double');
    if (workspace.communicator.size > 1)
      throw new InputError('an operator without a stencil cannot be split among processes; run it in one');
    this.path = operator.toSparse ? 'sparse' : 'function';
    this.multiply = filling("an operator's apply(x, y)", (x, y) => operator.apply(x, y));
  }

  apply(x: HeapVector, y: HeapVector): void {
    checkApart(x, y);
    // A user's function may add to y, so it gets zeros.
    this.clear(y);
    this.multiply(this.workspace.view(x), this.workspace.view(y));
  }

  override relaxationOfRows(options: RelaxationOptions): Required<Sweeps> {
    const { order, omega = 1 } = options;
    const { workspace } = this;
    const [form, coloured] = [options.patches ?? formOf(options), order === 'coloured'];
    const rows = (this.knownRows ??= this.represented.entries('relaxation'));
    const patches = cached(
      this.patches,
      options.patches ? options : JSON.stringify([form, coloured, options.redBlack]),
      () => new SparsePatches(rows, this.operator, form, coloured, options),
    );
    const gaussSeidel =
      (backward: boolean) =>
      (x: HeapVector, b: HeapVector): void => {
        const values = workspace.view(x);
        patches.sweep(values, workspace.view(b), values, omega, backward);
      };
    if (order !== 'simultaneous') return { sweep: gaussSeidel(false), adjoint: gaussSeidel(true) };
    const { spare } = this;
    const sweep = (x: HeapVector, b: HeapVector): void => {
      this.residual(x, b, spare);
      patches.sweep(workspace.view(x), workspace.view(spare), undefined, omega, false);
    };
    return { sweep, adjoint: sweep };
  }

  protected ownRelaxation(options: RelaxationOptions): Required<Sweeps> {
    return options.whole ? onStoredEntries(this, options) : this.relaxationOfRows(options);
  }
}
