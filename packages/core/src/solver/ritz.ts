// Estimates of the spectrum of M A, from the matrix that a Krylov method builds.
import { hermitianEigenvalues } from '@symgrid/algebra/dense/hermitian';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { eigenvaluesOf } from '@symgrid/algebra/dense/spectral-radius';

export class Ritz {
  readonly columns: (readonly number[])[] = [];

  readonly record = (j: number, column: readonly number[]): void => {
    this.columns.length = j;
    this.columns.push([...column]);
  };

  /** By their real parts. */
  eigenvalues(): (readonly [re: number, im: number])[] {
    const h = this.matrix(0);
    if (this.isSymmetric) return hermitianEigenvalues(h).map((value) => [value, 0]);
    // The matrix is real, so its other eigenvalues come in exact pairs.
    const noise = 1e-12 * h.norm();
    return eigenvaluesOf(h)
      .map(([re, im]) => [re, Math.abs(im) > noise ? im : 0] as const)
      .sort((a, b) => (Math.abs(a[0] - b[0]) > noise ? a[0] - b[0] : b[1] - a[1]));
  }

  singularRange(): [most: number, least: number] {
    const h = this.matrix(1);
    const values = this.isSymmetric
      ? this.eigenvalues().map(([value]) => Math.abs(value))
      : hermitianEigenvalues(h.adjoint().times(h)).map((square) => Math.sqrt(Math.max(0, square)));
    return [Math.max(...values), Math.min(...values)];
  }

  private get isSymmetric(): boolean {
    return this.columns[0].length === 1;
  }

  private matrix(moreRows: number): Matrix {
    const { columns, isSymmetric } = this;
    return Matrix.build(
      columns.length + moreRows,
      columns.length,
      (i, j) => columns[j][i] ?? (isSymmetric ? (columns[i]?.[j] ?? 0) : 0),
    );
  }
}
