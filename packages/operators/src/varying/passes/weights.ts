// Transfers whose weights vary. Each coarse block keeps those of its rows of R, in the places of a constant R's entries.
import { range } from '@symgrid/algebra/arrays';
import { Grid, ORIGIN, triple, type Triple, withComponents } from '@symgrid/algebra/stencils/grid';
import { columnOf, type Member, type Row } from '@symgrid/algebra/stencils/row';
import { mapRows, Stencil } from '@symgrid/algebra/stencils/stencil';
import { type Entry, keyOf, moved, type VaryingStencil } from '@symgrid/algebra/varying/varying-stencil';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import type { Assignment, Operand, Pass } from '@symgrid/kernels/runtime/pass';
import { mapSteps } from '../../stencil/passes/spans.js';
import { Formula, inSlot, marginsOf, ofBlock, parallelPass, termsOf } from './formula.js';

const [WEIGHTS, COEFFICIENTS, SCRATCH] = range(3);

/** The fine unknown that a coarse one stands for. If that is cut away, so is the coarse one. */
export function centreOf(row: Row): Member {
  const sizes = row.values.map(Math.abs);
  return columnOf(row, sizes.indexOf(Math.max(...sizes)));
}

export class Weights {
  /** Its components are the weights. */
  readonly grid: Grid;
  private readonly longest: number;

  /** They are `operatorDependent`, or else R's own, but zero where the grid is cut away. */
  constructor(
    private readonly a: VaryingStencil,
    private readonly r: Stencil,
    private readonly operatorDependent: boolean,
  ) {
    this.longest = Math.max(...r.classes.all().flatMap((rows) => rows.map(({ values }) => values.length)));
    this.grid = withComponents(r.rowGrid, this.longest * r.rowGrid.width);
  }

  /** Of entry e in the row of this component. */
  indexOf(component: number, e: number): number {
    return component * this.longest + e;
  }

  /** Slots weights, fine coefficients. */
  pass(coarse: Layout, fine: Layout): Pass {
    const pass = this.passOf(coarse, fine, [], (row, origin, weight) =>
      this.operatorDependent ? this.collapsed(row, origin, weight) : this.masked(row, weight),
    );
    return { ...pass, scratch: 3 ** this.a.grid.dimension };
  }

  /** With further slots for fine vectors. `rowOf` gets a row of R, its fine block, and the place of each entry's weight. */
  passOf(
    coarse: Layout,
    fine: Layout,
    vectors: readonly Layout[],
    rowOf: (row: Row, origin: Triple, weight: (e: number) => Operand) => Assignment[],
  ): Pass {
    const { a, r } = this;
    const others = [fine.colocated(a.coefficientGrid), ...vectors].map((layout) => ({ layout, ratio: r.step }));
    const slots = [{ layout: coarse.colocated(this.grid) }, ...others];
    const { head, tail } = r.wrappedMargins;
    // The last function of a line of even length is cut off.
    const margins = {
      head,
      tail: triple((t) => Math.max(tail[t], Number(r.step[t] > 1 && a.grid.box[t].blocks % 2 === 0))),
    };
    const reach = triple((t) => r.radius[t] + a.radius[t]);
    const assignmentsAt = (block: Triple): Assignment[] =>
      r.rowsAt(block).flatMap((row, component) => {
        if (!r.rowGrid.has(block[0], block[1], block[2], component)) return [];
        const weight = (e: number): Operand => ofBlock(WEIGHTS, this.indexOf(component, e));
        const origin = triple((t) => r.step[t] * block[t]);
        return rowOf(row, origin, weight);
      });
    return parallelPass(slots, marginsOf(r.rowGrid, reach, margins), assignmentsAt);
  }

  /** Gives a transfer's pass a last slot for the weights. `describe` makes it for a constant R. */
  weighted(describe: (r: Stencil) => Pass, coarse: Layout, restricts: boolean): Pass {
    // Each entry of this R is the number of its weight.
    const pass = describe(
      mapRows(this.r, ({ columns, values }, c) => ({ columns, values: values.map((_, e) => 1 + this.indexOf(c, e)) })),
    );
    const asFormula = (assignment: Assignment): Assignment => {
      const [{ slot, row }] = assignment.sum;
      const formula = new Formula();
      row.values.forEach((number, e) => {
        const column = columnOf(row, e);
        formula.addProduct(
          { slot: 2, offset: restricts ? ORIGIN : column.offset, component: number - 1 },
          inSlot(slot, column),
        );
      });
      return (restricts ? formula : formula.add(assignment)).to(assignment);
    };
    const groups = mapSteps(pass, (step) => ({ ...step, assignments: step.assignments.map(asFormula) }));
    return { slots: [...pass.slots, { layout: coarse.colocated(this.grid) }], groups };
  }

