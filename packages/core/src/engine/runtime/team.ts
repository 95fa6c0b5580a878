import { host } from '#host';
import { kernelIndex, kernelModule } from '../wasm/module.js';
import { JOB_ADDRESS, MOST_CHUNKS, TEAM } from '../wasm/tables.js';
import { type Heap, HEAP_BYTES } from './heap.js';

/** A job with fewer multiply-adds than this is over before a second thread could help. */
const LEAST_SHARED_WORK = 60_000;
const CHUNKS_PER_THREAD = 8;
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

/** Runs the job in a heap on the main thread and its workers. Workers end by themselves when left idle. */
export class Team {
  constructor(
    private readonly heap: Heap,
    readonly threads: number,
  ) {
    const { words } = heap;
    words[TEAM.threads / 4] = threads;
    // With more threads than cores, a spinning thread only keeps a working one waiting.
    words[TEAM.spins / 4] = threads > 1 && threads <= host.threads.cores() ? WORKER_SPINS : 0;
    this.muster();
  }

  /** Has idle workers touch this much memory, while the main thread is still setting up. */
  prepare(bytes: number): void {
    if (this.threads === 1 || bytes > HEAP_BYTES / 2) return;
    this.heap.reserve(bytes + 2 ** 20);
    Atomics.store(this.heap.words, TEAM.wanted / 4, bytes);
  }

  /** Starts the workers that are not running. Nothing waits for them. */
  muster(): void {
    const { words, memory } = this.heap;
    for (let thread = 1; thread < this.threads; thread++) {
      const alive = TEAM.alive / 4 + thread;
      if (Atomics.exchange(words, alive, 1) === 1) continue;
      const data = {
        module: kernelModule(),
        memory,
        thread,
        alive,
        failed: TEAM.failed / 4,
        unfinished: TEAM.unfinished / 4,
      };
      const report = (cause: string): void =>
        host.warn(`a symgrid worker did not start, and the other threads do its share: ${cause}`);
      try {
        host.threads.start(WORKER_SOURCE, data, report);
      } catch (error) {
        report((error as Error).message);
      }
    }
  }

  /** `work` is the job's size in multiply-adds, or 0 if its units must be done in order. */
  run(kernel: string, first: number, units: number, work: number): void {
    const { words, kernels } = this.heap;
    if (this.threads === 1 || work < LEAST_SHARED_WORK || units < 2)
      return kernels[kernel](JOB_ADDRESS, first, first + units, 0);
    const chunks = Math.min(
      units,
      MOST_CHUNKS,
      CHUNKS_PER_THREAD * this.threads,
      Math.ceil((2 * work) / LEAST_SHARED_WORK),
    );
    words[TEAM.kernel / 4] = kernelIndex(kernel);
    words[TEAM.first / 4] = first;
    words[TEAM.units / 4] = units;
    words[TEAM.chunks / 4] = words[TEAM.unfinished / 4] = chunks;
    for (let chunk = 0; chunk < chunks; chunk++) Atomics.store(words, TEAM.claims / 4 + chunk, 1);
    Atomics.add(words, TEAM.epoch / 4, 1);
    Atomics.notify(words, TEAM.epoch / 4);
    try {
      kernels.work(0);
      this.awaitWorkers();
    } catch (error) {
      this.heap.condemn();
      throw error;
    }
  }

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

/** Waits for a word to change from this value, and says whether it kept it for a whole nap. */
function outlasts(words: Int32Array, place: number, value: number): boolean {
  if (host.threads.mayWait) return Atomics.wait(words, place, value, NAP) === 'timed-out';
  const end = performance.now() + NAP;
  while (Atomics.load(words, place) === value) if (performance.now() > end) return true;
  return false;
}
