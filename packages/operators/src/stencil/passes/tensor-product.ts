// A x by sum factorisation, one row of blocks at a time: U_a = first_a x across the slabs, V_c = Σ_a middle_ac U_a across
// the rows, and A x = Σ_c last_c V_c along the row. The first two treat all of a row alike, and so run on whole subrows.
import { cached, range, sum } from '@symgrid/algebra/arrays';
import { FAR, ORIGIN } from '@symgrid/algebra/stencils/grid';
import { type Member, type Row, unitRow } from '@symgrid/algebra/stencils/row';
import { type LinePatch, type Node, placeOf, type TensorPatches } from '@symgrid/algebra/stencils/tensor-patches';
import { SLOTS } from '@symgrid/kernels/machine/tables';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import type { Assignment, Pass, Shift, Span, PassStep, Terms } from '@symgrid/kernels/runtime/pass';
import { blocksOf, groupsOf, spansOf } from './spans.js';

/** Two names for the scratch row, so that a step can shift what it reads and what it writes apart. */
export const READ = SLOTS - 2;
export const WRITE = SLOTS - 1;

/** The multiply-adds of a product for each block. */
export function tensorCost(patches: TensorPatches): number {
  const lines = range(3).map((t) => patches.at(t, FAR));
  const [first, middle, last] = lines.map(({ rows }) => sum(rows.flat().map(({ values }) => values.length)));
  const [p0, p1, p2] = patches.tensor.sizes;
  return first * lines[1].columns.length * p2 + (p1 > 1 ? middle * p0 * p2 : 0) + last * p0 * p1;
}

/** The steps that give the rows of A x that belong to a patch. */
export class TensorProduct {
  /** The most members of a patch in each direction. */
  readonly most: readonly number[];
  /** The scratch components that it takes. Component 0 stays zero, as the ghost cells of the first subrow after it. */
  readonly scratch: number;
  /** The most lines of x that a patch's rows read across the rows of blocks. */
  private readonly lines: number;
  private readonly startOfV: number;
  private readonly hasMiddle: boolean;
  private readonly known = new Map<LinePatch, Assignment[]>();

  constructor(
    private readonly patches: TensorPatches,
    private readonly layout: Layout,
    private readonly x: number,
  ) {
    const { sizes, factors } = patches.tensor;
    this.most = range(3).map((t) => Math.max(...patches.all(t).map(({ members }) => members.length)));
    this.hasMiddle = layout.grid.dimension === 3;
    this.lines = Math.max(1, ...patches.all(1).map(({ columns }) => columns.length));
    this.startOfV = 1 + (this.hasMiddle ? factors[0].length * this.most[0] * this.lines * sizes[2] : 0);
    this.scratch = this.v(factors[2].length, 0, 0);
  }

  /** Brings V up to date on the subrows of these phases; by default on all. */
  across(slab: LinePatch, row: LinePatch, phases: readonly number[] = range(this.layout.geometry.split)): PassStep[] {
    const [, p1, subrows] = this.patches.tensor.sizes;
    const first = cached(this.known, slab, () =>
      slab.rows.flatMap((rows, a) =>
        rows.map((entries, i) =>
          toScratch(this.u(a, i, 0), {
            slot: this.x,
            scale: 1,
            row: moved(entries, (d, c) => [d, 0, 0, c * p1 * subrows]),
          }),
        ),
      ),
    );
    const firstShifts = row.columns.map((column, j) => this.shiftTo(column, 0, j * subrows));
    const steps = (assignments: Assignment[], shifts: Shift[], phase: number): PassStep =>
      onSubrows(phase, subrows, assignments, shifts);
    if (!this.hasMiddle) return phases.map((phase) => steps(first, firstShifts, phase));
    const middle = cached(this.known, row, () => this.middleOf(row));
    const middleShifts = slab.members.map((_, i) => inScratch(i * this.lines * subrows, i * this.most[1] * subrows));
    return phases.flatMap((phase) => [steps(first, firstShifts, phase), steps(middle, middleShifts, phase)]);
  }

  /** scale · (A x) for member (i, 0, k) of a patch, whose last line is given. */
  along(line: LinePatch, i: number, k: number, scale: number): Terms[] {
    return line.rows.map((rows, c) => ({
      slot: READ,
      scale,
      row: moved(rows[k], (d, n) => [0, 0, d, this.v(c, i, 0) + n]),
    }));
  }

