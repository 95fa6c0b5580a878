import type { Grid, Triple } from '../stencils/grid.js';
import { ELEMENTS_PER_TURN } from '../wasm/vector-kernels.js';

/** A grid with one slab has its vectors cut into units of this many elements. */
const UNIT = 4096;

/** All lengths are in elements. */
export interface Geometry {
  readonly split: number;
  readonly plane: number;
  readonly row: number;
  readonly slab: number;
  /** Where component 0 of block (0, 0, 0) lies. */
  readonly origin: number;
  readonly length: number;
  /** Vector kernels work on `units` stretches of `unitLength`, from `firstUnit` on. Ghost slabs are left out. */
  readonly unitLength: number;
  readonly units: number;
  readonly firstUnit: number;
}

/**
 * How the vectors of one grid lie in memory. A row of the grid is a set of planes, one for each component and each
 * remainder of the block index modulo `split`. So a SIMD register holds one component of blocks of one colour. Zero
 * ghost cells surround the grid, and the unknowns that a cut block lacks are zero too.
 *
 * Operations state what they need with `require`; the first use of `geometry` settles it.
 */
export class Layout {
  private ghosts: Triple = [0, 0, 0];
  private leastSplit = 1;
  private settled: Geometry | undefined;

  /** With `splitOf`, the split follows from another layout's. */
  constructor(
    readonly grid: Grid,
    private readonly splitOf?: () => number,
  ) {}

  /** `split` is a power of two. */
  require(ghosts: Triple, split = 1): void {
    const wider = this.ghosts.map((width, t) => Math.max(width, ghosts[t]));
    if (this.settled && (split > this.leastSplit || wider.some((width, t) => width > this.ghosts[t]))) {
      throw new Error("a level's relaxations must be made during set-up, not during a sweep");
    }
    this.ghosts = [wider[0], wider[1], wider[2]];
    this.leastSplit = Math.max(this.leastSplit, split);
  }

  get geometry(): Geometry {
    return (this.settled ??= this.settle());
  }

  /** Where an element lies, from the start of the vector. */
  indexOf(i0: number, i1: number, i2: number, component: number): number {
    const { origin, slab, row, plane, split } = this.geometry;
    const phase = i2 & (split - 1);
    return origin + i0 * slab + i1 * row + (component * split + phase) * plane + (i2 - phase) / split;
  }

  private settle(): Geometry {
    const { grid, ghosts } = this;
    const [slabs, rows, blocks] = grid.box.map((axis) => axis.blocks);
    const split = this.splitOf?.() ?? this.leastSplit;
    // The ghost cells that end one plane also begin the next.
    const gap = Math.ceil(ghosts[2] / split);
    const plane = roundUp(Math.ceil(blocks / split) + gap, ELEMENTS_PER_TURN);
    const row = plane * split * grid.width;
    // A masked store rewrites a few elements past its plane, which must not belong to another thread's slab.
    const lead = roundUp(gap, ELEMENTS_PER_TURN) + ELEMENTS_PER_TURN;
    const used = lead + row * (rows + 2 * ghosts[1]);
    const unitLength = grid.dimension === 1 ? Math.min(UNIT, used) : used;
    const slab = roundUp(used, unitLength);
    const origin = ghosts[0] * slab + lead + ghosts[1] * row;
    const units = (slabs * slab) / unitLength;
    return {
      split,
      plane,
      row,
      slab,
      origin,
      length: slab * (slabs + 2 * ghosts[0]),
      unitLength,
      units,
      firstUnit: ghosts[0],
    };
  }
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
