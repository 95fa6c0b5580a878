import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import type { Operator, RelaxationOptions, Sweeps } from '@symgrid/core/interfaces';
import type { TableOf } from '@symgrid/core/operators/table';
import { colouredRanges, rowRanges } from './row-ranges.js';
import { checkApart, type HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import type { CompiledPass, Workspace } from '@symgrid/kernels/runtime/workspace';
import type { Sweep } from '../levels/pass-level.js';
import { PlainLevel } from '../function/level.js';

/** A level for a matrix in compressed rows, whose product and point relaxations run on the kernels. */
export class SparseLevel extends PlainLevel {
  private readonly product: CompiledPass;
  private readonly defect: CompiledPass;

  constructor(
    workspace: Workspace,
    tableOf: TableOf,
    operator: Operator,
    private readonly a: SparseMatrix,
  ) {
    super(workspace, tableOf, operator);
    this.product = workspace.compileRows(() => ({ a, stages: [rowRanges(a)] }));
    this.defect = workspace.compileRows(() => ({ a, stages: [rowRanges(a)], subtract: true }));
  }

  override apply(x: HeapVector, y: HeapVector): void {
    checkApart(x, y);
    y.replace();
    this.product(y, x);
  }

  protected override ownRelaxation(options: RelaxationOptions): Required<Sweeps> {
    const { patch = 'point', order, whole, omega = 1 } = options;
    const { a, workspace, operator } = this;
    const plain =
      (patch === 'point' || (patch === 'block' && !operator.grid)) &&
      !whole &&
      !operator.complex &&
      !(operator.grid && order === 'coloured');
    const weights = plain && inverseDiagonal(a, omega);
    if (!weights) return super.ownRelaxation(options);
    const update = { a, weights, subtract: true, add: true };
    if (order === 'simultaneous') {
      const step = workspace.compileRows(() => ({ ...update, stages: [rowRanges(a)] }));
      const empty = SparseMatrix.fromRows(a.rows, new Int32Array(a.rows + 1), new Int32Array(), new Float64Array());
      const fromZero = workspace.compileRows(() => ({ a: empty, weights, subtract: true, stages: [rowRanges(a)] }));
      const sweep: Sweep = (x, b) => {
        if (x.isZero) return fromZero(x, b, b);
        this.axpby(1, x, 0, this.spare);
        step(x, this.spare, b);
      };
      return { sweep, adjoint: sweep };
    }
    const stages = order === 'coloured' ? colouredRanges(a) : [[0, a.rows]];
    const [sweep, adjoint] = [false, true].map((backward): Sweep => {
      const pass = workspace.compileRows(() => ({ ...update, stages, backward }));
      return (x, b) => pass(x, x, b);
    });
    return { sweep, adjoint };
  }

  protected override subtractProduct(x: HeapVector, b: HeapVector, r: HeapVector): void {
    checkApart(x, r);
    if (r !== b) r.replace();
    this.defect(r, x, b);
  }
}

/** Undefined if an entry of the diagonal is zero. */
function inverseDiagonal(a: SparseMatrix, factor: number): Float64Array | undefined {
  const values = a.diagonal();
  for (let i = 0; i < values.length; i++) {
    if (values[i] === 0) return undefined;
    values[i] = factor / values[i];
  }
  return values;
}