  /** An assignment for each member (i, 0, k) of a patch. `unknown` is that member in a vector, before any shift. */
  forMembers(
    slab: LinePatch,
    line: LinePatch,
    make: (unknown: Member, i: number, k: number) => Assignment,
  ): Assignment[] {
    const [, p1, p2] = this.patches.tensor.sizes;
    return slab.members.flatMap((u, i) =>
      line.members.map((w, k) =>
        make({ offset: [u.offset, 0, w.offset], component: u.component * p1 * p2 + w.component }, i, k),
      ),
    );
  }

  /** Moves the vectors to a node of the middle direction, and the scratch slots by so many components. */
  shiftTo({ offset, component }: Node, read: number, write: number): Shift {
    const components = range(SLOTS).fill(component * this.patches.tensor.sizes[2]);
    return { rows: offset, components: components.with(READ, read).with(WRITE, write) };
  }

  private middleOf({ rows, members, columns }: LinePatch): Assignment[] {
    const [first, , last] = this.patches.tensor.factors;
    return last.flatMap((_, c) =>
      members.map((_member, j) =>
        toScratch(
          this.v(c, 0, j),
          ...first.map((_factor, a) => {
            const entries = rows[a * last.length + c][j];
            return {
              slot: READ,
              scale: 1,
              row: moved(entries, (_d, _n, e) => [0, 0, 0, this.u(a, 0, placeOf(columns, entries, e))]),
            };
          }),
        ),
      ),
    );
  }

  /** Without a middle direction, U is V. */
  private u(a: number, i: number, line: number): number {
    return 1 + ((a * this.most[0] + i) * this.lines + line) * this.patches.tensor.sizes[2];
  }

  private v(c: number, i: number, j: number): number {
    return this.startOfV + ((c * this.most[0] + i) * this.most[1] + j) * this.patches.tensor.sizes[2];
  }
}

/** Slots y, x: y = A x. Or slots r, b, x: r = b − A x. */
export function tensorProductPass(patches: TensorPatches, layout: Layout, kind: 'product' | 'residual'): Pass {
  const slots = range(kind === 'product' ? 2 : 3).map(() => ({ layout }));
  const product = new TensorProduct(patches, layout, slots.length - 1);
  const assignmentsOf = perPair((slab, line) =>
    product.forMembers(slab, line, ({ offset, component }, i, k) => {
      const terms = product.along(line, i, k, kind === 'product' ? 1 : -1);
      if (kind === 'residual') terms.push({ slot: 1, row: unitRow(component), scale: 1 });
      return { slot: 0, offset, component, sum: terms };
    }),
  );
  const spans = spansOf(blocksOf(layout.grid), patches.margins);
  const groups = groupsOf(spans[0], spans[1], (slabs, rows) => {
    const [slab, row] = [patches.at(0, slabs.first), patches.at(1, rows.first)];
    const shifts = row.members.map((member, j) => product.shiftTo(member, j * patches.tensor.sizes[2], 0));
    const last = (span: Span): PassStep => ({
      kind: 'parallel',
      span,
      shifts,
      assignments: assignmentsOf(slab, patches.at(2, span.first)),
    });
    return [...product.across(slab, row), ...spans[2].map(last)];
  });
  return { slots, groups, scratch: product.scratch, ownsScratch: true, family: product };
}

/** Makes each result once. */
export function perPair<T>(make: (first: LinePatch, second: LinePatch) => T): typeof make {
  const known = new Map<LinePatch, Map<LinePatch, T>>();
  return (first, second) => {
    const bySecond = cached(known, first, () => new Map());
    return cached(bySecond, second, () => make(first, second));
  };
}

export function toScratch(component: number, ...terms: Terms[]): Assignment {
  return { slot: WRITE, offset: ORIGIN, component, sum: terms };
}

export function inScratch(read: number, write: number): Shift {
  return { rows: 0, components: range(SLOTS).fill(0).with(READ, read).with(WRITE, write) };
}

export function onSubrows(phase: number, subrows: number, assignments: Assignment[], shifts: Shift[]): PassStep {
  return { kind: 'parallel', span: { first: phase, count: 1, stride: 1 }, subrows, assignments, shifts };
}

/** A row of a line, with each entry put where `place` says. */
function moved({ columns, values }: Row, place: (offset: number, component: number, e: number) => number[]): Row {
  const placed: number[] = [];
  for (let e = 0; e < values.length; e++) placed.push(...place(columns[4 * e + 2], columns[4 * e + 3], e));
  return { columns: placed, values };
}
