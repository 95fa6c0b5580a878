import { InputError } from '@symgrid/algebra/errors';
import { cached, leastCommonMultiple, modulo, range, roundUp } from '@symgrid/algebra/arrays';
import { type Grid, nodeCount, type Triple } from '@symgrid/algebra/stencils/grid';
import type { Communicator, Part } from '@symgrid/host/communicator';
import { UNIT_MULTIPLE } from '../machine/vector-operations.js';

/** A grid with one slab has its vectors cut into units of this many elements. */
const UNIT = 4096;
/** A subrow is a whole number of these: a cache line of doubles where that wastes little, and else a Wasm register of singles. */
const SUBROW_MULTIPLE = { long: 8, short: 4, longFrom: 64 };
/** A coarse level that would leave a rank fewer unknowns than this is kept whole on every rank. */
const MIN_SHARE = 400;

/** All lengths are in elements. */
export interface Geometry {
  readonly split: number;
  readonly subrow: number;
  readonly row: number;
  readonly slab: number;
  /** Where component 0 of block (0, 0, 0) lies. */
  readonly origin: number;
  readonly length: number;
  /** Vector kernels work on `units` stretches of `unitLength`, from `firstUnit` on. Ghost slabs are left out. */
  readonly unitLength: number;
  readonly units: number;
  readonly firstUnit: number;
  /** This process holds the slabs from `firstSlab` up to `endSlab`. */
  readonly firstSlab: number;
  readonly endSlab: number;
  /** Rank r holds the slabs from `bounds[r]` up to `bounds[r + 1]`. Undefined if each holds all. */
  readonly bounds: readonly number[] | undefined;
}

/**
 * How the vectors of one grid lie in memory. A row of the grid is stored as subrows: a contiguous array for each component and
 * each remainder of the block index modulo `split`. So a SIMD register holds one component of blocks of one colour. Zero
 * ghost cells surround the grid, and the unknowns that a cut block lacks are zero too.
 *
 * Operations state what they need with `require`; the first use of `geometry` settles it.
 */
export class Layout {
  private ghosts: Triple = [0, 0, 0];
  private leastSplit = 1;
  private settled: Geometry | undefined = undefined;
  private knownScale: number | undefined = undefined;
  private parent: { layout: Layout; step: number; always: boolean } | undefined = undefined;
  private whole = false;
  private partnerSplit: (() => number) | undefined = undefined;
  private readonly colocatedLayouts = new Map<string, Layout>();

  /** With `splitOf`, the split follows from another layout's. */
  constructor(
    readonly grid: Grid,
    private readonly ranks: Pick<Communicator, 'rank' | 'size'>,
    private readonly splitOf?: () => number,
  ) {}

  /** Its split becomes a multiple of `split`. */

  require(ghosts: Triple, split = 1): void {
    const wider = this.ghosts.map((width, t) => Math.max(width, ghosts[t]));
    if (!this.allows(ghosts, split)) {
      throw new InputError("a level's relaxations must be made during set-up, not during a sweep");
    }
    this.ghosts = [wider[0], wider[1], wider[2]];
    this.leastSplit = leastCommonMultiple(this.leastSplit, split);
  }

  /** Whether it has these, or can still get them. */
  allows(ghosts: Triple, split: number): boolean {
    return !this.settled || (this.leastSplit % split === 0 && ghosts.every((width, t) => width <= this.ghosts[t]));
  }

  /** The layout of coefficients that go with these vectors: it has their split, ghosts and slabs. Asking for it fixes this layout. */
  colocated(grid: Grid): Layout {
    return cached(this.colocatedLayouts, `${grid.shape} ${grid.width}`, () => {
      const { split } = this.geometry;
      const layout = new Layout(grid, this.ranks, () => split);
      layout.require(this.ghosts);
      layout.follow(this, 1, true);
      return layout;
    });
  }

  /** Distributes its slabs over the ranks like those of a finer layout, unless it is too small for that and `always` is not set. */
  follow(layout: Layout, step: number, always = false): void {
    this.parent ??= { layout, step, always };
  }

  /** Vectors are copied to and from a layout with this split, for which one split must divide the other. */
  exchangeWith(split: () => number): void {
    this.partnerSplit ??= split;
  }

  /** As far as it is known. */
  get split(): number {
    if (this.settled) return this.settled.split;
    if (this.splitOf) return this.splitOf();
    const [own, other] = [this.leastSplit, this.partnerSplit?.() ?? 1];
    return other % own === 0 ? own : leastCommonMultiple(own, other);
  }

