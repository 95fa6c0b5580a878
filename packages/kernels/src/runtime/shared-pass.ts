// What a pass needs when ranks share its grid: each one's slabs, fresh ghosts before it, and a delivery after it.
import { modulo, range } from '@symgrid/algebra/arrays';
import { BYTES } from '../machine/tables.js';
import type { Communicator } from '@symgrid/host/communicator';
import type { HeapVector } from './heap-vector.js';
import { coarserBounds, type Layout } from './layout.js';
import type { Pass } from './pass.js';
import type { Place } from './terms.js';

export class SharedPass {
  /** The slabs of the pass that this rank does. */
  readonly first: number;
  readonly end: number;
  /** For each slot, how many ghost slabs some rank reads. */
  private widths: readonly number[] = [];
  /** How many slabs before and after its anchor's a patch changes. */
  private behind = 0;
  private ahead = 0;
  /** Where each rank's results go, if the vector that changes is whole on every rank. */
  private readonly gathered: readonly number[] | undefined;

  /** For a pass that has a vector which is shared out. */
  constructor(
    private readonly pass: Pass,
    private readonly changed: number,
    private readonly communicator: Communicator,
    /** With all that was queued done. */
    private readonly memory: () => ArrayBufferLike,
  ) {
    const { geometry, grid } = pass.slots[changed].layout;
    const { layout, ratio } = pass.slots.find((slot) => slot.layout.geometry.bounds)!;
    this.gathered = geometry.bounds
      ? undefined
      : coarserBounds(layout.geometry.bounds!, ratio?.[0] ?? 1, grid.box[0].blocks);
    [this.first, this.end] = this.shareOf(communicator.rank);
  }

  /** Learns how far the terms reach. */
  fitTo(places: readonly Place[]): void {
    [this.behind, this.ahead] = [places[0].behind, places[0].ahead];
    this.widths = this.pass.slots.map(({ layout }, slot) => {
      const { low, high, ratio } = places[slot];
      const { bounds, firstUnit } = layout.geometry;
      const beyond = (rank: number): number => {
        const [first, end] = this.shareOf(rank);
        return first === end
          ? 0
          : Math.max(bounds![rank] - (ratio[0] * first + low), ratio[0] * (end - 1) + high - (bounds![rank + 1] - 1));
      };
      return bounds ? Math.min(firstUnit, Math.max(...range(this.communicator.size).map(beyond))) : 0;
    });
  }

  before(vectors: readonly HeapVector[]): void {
    vectors.forEach((vector, slot) => {
      const width = this.widths[slot];
      if (width <= vector.freshGhosts) return;
      vector.freshGhosts = width;
      const { firstSlab: first, endSlab: end } = vector.layout.geometry;
      if (first === end) return;
      const [previous, next] = this.neighbours(vector.layout);
      this.communicator.exchange(
        this.slabs(vector, end - width, width),
        next,
        this.slabs(vector, first - width, width),
        previous,
      );
      this.communicator.exchange(this.slabs(vector, first, width), previous, this.slabs(vector, end, width), next);
    });
  }

  after(vector: HeapVector): void {
    const { firstSlab: first, endSlab: end, slab } = vector.layout.geometry;
    if (this.gathered) {
      return this.communicator.gather(
        this.slabs(vector, 0, end),
        this.gathered.map((bound) => bound * slab * BYTES[vector.precision]),
      );
    }
    if (first === end) return;
    // A patch near a rank's end has changed its neighbour's nearest slabs, which no patch of this colour there touches.
    const [previous, next] = this.neighbours(vector.layout);
    const inPass = (i: number): boolean =>
      this.pass.groups.some(
        ({ slabs }) =>
          i >= slabs.first && (i - slabs.first) % slabs.stride === 0 && (i - slabs.first) / slabs.stride < slabs.count,
      );
    /** How many slabs the patches change beyond a bound. `anchor(k)` is the slab from which they reach k + 1 beyond it. */
    const spilt = (reach: number, anchor: (k: number) => number): number =>
      range(reach).findLastIndex((k) => inPass(modulo(anchor(k), vector.layout.grid.box[0].blocks))) + 1;
    const deliver = (given: Uint8Array, to: number | undefined, taken: Uint8Array, from: number | undefined): void =>
      this.communicator.exchange(given, given.length > 0 ? to : undefined, taken, taken.length > 0 ? from : undefined);
    const { ahead, behind } = this;
    if (ahead > 0) {
      const [given, taken] = [end, first].map((bound) => spilt(ahead, (k) => bound - ahead + k));
      deliver(this.slabs(vector, end, given), next, this.slabs(vector, first, taken), previous);
    }
    if (behind > 0) {
      const [given, taken] = [first, end].map((bound) => spilt(behind, (k) => bound + behind - 1 - k));
      deliver(this.slabs(vector, first - given, given), previous, this.slabs(vector, end - taken, taken), next);
    }
  }

  /** A cell that two ranks' slabs meet in is done by both. */
  private shareOf(rank: number): number[] {
    const { layout, ratio = [1] } = this.pass.slots[this.changed];
    const [first, end] = (this.gathered ?? layout.geometry.bounds!).slice(rank);
    return first === end ? [0, 0] : [Math.floor(first / ratio[0]), Math.ceil(end / ratio[0])];
  }

  /** Ranks that hold nothing come last, and are nobody's neighbour. */
  private neighbours({ geometry, grid }: Layout): [previous: number | undefined, next: number | undefined] {
    const { blocks, periodic } = grid.box[0];
    const last = geometry.bounds!.indexOf(blocks) - 1;
    const { rank } = this.communicator;
    return [rank > 0 ? rank - 1 : periodic ? last : undefined, rank < last ? rank + 1 : periodic ? 0 : undefined];
  }

  private slabs({ layout, address, precision }: HeapVector, first: number, count: number): Uint8Array {
    const { slab, firstSlab, firstUnit } = layout.geometry;
    const bytes = slab * BYTES[precision];
    return new Uint8Array(this.memory(), address + (first - firstSlab + firstUnit) * bytes, count * bytes);
  }
}
