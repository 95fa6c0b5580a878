// Fronts follow the pattern of A + Aᵀ, which is far fuller than that of A if the equations are out of step with the
// unknowns. So such rows are first put in an order that fills the diagonal.
import { equilibrate } from '@symgrid/algebra/sparse/equilibration';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';

/** Whether the diagonal has zeros, and for most entries a_ij the entry a_ji is zero. */
export function isOutOfStep(a: SparseMatrix): boolean {
  let [gaps, lonely] = [0, 0];
  for (let i = 0; i < a.rows; i++) if (a.at(i, i) === 0) gaps++;
  for (let i = 0; gaps > 0 && i < a.rows; i++) a.visitRow(i, (j, value) => value !== 0 && a.at(j, i) === 0 && lonely++);
  return 2 * lonely > a.values.length;
}

/** A row for each column, with an entry there if that can be had: each row's largest, and then by augmenting paths. */
export function matchRows(a: SparseMatrix): Int32Array {
  const { rows: n, rowStarts, columnIndices, values } = a;
  const { columns: scales } = equilibrate(a);
  const [rowOf, columnOf, reachedFrom, seenBy] = [0, 1, 2, 3].map(() => new Int32Array(n).fill(-1));
  for (let i = 0; i < n; i++) {
    let [best, largest] = [-1, 0];
    a.visitRow(i, (j, value) => {
      if (rowOf[j] < 0 && Math.abs(value) * scales[j] > largest) [best, largest] = [j, Math.abs(value) * scales[j]];
    });
    if (best >= 0) rowOf[(columnOf[i] = best)] = i;
  }
  const queue = new Int32Array(n);
  // What a failed search has seen leads to no free column, so its marks stay for the next.
  let mark = 0;
  const freeColumnFrom = (root: number): number => {
    queue[0] = root;
    for (let head = 0, count = 1; head < count; head++) {
      for (let k = rowStarts[queue[head]]; k < rowStarts[queue[head] + 1]; k++) {
        const j = columnIndices[k];
        if (values[k] === 0 || seenBy[j] === mark) continue;
        seenBy[j] = mark;
        reachedFrom[j] = queue[head];
        if (rowOf[j] < 0) return j;
        queue[count++] = rowOf[j];
      }
    }
    return -1;
  };
  const unmatched: number[] = [];
  for (let root = 0; root < n; root++) {
    if (columnOf[root] >= 0) continue;
    let j = freeColumnFrom(root);
    if (j < 0) unmatched.push(root);
    else mark++;
    while (j >= 0) {
      const i = (rowOf[j] = reachedFrom[j]);
      [columnOf[i], j] = [j, columnOf[i]];
    }
  }
  return rowOf.map((row) => (row < 0 ? unmatched.pop()! : row));
}
