// Writes the records of the tile kernel into a solver's memory, and runs them.
import { cached, roundUp } from '@symgrid/algebra/arrays';
import type { Backend } from '../machine/backend.js';
import type { Heap } from '../machine/heap.js';
import { JOB, JOBS } from '../machine/tables.js';
import { POINT, TILE_KINDS, TILE_OPERATION, TILE_SLOTS, type TileKind } from '../machine/tile-kernel.js';
import { runAlone } from './program.js';
import type { Queue } from './queue.js';

export type Slot = keyof typeof TILE_SLOTS;

/** The fields of TILE_OPERATION. `from` is `to` unless it is given, and both are in the scratch. */
export interface Operation {
  readonly to: number;
  readonly toSlot?: Slot;
  readonly from?: number;
  readonly fromSlot?: Slot;
  readonly count: number;
  readonly table?: number;
  readonly other?: number;
  readonly lanes?: readonly number[];
  readonly factor?: number;
}

/** Takes the addresses of y and x. */
export type TilePass = (y: number, x: number) => void;

/** One for each workspace. All its transforms share one work array, and each thread's scratch. */
export class Tiles {
  private readonly areas = { work: { address: 0, bytes: 0, wanted: 0 }, scratch: { address: 0, bytes: 0, wanted: 0 } };
  private readonly known = new Map<string, number>();
  private readonly progressions = new Map<number, { address: number; count: number }>();

  constructor(
    readonly heap: Heap,
    private readonly backend: Backend,
    private readonly queue: Queue,
  ) {}

  need(area: 'work' | 'scratch', bytes: number): void {
    this.areas[area].wanted = Math.max(this.areas[area].wanted, roundUp(bytes, 64));
  }

  /** Returns the record's address. */
  record(kind: TileKind, operation: Operation): number {
    const {
      to,
      toSlot = 'scratch',
      from = to,
      fromSlot = 'scratch',
      count,
      table = 0,
      other = 0,
      lanes = [],
      factor = 1,
    } = operation;
    const list = lanes.length > 0 ? this.once(lanes.join(), () => this.heap.store(lanes)) : 0;
    const fields = [TILE_KINDS.indexOf(kind), count, to, TILE_SLOTS[toSlot], from, TILE_SLOTS[fromSlot], table, other];
    const address = this.heap.store([...fields, list, list + 4 * lanes.length, 0, 0]);
    this.heap.doubles[(address + TILE_OPERATION.factor) / 8] = factor;
    return address;
  }

  /** The record that clears these points of a tile, if there are any. */
  clear(at: number, first: number, end: number): number[] {
    const [to, count] = [at + first * POINT, (end - first) * POINT];
    return count > 0 ? [this.once(`clear ${to} ${count}`, () => this.record('clear', { to, count }))] : [];
  }

  /** The address of something that several transforms may need. */
  once(name: string, make: () => number): number {
    return cached(this.known, name, make);
  }

  offsets(count: number, offsetOf: (index: number) => number): number {
    const address = this.heap.allocate(4 * count);
    const { words } = this.heap;
    for (let i = 0; i < count; i++) words[address / 4 + i] = offsetOf(i);
    return address;
  }

  /** The offsets 0, step, 2 step, … */
  progression(step: number, count: number): number {
    if ((this.progressions.get(step)?.count ?? 0) < count)
      this.progressions.set(step, { address: this.offsets(2 * count, (i) => i * step), count: 2 * count });
    return this.progressions.get(step)!.address;
  }

  /** New zeros, which `fill` may change. It must not allocate. */
  table(doubles: number, fill?: (values: Float64Array) => void): number {
    const address = this.heap.allocate(8 * doubles, 64);
    fill?.(this.view(address, doubles));
    return address;
  }

  view(address: number, doubles: number): Float64Array {
    return this.heap.doubles.subarray(address / 8, address / 8 + doubles);
  }

  /** Each unit is a list of records, and they are independent of each other. `work` is in multiply-adds. */
  pass(units: readonly (readonly number[])[], work: number): TilePass {
    const { heap, backend } = this;
    const starts = [heap.allocate(4 * units.reduce((total, { length }) => total + length, 0))];
    for (const records of units) {
      heap.words.set(records, starts.at(-1)! / 4);
      starts.push(starts.at(-1)! + 4 * records.length);
    }
    const [table, kernel, count] = [heap.store(starts), backend.namedKernel('tiles'), units.length];
    return (y, x) => {
      this.queue.flush();
      const [array, scratch] = [this.area('work', 1), this.area('scratch', backend.threads)];
      const { words } = heap;
      const slots = (JOBS + JOB.vectors) / 4;
      words[slots + TILE_SLOTS.y / 4] = y;
      words[slots + TILE_SLOTS.x / 4] = x;
      words[slots + TILE_SLOTS.work / 4] = array;
      words[slots + TILE_SLOTS.scratch / 4] = scratch;
      words[slots + TILE_SLOTS.heap / 4] = 0;
      words[(JOBS + JOB.unitLength) / 4] = this.areas.scratch.bytes;
      words[(JOBS + JOB.pass) / 4] = table;
      runAlone(heap, backend, kernel, count, work);
    };
  }

  private area(name: 'work' | 'scratch', copies: number): number {
    const area = this.areas[name];
    if (area.wanted > area.bytes) area.address = this.heap.allocate(copies * (area.bytes = area.wanted), 64);
    return area.address;
  }
}
