// The smoother for a diffusion operator whose coefficients vary.
import type { Choice, Grid, Variation } from '@symgrid/sdk';

/** Neighbours that usually differ by more than this trap errors in islands, which a coarse grid does not see. */
const ROUGH = 1.3;
/** On the finest level, and on the others, where they are cheap. */
const SWEEPS = { smooth: [1, 2], rough: [2, 4] };

/** `coarsened` are the directions that the transfer coarsens. Undefined if the symbol has to decide. */
export function designForVariation(
  grid: Grid,
  { roughness, jumpsInElements, depth }: Variation,
  coarsened: readonly boolean[],
): Choice | undefined {
  const rough = roughness > ROUGH;
  const first = grid.shape.findIndex((blocks, k) => blocks > 1 && !coarsened[k]);
  if (first > 0 && !coarsened.includes(true, first)) {
    const smoother = first === grid.dimension - 1 ? 'line' : 'plane';
    return { choose: { smoother, ...(rough && { ksp_max_it: 2 }) }, because: `the ${smoother}s are not coarsened` };
  }
  if (grid.components > 1) return undefined;
  if (jumpsInElements && grid.blockSize > 1)
    return { choose: { smoother: 'vertex_patch' }, because: 'the coefficients jump inside elements' };
  const sweeps = SWEEPS[rough ? 'rough' : 'smooth'][Math.min(1, depth)];
  return {
    choose: { smoother: 'coloured_gauss_seidel', ksp_max_it: sweeps },
    because: rough ? 'the coefficients jump from block to block' : 'the coefficients vary gently in most places',
  };
}
