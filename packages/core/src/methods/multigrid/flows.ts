import { addedDiffusion, withDiffusion } from '../../algebra/spectra/upwinding.js';
import { stencilOf, StencilOperator } from '../../engine/operators/stencil-operator.js';
import type { FineLevel, Operator } from '../../framework/interfaces.js';

/** By this much the diagonal may grow on the finest level, which is about a cell Péclet number of that size. A block tolerates less. */
const MOST_GROWTH = { scalar: 2, block: 1.05 };

/** The operator with the diffusion that its sweeps need. Undefined if they need none. */
export function upwinded(operator: Operator, minima: FineLevel['minima']): Operator | undefined {
  const a = stencilOf(operator);
  const [zero] = a && operator.symbol!.nonHermitianOffset() ? minima() : [];
  const diffusion = zero && addedDiffusion(operator.symbol!, zero);
  return diffusion && new StencilOperator(withDiffusion(a!, diffusion), undefined, operator.minima);
}

/** Says so if a cycle for the stable operator is far from one for the given. */
export function flowWarning(given: Operator, stable: Operator): string | undefined {
  const [before, after] = [given, stable].map(({ symbol, grid }) => symbol!.coefficient(grid!.shape.fill(0)).norm());
  if (after <= before * (given.grid!.blockSize > 1 ? MOST_GROWTH.block : MOST_GROWTH.scalar)) return undefined;
  return (
    'the cell Péclet number is well above 1 and the scheme is not upwinded, so multigrid may be slow or fail; ' +
    'refine the grid, stabilise the scheme, or use -pc_type lu'
  );
}
