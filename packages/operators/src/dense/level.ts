import { once, range } from '@symgrid/algebra/arrays';
import { spectralNorm } from '@symgrid/algebra/dense/hermitian';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { InputError } from '@symgrid/algebra/errors';
import { realRow } from '@symgrid/algebra/stencils/symbol-rows';
import type { RelaxationOptions, Sweeps } from '@symgrid/core/interfaces';
import type { TableOf } from '@symgrid/core/operators/table';
import type { DenseOperator } from './operator.js';
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import type { Workspace } from '@symgrid/kernels/runtime/workspace';
import { HeapLevel } from '../levels/heap-level.js';

/** A level whose product is by FFT. */
export class DenseLevel extends HeapLevel {
  readonly dense = true;

  private readonly spectrum = once(() => this.operator.spectrumIn(this.workspace));
  private readonly product = once(() => this.operator.productIn(this.workspace, this.spectrum));

  constructor(
    workspace: Workspace,
    tableOf: TableOf,
    override readonly operator: DenseOperator,
  ) {
    super(workspace, tableOf, operator, workspace.layoutOf(operator.grid), 'double');
    this.layout.keepWhole();

    workspace.keepCurrent(this.product);
  }

  apply(x: HeapVector, y: HeapVector): void {
    this.product()(x, y);
  }

  override weighting(): undefined {
    return undefined;
  }

  protected ownRelaxation(options: RelaxationOptions): Required<Sweeps> {
    checkSimultaneous(options);
    return this.jacobi(this.levelOf(this.operator.blockDiagonal()).relaxation(options).sweep);
  }

  /** The norm of the circulant in which the matrix is embedded. */
  override norm(): number {
    return spectralNorm(this.spectrum().largest(range(this.operator.grid.width).fill(1)));
  }

  override smallestDiagonal(): number {
    const { centre } = this.operator;
    return Math.min(...range(centre.rows).map((i) => Math.hypot(...centre.at(i, i))));
  }

  override roughSpectrum(patch: 'point' | 'block'): readonly [number, number] {
    const { outline, complex } = this.operator;
    const sizes = outline.sizes.flatMap((size) => (complex ? [size, size] : size));
    const [basis, largest] = [realForm(outline.basisFor(patch), complex), this.spectrum().largest(sizes)];
    return outline.roughSpectrum(patch, spectralNorm(basis.adjoint().times(largest.times(basis))));
  }
}

export function checkSimultaneous({ patch, order, whole }: RelaxationOptions): void {
  if (order === 'simultaneous' && !whole && patch !== 'vertex') return;
  throw new InputError(
    'a dense operator is multiplied whole, by FFT, so it cannot be relaxed one unknown or patch after another; ' +
      'the smoothers richardson, jacobi, block_jacobi and chebyshev need only products',
  );
}

function realForm(a: Matrix, complex: boolean): Matrix {
  return complex ? Matrix.build(2 * a.rows, 2 * a.columns, (i, j) => realRow(a, i, true)[j]) : a;
}