  /** Every process holds all of each vector. */
  keepWhole(): void {
    this.whole = true;
  }

  /** Whether it may yet be shared out among several processes. */
  get mayBeShared(): boolean {
    return this.ranks.size > 1 && this.grid.dimension > 1 && !this.whole && (this.parent?.layout.mayBeShared ?? true);
  }

  /** How many of the finest level's slabs one of its own stands for, once set-up has ended. */
  get scale(): number {
    return (this.knownScale ??= this.parent ? this.parent.step * this.parent.layout.scale : 1);
  }

  get geometry(): Geometry {
    return (this.settled ??= this.settle());
  }

  /** The unknowns that this process holds. */
  get part(): Part {
    const [axis] = this.grid.box;
    const before = (slab: number): number =>
      (Math.max(0, Math.min(nodeCount(axis), slab * axis.nodes - axis.skipFirst)) * this.grid.size) / nodeCount(axis);
    return { first: before(this.geometry.firstSlab), end: before(this.geometry.endSlab) };
  }

  /** Where an element lies, from the start of the vector. */
  indexOf(i0: number, i1: number, i2: number, component: number): number {
    const { origin, slab, row, subrow, split } = this.geometry;
    const part = modulo(i2, split);
    return origin + i0 * slab + i1 * row + (part * this.grid.width + component) * subrow + (i2 - part) / split;
  }

  private settle(): Geometry {
    const { grid, ghosts } = this;
    const [slabs, rows, blocks] = grid.box.map((axis) => axis.blocks);
    const { split } = this;
    // The ghost cells that end one subrow also begin the next.
    const gap = Math.ceil(ghosts[2] / split);
    const needed = Math.ceil(blocks / split) + gap;
    const subrow = roundUp(needed, needed < SUBROW_MULTIPLE.longFrom ? SUBROW_MULTIPLE.short : SUBROW_MULTIPLE.long);
    const row = subrow * split * grid.width;
    // A masked store rewrites a few elements past its subrow, which must not belong to another thread's slab.
    const lead = roundUp(gap + SUBROW_MULTIPLE.short, 2 * SUBROW_MULTIPLE.long);
    const used = roundUp(lead + row * (rows + 2 * ghosts[1]), UNIT_MULTIPLE);
    const unitLength = grid.dimension === 1 ? Math.min(UNIT, used) : used;
    const slab = roundUp(used, unitLength);
    // A pass may begin a slab early, and a patch may end one late.
    const bounds = this.share(ghosts[0] + 2);
    const ghostSlabs = ghosts[0] + (bounds ? 2 : 0);
    const [firstSlab, endSlab] = bounds ? bounds.slice(this.ranks.rank) : [0, slabs];
    const origin = ghostSlabs * slab + lead + ghosts[1] * row;
    const units = ((endSlab - firstSlab) * slab) / unitLength;
    return {
      split,
      subrow,
      row,
      slab,
      origin,
      length: slab * (endSlab - firstSlab + 2 * ghostSlabs),
      unitLength,
      units,
      firstUnit: ghostSlabs,
      firstSlab,
      endSlab,
      bounds,
    };
  }

  /** A rank that holds any slabs holds at least `least`, so that its neighbours' ghosts all come from it. */
  private share(least: number): readonly number[] | undefined {
    if (!this.mayBeShared) return undefined;
    const { blocks } = this.grid.box[0];
    if (!this.parent) {
      const active = Math.min(this.ranks.size, Math.floor(blocks / least));
      return active < 2
        ? undefined
        : range(this.ranks.size + 1).map((rank) => Math.min(blocks, Math.floor((rank * blocks) / active)));
    }
    const { layout, step, always } = this.parent;
    const above = layout.geometry.bounds;
    if (!above) return undefined;
    const bounds = coarserBounds(above, step, blocks);
    const thinnest = Math.min(
      ...range(this.ranks.size)
        .filter((rank) => above[rank] < above[rank + 1])
        .map((rank) => bounds[rank + 1] - bounds[rank]),
    );
    return always || (thinnest >= least && (thinnest * this.grid.length) / blocks >= MIN_SHARE) ? bounds : undefined;
  }
}

/** Coarse slab I goes to the rank that holds the fine slab step·I. */
export function coarserBounds(bounds: readonly number[], step: number, blocks: number): number[] {
  return bounds.map((bound) => (bound === bounds.at(-1) ? blocks : Math.min(blocks, Math.ceil(bound / step))));
}
