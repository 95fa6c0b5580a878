import { defineComponent, type FineLevel, type Projector, ScaledSymbol, type SymbolTransfer } from '@symgrid/sdk';
import { designOnce } from './designs.js';
import { differenceFactors } from './difference-factors.js';
import { realPart } from './splines.js';
import { staggeredSymbol, staggeringOf } from './staggered.js';

export const compatible = defineComponent({
  name: 'compatible',
  help: "keeps the symbol's nearly null vectors, such as the gradients of edge elements",
  options: {
    order: {
      type: 'integer',
      min: 2,
      max: 6,
      default: 2,
      help: 'that of the splines whose differences are kept: 2 for curl curl, and 3 for a solid',
    },
  },
  create: ({ order }): Projector => ({
    setUp(level) {
      const transfer = compatibleTransfer(level, order);
      const because = 'the symbol has no nearly null vectors that are gradients or curls of a few blocks';
      return transfer ?? { choose: { projector: 'bspline' }, because };
    },
  }),
});

/** A block with more unknowns than directions first shrinks to one for each, on the same grid. */
export function compatibleTransfer(level: FineLevel, order: number): SymbolTransfer | undefined {
  const { symbol: f, grid } = level;
  if (!f || f.nonHermitianOffset() || f.rows < f.dimension || f.dimension < 2) return undefined;
  const shrinks = f.rows > f.dimension;
  return designOnce(level, `compatible ${shrinks ? 0 : order}`, () => {
    const zero = ScaledSymbol.of(f).softest();
    const staggering = staggeringOf(f, zero);
    const p = shrinks ? differenceFactors(f, zero) : staggering && staggeredSymbol(f, zero, staggering, order);
    if (!p) return undefined;
    const [halve, nodes] = [zero.map(() => !shrinks), zero.map(() => 1)];
    // A correction at the boundary would mix other vectors into the null ones.
    return { symbol: grid.complex ? p : realPart(p), halve, nodes, zero, boundary: 'truncate' };
  });
}