  private masked(row: Row, weight: (e: number) => Operand): Assignment[] {
    return row.values.map((value, e) =>
      new Formula()
        .add(this.mask(columnOf(row, e)), value)
        .scale(this.mask(centreOf(row)))
        .to(weight(e)),
    );
  }

  /**
   * Dendy's weights. The row of a fine point is summed over the directions in which it lies level with the coarse point, and
   * then solved for the point, given those that are level in more directions. A neighbour that is cut away counts as the point itself.
   */
  private collapsed(row: Row, origin: Triple, weight: (e: number) => Operand): Assignment[] {
    const { a } = this;
    const centre = centreOf(row);
    const perNode = a.grid.components * (a.grid.complex ? 2 : 1);
    const points = row.values
      .map((_, e) => ({ e, ...columnOf(row, e), side: moved(columnOf(row, e).offset, centre.offset, -1) }))
      .filter(({ offset, component }) => a.grid.has(...moved(origin, offset), component))
      .sort((u, v) => distanceOf(u.side) - distanceOf(v.side));
    const bySide = new Map(points.map((point) => [keyOf(...point.side, 0), point]));
    return points.flatMap((point) => {
      const { e, offset, component, side } = point;
      if (distanceOf(side) === 0) return this.one(point, weight(e));
      const sums = new Map<number, { towards: Triple; formula: Formula; sum: Operand }>();
      for (const entry of a.entries[component].filter((each) => (each.component - component) % perNode === 0)) {
        const towards = triple((t) => side[t] && Math.sign(entry.offset[t]));
        const key = keyOf(...towards, 0);
        if (!sums.has(key)) sums.set(key, { towards, formula: new Formula(), sum: ofBlock(SCRATCH, sums.size) });
        this.addEntry(sums.get(key)!.formula, entry, offset);
      }
      const [pivot, known] = [new Formula(), new Formula()];
      for (const { towards, sum } of sums.values()) {
        if (distanceOf(towards) === 0 || a.storage.masked) pivot.add(sum);
        if (distanceOf(towards) === 0) continue;
        if (a.storage.masked) pivot.addProduct(sum, this.mask({ offset: towards, component }, offset), -1);
        const neighbour = bySide.get(keyOf(...moved(side, towards), 0));
        if (neighbour) known.addProduct(sum, weight(neighbour.e));
      }
      pivot.invert();
      if (a.storage.masked) pivot.scale(this.mask(point));
      return [
        ...[...sums.values()].map(({ formula, sum }) => formula.to(sum)),
        pivot.to(weight(e)),
        known.scale(weight(e), -1).to(weight(e)),
      ];
    });
  }

  /** Formulas have no constants, so 1 is the mask, or else the diagonal entry over itself. */
  one(point: Member, target: Operand): Assignment[] {
    const { a } = this;
    if (a.storage.masked) return [new Formula().add(this.mask(point)).to(target)];
    const diagonal = termsOf(a.entryAt(point.component, ORIGIN, point.component), COEFFICIENTS, point.offset);
    return [new Formula().addAll(diagonal).to(target), new Formula().add(target).invert().scale(target).to(target)];
  }

  /** Adds factor · the entry in the row of the block at `origin`, unless its column is cut away. */
  addEntry(formula: Formula, entry: Entry, origin: Triple, factor = 1): void {
    const [{ masked, clean }, terms] = [this.a.storage, termsOf(entry, COEFFICIENTS, origin)];
    if (masked && !clean) formula.addWeighed(terms, this.mask(entry, origin), factor);
    else formula.addAll(terms, factor);
  }

  mask(member: Member, origin = ORIGIN): Operand {
    return inSlot(COEFFICIENTS, this.a.maskOf(member), origin);
  }
}

function distanceOf(side: Triple): number {
  return Math.abs(side[0]) + Math.abs(side[1]) + Math.abs(side[2]);
}
