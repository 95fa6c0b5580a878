import { once } from '@symgrid/algebra/arrays';
import { memo } from '@symgrid/algebra/memo';
import { host } from '@symgrid/host';
import type { Backend, KernelName } from '../machine/backend.js';
import type { Heap } from '../machine/heap.js';
import { type Precision, TEAM } from '../machine/tables.js';
import { reportAbsence, Team } from '../machine/team.js';
import type { VectorOperation } from '../machine/vector-operations.js';
import { kernelIndex, kernelModule } from './module.js';
import { vectorKernelName } from './vector-kernels.js';

/** About a millisecond, which bridges the coarse levels that the main thread does alone. */
const WORKER_SPINS = 1_500_000;
const MAIN_SPINS = 20_000;
/** A chunk takes well under a second, so a worker that holds one for this many milliseconds is dead. */
const PATIENCE = 60_000;
const NAP = 100;

// All of a worker's logic is in `serve`.
const WORKER_SOURCE = `({ module: kernels, memory, thread, alive, failed, unfinished }) => {
  const words = new Int32Array(memory.buffer);
  try {
    new WebAssembly.Instance(kernels, { env: { memory } }).exports.serve(thread);
  } catch {
    Atomics.store(words, failed, 1);
    Atomics.sub(words, unfinished, 1);
    Atomics.notify(words, unfinished);
  } finally {
    Atomics.store(words, alive, 0);
  }
}`;

type Exports = Record<'run' | 'work', (...parameters: number[]) => void>;

/** The portable back end: one WebAssembly module, whose kernels walk the tables. */
export class WasmBackend implements Backend {
  readonly name = 'wasm';
  readonly leastSharedWork = 60_000;
  private readonly team: Team;
  private readonly exports = once(() => memo(this.heap, instantiate, () => instantiate(this.heap)));

  constructor(
    private readonly heap: Heap,
    readonly threads: number,
  ) {
    this.team = new Team(heap.words, threads, WORKER_SPINS, (thread) => {
      const places = { alive: TEAM.alive / 4 + thread, failed: TEAM.failed / 4, unfinished: TEAM.unfinished / 4 };
      host.threads.start(
        WORKER_SOURCE,
        { module: kernelModule(), memory: heap.memory, thread, ...places },
        reportAbsence,
      );
    });
    this.startWorkers();
  }

  passKernel(_pass: number, precision: Precision): number {
    return kernelIndex(`pass_${precision}`);
  }

  vectorKernel(operation: VectorOperation, precisions: readonly Precision[]): number {
    return kernelIndex(vectorKernelName(operation, precisions));
  }

  namedKernel(name: KernelName): number {
    return kernelIndex(name);
  }

  run(calls: number, end: number): void {
    this.exports().run(calls, end, 0);
  }

  share(program: number, chunks: number): void {
    const { work } = this.exports();
    this.team.publish(program, chunks);
    Atomics.notify(this.heap.words, TEAM.epoch / 4);
    try {
      work(0);
      this.awaitWorkers();
    } catch (error) {
      this.heap.condemn();
      throw error;
    }
  }

  startWorkers(): void {
    this.team.startWorkers();
  }

  prepare(bytes: number): void {
    Atomics.store(this.heap.words, TEAM.wanted / 4, bytes);
  }

  dispose(): void {}

  private awaitWorkers(): void {
    const { words } = this.heap;
    const unfinished = TEAM.unfinished / 4;
    let spins = words[TEAM.spins / 4] > 0 ? MAIN_SPINS : 0;
    for (let left, waited = 0; (left = Atomics.load(words, unfinished)) > 0;) {
      if (spins-- > 0) continue;
      if (outlasts(words, unfinished, left) && (waited += NAP) > PATIENCE)
        throw new Error('a worker thread has stopped responding');
    }
    if (words[TEAM.failed / 4] !== 0) throw new Error('a worker thread failed; -threads 1 shows the cause');
  }
}

function instantiate({ memory }: Heap): Exports {
  return new WebAssembly.Instance(kernelModule(), { env: { memory } }).exports as Exports;
}

/** Waits for a word to change from this value, and says whether it kept it for a whole nap. */
function outlasts(words: Int32Array, place: number, value: number): boolean {
  if (host.threads.mayWait) return Atomics.wait(words, place, value, NAP) === 'timed-out';
  const end = performance.now() + NAP;
  while (Atomics.load(words, place) === value) if (performance.now() > end) return true;
  return false;
}
