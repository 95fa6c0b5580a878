import { hermitianEigen, Matrix } from '@symgrid/sdk';

/** Chooses a matrix S = [I; free] by one quadratic form SᴴQS after another, each within the freedom left by the last. */
export class LeastSquares {
  private point: Matrix;
  /** Orthonormal columns; there may be none. */
  private freedom: Matrix;

  constructor(rows: number, fixed: number) {
    this.point = Matrix.build(rows, fixed, (i, j) => Number(i === j));
    this.freedom = Matrix.build(rows, rows - fixed, (i, j) => Number(i === j + fixed));
  }

  /** Keeps SᴴQS at zero from now on, if it can be made zero. */
  annulIfPossible(q: Matrix): boolean {
    const { point, freedom } = this.best(q);
    const possible = point.adjoint().times(q.times(point)).norm() <= 1e-13 * q.norm();
    if (possible) [this.point, this.freedom] = [point, freedom];
    return possible;
  }

  minimise(q: Matrix): Matrix {
    return this.best(q).point;
  }

  private best(q: Matrix): { point: Matrix; freedom: Matrix } {
    const { point, freedom } = this;
    if (freedom.columns === 0) return { point, freedom };
    const { values, vectors } = hermitianEigen(freedom.adjoint().times(q.times(freedom)));
    const axes = freedom.times(vectors);
    const flat = (i: number): boolean => values[i] <= 1e-11 * q.norm();
    const inverse = Matrix.build(values.length, values.length, (i, j) => (i === j && !flat(i) ? 1 / values[i] : 0));
    const rows = Array.from({ length: axes.rows }, (_, i) => i);
    return {
      point: point.minus(axes.times(inverse.times(axes.adjoint().times(q.times(point))))),
      freedom: axes.pick(rows, values.map((_, i) => i).filter(flat)),
    };
  }
}
