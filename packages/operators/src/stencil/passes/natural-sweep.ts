// Gauss-Seidel in the user's order of unknowns. For each line of the grid, the terms that the line itself does not
// change are summed with SIMD, and only the recurrence along the line is scalar.
import { range } from '@symgrid/algebra/arrays';
import type { Assignment, Group, Pass, Span, PassStep } from '@symgrid/kernels/runtime/pass';
import type { Margins } from '@symgrid/algebra/stencils/by-class';
import type { Grid, Triple } from '@symgrid/algebra/stencils/grid';
import type { Patch } from '@symgrid/algebra/stencils/patches';
import { type EntryTest, filterRow, unitRow } from '@symgrid/algebra/stencils/row';
import { inOrder, type SweepPlan } from './coloured-sweep.js';
import { defect, relaxPatch, SCRATCH, solveFrom, toMember, toScratch, X } from './patch-update.js';
import { blocksOf, spansOf } from './spans.js';

/** Slots x, b. */
export function naturalPass(plan: SweepPlan): Pass {
  const { layout, patches, backward } = plan;
  const { grid } = patches;
  const groups = naturalGroups(
    grid,
    patches.margins,
    backward,
    patches.shapes.length > 1 && !patches.overlapping,
    (anchors, onLine) => {
      const updates = anchors.map(({ anchor }) => {
        const own = inOrder(patches.at(anchor), backward).filter(({ members }) => onLine(members[0].component));
        return own.map((patch) => splitUpdate(plan, patch, onLine));
      });
      const steps = (kind: PassStep['kind'], part: keyof SplitUpdate): PassStep[] =>
        anchors.map(({ span }, k) => ({ kind, span, assignments: updates[k].flatMap((update) => update[part]) }));
      return [...steps('parallel', 'ahead'), ...steps(backward ? 'descending' : 'ascending', 'recurrence')];
    },
  );
  const scratch = Math.max(grid.width, ...patches.shapes.map(({ length }) => length));
  return { slots: [{ layout }, { layout }], scratch, order: backward ? 'descending' : 'ascending', groups };
}

/**
 * Goes over the lines in order. Pointwise, a block with several nodes lies on several; a larger patch belongs to the line of
 * its anchor. `lineSteps` gets the spans of a line in order, and the components that lie on it.
 */
export function naturalGroups(
  grid: Grid,
  margins: Margins,
  backward: boolean,
  pointwise: boolean,
  lineSteps: (anchors: readonly { anchor: Triple; span: Span }[], onLine: (component: number) => boolean) => PassStep[],
): Group[] {
  const [slabSpans, rowSpans, blockSpans] = spansOf(blocksOf(grid), margins).map((spans) => inOrder(spans, backward));
  const nodes = (t: number): readonly number[] => inOrder(range(pointwise ? grid.box[t].nodes : 1), backward);
  return slabSpans.flatMap((slabs) =>
    nodes(0).flatMap((node0) =>
      rowSpans.map((rows): Group => ({
        slabs,
        rows: backward ? { first: rows.first + rows.count - 1, count: rows.count, stride: -1 } : rows,
        steps: nodes(1).flatMap((node1) =>
          lineSteps(
            blockSpans.map((span) => ({ anchor: [slabs.first, rows.first, span.first], span })),
            (component) => !pointwise || (grid.nodeOf[component][0] === node0 && grid.nodeOf[component][1] === node1),
          ),
        ),
      })),
    ),
  );
}

interface SplitUpdate {
  /** What can be done for the whole line before any of it changes. */
  readonly ahead: Assignment[];
  readonly recurrence: Assignment[];
}

function splitUpdate(plan: SweepPlan, patch: Patch, onLine: (component: number) => boolean): SplitUpdate {
  const { omega, backward } = plan;
  if (plan.patches.overlapping) return { ahead: [], recurrence: relaxPatch(patch, patch.outer, omega, 1 - omega) };
  const own = patch.members[0].component;
  const changed: EntryTest = (d0, d1, d2, component) =>
    d0 === 0 && d1 === 0 && onLine(component) && (d2 || component - own) * (backward ? -1 : 1) < 0;
  const fixed = patch.outer.map((row) => filterRow(row, (...entry) => !changed(...entry)));
  const scale = patch.members.length === 1 ? omega * patch.inverse.re[0] : 1;
  const ahead = fixed.map((row, i) => toScratch(own + i, defect(patch, i, row, scale)));
  const sums = patch.outer.map((row, i) => [
    { slot: SCRATCH, row: unitRow(own + i), scale: 1 },
    { slot: X, row: filterRow(row, changed), scale: -scale },
  ]);
  if (patch.members.length === 1) return { ahead, recurrence: [toMember(patch, 0, sums[0], 1 - omega)] };
  return {
    ahead,
    recurrence: [...sums.map((sum, i) => toScratch(own + i, sum)), ...solveFrom(SCRATCH, patch, omega, 1 - omega, own)],
  };
}
