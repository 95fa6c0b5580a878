// Which back end a solver gets, and how many threads.
import { host } from '@symgrid/host';
import { NativeBackend, processor } from '#x64';
import { InputError } from '@symgrid/algebra/errors';
import { type Communicator, SINGLE_PROCESS } from '@symgrid/host/communicator';
import { type Backend, type BackendName, BACKENDS } from '../machine/backend.js';
import type { Heap } from '../machine/heap.js';
import { MAX_THREADS } from '../machine/tables.js';
import { WasmBackend } from '../wasm/backend.js';

/** Those that can run in this process, fastest first. */
export function availableBackends(): BackendName[] {
  return [...(processor()?.backends ?? []), 'wasm'];
}

export function availableThreads(): number {
  return Math.max(1, Math.min(host.threads.cores(), MAX_THREADS, Math.floor(host.threads.quota())));
}

/** Back ends differ by rounding, so all ranks take the same. */
export function chooseBackend(
  wanted: BackendName | 'auto' = 'auto',
  ranks: Communicator = SINGLE_PROCESS,
): BackendName {
  if (wanted === 'wasm') return wanted;
  const own = availableBackends();
  const lacking = Float64Array.from(BACKENDS, (name) => Number(!own.includes(name)));
  if (ranks.size > 1) ranks.sum(lacking);
  const common = BACKENDS.filter((_, k) => lacking[k] === 0);
  if (wanted === 'auto' || common.includes(wanted)) return wanted === 'auto' ? common[0] : wanted;
  const cause = own.includes(wanted)
    ? 'another rank cannot run them'
    : processor()
      ? 'the processor lacks those instructions'
      : 'native code needs Linux on x86-64, the package koffi, and leave to run generated code';
  throw new InputError(`the ${wanted} kernels cannot be used, as ${cause}; -kernels auto takes ${common[0]}`);
}

export function createBackend(name: BackendName, heap: Heap, threads: number): Backend {
  return name === 'wasm' ? new WasmBackend(heap, threads) : new NativeBackend(name, processor()!, heap, threads);
}
