import { range } from '@symgrid/algebra/arrays';
import { ORIGIN } from '@symgrid/algebra/stencils/grid';
import { type EntryTest, type Member } from '@symgrid/algebra/stencils/row';
import type { VaryingStencil } from '@symgrid/algebra/varying/varying-stencil';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import type { Pass } from '@symgrid/kernels/runtime/pass';
import { Formula, inSlot, marginsOf, ofBlock, parallelPass, type Term, termsOf } from './formula.js';

/** The slots of a vector, and of the coefficients that it is multiplied with. */
export interface ProductSlots {
  readonly x: number;
  readonly coefficients: number;
}

/** sign · (A x) in the row of one member, or the part of it in the columns that `keep` passes. */
export function rowTimes(
  a: VaryingStencil,
  { offset, component }: Member,
  { x, coefficients }: ProductSlots,
  sign: number,
  keep?: EntryTest,
): Formula {
  const formula = new Formula();
  for (const { coefficient, row } of a.shares[component]) {
    const { columns, values } = row;
    const terms: Term[] = [];
    for (let e = 0, k = 0; e < values.length; e++, k += 4) {
      if (keep && !keep(columns[k], columns[k + 1], columns[k + 2], columns[k + 3], values[e])) continue;
      const column = [offset[0] + columns[k], offset[1] + columns[k + 1], offset[2] + columns[k + 2]] as const;
      terms.push({ u: { slot: x, offset: column, component: columns[k + 3] }, value: values[e] });
    }
    formula.addWeighed(terms, inSlot(coefficients, coefficient, offset), sign);
  }
  return formula;
}

/** Makes the formula zero in a row that is cut away, where its entries do not. */
export function confined(a: VaryingStencil, formula: Formula, member: Member, coefficients: number): Formula {
  return a.storage.masked && !a.storage.clean ? formula.scale(inSlot(coefficients, a.maskOf(member))) : formula;
}

/** The passes that give each row of a vector by one formula. The coefficients are in their last slot. */
export class RowPasses {
  constructor(
    private readonly a: VaryingStencil,
    private readonly layout: Layout,
  ) {}

  /** Slots y, x: y = A x. */
  product(): Pass {
    return this.pass(2, (own) => rowTimes(this.a, own, { x: 1, coefficients: 2 }, 1));
  }

  /** Slots r, b, x: r = b − A x. */
  residual(): Pass {
    return this.pass(3, (own) => rowTimes(this.a, own, { x: 2, coefficients: 3 }, -1).add(inSlot(1, own)));
  }

  /** Slots y, x: y = D x, or D⁻¹x. */
  diagonal(inverse: boolean): Pass {
    return this.pass(2, (own) => {
      const diagonal = new Formula().addAll(termsOf(this.a.entryAt(own.component, ORIGIN, own.component), 2));
      return (inverse ? diagonal.invert() : diagonal).scale(inSlot(1, own));
    });
  }

  /** Slots y, x: y = x, but 0 where the grid is cut away. */
  mask(): Pass {
    return this.pass(2, (own) => new Formula().addProduct(inSlot(2, this.a.maskOf(own)), inSlot(1, own)));
  }

  /** `formulaOf` gives a row of the vector in slot 0. The coefficients follow so many slots of vectors. */
  pass(vectors: number, formulaOf: (own: Member) => Formula): Pass {
    const { a, layout } = this;
    const slots = [...range(vectors).map(() => ({ layout })), { layout: layout.colocated(a.coefficientGrid) }];
    const all = range(a.grid.width).map((component) => {
      const own = ofBlock(0, component);
      return confined(a, formulaOf(own), own, vectors).to(own);
    });
    return parallelPass(slots, marginsOf(a.grid, a.radius), ([i0, i1, i2]) =>
      all.filter(({ component }) => a.grid.has(i0, i1, i2, component)),
    );
  }
}
