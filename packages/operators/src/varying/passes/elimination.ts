// Factorises the matrix of a patch, or of a whole row of blocks, as (D + L) D⁻¹ (D + U), without pivoting.
import { modulo, range, roundUp } from '@symgrid/algebra/arrays';
import { ORIGIN, type Triple } from '@symgrid/algebra/stencils/grid';
import type { Member } from '@symgrid/algebra/stencils/row';
import { moved, type VaryingStencil } from '@symgrid/algebra/varying/varying-stencil';
import type { Assignment, Operand } from '@symgrid/kernels/runtime/pass';
import { Formula, termsOf } from './formula.js';
import { confined } from './product.js';

/** Whether the unknown at a position exists. */
export type Presence = (position: number) => boolean;

/**
 * Unknowns are named by their position: 0 is the first member. Along a row, the members of the next block follow the
 * last, and those of earlier blocks have negative positions. Row i of L, and column i of U, are kept from their first entry on.
 */
export class Elimination {
  /** Its factors are the components of a block from `start` up to this. */
  readonly end: number;
  /** How many positions beyond the block's own it looks at, on either side: those of whole blocks. */
  readonly beyond: number;
  private readonly firsts: number[];
  private readonly starts: number[] = [];

  constructor(
    private readonly a: VaryingStencil,
    readonly members: readonly Member[],
    private readonly alongRow: boolean,
    start: number,
  ) {
    const earliest = alongRow ? -members.length * a.pattern.radius[2] : 0;
    this.firsts = members.map((_, i) => {
      let k = earliest;
      while (k < i && this.entry(i, k, 0).length + this.entry(k, i, 0).length === 0) k++;
      return k;
    });
    this.beyond = roundUp(Math.max(0, -Math.min(...this.firsts)), members.length);
    this.end = this.firsts.reduce((next, first, i) => {
      this.starts.push(next);
      return next + 1 + (a.storage.symmetric ? 1 : 2) * (i - first);
    }, start);
  }

  /** Which unknowns exist at an anchor, with a key that is equal where they are. None is reached by wrapping round. */
  presenceAt(anchor: Triple): { present: Presence; key: string } {
    const { grid } = this.a;
    const flags = range(this.members.length + 2 * this.beyond).map((k) => {
      const { offset, component } = this.memberAt(k - this.beyond);
      const [i0, i1, i2] = moved(anchor, offset);
      const inside = this.alongRow
        ? i2 >= 0 && i2 < grid.box[2].blocks
        : offset.every((distance, t) => distance < grid.box[t].blocks);
      return Number(inside && grid.has(i0, i1, i2, component));
    });
    return { present: (position) => flags[position + this.beyond] === 1, key: flags.join('') };
  }

  /** Slot 0 gets the factors, from the coefficients in slot 1. */
  factorise(present: Presence): Assignment[] {
    const reduced = (i: number, j: number): Formula => {
      const formula = new Formula().addAll(this.entry(i, j, 1));
      for (let k = Math.max(this.firstOf(i), this.firstOf(j)); k < Math.min(i, j); k++)
        if (present(k)) formula.subtractTriple(this.factor(i, k, 0), this.factor(k, j, 0), this.factor(k, k, 0));
      return formula;
    };
    const assignments: Assignment[] = [];
    for (const i of range(this.members.length).filter(present)) {
      for (const k of this.earlier(i, present)) {
        assignments.push(reduced(i, k).to(this.factor(i, k, 0)));
        if (!this.a.storage.symmetric) assignments.push(reduced(k, i).to(this.factor(k, i, 0)));
      }
      assignments.push(confined(this.a, reduced(i, i).invert(), this.members[i], 1).to(this.factor(i, i, 0)));
    }
    return assignments;
  }

  /** Turns the defect of member i into z_i = D⁻¹ (defect − L z)_i. */
  forward(defect: Formula, i: number, present: Presence, factors: number, z: number, omega = 1): Formula {
    for (const k of this.earlier(i, present)) defect.addProduct(this.factor(i, k, factors), this.inScratch(k, z), -1);
    return defect.scale(this.factor(i, i, factors), omega);
  }

  /** z_i −= D⁻¹ (U z)_i; nothing if that is zero. */
  backward(i: number, present: Presence, factors: number, z: number): Assignment[] {
    const later = range(this.members.length + this.beyond).filter((j) => j > i && this.firstOf(j) <= i && present(j));
    if (later.length === 0) return [];
    const formula = new Formula();
    for (const j of later) formula.addProduct(this.factor(i, j, factors), this.inScratch(j, z));
    return [
      formula
        .scale(this.factor(i, i, factors), -1)
        .add(this.inScratch(i, z))
        .to(this.inScratch(i, z)),
    ];
  }

  inScratch(position: number, slot: number): Operand {
    return { slot, offset: this.blockOf(position), component: this.rankOf(position) };
  }

  private earlier(i: number, present: Presence): number[] {
    return range(i - this.firsts[i])
      .map((k) => this.firsts[i] + k)
      .filter(present);
  }

  /** L_ij, U_ij or 1/D_i. */
  private factor(i: number, j: number, slot: number): Operand {
    const [later, distance] = [Math.max(i, j), Math.abs(i - j)];
    const place = this.a.storage.symmetric ? distance : 2 * distance - Number(i < j);
    return { slot, offset: this.blockOf(later), component: this.starts[this.rankOf(later)] + place };
  }

  private entry(i: number, j: number, slot: number): ReturnType<typeof termsOf> {
    const [row, column] = [this.memberAt(i), this.memberAt(j)];
    const entry = this.a.entryAt(row.component, moved(column.offset, row.offset, -1), column.component);
    return termsOf(entry, slot, row.offset);
  }

  private memberAt(position: number): Member {
    const { offset, component } = this.members[this.rankOf(position)];
    return { offset: moved(offset, this.blockOf(position)), component };
  }

  private firstOf(position: number): number {
    const rank = this.rankOf(position);
    return this.firsts[rank] + position - rank;
  }

  private rankOf(position: number): number {
    return modulo(position, this.members.length);
  }

  private blockOf(position: number): Triple {
    const shift = Math.floor(position / this.members.length);
    return shift === 0 ? ORIGIN : [0, 0, shift];
  }
}
