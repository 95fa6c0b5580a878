// Schaffer's weights, for a grid that is halved in one direction only. The weights of a fine line or plane towards one
// neighbour solve its equations, with that neighbour 1 and the other 0. They are found as their change from ½, which keeps their
// sum exact under an inexact solve.
import { ORIGIN, type Triple, triple } from '@symgrid/algebra/stencils/grid';
import { columnOf, type Member } from '@symgrid/algebra/stencils/row';
import { moved, type VaryingStencil } from '@symgrid/algebra/varying/varying-stencil';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import type { Assignment, Operand, Pass } from '@symgrid/kernels/runtime/pass';
import { Formula, inSlot } from './formula.js';
import { RowPasses } from './product.js';
import { centreOf, type Weights } from './weights.js';

/** The slots of the changes towards the neighbour before, and towards the one after. */
const changeTowards = (side: number): number => (side < 0 ? 2 : 3);

export class SolvedWeights {
  constructor(
    private readonly a: VaryingStencil,
    private readonly weights: Weights,
    private readonly direction: number,
  ) {}

  /** Slots load, coefficients: the defect of the weight ½. */
  loadPass(layout: Layout, side: number): Pass {
    const { a, direction } = this;
    return new RowPasses(a, layout).pass(1, ({ component }) => {
      const formula = new Formula();
      for (const entry of a.entries[component].filter(({ offset }) => offset[direction] * side >= 0))
        this.weights.addEntry(formula, entry, ORIGIN, entry.offset[direction] === 0 ? -0.5 : -1);
      return formula;
    });
  }

  /** Slots weights, coefficients, and the two changes. */
  pass(coarse: Layout, fine: Layout): Pass {
    const { a, direction } = this;
    return this.weights.passOf(coarse, fine, [fine, fine], (row, origin, weight) => {
      const centre = centreOf(row);
      const one = weight(row.values.indexOf(1));
      const sides = row.values.flatMap((value, e): Assignment[] => {
        const point = columnOf(row, e);
        if (value === 1 || !a.grid.has(...moved(origin, point.offset), point.component)) return [];
        const side = centre.offset[direction] - point.offset[direction];
        const formula = new Formula();
        if (a.storage.masked) this.addOrphaned(formula, point, side, one);
        formula.add(inSlot(changeTowards(side), point)).add(one, 0.5);
        if (a.storage.masked) formula.scale(one).scale(this.weights.mask(point));
        return [formula.to(weight(e))];
      });
      return [...this.weights.one(centre, one), ...sides];
    });
  }

  /** Where the other neighbour is cut away, its weight comes to this one. */
  private addOrphaned(formula: Formula, point: Member, side: number, one: Operand): void {
    const other = [
      { u: inSlot(changeTowards(-side), point), value: 1 },
      { u: one, value: 0.5 },
    ];
    const beyond: Triple = triple((t) => point.offset[t] - (t === this.direction ? side : 0));
    formula.addWeighed(other, this.weights.mask({ offset: beyond, component: point.component }), -1).addAll(other);
  }
}
