// The design for a diffusion operator whose coefficients vary.
import type { Choice, FineLevel, Variation } from '@symgrid/sdk';
import { endsIfBlind } from '../coarsest.js';

/** Up to this ratio of couplings, which cells of 2.5 to 1 have, a point smoother does well enough. */
const MILD_ANISOTROPY = 6.25;
/** So few lines are a strip. */
const FEWEST_LINES = 3;

export function designForVariation(level: FineLevel, { anisotropy }: Variation): Choice | undefined {
  const { grid, directions } = level;
  const choose = { projector: 'blackbox' };
  if (anisotropy <= MILD_ANISOTROPY || grid.dimension === 1) {
    const high = grid.axes.some(({ nodes }, k) => directions[k] && nodes > 1);
    return {
      choose,
      because: high
        ? 'the coefficients vary, and degree 1 holds the smooth functions of each element'
        : 'the coefficients vary',
    };
  }
  // The smoother solves for all later directions at once, so it does not matter which is the strong one, or where.
  const first = directions.indexOf(true);
  const isStrip = first === grid.dimension - 2 && grid.shape[first] <= FEWEST_LINES;
  if (first === grid.dimension - 1 || (isStrip && endsIfBlind(level))) return undefined;
  const factor =
    anisotropy < Infinity ? `${Number(anisotropy.toPrecision(2))} times as strongly as` : 'far more strongly than';
  const because = `in places one direction is coupled ${factor} another`;
  return { choose: { ...choose, projector_directions: [first] }, because };
}
