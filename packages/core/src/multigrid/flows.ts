import type { Operator } from '../interfaces.js';

/** By this much the diagonal may grow on the finest level, which is about a cell Péclet number of that size. A block tolerates less. */
const MAX_GROWTH = { scalar: 2, block: 1.05 };

/** Says so if a cycle for the stable operator is far from one for the given. */
export function flowWarning(given: Operator, stable: Operator): string | undefined {
  const [before, after] = [given, stable].map(({ symbol, grid }) => symbol!.coefficient(grid!.shape.fill(0)).norm());
  if (after <= before * (given.grid!.blockSize > 1 ? MAX_GROWTH.block : MAX_GROWTH.scalar)) return undefined;
  return (
    'the cell Péclet number is well above 1 and the scheme is not upwinded, so multigrid may be slow or fail; ' +
    'refine the grid, stabilise the scheme, or use -pc_type lu'
  );
}
