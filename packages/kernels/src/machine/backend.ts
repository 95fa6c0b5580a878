import type { Precision } from './tables.js';
import type { VectorOperation } from './vector-operations.js';

/** Fastest first. */
export const BACKENDS = ['avx512', 'avx2', 'wasm'] as const;
export type BackendName = (typeof BACKENDS)[number];

export type Direction = 'scatter' | 'gather';

/** The kernels for the records of COPY, ROWS and TILE_OPERATION, which have no variants. */
export type KernelName = Direction | 'rows' | 'tiles';

/** Makes and runs the kernels of one heap. A kernel is named by a number, and is called with (job, from, to, thread). */
export interface Backend {
  readonly name: BackendName;
  readonly threads: number;
  /** A job with fewer multiply-adds than this is over before a second thread could help. */
  readonly leastSharedWork: number;
  /** The kernel that runs the pass at this address. */
  passKernel(pass: number, precision: Precision): number;
  vectorKernel(operation: VectorOperation, precisions: readonly Precision[]): number;
  namedKernel(name: KernelName): number;
  /** Where the kernels find an array outside the heap, if they can reach one. */
  readonly addressOf?: (values: Float64Array | Int32Array) => number;
  /** Runs the calls from one address up to another, on this thread. */
  run(calls: number, end: number): void;
  /** Runs the chunks of a program, in any order and on any threads. */
  share(program: number, chunks: number): void;
  /** Starts the workers that are not running. Nothing waits for them. */
  startWorkers(): void;
  /** Has idle workers touch this much of the heap, while the main thread is still setting up. */
  prepare(bytes: number): void;
  /** The same for a new array, during a solve. It must not be handed on before `endPreparing`. */
  prepareArray?(values: Float64Array): void;
  endPreparing?(): void;
  dispose(): void;
}
