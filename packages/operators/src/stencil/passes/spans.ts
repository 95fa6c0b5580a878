import type { Assignment, Group, Span } from '@symgrid/kernels/runtime/pass';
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

/** One parallel step for each box of spans. `assignmentsAt` is asked about the box's first block. */
export function parallelGroups(
  spans: readonly (readonly Span[])[],
  assignmentsAt: (block: Triple) => Assignment[],
): Group[] {
  return spans[0].flatMap((slabs) =>
    spans[1].map((rows) => ({
      slabs,
      rows,
      steps: spans[2].map((span) => ({
        kind: 'parallel' as const,
        span,
        assignments: assignmentsAt([slabs.first, rows.first, span.first]),
      })),
    })),
  );
}
