import { cached, range } from '@symgrid/algebra/arrays';
import type { Span } from '@symgrid/kernels/runtime/pass';
import { type Grid, type Triple, triple } from '@symgrid/algebra/stencils/grid';
import type { Margins } from '@symgrid/algebra/stencils/by-class';
import type { Patch } from '@symgrid/algebra/stencils/patches';
import { append, emptyRow, type Row } from '@symgrid/algebra/stencils/row';
import { blocksOf, spansOf } from './spans.js';

type Couplings = Readonly<Record<'before' | 'after', readonly Row[]>>;

/**
 * Colours the blocks of each direction by their index modulo a period. Where the length of a periodic direction is no
 * multiple of it, each block left over gets a colour of its own. The blocks that a coarser grid keeps come first, so that a
 * sweep ends on those between them. Blocks are visited by colour, the first direction's the slowest. In the red-black order
 * that is done twice: for the colours with an even sum, and then for the others.
 */
export class Colouring {
  /** For each direction, the spans of each colour that occurs. */
  readonly spans: Span[][][];
  /** The blocks from here on are left over. */
  private readonly regular: Triple;
  private readonly known = new Map<Patch, Map<string, Couplings>>();

  constructor(
    private readonly grid: Grid,
    readonly periods: Triple,
    margins: Margins,
    private readonly redBlack = false,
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

  /** The passes of a sweep: the slabs of one colour, and those of their blocks that it visits. */
  passes(backward: boolean): { slabs: Span[]; visits: (block: Triple) => boolean }[] {
    const all = range(this.redBlack ? 2 : 1).flatMap((parity) =>
      this.spans[0].map((slabs) => ({ slabs, visits: (block: Triple) => this.parityOf(...block) === parity })),
    );
    return backward ? all.reverse() : all;
  }

  /** The outer terms of a patch, parted into those that a forward sweep visits before it and those that it visits after. */
  couplings(patch: Patch, anchor: Triple): Couplings {
    const byAnchor = cached(this.known, patch, () => new Map());
    return cached(byAnchor, anchor.join(), () => {
      const own = patch.members[0].component;
      const result = { before: patch.outer.map(emptyRow), after: patch.outer.map(emptyRow) };
      patch.outer.forEach(({ columns, values }, i) => {
        for (let e = 0, k = 0, order = 0; e < values.length; e++, k += 4) {
          const d0 = columns[k];
          const d1 = columns[k + 1];
          const d2 = columns[k + 2];
          if (k === 0 || d2 !== columns[k - 2] || d1 !== columns[k - 3] || d0 !== columns[k - 4])
            order = this.orderOf(anchor, d0, d1, d2);
          append(
            ((order || columns[k + 3] - own) < 0 ? result.before : result.after)[i],
            d0,
            d1,
            d2,
            columns[k + 3],
            values[e],
          );
        }
      });
      return result;
    });
  }

  /** Negative if the block at this offset is visited sooner, and positive if later. */
  orderOf(anchor: Triple, d0: number, d1: number, d2: number): number {
    const halves =
      this.parityOf(anchor[0] + d0, anchor[1] + d1, anchor[2] + d2) - this.parityOf(anchor[0], anchor[1], anchor[2]);
    return halves || this.compare(0, anchor[0], d0) || this.compare(1, anchor[1], d1) || this.compare(2, anchor[2], d2);
  }

  /** The same for all blocks of one colour. */
  nameOf(block: Triple): string {
    return block.map((i, t) => this.colourOf(t, i)).join();
  }

  private parityOf(i0: number, i1: number, i2: number): number {
    return this.redBlack ? (this.colourOf(0, i0) + this.colourOf(1, i1) + this.colourOf(2, i2)) & 1 : 0;
  }

  private compare(t: number, block: number, distance: number): number {
    return distance && this.colourOf(t, block + distance) - this.colourOf(t, block);
  }

  private colourOf(t: number, block: number): number {
    const leftover = block >= this.regular[t] && this.grid.box[t].periodic;
    return leftover
      ? this.periods[t] + block - this.regular[t]
      : (block + (this.grid.box[t].periodic ? 0 : 1)) & (this.periods[t] - 1);
  }
}
