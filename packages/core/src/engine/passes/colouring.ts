import { range } from '../../algebra/arrays.js';
import type { Span } from '../runtime/pass.js';
import { type Grid, type Triple, triple } from '../../algebra/stencils/grid.js';
import type { Margins } from '../../algebra/stencils/by-class.js';
import { blocksOf, spansOf } from './spans.js';

/**
 * Colours the blocks of each direction by their index modulo a period. Where a ring is no multiple of the period,
 * each block left over gets a colour of its own. The blocks that a coarser grid keeps come first, so that a sweep ends on
 * those between them. Blocks are visited by colour, the first direction's the slowest.
 */
export class Colouring {
  /** For each direction, the spans of each colour that occurs. */
  readonly spans: Span[][][];
  /** The blocks from here on are left over. */
  private readonly regular: Triple;

  constructor(
    private readonly grid: Grid,
    readonly periods: Triple,
    margins: Margins,
  ) {
    const blocks = blocksOf(grid);
    this.regular = triple((t) => blocks[t] - (grid.box[t].periodic ? blocks[t] % periods[t] : 0));
    // A block next to the leftovers sees other colours than its like in the interior, so it gets a span of its own.
    const tail = triple((t) => {
      const leftover = blocks[t] - this.regular[t];
      return Math.max(margins.tail[t], leftover > 0 ? leftover + periods[t] - 1 : 0);
    });
    this.spans = spansOf(blocks, { head: margins.head, tail }).map((spans, t) => {
      const parts = spans.flatMap(({ first, count }) =>
        range(Math.min(count, periods[t])).map((k) => ({
          first: first + k,
          count: Math.ceil((count - k) / periods[t]),
          stride: periods[t],
        })),
      );
      return range(2 * periods[t])
        .map((colour) => parts.filter(({ first }) => this.colourOf(t, first) === colour))
        .filter((ofColour) => ofColour.length > 0);
    });
  }

  /** Gives a negative number if the block at an offset is visited before `block`, a positive one if after, or 0. */
  comparer(block: Triple): (d0: number, d1: number, d2: number) => number {
    const [i0, i1, i2] = block;
    const [c0, c1, c2] = triple((t) => this.colourOf(t, block[t]));
    return (d0, d1, d2) =>
      (d0 && this.colourOf(0, i0 + d0) - c0) ||
      (d1 && this.colourOf(1, i1 + d1) - c1) ||
      (d2 && this.colourOf(2, i2 + d2) - c2);
  }

  private colourOf(t: number, block: number): number {
    const leftover = block >= this.regular[t] && this.grid.box[t].periodic;
    return leftover
      ? this.periods[t] + block - this.regular[t]
      : (block + (this.grid.box[t].periodic ? 0 : 1)) & (this.periods[t] - 1);
  }
}
