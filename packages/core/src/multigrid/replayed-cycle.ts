// A small level costs more in JavaScript than in arithmetic, and V8 would take a core to optimise that JavaScript. But the
// lower part of a V-cycle runs the same jobs every time, so it is recorded.
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import { Workspace } from '@symgrid/kernels/runtime/workspace';
import type { Sweeps } from '../interfaces.js';
import { ascend, descend, type Stage } from './cycles.js';

/** A larger level gains more from being fused with the one above it. */
export const LARGEST_REPLAYED = 100_000;

/** The V-cycle of the stages below the first, on the coarse vectors of the first. x starts as zero. */
export function replayedCycle(
  workspace: Workspace,
  stages: readonly Stage[],
  solveCoarsest: Sweeps['sweep'],
): () => void {
  const { level, coarseX, coarseB } = stages.at(-1)!;
  const lower = stages.slice(1).map((stage, k) => [stage, stages[k].coarseX, stages[k].coarseB] as const);
  const down = workspace.replayed(stages[0].coarseB as HeapVector, () => lower.forEach((step) => descend(...step)));
  const up = workspace.replayed(coarseX as HeapVector, () => lower.toReversed().forEach((step) => ascend(...step)));
  return () => {
    down();
    level.clear(coarseX);
    solveCoarsest(coarseX, coarseB);
    up();
  };
}
