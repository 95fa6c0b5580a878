// In a Newton or time loop only the coefficients change. Then the levels, their memory and their compiled passes all stay,
// and the kernels compute the coarse operators and the factors again.
import { EVEN_SPREAD } from '../../algebra/sparse/row-weights.js';
import type { VaryingStencil } from '../../algebra/varying/varying-stencil.js';
import { VaryingLevel } from '../../engine/levels/varying/level.js';
import { type Facts, varyingOf } from '../../engine/operators/varying-operator.js';
import type { Problem } from '../../framework/interfaces.js';
import { nullVectorsOf } from './null-vectors.js';
import type { Operators } from './pipeline.js';
import { rowWeightsOf, type Setup } from './setup.js';

/** How far the coefficients may drift from those that the method was designed for. */
const DRIFT = { variation: 1.5, diagonal: 100 };

/** The set-up for these operators, in the memory of an earlier one with the default preconditioner. Undefined if they differ too much. */
export function renewed(setup: Setup, operators: Operators, { nullSpace }: Partial<Problem>): Setup | undefined {
  const start = performance.now();
  const { pipeline } = setup;
  const [{ level }, next] = [pipeline, varyingOf(operators.operator)];
  if (!next || operators.source !== next || !pipeline.followsCoefficients || !(level instanceof VaryingLevel))
    return undefined;
  const { varying, facts, cut } = level.operator;
  const [before, after] = [cut?.unknowns ?? [], next.cut?.unknowns ?? []];
  const { vectors = [], pieces } = nullVectorsOf(operators, nullSpace) ?? {};
  const alike =
    !(pieces ?? pipeline.nullSpace.pieces) &&
    patternOf(varying) === patternOf(next.varying) &&
    before.length === after.length &&
    before.every((index, k) => index === after[k]) &&
    vectors.length === pipeline.nullSpace.vectors.length &&
    suits(facts, next.facts) &&
    (pipeline.weighting || next.facts.diagonal[1] / next.facts.diagonal[0] <= EVEN_SPREAD);
  if (!alike) return undefined;
  level.resident.source = next.coefficients;
  pipeline.workspace.backend.muster();
  pipeline.workspace.revise();
  pipeline.nullSpace.vectors = vectors;
  pipeline.nullSpace.load();
  const rowWeights = rowWeightsOf(operators, pipeline);
  return { ...setup, operators, rowWeights, seconds: (performance.now() - start) / 1000 };
}

/** The positions of nodes that were found from a matrix differ a little with its coefficients. */
function patternOf({ grid, shares, storage }: VaryingStencil): string {
  const axes = grid.axes.map((axis) => ({ ...axis, positions: axis.positions?.map((x) => Math.round(20 * x)) }));
  return JSON.stringify([axes, grid.components, grid.complex, shares, storage]);
}

function suits(designed: Facts, { variation, diagonal }: Facts): boolean {
  const near = (x: number, y: number, factor: number): boolean => x / y < factor && y / x < factor && x / y > 0;
  return (
    designed.variation !== undefined &&
    variation !== undefined &&
    near(variation.anisotropy, designed.variation.anisotropy, DRIFT.variation) &&
    variation.jumpsInElements === designed.variation.jumpsInElements &&
    near(variation.roughness, designed.variation.roughness, DRIFT.variation) &&
    diagonal.every((value, k) => near(value, designed.diagonal[k], DRIFT.diagonal))
  );
}
