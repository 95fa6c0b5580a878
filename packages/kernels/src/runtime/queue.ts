import type { Backend } from '../machine/backend.js';
import type { Heap } from '../machine/heap.js';
import { CALL, CALLS, JOB, JOBS, MAX_JOBS, writeAddress } from '../machine/tables.js';
import { LAGS_PER_CHUNK, type Schedule, schedule, type Task } from './program.js';

/** The greatest lags at which the waiting jobs write a vector, and touch it at all. It holds only while `sequence` is the queue's. */
export interface Use {
  sequence: number;
  written: number;
  touched: number;
  /** Forgets what is known of its contents. */
  replace(): void;
}

/** Jobs that were run together: the memory that describes them, and their programs unless they were small. */
interface Batch {
  readonly jobs: Int32Array;
  readonly calls: Int32Array;
  readonly programs: Schedule | undefined;
}

/** A sequence of tasks with their lags, as a node in the tree of all that have been met. */
class Sequence {
  /** By task, and then by lag. */
  readonly next = new Map<Task, Sequence[]>();
  schedule: Schedule | undefined;
}

const UNUSED = -(2 ** 30);
/** The lag of a job that has to wait for all those before it. */
export const FAR_BEHIND = 2 ** 28;

/**
 * Jobs wait here until their results are needed, so that several can be run in one pass over memory. Small and
 * sequential jobs are only gathered into one call.
 */
export class Queue {
  private readonly tasks: Task[] = [];
  private readonly lags: number[] = [];
  private count = 0;
  private number = 1;
  private readonly root = new Sequence();
  /** Undefined while the waiting jobs are small ones. */
  private sequence: Sequence | undefined;
  private recording: { readonly batches: Batch[]; readonly changed: Set<Use> } | undefined;

  constructor(
    private readonly heap: Heap,
    private readonly backend: Backend,
  ) {}

  /** Returns the address of the job, for the caller to fill in. */
  add(task: Task, vectors: readonly Use[]): number {
    const small = task.work < this.backend.leastSharedWork || task.end - task.first < 2;
    let lag = small ? 0 : this.lagOf(task, vectors);
    const tooLate = lag * LAGS_PER_CHUNK * this.backend.threads > (task.end - task.first) * task.scale;
    if (small !== !this.sequence || tooLate || this.count === MAX_JOBS) {
      this.flush();
      lag = 0;
    }
    if (task.changed >= 0) this.recording?.changed.add(vectors[task.changed]);
    const k = this.count++;
    const job = JOBS + k * JOB.size;
    writeAddress(this.heap.words, job + JOB.kernel, task.kernel);
    if (small) {
      const { words } = this.heap;
      const call = (CALLS + k * CALL.size) / 4;
      words[call + CALL.job / 4] = job;
      words[call + CALL.from / 4] = task.first;
      words[call + CALL.to / 4] = task.end;
    } else this.extend(k, task, lag, vectors);
    return job;
  }

  /** Runs all that waits. */
  flush(): void {
    const { backend, count, sequence } = this;
    if (count === 0) return;
    this.count = 0;
    this.sequence = undefined;
    this.number++;
    const programs =
      sequence &&
      (sequence.schedule ??= schedule(this.heap, this.tasks.slice(0, count), this.lags.slice(0, count), backend));
    this.recording?.batches.push({
      jobs: this.heap.words.slice(JOBS / 4, (JOBS + count * JOB.size) / 4),
      calls: this.heap.words.slice(CALLS / 4, (CALLS + count * CALL.size) / 4),
      programs,
    });
    this.launch(count, programs);
  }

  /** Runs the jobs that `work` queues, and returns a function that runs the same again. */
  record(work: () => void): () => void {
    this.flush();
    const { batches, changed } = (this.recording = { batches: [] as Batch[], changed: new Set<Use>() });
    try {
      work();
      this.flush();
    } finally {
      this.recording = undefined;
    }
    return () => {
      this.flush();
      changed.forEach(forget);
      for (const { jobs, calls, programs } of batches) {
        this.heap.words.set(jobs, JOBS / 4);
        this.heap.words.set(calls, CALLS / 4);
        this.launch((4 * calls.length) / CALL.size, programs);
      }
    };
  }

  private launch(count: number, programs: Schedule | undefined): void {
    const { backend } = this;
    if (!programs) return backend.run(CALLS, CALLS + count * CALL.size);
    for (let k = 0; k < programs.length; k++) {
      const { program, chunks } = programs[k];
      if (chunks > 1) backend.share(program, chunks);
      else backend.run(this.heap.words[program / 4], this.heap.words[program / 4 + 1]);
    }
  }

  /** A job must stay clear of what the earlier ones have yet to write, and must not write what they have yet to read. */
  private lagOf({ reach, changed, writeReach }: Task, vectors: readonly Use[]): number {
    let lag = 0;
    for (let slot = 0; slot < reach.length; slot++) {
      const { sequence, written, touched } = vectors[slot];
      if (sequence !== this.number) continue;
      if (written !== UNUSED) lag = Math.max(lag, written + reach[slot]);
      if (slot === changed) lag = Math.max(lag, touched + writeReach);
    }
    return lag;
  }

  private extend(k: number, task: Task, lag: number, vectors: readonly Use[]): void {
    this.tasks[k] = task;
    this.lags[k] = lag;
    const { next } = this.sequence ?? this.root;
    if (!next.has(task)) next.set(task, []);
    this.sequence = next.get(task)![lag] ??= new Sequence();
    for (let slot = 0; slot < task.reach.length; slot++) {
      const use = vectors[slot];
      if (use.sequence !== this.number) use.written = use.touched = UNUSED;
      use.sequence = this.number;
      use.touched = Math.max(use.touched, lag + task.reach[slot]);
      if (slot === task.changed) use.written = lag + task.writeReach;
    }
  }
}

function forget(vector: Use): void {
  vector.replace();
}
