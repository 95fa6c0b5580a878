// Whether the rows of a restriction are independent. Only a boundary or a short periodic direction can spoil that, so each
// direction is looked at alone, near its ends, on the vectors that follow the smoothest mode across it.
import { phase } from '../dense/matrix.js';
import { SparseMatrix } from '../sparse/sparse-matrix.js';
import { marginBlocks } from './by-class.js';
import { hasNode, locate } from './grid.js';
import { diagonalOf, type Row } from './row.js';
import type { Stencil } from './stencil.js';

/** The coarse blocks at each end that are looked at. Boundary corrections reach less deep. */
const DEPTH = 6;

/** A row as it acts on vectors that vary along direction t only, and follow the smoothest mode across it. */
export function alongLine({ columns, values }: Row, t: number, frequency: readonly number[], complex: boolean): Row {
  const result: Row = { columns: [], values: [] };
  values.forEach((value, e) => {
    const [k, component] = [4 * e, columns[4 * e + 3]];
    let angle = 0;
    for (let s = 0; s < 3; s++) if (s !== t) angle -= columns[k + s] * frequency[s];
    const [cos, sin] = angle === 0 ? [1, 0] : phase(angle);
    result.columns.push(columns[k + t], 0, 0, component);
    result.values.push(value * cos);
    if (!complex) return;
    result.columns.push(columns[k + t], 0, 0, component ^ 1);
    result.values.push(value * (component % 2 === 0 ? -sin : sin));
  });
  return result;
}

/** A line of a restriction's coarse grid, for the operator `a` with its zero at `angles`. */
export class CoarseLine {
  private readonly weights: number[];

  constructor(
    private readonly r: Stencil,
    a: Stencil,
    private readonly t: number,
    private readonly angles: readonly number[],
  ) {
    this.weights = a.interior.map((row, c) => Math.sqrt(Math.abs(diagonalOf(row, c))) || 1);
  }

  /** For each row: the square of what it adds to those before it, against the square of an interior row. */
  independence(rowsAt: (block: number) => readonly Row[]): number[] {
    const { r, t } = this;
    const [coarse, fine, { width }] = [r.rowGrid.box[t], r.columnGrid.box[t], r.columnGrid];
    const places = new Map<number, number>();
    const rows = marginBlocks(coarse.blocks, DEPTH, DEPTH).flatMap((block) =>
      rowsAt(block).flatMap((row, c) => {
        if (!hasNode(coarse, block, r.rowGrid.nodeOf[c][t])) return [];
        const { columns, values } = alongLine(row, t, this.angles, r.rowGrid.complex);
        const scale = 1 / this.sizeOf(r.interior[c]);
        const entries = values.flatMap((value, e) => {
          const [i, component] = [r.step[t] * block + columns[4 * e], columns[4 * e + 3]];
          if (!hasNode(fine, i, r.columnGrid.nodeOf[component][t])) return [];
          const key = locate(fine, i) * width + component;
          if (!places.has(key)) places.set(key, places.size);
          return [[places.get(key)!, scale * this.weights[component] * value]];
        });
        return [entries];
      }),
    );
    const line = SparseMatrix.build(rows.length, places.size, (i, add) => rows[i].forEach(([j, v]) => add(j, v)));
    return pivotsOf(line.times(line.transpose()));
  }

  private sizeOf({ columns, values }: Row): number {
    return Math.sqrt(values.reduce((total, value, e) => total + (value * this.weights[columns[4 * e + 3]]) ** 2, 0));
  }
}

/** The D of L D Lᵀ. */
function pivotsOf(gram: SparseMatrix): number[] {
  const n = gram.rows;
  const g = new Float64Array(n * n);
  for (let i = 0; i < n; i++) gram.visitRow(i, (j, value) => (g[i * n + j] = value));
  return Array.from({ length: n }, (_, k) => {
    const pivot = g[k * n + k];
    for (let i = k + 1; i < n && pivot > 0; i++) {
      const factor = g[k * n + i] / pivot;
      for (let j = i; factor !== 0 && j < n; j++) g[i * n + j] -= factor * g[k * n + j];
    }
    return pivot;
  });
}
