// The order in which a sequence of jobs goes over its slabs. Each job follows the one before it at a short lag, so that it
// finds its slabs still in the cache, and the vectors pass through memory once for the whole sequence.
//
// A chunk of slabs [A, B) is independent of the others if job k keeps to [A + lag_k, B − lag_k). The seams that this
// leaves are done afterwards. Every unit is computed once and from the same numbers, so the order changes no bit.
import type { Backend } from '../machine/backend.js';
import type { Heap } from '../machine/heap.js';
import { CALL, CALLS, JOB, JOBS, MAX_CHUNKS, writeAddress } from '../machine/tables.js';

/** A kernel with the units that it does. Unit u stands at the position u·scale: the finest level's slab there. */
export interface Task {
  readonly kernel: number;
  readonly first: number;
  readonly end: number;
  readonly scale: number;
  /** Multiply-adds in all; 0 if the units must be done in order. */
  readonly work: number;
  /** The bytes of one vector at one position. */
  readonly bytes: number;
  /** For each slot, how many positions from its own a unit reads or writes. */
  readonly reach: readonly number[];
  /** The slot that changes, or −1, and how far from its own position a unit writes. */
  readonly changed: number;
  readonly writeReach: number;
}

/** Programs to be run one after the other. */
export type Schedule = readonly { readonly program: number; readonly chunks: number }[];

const CHUNKS_PER_THREAD = 8;
/** A chunk is at least this many times the greatest lag, which keeps the seams a small part of the work. */
export const LAGS_PER_CHUNK = 12;
/** A job advances by this much of each vector at a turn. */
const TURN_BYTES = 2 ** 16;

/** Task k is the job number k. */
export function schedule(
  heap: Heap,
  tasks: readonly Task[],
  lags: readonly number[],
  { threads, leastSharedWork }: Backend,
): Schedule {
  let [start, end, work, bytes] = [Infinity, 0, 0, 0];
  for (const task of tasks) {
    start = Math.min(start, task.first * task.scale);
    end = Math.max(end, task.end * task.scale);
    work += task.work;
    bytes = Math.max(bytes, task.bytes);
  }
  const longest = Math.max(...lags);
  const most = Math.min((end - start) / Math.max(1, LAGS_PER_CHUNK * longest), work / leastSharedWork, MAX_CHUNKS);
  const count = threads === 1 ? 1 : threads * Math.max(1, Math.min(CHUNKS_PER_THREAD, Math.floor(most / threads)));
  const turn = tasks.length === 1 ? end : Math.ceil(TURN_BYTES / bytes);
  const bound = (chunk: number): number => start + Math.floor((chunk * (end - start)) / count);

  const calls: number[] = [];
  const done: number[] = [];
  /** Takes each job on to the position `front` less its lag, or plus its lag if `sign` is 1. To `skip` makes no calls. */
  const advance = (front: number, sign: number, skip = false): void => {
    for (let k = 0; k < tasks.length; k++) {
      const { first, end: last, scale } = tasks[k];
      const unit = Math.max(first, Math.min(last, Math.ceil((front + sign * lags[k]) / scale)));
      if (!skip && unit <= done[k]) continue;
      if (!skip) calls.push(JOBS + k * JOB.size, done[k], unit);
      done[k] = unit;
    }
  };
  const inner = [0];
  for (let chunk = 0; chunk < count; chunk++) {
    // The ends of the range need no seam.
    const a = chunk === 0 ? start - longest : bound(chunk);
    const b = chunk === count - 1 ? end + longest : bound(chunk + 1);
    advance(a, 1, true);
    for (let front = a; front < b;) advance((front = Math.min(b, front + turn)), -1);
    inner.push(calls.length);
  }
  const seams = [calls.length];
  for (let chunk = 1; chunk < count && longest > 0; chunk++) {
    advance(bound(chunk), -1, true);
    advance(bound(chunk), 1);
    seams.push(calls.length);
  }
  const address = heap.store(calls);
  return (seams.length > 1 ? [inner, seams] : [inner]).map((starts) => ({
    program: heap.store(starts.map((word) => address + 4 * word)),
    chunks: starts.length - 1,
  }));
}

/** Runs job number 0 at once. It allocates nothing, so it suits a job whose size changes with every call. */
export function runAlone(heap: Heap, backend: Backend, kernel: number, units: number, work: number): void {
  const { threads, leastSharedWork } = backend;
  const most = threads === 1 ? 1 : Math.min(units, CHUNKS_PER_THREAD * threads, MAX_CHUNKS - 1);
  const chunks = Math.max(1, Math.min(most, Math.floor((2 * work) / leastSharedWork)));
  const { words } = heap;
  const program = CALLS + chunks * CALL.size;
  writeAddress(heap.words, JOBS + JOB.kernel, kernel);
  for (let chunk = 0; chunk <= chunks; chunk++) words[program / 4 + chunk] = CALLS + chunk * CALL.size;
  for (let chunk = 0, call = CALLS; chunk < chunks; chunk++, call += CALL.size) {
    words[(call + CALL.job) / 4] = JOBS;
    words[(call + CALL.from) / 4] = (chunk * units) / chunks;
    words[(call + CALL.to) / 4] = ((chunk + 1) * units) / chunks;
  }
  if (chunks > 1) backend.share(program, chunks);
  else backend.run(CALLS, program);
}
