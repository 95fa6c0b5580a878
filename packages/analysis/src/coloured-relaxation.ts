// A relaxation by colours on a Fourier cell. Patches of one colour do not meet, so each is a block of the cell's own matrix.
import { modulo, range, sum } from '@symgrid/algebra/arrays';
import { addScaled, Matrix } from '@symgrid/algebra/dense/matrix';
import { InputError } from '@symgrid/algebra/errors';
import { Grid } from '@symgrid/algebra/stencils/grid';
import { type LocalSolve, type PatchForm, patchShapes, shareKept, windowOf } from '@symgrid/algebra/stencils/patches';
import type { FourierCell } from './fourier-cell.js';

/** The cell's rows in each patch, in the order of a forward sweep. Along the `whole` directions, a patch goes right across the cell. */
export function patchesByColour(
  grid: Grid,
  cell: FourierCell,
  form: PatchForm,
  periods: readonly number[],
  whole: readonly boolean[],
  redBlack = false,
): number[][] {
  const real = new Grid(grid.axes, grid.components);
  const colourOf = (anchor: readonly number[]): number => {
    const colours = anchor.map((i, k) => modulo(i + Number(!grid.axes[k].periodic), periods[k]));
    return colours.reduce((number, colour, k) => number * periods[k] + colour, redBlack ? sum(colours) % 2 : 0);
  };
  const shapes = patchShapes(real, form);
  const across = cell.blocks.filter((block) => block.every((i, k) => whole[k] || i === 0));
  return cell.blocks
    .filter((anchor) => anchor.every((i, k) => (whole[k] ? i === 0 : i % (windowOf(form)?.stride ?? 1) === 0)))
    .sort((a, b) => colourOf(a) - colourOf(b))
    .flatMap((anchor) =>
      shapes.map((members) =>
        across.flatMap((block) =>
          members.map(
            ({ offset, component }) =>
              cell.indexOf(real.fromBox(offset).map((j, k) => anchor[k] + block[k] + j)) * real.width + component,
          ),
        ),
      ),
    );
}

/** A function that makes one sweep for A x = r from zero, for each column of r. */
export function sweepsOn(
  a: Matrix,
  patches: readonly number[][],
  omegaOf: (row: number) => number,
  local: LocalSolve,
): (r: Matrix, backward: boolean) => Matrix {
  const solvers = patches.map((members) => {
    const own = a.pick(members, members);
    for (const part of local.diagonal === undefined ? [] : [own.re, own.im])
      part.forEach((value, k) => (part[k] = value * shareKept(local, Math.floor(k / own.rows), k % own.rows)));
    const inverse = own.inverse();
    if (!inverse) throw new InputError('the smoother divides by a singular diagonal');
    return { members, inverse, rows: a.pick(members, range(a.rows)) };
  });
  return (r, backward) => {
    const [x, columns] = [new Matrix(r.rows, r.columns), range(r.columns)];
    for (const { members, inverse, rows } of backward ? solvers.toReversed() : solvers) {
      const change = inverse.times(r.pick(members, columns).minus(rows.times(x)));
      members.forEach((row, k) =>
        addScaled(x, row * r.columns, change, k * r.columns, r.columns, omegaOf(row), 0, false),
      );
    }
    return x;
  };
}
