// x_P += ω A_PP⁻¹ (b − A x)_P for each patch or line P.
import { range } from '@symgrid/algebra/arrays';
import type { Triple } from '@symgrid/algebra/stencils/grid';
import type { EntryTest } from '@symgrid/algebra/stencils/row';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import type { Assignment, Pass, Slot, Span, PassStep } from '@symgrid/kernels/runtime/pass';
import { inOrder } from '../../stencil/passes/coloured-sweep.js';
import type { Colouring } from '../../stencil/passes/colouring.js';
import { naturalGroups } from '../../stencil/passes/natural-sweep.js';
import { groupsOf, parallelGroups } from '../../stencil/passes/spans.js';
import type { Elimination, Presence } from './elimination.js';
import { Formula, inSlot, wrapped } from './formula.js';
import { confined, rowTimes } from './product.js';
import type { Describe, LocalSolvers } from './solvers.js';

const [X, B, COEFFICIENTS, FACTORS, SCRATCH] = range(5);

export interface SweepKind {
  readonly backward: boolean;
  /** x is taken as zero, whatever it holds. Only for patches that do not overlap, with no periodic direction. */
  readonly fromZero: boolean;
}

/** The passes of one relaxation, in the slots x, b, coefficients, factors. */
export class VaryingSweeps {
  private readonly assignmentsAt: ReturnType<LocalSolvers['shared']>;

  /** If the residual is `given`, it stands in slot b, as in Jacobi's method. */
  constructor(
    private readonly solvers: LocalSolvers,
    private readonly layout: Layout,
    private readonly omega: number,
    private readonly given: boolean,
  ) {
    this.assignmentsAt = solvers.shared();
  }

  /** Each colour of the slab direction is a pass. */
  coloured(colouring: Colouring, kind: SweepKind): (() => Pass)[] {
    const [, rowColours, blockColours] = colouring.spans.map((colours) => inOrder(colours, kind.backward));
    const steps = (slabs: Span, rows: Span, visits: (block: Triple) => boolean): PassStep[] => {
      const blocks = blockColours.flat().filter(({ first }) => visits([slabs.first, rows.first, first]));
      const along = (stepKind: PassStep['kind'], stage: Stage): PassStep[] =>
        inOrder(blocks, stepKind === 'descending').map((span) => ({
          kind: stepKind,
          span,
          assignments: this.at([slabs.first, rows.first, span.first], stage, kind, colouring),
        }));
      if (this.solvers.kind !== 'line') return along('parallel', 'whole');
      return [
        ...along('parallel', 'defect'),
        ...along('ascending', 'forward'),
        ...along('descending', 'backward'),
        ...along('parallel', 'update'),
      ];
    };
    return colouring.passes(kind.backward).map(({ slabs, visits }) => () => ({
      ...this.frame(),
      groups: groupsOf(slabs, rowColours.flat(), (own, rows) => steps(own, rows, visits)),
    }));
  }

  /** Patches in the user's order of unknowns. */
  natural(backward: boolean): Pass {
    const { solvers } = this;
    const all = inOrder(solvers.eliminations, backward);
    const groups = naturalGroups(solvers.a.grid, solvers.margins, backward, all.length > 1, (anchors, onLine) =>
      anchors.map(({ anchor, span }) => ({
        kind: backward ? 'descending' : 'ascending',
        span,
        assignments: this.at(
          anchor,
          'whole',
          { backward, fromZero: false },
          undefined,
          all.filter(({ members }) => onLine(members[0].component)),
        ),
      })),
    );
    return { ...this.frame(), order: backward ? 'descending' : 'ascending', groups };
  }

