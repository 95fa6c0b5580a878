import { InputError } from '@symgrid/algebra/errors';
import { cached } from '@symgrid/algebra/arrays';
import type { Communicator } from '@symgrid/host/communicator';
import type { Backend } from '../machine/backend.js';
import type { Heap } from '../machine/heap.js';
import { BYTES, JOB, type Precision, SLOTS } from '../machine/tables.js';
import type { VectorOperation } from '../machine/vector-operations.js';
import { emit } from './emit.js';
import type { HeapVector } from './heap-vector.js';
import type { Layout } from './layout.js';
import type { Pass } from './pass.js';
import type { Task } from './program.js';
import { Queue } from './queue.js';
import { SharedPass } from './shared-pass.js';
import { passTask, vectorTask } from './tasks.js';

interface Area {
  address: number;
  bytes: number;
}

/** Turns passes and vector operations into jobs in the queue. The vectors have their memory. */
export class Jobs {
  readonly queue: Queue;
  /** By layout and operation, and then by the mix of precisions. */
  private readonly vectorTasks = new Map<Layout, Map<VectorOperation, Task[]>>();
  private readonly operands: HeapVector[] = [];
  private readonly scratches = new Map<number | object, Area>();
  private readonly partials: Area = { address: 0, bytes: 0 };

  constructor(
    private readonly heap: Heap,
    private readonly backend: Backend,
    private readonly communicator: Communicator,
  ) {
    this.queue = new Queue(heap, backend);
  }

  /** Compiles a pass that changes the vector in one slot. The result queues it. */
  ofPass(pass: Pass, precision: Precision, changed: number): (vectors: readonly HeapVector[]) => void {
    const { heap, backend, queue } = this;
    const memory = (): ArrayBufferLike => {
      queue.flush();
      return heap.words.buffer;
    };
    const isShared = pass.slots.some(({ layout }) => layout.geometry.bounds);
    const shared = isShared ? new SharedPass(pass, changed, this.communicator, memory) : undefined;
    const emitted = emit(heap, pass, precision, backend.threads, shared ?? { first: 0, end: Infinity });
    shared?.fitTo(emitted.places);
    // Threads may be in different passes at one time, so passes share their scratch rows only if they part them alike.
    const kind = pass.ownsScratch ? pass.family! : backend.threads > 1 ? emitted.scratchBytes : 0;
    const scratch = this.atLeast(
      cached(this.scratches, kind, () => ({ address: 0, bytes: 0 })),
      emitted.scratchBytes,
    );
    const task = passTask(backend, emitted, precision, changed, shared ?? { first: 0, end: emitted.slabs });
    const { table } = emitted;
    const layouts = pass.slots.map(({ layout }) => layout);
    return (vectors) => {
      for (let slot = 0; slot < layouts.length; slot++)
        if (vectors[slot].layout !== layouts[slot] || vectors[slot].precision !== precision) throw foreignVector();
      shared?.before(vectors);
      vectors[changed].replace();
      const job = queue.add(task, vectors);
      const { words } = heap;
      for (let slot = 0; slot < SLOTS; slot++)
        words[(job + JOB.vectors) / 4 + slot] = slot < layouts.length ? vectors[slot].start : scratch;
      words[(job + JOB.pass) / 4] = table;
      shared?.after(vectors[changed]);
    };
  }

  /** An operation on one vector is given it twice. */
  addOperation(operation: VectorOperation, first: HeapVector, second: HeapVector, a: number, b: number): void {
    if (second.layout !== first.layout) throw foreignVector();
    const { units, firstUnit, firstSlab, unitLength } = first.layout.geometry;
    const partials = this.atLeast(this.partials, 8 * (firstSlab + units));
    const { operands } = this;
    operands[0] = first;
    operands[1] = second;
    const job = this.queue.add(this.taskOf(operation, first, second), operands);
    const { words, doubles } = this.heap;
    for (let slot = 0; slot < 2; slot++) {
      const { start, precision } = operands[slot];
      words[(job + JOB.vectors) / 4 + slot] = start + firstUnit * unitLength * BYTES[precision];
    }
    words[(job + JOB.unitLength) / 4] = unitLength;
    words[(job + JOB.partials) / 4] = partials;
    doubles[(job + JOB.scalars) / 8] = a;
    doubles[(job + JOB.scalars) / 8 + 1] = b;
  }

  /** Each unit's share of the inner product that was queued last. */
  shares({ geometry: { firstSlab, units } }: Layout): Float64Array {
    this.queue.flush();
    const start = this.partials.address / 8 + firstSlab;
    return this.heap.doubles.subarray(start, start + units);
  }

  private taskOf(operation: VectorOperation, { layout, precision }: HeapVector, second: HeapVector): Task {
    if (!this.vectorTasks.has(layout)) this.vectorTasks.set(layout, new Map());
    const known = this.vectorTasks.get(layout)!;
    if (!known.has(operation)) known.set(operation, []);
    const mix = Number(precision === 'single') + 2 * Number(second.precision === 'single');
    const precisions = operation.sources?.length === 0 ? 1 : 2;
    return (known.get(operation)![mix] ??= vectorTask(
      this.backend,
      operation,
      layout,
      [precision, second.precision].slice(0, precisions),
    ));
  }

  private atLeast(area: Area, bytes: number): number {
    if (bytes > area.bytes) Object.assign(area, { address: this.heap.allocate(bytes, 64), bytes });
    return area.address;
  }
}

/** Native code checks no address, so this must be caught before it runs. */
export function foreignVector(): Error {
  return new InputError('these vectors belong to different levels');
}
