import type { Backend, BackendName } from '../kernels/backend.js';
import type { Heap } from '../kernels/heap.js';
import { WasmBackend } from '../wasm/backend.js';

export function bestBackend(): BackendName {
  return 'wasm';
}

export function createBackend(_name: BackendName, heap: Heap, threads: number): Backend {
  return new WasmBackend(heap, threads);
}