  /** Slots r, x, coefficients: the residual after a sweep from zero with ω = 1. It has only the terms of patches visited later. */
  sweptResidual(colouring: Colouring, backward: boolean): Pass {
    const { solvers, layout } = this;
    const { a } = solvers;
    const at = solvers.shared();
    const residuals =
      (anchor: Triple): Describe =>
      (elimination, present) =>
        elimination.members.flatMap((member, i) => {
          if (!present(i)) return [];
          const later = this.visited(colouring, anchor, elimination, !backward);
          const formula = rowTimes(a, member, { x: 1, coefficients: 2 }, -1, later);
          return confined(a, formula, member, 2).to(inSlot(0, member));
        });
    return {
      slots: [{ layout }, { layout }, { layout: layout.colocated(a.coefficientGrid) }],
      groups: parallelGroups(
        colouring.spans.map((colours) => colours.flat()),
        (anchor) => at(anchor, residuals(anchor), colouring.nameOf(anchor)),
      ),
    };
  }

  private get slots(): Slot[] {
    const { layout, solvers } = this;
    const fields = [solvers.a.coefficientGrid, solvers.factorGrid].map((grid) => layout.colocated(grid));
    return [layout, layout, ...fields].map((each) => ({ layout: each }));
  }

  private frame(): Pick<Pass, 'slots' | 'scratch' | 'family'> {
    return { slots: this.slots, scratch: this.solvers.eliminations[0].members.length, family: this };
  }

  private at(
    anchor: Triple,
    stage: Stage,
    { backward, fromZero }: SweepKind,
    colouring: Colouring | undefined,
    among = inOrder(this.solvers.eliminations, backward),
  ): Assignment[] {
    const describe: Describe = (elimination, present) =>
      this.stage(stage, elimination, present, fromZero && this.visited(colouring!, anchor, elimination, backward));
    const variant = fromZero ? `${stage} ${backward} ${colouring!.nameOf(anchor)}` : stage;
    return wrapped(this.assignmentsAt(anchor, describe, variant, among), anchor, this.slots);
  }

  /** The columns that a sweep in this direction has visited when it comes to this patch. */
  private visited(colouring: Colouring, anchor: Triple, { members }: Elimination, backward: boolean): EntryTest {
    const pointwise = this.solvers.eliminations.length > 1;
    return (d0, d1, d2, component) => {
      const within =
        pointwise && (component < members[0].component ? -1 : Number(component > members.at(-1)!.component));
      return (colouring.orderOf(anchor, d0, d1, d2) || Number(within)) * (backward ? -1 : 1) < 0;
    };
  }

  /** With `known`, x is zero in all other columns. */
  private stage(stage: Stage, elimination: Elimination, present: Presence, known: EntryTest | false): Assignment[] {
    const { omega, given } = this;
    const { members } = elimination;
    const own = range(members.length).filter(present);
    const z = (i: number): ReturnType<typeof inSlot> => elimination.inScratch(i, SCRATCH);
    const defect = (i: number): Formula =>
      (given
        ? new Formula()
        : rowTimes(this.solvers.a, members[i], { x: X, coefficients: COEFFICIENTS }, -1, known || undefined)
      ).add(inSlot(B, members[i]));
    const toX = (change: Formula, i: number): Assignment =>
      (known ? change : change.add(inSlot(X, members[i]))).to(inSlot(X, members[i]));
    const forward = (start: (i: number) => Formula): Assignment[] =>
      own.map((i) => elimination.forward(start(i), i, present, FACTORS, SCRATCH).to(z(i)));
    const backward = (): Assignment[] =>
      own.toReversed().flatMap((i) => elimination.backward(i, present, FACTORS, SCRATCH));
    const update = (): Assignment[] => own.map((i) => toX(new Formula().add(z(i), omega), i));

    if (stage === 'defect') return own.map((i) => defect(i).to(z(i)));
    if (stage === 'forward') return forward((i) => new Formula().add(z(i)));
    if (stage === 'backward') return backward();
    if (stage === 'update') return update();
    if (own.length === 1)
      return own.map((i) => toX(elimination.forward(defect(i), i, present, FACTORS, SCRATCH, omega), i));
    return [...forward(defect), ...backward(), ...update()];
  }
}

/** A patch is done whole. A line goes through the others in turn. */
type Stage = 'whole' | 'defect' | 'forward' | 'backward' | 'update';
