import { range } from '../arrays.js';
import { FAR, type Grid, locate, ORIGIN, triple, type Triple } from './grid.js';

/** How many blocks at each end of each direction are treated one by one. */
export interface Margins {
  readonly head: Triple;
  readonly tail: Triple;
}

export const NO_MARGINS: Margins = { head: ORIGIN, tail: ORIGIN };

/** The narrowest that hold both. */
export function widerMargins(a: Margins, b: Margins): Margins {
  return { head: triple((t) => Math.max(a.head[t], b.head[t])), tail: triple((t) => Math.max(a.tail[t], b.tail[t])) };
}

/** The margins, widened to hold the blocks that lack nodes. */
export function withCuts({ box }: Grid, margins: Margins): Margins {
  return widerMargins(margins, {
    head: triple((t) => Math.sign(box[t].skipFirst)),
    tail: triple((t) => Math.sign(box[t].skipLast)),
  });
}

/** The narrowest margins that hold these blocks of each direction. Each block goes with its nearer end. */
export function marginsAround({ box }: Grid, blocksAlong: (t: number) => readonly number[]): Margins {
  const held = range(3).map(blocksAlong);
  const depth = (of: (block: number, blocks: number) => number): Triple =>
    triple((t) => held[t].reduce((most, block) => Math.max(most, of(block, box[t].blocks)), 0));
  return {
    head: depth((block, blocks) => (2 * block < blocks ? block + 1 : 0)),
    tail: depth((block, blocks) => (2 * block >= blocks ? blocks - block : 0)),
  };
}

/** The blocks of one direction that lie in its margins, ascending. */
export function marginBlocks(blocks: number, head: number, tail: number): number[] {
  const count = Math.min(blocks, head + tail);
  return range(count).map((k) => (k < head ? k : blocks - count + k));
}

/** A value for each class of blocks, computed on first use. Blocks of one class differ only outside the margins. */
export class ByClass<T> {
  private readonly values: (T | undefined)[] = [];
  /** For each direction, a block of each class: FAR, then those of the margins. */
  private readonly places: number[][];

  /** `compute` gets the first block that is asked about, and its place: FAR where it lies outside the margins. */
  constructor(
    private readonly grid: Grid,
    private readonly margins: Margins,
    private readonly compute: (place: Triple, block: Triple) => T,
  ) {
    this.places = grid.box.map(({ blocks }, t) => [FAR].concat(marginBlocks(blocks, margins.head[t], margins.tail[t])));
  }

  at(i0: number, i1: number, i2: number): T {
    const { places } = this;
    const c0 = places[0].length === 1 || i0 === FAR ? 0 : this.classOf(0, i0);
    const c1 = places[1].length === 1 || i1 === FAR ? 0 : this.classOf(1, i1);
    const c2 = places[2].length === 1 || i2 === FAR ? 0 : this.classOf(2, i2);
    const index = (c0 * places[1].length + c1) * places[2].length + c2;
    return (this.values[index] ??= this.compute([places[0][c0], places[1][c1], places[2][c2]], [i0, i1, i2]));
  }

  /** The value of every class that the grid has, and of the interior. */
  all(): T[] {
    const result: T[] = [];
    for (const i0 of this.places[0])
      for (const i1 of this.places[1]) for (const i2 of this.places[2]) result.push(this.at(i0, i1, i2));
    return result;
  }

  private classOf(t: number, block: number): number {
    const count = this.places[t].length;
    const axis = this.grid.box[t];
    const i = locate(axis, block);
    if (i < this.margins.head[t]) return i + 1;
    return i < axis.blocks && i >= axis.blocks - this.margins.tail[t] ? count - (axis.blocks - i) : 0;
  }
}
