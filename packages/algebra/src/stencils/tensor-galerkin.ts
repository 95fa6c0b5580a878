// R A Rᵀ from tensor factors: if R = R₀ ⊗ R₁ ⊗ R₂, each factor F of A becomes R_t F R_tᵀ.
import { range } from '../arrays.js';
import { addMultiple } from '../dense/loops.js';
import type { Triple } from './grid.js';
import { append, emptyRow, type Row } from './row.js';
import type { Stencil } from './stencil.js';
import { columnsOf, type Node, placeOf } from './tensor-patches.js';
import { findTensorForm, tensorFormOf } from './tensor-stencil.js';
import { EntrywiseGalerkin } from './entrywise-galerkin.js';

type Products = Pick<EntrywiseGalerkin, 'rowsAt'>;

/** The rows of R A Rᵀ, by tensor factors if both have them. */
export function galerkinRows(r: Stencil, a: Stencil, tensor = tensorFormOf(a)): Products {
  const restriction = tensor && findTensorForm(r);
  if (!restriction || restriction.factors[1].length > 1) return new EntrywiseGalerkin(r, a);
  const lines = tensor.factors.map((factors, t) =>
    factors.map((factor) => new EntrywiseGalerkin(restriction.factors[t][0], factor)),
  );
  return {
    rowsAt(place, scales) {
      const sides = lines.map((products, t) => sideOf(products.map((product) => product.rowsAt([0, 0, place[t]]))));
      return expanded(sides, restriction.sizes, scales);
    },
  };
}

/** One row of all the factors of a direction, on the columns that any of them has. */
interface Line {
  readonly columns: readonly Node[];
  readonly values: readonly Float64Array[];
}

function sideOf(factors: readonly (readonly Row[])[]): Line[] {
  return factors[0].map((_, i) => {
    const columns = columnsOf(factors.map((rows) => [rows[i]]));
    const values = factors.map(() => new Float64Array(columns.length));
    factors.forEach((rows, k) =>
      rows[i].values.forEach((value, e) => (values[k][placeOf(columns, rows[i], e)] += value)),
    );
    return { columns, values };
  });
}

function expanded([first, middle, last]: readonly Line[][], [, n1, n2]: Triple, scales?: readonly number[]): Row[] {
  return range(first.length * n1 * n2).map((component) => {
    const u = first[Math.floor(component / (n1 * n2))];
    const v = middle[Math.floor(component / n2) % n1];
    const w = last[component % n2];
    const row = emptyRow();
    const sums = new Float64Array(w.columns.length);
    u.columns.forEach(({ offset: d0, component: c0 }, i) =>
      v.columns.forEach(({ offset: d1, component: c1 }, j) => {
        sums.fill(0);
        v.values.forEach((between, k) => {
          const weight = u.values[Math.floor(k / w.values.length)][i] * between[j];
          addMultiple(sums, 0, w.values[k % w.values.length], 0, sums.length, weight);
        });
        for (let l = 0; l < sums.length; l++) {
          const column = (c0 * n1 + c1) * n2 + w.columns[l].component;
          if (Math.abs(sums[l]) > (scales ? scales[component] * scales[column] : 0))
            append(row, d0, d1, w.columns[l].offset, column, sums[l]);
        }
      }),
    );
    return row;
  });
}
