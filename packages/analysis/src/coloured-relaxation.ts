// A relaxation by colours on a Fourier cell. Patches of one colour do not meet, so each is a block of the cell's own matrix.
import { modulo, range } from '@symgrid/algebra/arrays';
import { addScaled, Matrix } from '@symgrid/algebra/dense/matrix';
import { InputError } from '@symgrid/algebra/errors';
import { Grid } from '@symgrid/algebra/stencils/grid';
import { type PatchForm, patchShapes, windowOf } from '@symgrid/algebra/stencils/patches';
import type { FourierCell } from './fourier-cell.js';

/** The cell's rows in each patch, in the order of a forward sweep. */
export function patchesByColour(
  grid: Grid,
  cell: FourierCell,
  form: PatchForm,
  periods: readonly number[],
): number[][] {
  const real = new Grid(grid.axes, grid.components);
  const colourOf = (anchor: readonly number[]): number =>
    anchor.reduce((colour, i, k) => colour * periods[k] + modulo(i + Number(!grid.axes[k].periodic), periods[k]), 0);
  const shapes = patchShapes(real, form);
  return cell.blocks
    .filter((anchor) => anchor.every((i) => i % (windowOf(form)?.stride ?? 1) === 0))
    .sort((a, b) => colourOf(a) - colourOf(b))
    .flatMap((anchor) =>
      shapes.map((members) =>
        members.map(
          ({ offset, component }) =>
            cell.indexOf(real.fromBox(offset).map((j, k) => anchor[k] + j)) * real.width + component,
        ),
      ),
    );
}

/** A function that makes one sweep for A x = r from zero, for each column of r. */
export function sweepsOn(
  a: Matrix,
  patches: readonly number[][],
  omega: number,
): (r: Matrix, backward: boolean) => Matrix {
  const solvers = patches.map((members) => {
    const inverse = a.pick(members, members).inverse();
    if (!inverse) throw new InputError('the smoother divides by a singular diagonal');
    return { members, inverse, rows: a.pick(members, range(a.rows)) };
  });
  return (r, backward) => {
    const [x, columns] = [new Matrix(r.rows, r.columns), range(r.columns)];
    for (const { members, inverse, rows } of backward ? solvers.toReversed() : solvers) {
      const change = inverse.times(r.pick(members, columns).minus(rows.times(x)));
      members.forEach((row, k) => addScaled(x, row * r.columns, change, k * r.columns, r.columns, omega, 0, false));
    }
    return x;
  };
}
