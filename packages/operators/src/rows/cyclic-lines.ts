// Line relaxation along a periodic direction. The compiled lines have two ends, so these are solved directly, one colour at a time.
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { unknownAt } from '@symgrid/algebra/stencils/assemble';
import { NO_MARGINS } from '@symgrid/algebra/stencils/by-class';
import { blockNumber, type Triple } from '@symgrid/algebra/stencils/grid';
import type { RelaxationOptions, Sweeps } from '@symgrid/core/interfaces';
import { planDirectSolve } from '@symgrid/kernels/direct/direct-solve';
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import type { HeapLevel } from '../levels/heap-level.js';
import { Colouring } from '../stencil/passes/colouring.js';

/** Only a pivot that has lost nearly all its digits is zero, as in the one line of a singular problem. */
const ZERO_PIVOT = 1e-14;

/** Lines whose indices agree modulo the `periods` do not couple. */
export function cyclicLines(
  level: HeapLevel,
  a: SparseMatrix,
  periods: Triple,
  { omega = 1, redBlack }: RelaxationOptions,
): Required<Sweeps> {
  const grid = level.grid!;
  const colouring = new Colouring(grid, [periods[0], periods[1], 1], NO_MARGINS, redBlack);
  const [lineOf, colours] = [new Int32Array(a.rows), new Map<string, { first: Triple; rows: number[] }>()];
  for (let row = 0; row < a.rows; row++) {
    const { block } = unknownAt(grid, row);
    lineOf[row] = blockNumber(grid, [block[0], block[1], 0]);
    const name = colouring.nameOf([block[0], block[1], 0]);
    if (!colours.has(name)) colours.set(name, { first: block, rows: [] });
    colours.get(name)!.rows.push(row);
  }
  const [r, values, placeOf] = [level.vector(), new Float64Array(a.rows), new Int32Array(a.rows)];
  const steps = [...colours.values()]
    .sort(({ first: u }, { first: v }) => -colouring.orderOf(u, v[0] - u[0], v[1] - u[1], 0))
    .map(({ rows }) => {
      rows.forEach((row, i) => (placeOf[row] = i));
      const lines = SparseMatrix.build(rows.length, rows.length, (i, add) =>
        a.visitRow(rows[i], (j, value) => lineOf[j] === lineOf[rows[i]] && add(placeOf[j], value)),
      );
      const factors = planDirectSolve(lines, undefined, Infinity)!.factorise({ tolerance: ZERO_PIVOT });
      const own = new Float64Array(rows.length);
      return (x: HeapVector, b: HeapVector): void => {
        level.residual(x, b, r);
        level.read(r, values);
        for (let i = 0; i < own.length; i++) own[i] = values[rows[i]];
        factors.solve(own);
        values.fill(0);
        for (let i = 0; i < own.length; i++) values[rows[i]] = own[i];
        level.write(values, r);
        level.axpby(omega, r, 1, x);
      };
    });
  const [sweep, adjoint] = [steps, steps.toReversed()].map((order) => (x: HeapVector, b: HeapVector) => {
    for (const step of order) step(x, b);
  });
  return { sweep, adjoint };
}
