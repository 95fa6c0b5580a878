// Whether the method that was designed for some coefficients still suits the next ones, in a Newton or time loop.
import { EVEN_SPREAD } from '@symgrid/algebra/sparse/row-weights';
import { VaryingStencil } from '@symgrid/algebra/varying/varying-stencil';
import { type Facts, VaryingOperator } from './operator.js';

/** How far the coefficients may drift from those that the method was designed for. */
const DRIFT = { variation: 1.5, diagonal: 100 };

/** `weighted` says that the set-up has row weights. */
export function isAlike(designed: VaryingOperator, next: VaryingOperator, weighted: boolean): boolean {
  const [before, after] = [designed.cut?.unknowns ?? [], next.cut?.unknowns ?? []];
  return (
    patternOf(designed.varying) === patternOf(next.varying) &&
    before.length === after.length &&
    before.every((index, k) => index === after[k]) &&
    suits(designed.facts, next.facts) &&
    (weighted || next.facts.diagonal[1] / next.facts.diagonal[0] <= EVEN_SPREAD)
  );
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
