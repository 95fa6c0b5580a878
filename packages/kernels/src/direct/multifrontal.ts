// Sparse Cholesky and LU as a tree of dense eliminations. Each front gathers its own entries of A and what its children
// left over. Rows and columns are named by their position in the order of elimination.
import { cached } from '@symgrid/algebra/arrays';
import { equilibrate, type Equilibration, powerOfTwo } from '@symgrid/algebra/sparse/equilibration';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { isComplexForm, keepsPairs } from './complex-form.js';
import { DenseFront } from './dense-front.js';
import type { Factors, PivotRule } from './factors.js';
import type { Front, FrontPlan } from './fronts.js';

/** A front's share of L D U. Each column of L and row of U is stored from behind the diagonal on. */
interface Share {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly inversePivots: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** A Schur complement, by columns. Its first `delayed` rows and columns still want a pivot. */
interface Remainder {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly delayed: number;
  readonly values: Float64Array;
}

/** For a symmetric A whose diagonal has this sign. Undefined unless it is semidefinite. */
export function frontalCholesky(
  a: SparseMatrix,
  plan: FrontPlan,
  sign: number,
  rule: PivotRule,
  threads: number,
): Factors | undefined {
  const columns = a.diagonal().map((own, i) => powerOfTwo((rule.magnitudes?.[i] ?? sign * own) ** -0.5));
  const scales = { rows: columns.map((value) => sign * value), columns };
  const step = keepsPairs(plan) && isComplexForm(a, columns) ? 2 : 1;
  const pinned = (row: number): boolean => rule.pinned?.has(row) || rule.pinned?.has(row + step - 1) || false;
  return new Multifrontal(a, undefined, plan, scales, step).factor(threads, (dense, pivots, rows) =>
    dense.cholesky(pivots, step, rule.tolerance, (k) => pinned(plan.order[rows[k]])) ? pivots : undefined,
  );
}

export function frontalLu(
  a: SparseMatrix,
  plan: FrontPlan,
  { tolerance, magnitudes, pinned }: PivotRule,
  threads: number,
): Factors {
  // Without the magnitudes, a row that holds only rounding errors would be blown up, and offer them as pivots.
  const { rows: left, columns: right } = equilibrate(a, magnitudes);
  const scales = { rows: left.map(powerOfTwo), columns: right.map(powerOfTwo) };
  const negligible = Float64Array.from(plan.order, (j) => (pinned?.has(j) ? Infinity : tolerance));
  return new Multifrontal(a, a.transpose(), plan, scales, 1).factor(threads, (dense, candidates, rows, columns) =>
    dense.lu(candidates, rows, columns, negligible),
  )!;
}

/** Gives the number of pivots that it found, or undefined to give up. */
type Eliminate = (dense: DenseFront, candidates: number, rows: Int32Array, columns: Int32Array) => number | undefined;

class Multifrontal {
  private readonly symmetric: boolean;
  /** Where each row and column lies in the front at hand. */
  private readonly rowAt: Int32Array;
  private readonly columnAt: Int32Array;
  /** Used remainders, by length. Fresh memory costs more to touch than a remainder does to compute. */
  private readonly spares = new Map<number, Float64Array[]>();

  /** Without `transposed`, A is symmetric and only lower triangles are kept, and of those every `step`th column. */
  constructor(
    private readonly a: SparseMatrix,
    private readonly transposed: SparseMatrix | undefined,
    private readonly plan: FrontPlan,
    private readonly scales: Equilibration,
    private readonly step: 1 | 2,
  ) {
    this.symmetric = !transposed;
    [this.rowAt, this.columnAt] = [new Int32Array(a.rows), new Int32Array(a.rows)];
  }

  factor(threads: number, eliminate: Eliminate): Factors | undefined {
    const { order, fronts } = this.plan;
    const dense = new DenseFront(threads);
    const remainders = new Map<number, Remainder>();
    const shares: Share[] = [];
    const free: number[] = [];
    try {
      for (const [index, front] of fronts.entries()) {
        const inherited = front.children.map((child) => remainders.get(child)!);
        for (const child of front.children) remainders.delete(child);
        const rows = labelsOf(front, inherited, 'rows');
        const columns = this.symmetric ? rows : labelsOf(front, inherited, 'columns');
        this.assemble(dense, front, rows, columns, inherited);
        const candidates = rows.length - front.boundary.length;
        const pivots = eliminate(dense, candidates, rows, columns);
        if (pivots === undefined) return undefined;
        const share = this.shareOf(dense, pivots, rows, columns);
        shares.push(share);
        share.inversePivots.forEach((inverse, k) => inverse === 0 && free.push(order[columns[k]]));
        if (front.boundary.length > 0)
          remainders.set(index, this.remainderOf(dense, pivots, candidates, rows, columns));
        else columns.subarray(pivots).forEach((position) => free.push(order[position]));
      }
    } finally {
      dense.dispose();
    }
    const entries = shares.reduce((total, { lower }) => total + (this.symmetric ? 1 : 2) * lower.length, order.length);
    const title = `sparse ${this.step === 2 ? 'complex ' : ''}${this.symmetric ? 'Cholesky' : 'LU with pivoting'}, ${entries} entries`;
    return { solve: substitution(shares, order, this.scales), free, title, scales: this.scales };
  }

