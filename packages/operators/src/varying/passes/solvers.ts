import { cached, range } from '@symgrid/algebra/arrays';
import { type Margins, NO_MARGINS, withCuts } from '@symgrid/algebra/stencils/by-class';
import { Grid, inEachDirection, ORIGIN, type Triple, withComponents } from '@symgrid/algebra/stencils/grid';
import { Patches, type PatchKind, patchShapes } from '@symgrid/algebra/stencils/patches';
import type { Member } from '@symgrid/algebra/stencils/row';
import { moved, type VaryingStencil } from '@symgrid/algebra/varying/varying-stencil';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import type { Assignment, Pass } from '@symgrid/kernels/runtime/pass';
import { mapSteps } from '../../stencil/passes/spans.js';
import { Elimination, type Presence } from './elimination.js';
import { marginsOf, parallelPass } from './formula.js';

/** What is solved for together: a patch, or a line, which is a whole row of blocks. */
export type SolvedKind = PatchKind | 'line';

/** Makes the assignments of one elimination. */
export type Describe = (elimination: Elimination, present: Presence) => Assignment[];

/** The small systems that a relaxation solves at each block, in the order in which it visits them. */
export class LocalSolvers {
  readonly eliminations: Elimination[] = [];
  /** Its components are the factors. */
  readonly factorGrid: Grid;
  /** Anchors outside these margins have the same formulas. */
  readonly margins: Margins;
  /** Those whose anchors agree modulo these neither overlap nor couple. */
  readonly periods: Triple;

  constructor(
    readonly a: VaryingStencil,
    readonly kind: SolvedKind,
  ) {
    const { grid } = a;
    for (const members of kind === 'line' ? [alongRow(grid)] : patchShapes(grid, kind))
      this.eliminations.push(new Elimination(a, members, kind === 'line', this.eliminations.at(-1)?.end ?? 0));
    this.factorGrid = withComponents(grid, this.eliminations.at(-1)!.end);
    const periods = new Patches(a.pattern, kind === 'line' ? 'block' : kind).colourPeriods();
    this.periods = kind === 'line' ? [periods[0], periods[1], 1] : periods;

    const { head, tail } = withCuts(grid, NO_MARGINS);
    const extent = inEachDirection(grid, Number(kind === 'vertex'));
    const along: Triple = [0, 0, this.eliminations[0].beyond / grid.width];
    const reach = moved(a.radius, extent);
    this.margins = marginsOf(grid, reach, { head: moved(head, along), tail: moved(moved(tail, along), extent) });
  }

  /** Gives the assignments of an anchor, and makes them once for each `variant` and set of unknowns. */
  shared(): (anchor: Triple, describe: Describe, variant?: string, among?: readonly Elimination[]) => Assignment[] {
    const known = new Map(this.eliminations.map((elimination) => [elimination, new Map<string, Assignment[]>()]));
    return (anchor, describe, variant = '', among = this.eliminations) =>
      among.flatMap((elimination) => {
        const { present, key } = elimination.presenceAt(anchor);
        return cached(known.get(elimination)!, key + variant, () => describe(elimination, present));
      });
  }

  /** Slots factors, coefficients. */
  factorPass(layout: Layout): Pass {
    const slots = [this.factorGrid, this.a.coefficientGrid].map((grid) => ({ layout: layout.colocated(grid) }));
    const at = this.shared();
    const pass = parallelPass(slots, this.margins, (anchor) => at(anchor, (each, present) => each.factorise(present)));
    if (this.kind !== 'line') return pass;
    return { ...pass, groups: mapSteps(pass, (step) => ({ ...step, kind: 'ascending' })) };
  }
}

/** The unknowns of a block by their node along the row, which keeps the band of a line narrow. */
function alongRow(grid: Grid): Member[] {
  return range(grid.width)
    .sort((c, d) => grid.nodeOf[c][2] - grid.nodeOf[d][2])
    .map((component) => ({ offset: ORIGIN, component }));
}
