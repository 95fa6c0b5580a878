import {
  type BlockSymbol,
  defineComponent,
  type FineLevel,
  type Projector,
  ScaledSymbol,
  type SymbolTransfer,
} from '@symgrid/sdk';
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

const known = new WeakMap<BlockSymbol, Map<number, SymbolTransfer | undefined>>();

/** A block with more unknowns than directions first shrinks to one for each, on the same grid. */
export function compatibleTransfer({ symbol: f, grid }: FineLevel, order: number): SymbolTransfer | undefined {
  if (!f || f.nonHermitianOffset() || f.rows < f.dimension || f.dimension < 2) return undefined;
  const shrinks = f.rows > f.dimension;
  const [made, key] = [known.get(f) ?? known.set(f, new Map()).get(f)!, shrinks ? 0 : order];
  if (made.has(key)) return made.get(key);
  const zero = ScaledSymbol.of(f).softest();
  const staggering = staggeringOf(f, zero);
  const p = shrinks ? differenceFactors(f, zero) : staggering && staggeredSymbol(f, zero, staggering, order);
  const transfer = p && {
    symbol: grid.complex ? p : realPart(p),
    halve: zero.map(() => !shrinks),
    nodes: zero.map(() => 1),
    zero,
    // A correction at the boundary would mix other vectors into the null ones.
    boundary: 'truncate' as const,
  };
  return made.set(key, transfer).get(key);
}
