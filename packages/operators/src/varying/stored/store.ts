// Sorts the entries of a matrix on a grid by their block, and by their place in the stencil.
import { range, spreadIndex, sum } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import { giveBack, newArray } from '@symgrid/algebra/memory';
import type { Member } from '@symgrid/algebra/stencils/row';
import { withHeadStart } from '@symgrid/kernels/runtime/head-start';
import type { Coefficients } from '../operator.js';
import { Places } from './places.js';
import { Sorter } from './sorter.js';
import { keyOf, storedStencil, type VaryingStencil } from '@symgrid/algebra/varying/varying-stencil';

const SAMPLES = 16;
/** What any solver needs for each unknown, besides the coefficients. */
const VECTOR_BYTES = 32;
/** In blocks, in numbers for each block, and in stored entries for each that the matrix has. */
const MOST = { radius: 8, width: 128, waste: 12 };

export interface Stored {
  readonly stencil: VaryingStencil;
  readonly coefficients: Coefficients;
  readonly diagonal: readonly [least: number, most: number];
}

/** Undefined unless the entries fit a small stencil, and the diagonal has one sign. */
export function storeEntries(a: SparseMatrix, grid: Grid, unknowns: Int32Array | undefined): Stored | undefined {
  if (grid.width > MOST.width) return undefined;
  const places = new Places(grid, unknowns);
  const columns = range(grid.width).map(() => new Map<number, Member>());
  const note = (row: number): boolean => {
    const own = columns[places.componentOf(row)];
    for (let k = a.rowStarts[row]; k < a.rowStarts[row + 1]; k++) {
      const member = places.memberOf(row, a.columnIndices[k]);
      const near = member.offset.every((distance) => Math.abs(distance) <= MOST.radius);
      if (near) own.set(keyOf(...member.offset, member.component), member);
      else if (a.values[k] !== 0) return false;
    }
    return true;
  };
  let rows = range(SAMPLES * grid.width).map((k) => spreadIndex(a.rows, k));
  for (let symmetric = true; rows.every(note);) {
    const storage = { symmetric, masked: unknowns !== undefined, clean: true };
    const stencil = storedStencil(
      grid,
      columns.map((members) => [...members.values()]),
      storage,
    );
    const entries = (sum(stencil.entries.map(({ length }) => length)) * grid.length) / grid.width;
    if (entries > MOST.waste * a.values.length) return undefined;
    const sorter = new Sorter(a, places, stencil, newArray(stencil.coefficientGrid.length));
    const mirrored = withHeadStart(sorter.values.byteLength + VECTOR_BYTES * grid.length, () => sorter.sort());
    const [strays, diagonal] = [[...sorter.strays.values()], [sorter.diagonal[0], sorter.diagonal[1]] as const];
    if (!(diagonal[0] * diagonal[1] > 0)) return undefined;
    if (strays.length === 0 && mirrored)
      return {
        stencil,
        coefficients: sortedEntries(a, unknowns, stencil, sorter.values),
        diagonal: diagonal[0] > 0 ? diagonal : [diagonal[1], diagonal[0]],
      };
    [rows, symmetric] = [strays, symmetric && mirrored];
  }
  return undefined;
}

/** The matrix has them all, so they are not kept beside a solver's copy, but sorted again if need be. */
function sortedEntries(
  a: SparseMatrix,
  unknowns: Int32Array | undefined,
  stencil: VaryingStencil,
  values: Float64Array | undefined,
): Coefficients {
  return {
    all() {
      if (values) return values;
      values = newArray(stencil.coefficientGrid.length);
      new Sorter(a, new Places(stencil.grid, unknowns), stencil, values).sort();
      return values;
    },
    forget() {
      if (values) giveBack(values);
      values = undefined;
    },
  };
}