  private assemble(
    dense: DenseFront,
    { start, end }: Front,
    rows: Int32Array,
    columns: Int32Array,
    inherited: readonly Remainder[],
  ): void {
    const { a, transposed, rowAt, columnAt, scales, symmetric, step } = this;
    const { order, rank } = this.plan;
    dense.reset(rows.length);
    const { values: f, origin, stride } = dense;
    for (let k = 0; k < rows.length; k++) rowAt[rows[k]] = columnAt[columns[k]] = k;
    const byColumns = transposed ?? a;
    for (let position = start; position < end; position += step) {
      const v = order[position];
      for (let k = byColumns.rowStarts[v]; k < byColumns.rowStarts[v + 1]; k++) {
        const i = byColumns.columnIndices[k];
        if (rank[i] < (symmetric ? position : start)) continue;
        f[origin + columnAt[position] * stride + rowAt[rank[i]]] =
          scales.rows[i] * byColumns.values[k] * scales.columns[v];
      }
      for (let k = a.rowStarts[v]; !symmetric && k < a.rowStarts[v + 1]; k++) {
        const j = a.columnIndices[k];
        if (rank[j] < end) continue;
        f[origin + columnAt[rank[j]] * stride + rowAt[position]] = scales.rows[v] * a.values[k] * scales.columns[j];
      }
    }
    for (const child of inherited) {
      const places = child.rows.map((row) => rowAt[row]);
      const { values } = child;
      for (let j = 0, from = 0; j < places.length; j += step) {
        const to = origin + columnAt[child.columns[j]] * stride;
        for (let i = symmetric ? j : 0; i < places.length; i++) f[to + places[i]] += values[from++];
      }
      cached(this.spares, values.length, () => []).push(values);
    }
  }

  private remainderOf(
    { values: f, origin, stride }: DenseFront,
    pivots: number,
    candidates: number,
    rows: Int32Array,
    columns: Int32Array,
  ): Remainder {
    const size = rows.length - pivots;
    const room = 2 ** Math.ceil(Math.log2((size * size) / this.step));
    const values = this.spares.get(room)?.pop() ?? new Float64Array(room);
    for (let j = 0, to = 0; j < size; j += this.step) {
      const from = origin + (pivots + j) * stride + pivots;
      for (let i = this.symmetric ? j : 0; i < size; i++) values[to++] = f[from + i];
    }
    return { rows: rows.subarray(pivots), columns: columns.subarray(pivots), delayed: candidates - pivots, values };
  }

  private shareOf(
    { values: f, origin, stride }: DenseFront,
    pivots: number,
    rows: Int32Array,
    columns: Int32Array,
  ): Share {
    const size = rows.length;
    const inversePivots = new Float64Array(pivots);
    const lower = new Float64Array(pivots * size - (pivots * (pivots + 1)) / 2);
    const upper = this.symmetric ? lower : new Float64Array(lower.length);
    for (let k = 0, to = 0; k < pivots; k++) {
      const diagonal = origin + k * stride + k;
      const inverse = (inversePivots[k] = f[diagonal] === 0 ? 0 : 1 / f[diagonal]);
      for (let i = 1; i < size - k; i++, to++) {
        lower[to] = f[diagonal + i];
        if (upper !== lower) upper[to] = inverse * f[diagonal + i * stride];
      }
    }
    return { rows, columns, inversePivots, lower, upper };
  }
}

function labelsOf(
  { start, end, boundary }: Front,
  inherited: readonly Remainder[],
  kind: 'rows' | 'columns',
): Int32Array {
  const labels = new Int32Array(inherited.reduce((size, { delayed }) => size + delayed, end - start + boundary.length));
  let count = 0;
  for (let position = start; position < end; position++) labels[count++] = position;
  for (const child of inherited) for (let k = 0; k < child.delayed; k++) labels[count++] = child[kind][k];
  labels.set(boundary, count);
  return labels;
}

function substitution(shares: readonly Share[], order: Int32Array, scales: Equilibration): Factors['solve'] {
  const [y, x] = [new Float64Array(order.length), new Float64Array(order.length)];
  const part = new Float64Array(shares.reduce((most, { rows }) => Math.max(most, rows.length), 0));
  return (values) => {
    for (let k = 0; k < order.length; k++) y[k] = scales.rows[order[k]] * values[order[k]];
    for (let s = 0; s < shares.length; s++) forward(shares[s], y, part);
    for (let s = shares.length - 1; s >= 0; s--) backward(shares[s], y, x, part);
    for (let k = 0; k < order.length; k++) values[order[k]] = scales.columns[order[k]] * x[k];
  };
}

function forward({ rows, inversePivots, lower }: Share, y: Float64Array, part: Float64Array): void {
  for (let i = 0; i < rows.length; i++) part[i] = y[rows[i]];
  for (let k = 0, from = 0; k < inversePivots.length; k++) {
    const value = part[k];
    for (let i = k + 1; i < rows.length; i++) part[i] -= lower[from++] * value;
  }
  for (let i = 0; i < rows.length; i++) y[rows[i]] = part[i];
}

/** An unknown without a pivot is never written, and so stays zero. */
function backward(
  { rows, columns, inversePivots, upper }: Share,
  y: Float64Array,
  x: Float64Array,
  part: Float64Array,
): void {
  for (let i = inversePivots.length; i < columns.length; i++) part[i] = x[columns[i]];
  for (let k = inversePivots.length - 1, from = upper.length; k >= 0; k--) {
    let value = y[rows[k]] * inversePivots[k];
    for (let i = columns.length - 1; i > k; i--) value -= upper[--from] * part[i];
    x[columns[k]] = part[k] = value;
  }
}
