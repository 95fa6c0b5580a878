import { range } from '@symgrid/algebra/arrays';
import { equilibrate } from '@symgrid/algebra/sparse/equilibration';
import { EVEN_SPREAD, spreadOf } from '@symgrid/algebra/sparse/row-weights';
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { ORIGIN } from '@symgrid/algebra/stencils/grid';
import { type Row, unitRow } from '@symgrid/algebra/stencils/row';
import { mapRows, Stencil } from '@symgrid/algebra/stencils/stencil';
import type { LevelStorage, Weighting } from '@symgrid/core/operators/table';
import { productPass } from './passes/product.js';
import { fixedWeighting } from '../levels/weighting.js';

/** The interior tells the units of each component, and then every row is divided by its sum in those units. */
export function weightingOfStencil({ workspace, layout }: LevelStorage, a: Stencil): Weighting | undefined {
  const units = unitsOf(a.interior);
  const sizeOf = ({ columns, values }: Row): number => {
    let total = 0;
    for (let e = 0; e < values.length; e++) total += Math.abs(values[e]) * units[columns[4 * e + 3]];
    return total;
  };
  const spread = spreadOf([...new Set(a.classes.all())].flatMap((rows) => rows.map(sizeOf)).filter((size) => size > 0));
  if (spread <= EVEN_SPREAD) return undefined;
  const scaling = (power: number): Weighting['weigh'] => {
    const diagonal = mapRows(a, (row, c) => unitRow(c, ORIGIN, (sizeOf(row) || 1) ** power));
    const pass = workspace.compile('double', () => productPass(diagonal, layout, layout));
    return (x, y) => {
      y.replace();
      pass(y, x);
    };
  };
  return fixedWeighting(spread, scaling(-1), scaling(1));
}

function unitsOf(interior: readonly Row[]): ArrayLike<number> {
  const d = interior.length;
  const sums = new Float64Array(d * d);
  interior.forEach(({ columns, values }, c) => {
    for (let e = 0; e < values.length; e++) sums[c * d + columns[4 * e + 3]] += Math.abs(values[e]);
  });
  const roots = range(d).map((c) => sums[c * d + c] ** -0.5);
  const isMirrored = (value: number, k: number): boolean => {
    const [i, j] = [Math.floor(k / d), k % d];
    return Math.abs(value - sums[j * d + i]) <= 1e-6 * Math.max(value, 1 / (roots[i] * roots[j]));
  };
  if (roots.every(Number.isFinite) && sums.every(isMirrored)) return roots;
  const matrix = SparseMatrix.build(d, d, (c, add) =>
    sums.subarray(c * d, (c + 1) * d).forEach((value, j) => value && add(j, value)),
  );
  return equilibrate(matrix).columns;
}
