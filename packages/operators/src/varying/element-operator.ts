import { cartesian, product, range } from '@symgrid/algebra/arrays';
import { largestOf } from '@symgrid/algebra/dense/loops';
import { diagonalEntries, type Matrix } from '@symgrid/algebra/dense/matrix';
import { InputError } from '@symgrid/algebra/errors';
import { unknownAt } from '@symgrid/algebra/stencils/assemble';
import { blockNumber, type Grid, inEachDirection, ORIGIN, triple } from '@symgrid/algebra/stencils/grid';
import { append, emptyRow } from '@symgrid/algebra/stencils/row';
import { type Share, VaryingStencil } from '@symgrid/algebra/varying/varying-stencil';
import type { Operator } from '@symgrid/core/interfaces';
import { newArray } from '@symgrid/algebra/memory';
import { factsOf, VaryingOperator } from './operator.js';

/**
 * Element e of a direction has the last node of block e − 1, and then the nodes of block e. So there is one more element than
 * there are blocks, unless the direction is periodic. Nodes that are off the grid, or cut away, are held at zero.
 */
export interface Elements {
  /** Real, symmetric and semidefinite. Each has a row for every node of an element and component, the last running fastest. */
  readonly matrices: readonly Matrix[];
  /** For each element, the last direction running fastest, the factor of each matrix. The operator keeps this array. */
  readonly factors: Float64Array;
  /** The unknowns of the grid that remain, ascending. Default: all. */
  readonly unknowns?: Int32Array;
}

/** The sum over all elements of a few matrices, each with a factor of its own. It is applied without being assembled. */
export function elementOperator(
  grid: Grid,
  { matrices, factors, unknowns }: Elements,
): Operator & Required<Pick<Operator, 'toSparse'>> {
  const real = inEachDirection(grid, 1);
  const blocks = triple((t) => grid.box[t].blocks + (grid.box[t].periodic ? 0 : real[t]));
  const rows = grid.components * product(grid.axes.map(({ nodes }) => nodes + 1));
  if (grid.complex || matrices.length === 0 || !matrices.every((matrix) => fits(matrix, rows)))
    throw new InputError(`elements need a real grid, and real symmetric matrices of ${rows} rows`);
  if (!(factors instanceof Float64Array) || factors.length !== matrices.length * product(blocks))
    throw new InputError(
      `the factors must be a Float64Array, with ${matrices.length} for each of ${grid.fromBox(blocks).join('×')} elements`,
    );
  if (
    unknowns &&
    (unknowns.length === 0 || unknowns.some((index, k) => !(index > (unknowns[k - 1] ?? -1) && index < grid.size)))
  )
    throw new InputError(`the unknowns must be some of 0 to ${grid.size - 1}, ascending`);

  const storage = { count: matrices.length, blocks, symmetric: true, masked: unknowns !== undefined, clean: false };
  const a = new VaryingStencil(grid, sharesOf(grid, matrices), storage);
  const values = unknowns ? withMask(a, factors, unknowns) : factors;
  const known = {
    hermitian: true,
    diagonal: diagonalBounds(matrices, factors, grid.dimension),
    minima: [grid.axes.map(() => 0)],
  };
  const all = { all: () => values };
  return new VaryingOperator(a, all, factsOf(a, all, known), unknowns);
}

function fits(matrix: Matrix, rows: number): boolean {
  return (
    matrix.rows === rows &&
    matrix.columns === rows &&
    matrix.isReal &&
    matrix.minus(matrix.adjoint()).norm() <= 1e-12 * matrix.norm()
  );
}

function sharesOf(grid: Grid, matrices: readonly Matrix[]): Share[][] {
  const lines = grid.axes.map(({ nodes }) => range(nodes + 1).map((k) => (k === 0 ? [-1, nodes - 1] : [0, k - 1])));
  const unknowns = cartesian(grid.toBox(lines, [[0, 0]])).flatMap(([u, v, w]) =>
    range(grid.components).map((own) => ({
      offset: [u[0], v[0], w[0]],
      component: ((u[1] * grid.box[1].nodes + v[1]) * grid.box[2].nodes + w[1]) * grid.components + own,
    })),
  );
  const shares = range(grid.width).map((): Share[] => []);
  matrices.forEach(({ re }, index) => {
    const noise = 1e-15 * largestOf(re);
    unknowns.forEach(({ offset: own, component }, i) => {
      const row = emptyRow();
      unknowns.forEach(({ offset, component: column }, j) => {
        const value = (re[i * unknowns.length + j] + re[j * unknowns.length + i]) / 2;
        if (Math.abs(value) > noise)
          append(row, offset[0] - own[0], offset[1] - own[1], offset[2] - own[2], column, value);
      });
      if (row.values.length > 0)
        shares[component].push({ coefficient: { offset: triple((t) => 0 - own[t]), component: index }, row });
    });
  });
  return shares;
}

function withMask(a: VaryingStencil, factors: Float64Array, unknowns: Int32Array): Float64Array {
  const { width, length } = a.coefficientGrid;
  const { count } = a.storage;
  const values = newArray(length);
  for (let k = 0; k < factors.length; k++) values[Math.floor(k / count) * width + (k % count)] = factors[k];
  for (let k = 0; k < unknowns.length; k++) {
    const { block, component } = unknownAt(a.grid, unknowns[k]);
    values[blockNumber(a.coefficientGrid, block) * width + a.maskOf({ offset: ORIGIN, component }).component] = 1;
  }
  return values;
}

/** Rough bounds: each element's largest diagonal entry stands for all, and a vertex has several elements. */
function diagonalBounds(matrices: readonly Matrix[], factors: Float64Array, dimension: number): [number, number] {
  const sizes = Float64Array.from(matrices, (matrix) => Math.max(...diagonalEntries(matrix)));
  let [least, most] = [Infinity, 0];
  for (let start = 0; start < factors.length; start += sizes.length) {
    let total = 0;
    for (let k = 0; k < sizes.length; k++) total += Math.abs(factors[start + k]) * sizes[k];
    if (!(total < Infinity))
      throw new InputError(`a factor of element ${start / sizes.length} (counted from 0) is not finite`);
    if (total > 0 && total < least) least = total;
    if (total > most) most = total;
  }
  if (most === 0) throw new InputError('all factors are zero');
  return [least, dimension * most];
}
