// Matrices written out from their definitions, with none of the solver's own indexing.
import { Matrix as Dense } from 'ml-matrix';

export { Dense };

const product = (lists) => lists.reduce((heads, list) => heads.flatMap((h) => list.map((x) => [...h, x])), [[]]);
export const upTo = (n) => Array.from({ length: n }, (_, i) => i);

/** The unknowns in the user's order, each with its block and its row in the symbol. */
export function unknownsOf({ axes, components }) {
  const nodes = axes.map((a) => upTo(a.blocks * a.nodes).slice(a.skipFirst, a.blocks * a.nodes - a.skipLast));
  return product([...nodes, upTo(components)]).map((at) => ({
    block: axes.map((a, k) => Math.floor(at[k] / a.nodes)),
    row: axes.reduce((row, a, k) => row * a.nodes + (at[k] % a.nodes), 0) * components + at.at(-1),
  }));
}

/** Entry (u, v) is the sum of a_j[u.row, v.row] over the j for which `joins(u.block, v.block, j)`. */
export function denseOf(symbol, rowGrid, columnGrid, joins) {
  const [rows, columns] = [unknownsOf(rowGrid), unknownsOf(columnGrid)];
  const parts = rowGrid.complex ? 2 : 1;
  const result = Dense.zeros(parts * rows.length, parts * columns.length);
  const add = (i, j, value) => result.set(i, j, result.get(i, j) + value);
  rows.forEach((u, i) =>
    columns.forEach((v, j) => {
      for (const { offset, block } of symbol.coefficients) {
        if (!joins(u.block, v.block, offset)) continue;
        const [re, im] = block.at(u.row, v.row);
        add(parts * i, parts * j, re);
        if (parts === 1) continue;
        add(2 * i, 2 * j + 1, -im);
        add(2 * i + 1, 2 * j, im);
        add(2 * i + 1, 2 * j + 1, re);
      }
    }),
  );
  return result;
}

const differsBy = (axis, r, c, j) => (axis.periodic ? (r - c - j) % axis.blocks === 0 : r - c === j);

/** Block (r, c) is a_{r−c}, plus the corrections of block row r. */
export function denseOperator(symbol, grid, corrections = []) {
  const { axes } = grid;
  return [{ at: axes.map(() => null), symbol }, ...corrections]
    .map(({ at, symbol: f }) =>
      denseOf(f, grid, grid, (r, c, j) =>
        axes.every((axis, k) => differsBy(axis, r[k], c[k], j[k]) && [null, r[k], r[k] - axis.blocks].includes(at[k])),
      ),
    )
    .reduce((a, b) => Dense.add(a, b));
}

/** The paper's P = T_n(p)(Kᵀ⊗I). */
export function denseProlongation(p, fine, coarse, halve, factors = [2, 2, 2]) {
  const kept = (axis, k, block) => (halve[k] ? factors[k] * block + (axis.periodic ? 0 : factors[k] - 1) : block);
  return denseOf(p, fine, coarse, (r, c, j) =>
    fine.axes.every((axis, k) => differsBy(axis, r[k], kept(axis, k, c[k]), j[k])),
  );
}

export function denseOfSparse(a) {
  const result = Dense.zeros(a.rows, a.columns);
  for (let i = 0; i < a.rows; i++) {
    for (let k = a.rowStarts[i]; k < a.rowStarts[i + 1]; k++) result.set(i, a.columnIndices[k], a.values[k]);
  }
  return result;
}

export const times = (matrix, x) => matrix.mmul(Dense.columnVector(Array.from(x))).to1DArray();
export const norm = (x) => Math.sqrt(Array.from(x).reduce((total, value) => total + value * value, 0));

/** The largest difference, against the largest entry expected or `floor`. */
export function distance(actual, expected, floor = 1e-300) {
  const [a, b] = [actual, expected].map((x) => (x instanceof Dense ? x.to1DArray() : Array.from(x)));
  if (a.length !== b.length) return Infinity;
  const size = b.reduce((most, value) => Math.max(most, Math.abs(value)), floor);
  return a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0) / size;
}
