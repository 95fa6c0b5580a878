// L D U with no fill: only the places of A, and its diagonal. For a Hermitian A that is incomplete Cholesky.
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';

/** A pivot below this share of the terms that it was summed from is zero. */
const CANCELLATION = 1e-13;

export class IncompleteFactors {
  private readonly starts: Int32Array;
  private readonly columns: Int32Array;
  private readonly diagonals: Int32Array;
  /** L and U in the places of A, with the inverse of each pivot. */
  private readonly re: Float64Array;
  private readonly im: Float64Array | undefined;

  constructor(
    private readonly a: SparseMatrix,
    complex: boolean,
  ) {
    const parts = complex ? 2 : 1;
    const n = a.rows / parts;
    const pattern = SparseMatrix.build(n, n, (i, add) => {
      add(i, 0);
      a.visitRow(parts * i, (j) => add(Math.floor(j / parts), 0));
    });
    [this.starts, this.columns, this.re] = [pattern.rowStarts, pattern.columnIndices, pattern.values];
    this.im = complex ? new Float64Array(this.re.length) : undefined;
    this.diagonals = Int32Array.from({ length: n }, (_, i) => this.columns.indexOf(i, this.starts[i]));
  }

  /**
   * Factors A with its diagonal enlarged by the share `shift`. Returns the first row whose pivot is zero, or, if
   * `definite`, differs in sign from the first.
   */
  factor(shift: number, definite: boolean): number | undefined {
    const { a, starts, columns, diagonals, re, im } = this;
    const placeOf = new Int32Array(diagonals.length).fill(-1);
    for (let i = 0; i < diagonals.length; i++) {
      const [start, diagonal] = [starts[i], diagonals[i]];
      for (let k = start; k < starts[i + 1]; k++) {
        const [j, factor] = [columns[k], k === diagonal ? 1 + shift : 1];
        placeOf[j] = k;
        re[k] = factor * (im ? a.at(2 * i, 2 * j) : a.at(i, j));
        if (im) im[k] = factor * a.at(2 * i + 1, 2 * j);
      }
      const before = Math.hypot(re[diagonal], im?.[diagonal] ?? 0);
      for (let k = start; k < diagonal; k++) {
        const pivot = diagonals[columns[k]];
        const x = im ? re[k] * re[pivot] - im[k] * im[pivot] : re[k] * re[pivot];
        const y = im ? (im[k] = re[k] * im[pivot] + im[k] * re[pivot]) : 0;
        re[k] = x;
        for (let m = pivot + 1; m < starts[columns[k] + 1]; m++) {
          const place = placeOf[columns[m]];
          if (place < start) continue;
          re[place] -= im ? x * re[m] - y * im[m] : x * re[m];
          if (im) im[place] -= x * im[m] + y * re[m];
        }
      }
      const size = Math.hypot(re[diagonal], im?.[diagonal] ?? 0);
      if (!(size > CANCELLATION * before) || (definite && re[diagonal] * re[diagonals[0]] < 0)) return i;
      re[diagonal] = re[diagonal] / size / size;
      if (im) im[diagonal] = -im[diagonal] / size / size;
    }
    return undefined;
  }

  /** Replaces b by U⁻¹L⁻¹b. */
  solve(x: Float64Array): void {
    const { starts, diagonals, re, im } = this;
    for (let i = 0; i < diagonals.length; i++) this.subtractRow(x, i, starts[i], diagonals[i]);
    for (let i = diagonals.length - 1; i >= 0; i--) {
      const k = diagonals[i];
      this.subtractRow(x, i, k + 1, starts[i + 1]);
      if (im) {
        const real = x[2 * i];
        x[2 * i] = re[k] * real - im[k] * x[2 * i + 1];
        x[2 * i + 1] = re[k] * x[2 * i + 1] + im[k] * real;
      } else x[i] *= re[k];
    }
  }

  private subtractRow(x: Float64Array, i: number, start: number, end: number): void {
    const { columns, re, im } = this;
    let real = 0;
    if (!im) {
      for (let k = start; k < end; k++) real += re[k] * x[columns[k]];
      x[i] -= real;
      return;
    }
    let imaginary = 0;
    for (let k = start; k < end; k++) {
      real += re[k] * x[2 * columns[k]] - im[k] * x[2 * columns[k] + 1];
      imaginary += re[k] * x[2 * columns[k] + 1] + im[k] * x[2 * columns[k]];
    }
    x[2 * i] -= real;
    x[2 * i + 1] -= imaginary;
  }
}
