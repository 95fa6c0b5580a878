// Relaxations whose patches of one colour are independent. Each colour of the slab direction is a pass.
import { cached } from '@symgrid/algebra/arrays';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import type { Assignment, Pass } from '@symgrid/kernels/runtime/pass';
import type { Triple } from '@symgrid/algebra/stencils/grid';
import type { Patch, Patches } from '@symgrid/algebra/stencils/patches';
import type { Colouring } from './colouring.js';
import { B, relaxPatch, solveFrom } from './patch-update.js';
import { parallelGroups } from './spans.js';

export interface SweepPlan {
  readonly layout: Layout;
  readonly patches: Patches;
  readonly omega: number;
  readonly backward: boolean;
  /** x is taken as zero, whatever it holds. Only for patches that do not overlap. */
  readonly fromZero: boolean;
}

/** The updates that several passes share. */
export type Family = Map<Patch, Assignment[]>;

/** Slots x, b: Gauss-Seidel by colours. The plans of one family differ only in their direction, and in `fromZero`. */
export function colouredPasses(plan: SweepPlan, colouring: Colouring, family: Family): (() => Pass)[] {
  const { patches, omega, backward, fromZero } = plan;
  const update = (patch: Patch, anchor: Triple): Assignment[] => {
    if (!fromZero) return cached(family, patch, () => relaxPatch(patch, patch.outer, omega, 1 - omega));
    return relaxPatch(patch, colouring.couplings(patch, anchor)[backward ? 'after' : 'before'], omega, 0);
  };
  return passesByColour(plan, colouring, family, (anchor) =>
    inOrder(patches.at(anchor), backward).flatMap((patch) => update(patch, anchor)),
  );
}

/** Slots r, x: the residual after a sweep from zero with ω = 1. It has only the terms of patches that were visited later. */
export function sweptResidualPass({ layout, patches, backward }: SweepPlan, colouring: Colouring): Pass {
  const residuals = (patch: Patch, anchor: Triple): Assignment[] =>
    colouring.couplings(patch, anchor)[backward ? 'before' : 'after'].map((row, i) => ({
      slot: 0,
      offset: patch.members[i].offset,
      component: patch.members[i].component,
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
  const known: Family = new Map();
  const update = (patch: Patch): Assignment[] => solveFrom(B, patch, omega, fromZero ? 0 : 1);
  return passesByColour(plan, colouring, known, (anchor) =>
    patches.at(anchor).flatMap((patch) => cached(known, patch, () => update(patch))),
  );
}

export function inOrder<T>(items: readonly T[], backward: boolean): readonly T[] {
  return backward ? items.toReversed() : items;
}

function passesByColour(
  plan: SweepPlan,
  colouring: Colouring,
  family: Family,
  assignmentsAt: (anchor: Triple) => Assignment[],
): (() => Pass)[] {
  const { layout, patches, backward } = plan;
  const [, rows, blocks] = colouring.spans.map((colours) => inOrder(colours, backward));
  return colouring.passes(backward).map(({ slabs, visits }) => () => ({
    slots: [{ layout }, { layout }],
    family,
    scratch: Math.max(...patches.shapes.map(({ length }) => length)),
    groups: parallelGroups([slabs, rows.flat(), blocks.flat()], (anchor) =>
      visits(anchor) ? assignmentsAt(anchor) : [],
    ),
  }));
}
