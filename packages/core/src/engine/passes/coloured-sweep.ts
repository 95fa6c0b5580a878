// Relaxations whose patches of one colour are independent. Each colour of the slab direction is a pass.
import { cached } from '../../algebra/arrays.js';
import type { Layout } from '../runtime/layout.js';
import type { Assignment, Pass } from '../runtime/pass.js';
import type { Triple } from '../../algebra/stencils/grid.js';
import type { Patch, Patches } from '../../algebra/stencils/patches.js';
import { filterRow, type Row } from '../../algebra/stencils/row.js';
import type { Colouring } from './colouring.js';
import { B, inverseRow, relaxPatch, toMember } from './patch-update.js';
import { parallelGroups } from './spans.js';

export interface SweepPlan {
  readonly layout: Layout;
  readonly patches: Patches;
  readonly omega: number;
  readonly backward: boolean;
  /** x is taken as zero, whatever it holds. Only for patches that do not overlap. */
  readonly fromZero: boolean;
}

/** Slots x, b: Gauss-Seidel by colours. */
export function colouredPasses(plan: SweepPlan, colouring: Colouring): (() => Pass)[] {
  const { patches, omega, backward, fromZero } = plan;
  const known = new Map<Patch, Assignment[]>();
  const update = (patch: Patch, anchor: Triple): Assignment[] => {
    if (!fromZero) return cached(known, patch, () => relaxPatch(patch, patch.outer, omega, 1 - omega));
    return relaxPatch(patch, couplings(patch, anchor, colouring, !backward), omega, 0);
  };
  return passesByColour(plan, colouring, (anchor) =>
    inOrder(patches.at(anchor), backward).flatMap((patch) => update(patch, anchor)),
  );
}

/** The outer terms of a patch that a forward sweep visits before it, or those that it visits after. */
function couplings(patch: Patch, anchor: Triple, colouring: Colouring, before: boolean): Row[] {
  const own = patch.members[0].component;
  const compare = colouring.comparer(anchor);
  return patch.outer.map((row) =>
    filterRow(row, (d0, d1, d2, component) => (compare(d0, d1, d2) || component - own) < 0 === before),
  );
}

/** Slots r, x: the residual after a sweep from zero with ω = 1. Only the patches visited later have spoilt an equation. */
export function sweptResidualPass({ layout, patches, backward }: SweepPlan, colouring: Colouring): Pass {
  const residuals = (patch: Patch, anchor: Triple): Assignment[] =>
    couplings(patch, anchor, colouring, backward).map((row, i) => ({
      slot: 0,
      ...patch.members[i],
      sum: [{ slot: 1, row, scale: -1 }],
    }));
  const spans = colouring.spans.map((colours) => colours.flat());
  return {
    slots: [{ layout }, { layout }],
    groups: parallelGroups(spans, (anchor) => patches.at(anchor).flatMap((patch) => residuals(patch, anchor))),
  };
}

/** Slots x, r: x += ω Σ A_PP⁻¹ r_P, the update of Jacobi's method. */
export function correctionPasses(plan: SweepPlan, colouring: Colouring): (() => Pass)[] {
  const { patches, omega, fromZero } = plan;
  const known = new Map<Patch, Assignment[]>();
  const update = (patch: Patch): Assignment[] =>
    patch.members.map((_, i) =>
      toMember(patch, i, [{ slot: B, row: inverseRow(patch, i), scale: omega }], fromZero ? 0 : 1),
    );
  return passesByColour(plan, colouring, (anchor) =>
    patches.at(anchor).flatMap((patch) => cached(known, patch, () => update(patch))),
  );
}

export function inOrder<T>(items: readonly T[], backward: boolean): readonly T[] {
  return backward ? items.toReversed() : items;
}

function passesByColour(
  plan: SweepPlan,
  colouring: Colouring,
  assignmentsAt: (anchor: Triple) => Assignment[],
): (() => Pass)[] {
  const { layout, patches, backward } = plan;
  const [slabs, rows, blocks] = colouring.spans.map((colours) => inOrder(colours, backward));
  return slabs.map((spans) => () => ({
    slots: [{ layout }, { layout }],
    scratch: patches.shapes[0].length,
    groups: parallelGroups([spans, rows.flat(), blocks.flat()], assignmentsAt),
  }));
}
