import { cartesian, modulo, product, range } from '@symgrid/algebra/arrays';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { Grid } from '@symgrid/algebra/stencils/grid';
import { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { DenseSymbol } from '@symgrid/algebra/toeplitz/dense-symbol';
import { Outline } from '@symgrid/algebra/toeplitz/outline';
import type { Operator } from '@symgrid/core/interfaces';
import { representationOf, representedAs } from '@symgrid/core/operators/claims';
import { circulantAlgebra, embedding } from './fft/algebras.js';
import { type Product, productByDirections } from './fft/product.js';
import { Spectrum } from './fft/spectrum.js';
import type { Workspace } from '@symgrid/kernels/runtime/workspace';
import { applyCompiled, type Compile } from '../levels/apply.js';
import { operandsOf } from '@symgrid/core/operators/entries';
import { stencilOperator } from '../stencil/operator.js';

/** A larger matrix is never assembled. */
export const MAX_ASSEMBLED = 2.5e7;

/** A Toeplitz or circulant matrix without a band, whose product is by FFT. */
export class DenseOperator implements Operator {
  readonly grid: Grid;
  readonly size: number;
  readonly complex: boolean;
  readonly toSparse: (() => SparseMatrix) | undefined;
  private knownOutline: Outline | undefined;

  /** `near` is about where the symbol is lowest, if that is known. `depth` counts the levels above it. */
  constructor(
    readonly dense: DenseSymbol,
    shape: readonly number[],
    readonly periodic = false,
    complex = !dense.isReal,
    private readonly near?: readonly number[],
    readonly depth = 0,
  ) {
    const grid = (this.grid = new Grid(
      shape.map((blocks) => ({ blocks, periodic })),
      dense.rows,
      complex,
    ));
    [this.size, this.complex] = [grid.size, complex];
    const perRow = grid.width * product(shape.map((n, t) => Math.min(n, 2 * dense.radius[t] + 1)));
    this.toSparse = perRow * grid.length <= MAX_ASSEMBLED ? () => this.assembled() : undefined;
    representedAs('dense', this);
  }

  get hermitian(): boolean {
    return this.dense.isHermitian;
  }

  get outline(): Outline {
    return (this.knownOutline ??= new Outline(this.dense, this.grid.shape, this.near));
  }

  /** A short symbol that resembles its own, for projectors to go by. */
  get symbol(): BlockSymbol {
    return this.outline.standIn;
  }

  get minima(): Operator['minima'] {
    return [this.outline.low.theta];
  }

  /** The block on its diagonal. */
  get centre(): Matrix {
    return this.dense.coefficient(this.grid.shape.fill(0));
  }

  blockDiagonal(): Operator {
    return stencilOperator(BlockSymbol.constant(this.centre, this.grid.dimension), this.grid);
  }

  apply(x: Float64Array, y: Float64Array): void {
    applyCompiled(this, this.compile, ...operandsOf(this, x, y));
  }

  spectrumIn(workspace: Workspace): Spectrum {
    const { dense, grid } = this;
    const algebra = this.periodic
      ? circulantAlgebra(workspace.tiles, dense, grid, 'wrapped')
      : embedding(workspace.tiles, dense, grid);
    return new Spectrum(workspace, algebra, dense, grid);
  }

  productIn(workspace: Workspace, spectrum = (): Spectrum => this.spectrumIn(workspace)): Product {
    const layout = workspace.layoutOf(this.grid);
    const byDirections = !this.periodic && !this.complex && this.dense.isSumOverDirections;
    return byDirections ? productByDirections(workspace, this.dense, layout) : spectrum().productOn(layout);
  }

  private readonly compile: Compile = (workspace) => {
    const [vector, multiply] = [workspace.vector(workspace.layoutOf(this.grid)), this.productIn(workspace)];
    return { from: vector, to: vector, multiply: () => multiply(vector, vector) };
  };

  private assembled(): SparseMatrix {
    const { dense, grid, periodic } = this;
    const { width, shape } = grid;
    const entries = range(width).map((row) => range(width).map((column) => dense.realEntry(row, column, grid.complex)));
    const blocks = cartesian(shape.map(range));
    return SparseMatrix.build(grid.length, grid.length, (row, add) => {
      const block = blocks[Math.floor(row / width)];
      const visit = (t: number, place: number, column: number): void => {
        if (t === shape.length) {
          return entries[row % width].forEach(
            (entry, c) =>
              entry && entry.sequence[place] !== 0 && add(column * width + c, entry.sign * entry.sequence[place]),
          );
        }
        const [i, r] = [block[t], dense.radius[t]];
        for (let j = periodic ? r : Math.min(r, i); j >= (periodic ? -r : Math.max(-r, i + 1 - shape[t])); j--)
          visit(t + 1, place + dense.along(t, j), column * shape[t] + modulo(i - j, shape[t]));
      };
      visit(0, 0, 0);
    });
  }
}

/** The operator itself if it is dense, or else its form with a product by FFT. */
export function denseOf(operator: Operator): DenseOperator | undefined {
  const dense = operator.byFft ?? operator;
  return representationOf(dense) === 'dense' ? (dense as DenseOperator) : undefined;
}

/** All of an operator's symbol, where `symbol` may be only a short one. */
export function wholeSymbolOf(operator: Operator): BlockSymbol | undefined {
  return denseOf(operator)?.dense.shortened(Infinity, () => 1) ?? operator.symbol;
}
