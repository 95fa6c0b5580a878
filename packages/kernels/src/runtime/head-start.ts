// The first touch of a solver's memory can take as long as sorting a matrix's entries, and a second core is idle meanwhile.
import { IN_BROWSER } from '@symgrid/host';
import { Heap } from '../machine/heap.js';
import { availableThreads, chooseBackend } from './backends.js';
import { Workspace } from './workspace.js';

/** Less memory than this is touched by the main thread in the time that a worker takes to start. */
const MIN_BYTES = 2 ** 24;

let permitted = true;

/** Does `work` while a worker touches the memory that the next solver gets. A solver that exists has its own. */
export function withHeadStart<T>(bytes: number, work: () => T): T {
  if (IN_BROWSER) return work();
  if (!permitted || bytes < MIN_BYTES || Heap.inUse() || availableThreads() < 2 || chooseBackend() === 'wasm')
    return work();
  const workspace = new Workspace(2);
  try {
    workspace.prepare(bytes);
    return work();
  } finally {
    workspace.dispose();
  }
}

/** For a user who has asked for one thread. */
export function onOneThread<T>(work: () => T): T {
  const before = permitted;
  permitted = false;
  try {
    return work();
  } finally {
    permitted = before;
  }
}
