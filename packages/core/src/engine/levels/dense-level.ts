import { range } from '../../algebra/arrays.js';
import { spectralNorm } from '../../algebra/dense/hermitian.js';
import { Matrix } from '../../algebra/dense/matrix.js';
import { InputError } from '../../algebra/errors.js';
import { BlockSymbol } from '../../algebra/symbols/block-symbol.js';
import type { RelaxationOptions, Sweeps } from '../../framework/interfaces.js';
import type { Product } from '../fft/product.js';
import type { Spectrum } from '../fft/spectrum.js';
import type { DenseOperator } from '../operators/dense-operator.js';
import { stencilOperator } from '../operators/stencil-operator.js';
import type { HeapVector } from '../runtime/heap-vector.js';
import type { Workspace } from '../runtime/workspace.js';
import { HeapLevel, type LevelFactory } from './heap-level.js';

/** A level whose product is by FFT. */
export class DenseLevel extends HeapLevel {
  readonly dense = true;
  private readonly centre: Matrix;
  private knownSpectrum: Spectrum | undefined;
  private knownProduct: Product | undefined;
  private spare: HeapVector | undefined;

  constructor(
    workspace: Workspace,
    override readonly operator: DenseOperator,
    private readonly createLevel: LevelFactory,
  ) {
    super(workspace, operator, workspace.layoutOf(operator.grid), 'double');
    this.layout.keepWhole();
    this.centre = operator.dense.coefficient(operator.grid.shape.map(() => 0));
    workspace.keepCurrent(() => this.product);
  }

  apply(x: HeapVector, y: HeapVector): void {
    this.product(x, y);
  }

  relaxation(options: RelaxationOptions): Required<Sweeps> {
    checkSimultaneous(options);
    const { grid } = this.operator;
    const diagonal = this.createLevel(
      this.workspace,
      stencilOperator(BlockSymbol.constant(this.centre, grid.dimension), grid),
    );
    const { sweep: scale } = diagonal.relaxation(options);
    const r = this.vector();
    const sweep = (x: HeapVector, b: HeapVector): void => {
      if (x.isZero) return scale(x, b);
      const change = (this.spare ??= this.vector());
      this.residual(x, b, r);
      this.clear(change);
      scale(change, r);
      this.axpby(1, change, 1, x);
    };
    return { sweep, adjoint: sweep };
  }

  /** That of the circulant which it is a corner of. */
  norm(): number {
    return spectralNorm(this.spectrum.largest(range(this.operator.grid.width).fill(1)));
  }

  smallestDiagonal(): number {
    return Math.min(...range(this.centre.rows).map((i) => Math.hypot(...this.centre.at(i, i))));
  }

  roughSpectrum(patch: 'point' | 'block'): readonly [number, number] {
    const { outline, complex } = this.operator;
    const sizes = outline.sizes.flatMap((size) => (complex ? [size, size] : size));
    const [basis, largest] = [realForm(outline.basisFor(patch), complex), this.spectrum.largest(sizes)];
    return outline.roughSpectrum(patch, spectralNorm(basis.adjoint().times(largest.times(basis))));
  }

  protected subtractProduct(x: HeapVector, b: HeapVector, r: HeapVector): void {
    const product = r === b ? (this.spare ??= this.vector()) : r;
    this.apply(x, product);
    if (r === b) this.axpby(-1, product, 1, r);
    else this.axpby(1, b, -1, r);
  }

  private get spectrum(): Spectrum {
    return (this.knownSpectrum ??= this.operator.spectrumIn(this.workspace));
  }

  private get product(): Product {
    return (this.knownProduct ??= this.operator.productIn(this.workspace, () => this.spectrum));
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
  if (!complex) return a;
  return Matrix.build(
    2 * a.rows,
    2 * a.columns,
    (i, j) => a.at(i >> 1, j >> 1)[(i + j) % 2] * (i % 2 < j % 2 ? -1 : 1),
  );
}
