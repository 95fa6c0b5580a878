import { cartesian, inner, modulo, product, range } from '@symgrid/algebra/arrays';
import { Matrix, phase } from '@symgrid/algebra/dense/matrix';
import { lattice, shifted } from '@symgrid/algebra/spectra/search';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import { SampledSymbol } from '@symgrid/operators/dense/sampled-symbol';

/**
 * A cell of blocks that tiles the infinite grid. On the vectors x_r = u_r exp(−i r·θ) with u periodic in the cell, any
 * operator that repeats with the cell is a small matrix. For a cell of two blocks per direction, this is the usual
 * space of θ and its mirror points, in another orthonormal basis.
 */
export class FourierCell {
  readonly blocks: number[][];

  constructor(readonly shape: readonly number[]) {
    this.blocks = cartesian(shape.map(range));
  }

  /** The place in the cell of any block of the grid. */
  indexOf(block: readonly number[]): number {
    return block.reduce((index, i, k) => index * this.shape[k] + modulo(i, this.shape[k]), 0);
  }

  /** The matrix of T(f). */
  operator(f: BlockSymbol, theta: readonly number[]): Matrix {
    if (!(f instanceof SampledSymbol)) return this.columns(f, theta, this.blocks);
    const { blocks } = this;
    const wave = (eta: readonly number[]): Matrix =>
      Matrix.build(blocks.length, blocks.length, (r, c) => phase(-inner(shifted(blocks[r], blocks[c], -1), eta)));
    const parts = lattice(this.shape).map((eta) => wave(eta).kron(f.evaluate(shifted(theta, eta))));
    return parts.reduce((total, part) => total.plus(part)).scale(1 / blocks.length);
  }

  /** The matrix of T(p)Kᵀ, where K keeps the blocks `kept` + step·J. */
  prolongation(p: BlockSymbol, theta: readonly number[], steps: readonly number[], kept: readonly number[]): Matrix {
    return this.columns(
      p,
      theta,
      cartesian(this.shape.map((size, k) => range(size / steps[k]).map((j) => steps[k] * j + kept[k]))),
    );
  }

  /** The columns exp(−i r·η) v for each η that fits the cell, and each column v that `vectorsAt` gives for θ + η. */
  waves(theta: readonly number[], vectorsAt: (frequency: number[]) => Matrix | undefined): Matrix {
    const parts = lattice(this.shape).flatMap((eta) => {
      const v = vectorsAt(shifted(theta, eta));
      return v ? Matrix.build(this.blocks.length, 1, (r) => phase(-inner(this.blocks[r], eta))).kron(v) : [];
    });
    const [{ rows, columns }] = parts;
    return Matrix.build(rows, parts.length * columns, (i, j) => parts[Math.floor(j / columns)].at(i, j % columns));
  }

  private columns(f: BlockSymbol, theta: readonly number[], columnBlocks: readonly (readonly number[])[]): Matrix {
    const result = new Matrix(product(this.shape) * f.rows, columnBlocks.length * f.columns);
    for (const { offset, block } of f.coefficients) {
      const term = block.scale(phase(inner(offset, theta)));
      columnBlocks.forEach((column, c) => {
        const corner = this.indexOf(column.map((i, k) => i + offset[k])) * f.rows * result.columns + c * f.columns;
        for (let k = 0; k < term.re.length; k++) {
          const at = corner + Math.floor(k / f.columns) * result.columns + (k % f.columns);
          result.re[at] += term.re[k];
          result.im[at] += term.im[k];
        }
      });
    }
    return result;
  }
}
