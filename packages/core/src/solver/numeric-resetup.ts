// In a Newton or time loop only the coefficients change. Then the levels, their memory and their compiled passes all stay,
// and the kernels compute the coarse operators and the factors again.
import type { Problem } from '../interfaces.js';
import type { Attempts } from './attempts.js';
import { nullVectorsOf } from './null-vectors.js';
import { rowWeightsOf, type Setup } from './setup.js';

/** The set-up for these operators, in the memory of an earlier one with the default preconditioner. Undefined if they differ too much. */
export function numericResetup(setup: Setup, attempts: Attempts, { nullSpace }: Partial<Problem>): Setup | undefined {
  const start = performance.now();
  const [{ pipeline }, operators] = [setup, attempts.operators()];
  if (operators.source !== operators.operator || pipeline.nullSpace.pieces) return undefined;
  const { vectors, pieces } = nullVectorsOf(operators, attempts.representations.of(operators.operator), nullSpace);
  if (pieces || vectors.length !== pipeline.nullSpace.vectors.length) return undefined;
  if (!pipeline.level.refill(operators.operator, pipeline.weighting !== undefined)) return undefined;
  pipeline.workspace.backend.startWorkers();
  pipeline.workspace.revise();
  pipeline.nullSpace.vectors = vectors;
  pipeline.nullSpace.load();
  const rowWeights = rowWeightsOf(operators, pipeline);
  return { ...setup, operators, rowWeights, seconds: (performance.now() - start) / 1000 };
}
