import type { Assignment, Group, Pass, Span, PassStep } from '@symgrid/kernels/runtime/pass';
import type { Grid, Triple } from '@symgrid/algebra/stencils/grid';
import { type Margins, marginBlocks } from '@symgrid/algebra/stencils/by-class';

/** For each direction: a span for each block in the margins, and one for all between them, ascending. */
export function spansOf(blocks: readonly number[], { head, tail }: Margins): Span[][] {
  return blocks.map((n, t) => {
    const spans = marginBlocks(n, head[t], tail[t]).map((first) => ({ first, count: 1, stride: 1 }));
    const count = n - head[t] - tail[t];
    return count > 0 ? spans.toSpliced(head[t], 0, { first: head[t], count, stride: 1 }) : spans;
  });
}

export function blocksOf(grid: Grid): number[] {
  return grid.box.map((axis) => axis.blocks);
}

/** A group for each span of slabs and each span of rows. */
export function groupsOf(
  slabSpans: readonly Span[],
  rowSpans: readonly Span[],
  stepsOf: (slabs: Span, rows: Span) => PassStep[],
): Group[] {
  return slabSpans.flatMap((slabs) => rowSpans.map((rows) => ({ slabs, rows, steps: stepsOf(slabs, rows) })));
}

/** One parallel step for each box of spans. `assignmentsAt` is asked about the box's first block. */
export function parallelGroups(
  spans: readonly (readonly Span[])[],
  assignmentsAt: (block: Triple) => Assignment[],
): Group[] {
  return groupsOf(spans[0], spans[1], (slabs, rows) =>
    spans[2].map((span) => ({
      kind: 'parallel',
      span,
      assignments: assignmentsAt([slabs.first, rows.first, span.first]),
    })),
  );
}

/** The groups of a pass, with each step changed. */
export function mapSteps({ groups }: Pass, change: (step: PassStep) => PassStep): Group[] {
  return groups.map((group) => ({ ...group, steps: group.steps.map(change) }));
}
