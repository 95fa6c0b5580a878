// Describes passes in which vectors are multiplied by coefficients that vary.
import { type Margins, NO_MARGINS, withCuts } from '@symgrid/algebra/stencils/by-class';
import { type Grid, locate, ORIGIN, type Triple, triple } from '@symgrid/algebra/stencils/grid';
import type { Member } from '@symgrid/algebra/stencils/row';
import { type Entry, moved } from '@symgrid/algebra/varying/varying-stencil';
import type { OperationName } from '@symgrid/kernels/machine/tables';
import type { Assignment, Operand, Operation, Pass, Slot } from '@symgrid/kernels/runtime/pass';
import { blocksOf, parallelGroups, spansOf } from '../../stencil/passes/spans.js';

/** value · u */
export interface Term {
  readonly u: Operand;
  readonly value: number;
}

/** A member of the block at `origin`, in the vector of a slot. */
export function inSlot(slot: number, { offset, component }: Member, origin = ORIGIN): Operand {
  return { slot, offset: origin === ORIGIN ? offset : moved(offset, origin), component };
}

export function ofBlock(slot: number, component: number): Operand {
  return { slot, offset: ORIGIN, component };
}

/** An entry of the row of the block at `origin`, whose coefficients are in this slot. */
export function termsOf(entry: Entry | undefined, slot: number, origin = ORIGIN): Term[] {
  return entry ? entry.terms.map(({ coefficient, value }) => ({ u: inSlot(slot, coefficient, origin), value })) : [];
}

/** A sum, which may then be scaled or inverted, and then gain plain terms and products. */
export class Formula {
  private readonly operations: Operation[] = [];
  /** These come after the weighed sums, which need `part` for themselves. */
  private readonly plain: Operation[] = [];

  add(u: Operand, value = 1): this {
    this.plain.push(operation('add', value, u));
    return this;
  }

  addAll(terms: readonly Term[], factor = 1): this {
    for (let k = 0; k < terms.length; k++) this.add(terms[k].u, factor * terms[k].value);
    return this;
  }

  /** u is the operand that streams from memory. */
  addProduct(u: Operand, v: Operand, sign = 1): this {
    this.plain.push(operation(sign > 0 ? 'product' : 'negative', 1, u, v));
    return this;
  }

  /** + factor · by · Σ terms */
  addWeighed(terms: readonly Term[], by: Operand, factor = 1): this {
    if (terms.length === 0) return this;
    if (terms.length === 1 && Math.abs(factor * terms[0].value) === 1)
      return this.addProduct(by, terms[0].u, factor * terms[0].value);
    for (let k = 0; k < terms.length; k++) this.operations.push(operation('add', terms[k].value, terms[k].u));
    this.operations.push(operation('weigh', factor, by));
    return this;
  }

  /** − u · v · by */
  subtractTriple(u: Operand, v: Operand, by: Operand): this {
    this.operations.push(operation('product', 1, u, v), operation('weigh', -1, by));
    return this;
  }

  scale(by: Operand, factor = 1): this {
    this.gathered().push(operation('scale', factor, by));
    return this;
  }

  /** 0 stays 0. */
  invert(): this {
    this.gathered().push(operation('invert', 0));
    return this;
  }

  to({ slot, offset, component }: Operand): Assignment {
    return { slot, offset, component, sum: NO_TERMS, formula: this.gathered() };
  }

  private gathered(): Operation[] {
    for (let k = 0; k < this.plain.length; k++) this.operations.push(this.plain[k]);
    this.plain.length = 0;
    return this.operations;
  }
}

const NO_TERMS = [] as const;

function operation(name: OperationName, value: number, u?: Operand, v?: Operand): Operation {
  return { name, value, u, v };
}

/** The margins, widened to the blocks that lack nodes, and to those that are within `reach` of a periodic end. */
export function marginsOf(grid: Grid, reach: Triple, margins = NO_MARGINS): Margins {
  const { head, tail } = withCuts(grid, margins);
  const widened = (margin: Triple): Triple => triple((t) => Math.max(margin[t], grid.box[t].periodic ? reach[t] : 0));
  return { head: widened(head), tail: widened(tail) };
}

/** Moves the operands that wrap round a periodic direction from this block to where they land. */
export function wrapped(assignments: Assignment[], block: Triple, slots: readonly Slot[]): Assignment[] {
  if (!slots[0].layout.grid.axes.some(({ periodic }) => periodic)) return assignments;
  const land = <T extends Operand | undefined>(operand: T): T => {
    if (!operand || operand.slot >= slots.length) return operand;
    const { layout, ratio } = slots[operand.slot];
    const offset = triple((t) => {
      const [axis, origin] = [layout.grid.box[t], (ratio?.[t] ?? 1) * block[t]];
      return axis.periodic ? locate(axis, origin + operand.offset[t]) - origin : operand.offset[t];
    });
    return { ...operand, offset };
  };
  return assignments.map((assignment) => ({
    ...land(assignment),
    formula: assignment.formula!.map(({ name, value, u, v }) => operation(name, value, land(u), land(v))),
  }));
}

/** A pass whose blocks are all independent. */
export function parallelPass(
  slots: readonly Slot[],
  margins: Margins,
  assignmentsAt: (block: Triple) => Assignment[],
): Pass {
  const spans = spansOf(blocksOf(slots[0].layout.grid), margins);
  return { slots, groups: parallelGroups(spans, (block) => wrapped(assignmentsAt(block), block, slots)) };
}
