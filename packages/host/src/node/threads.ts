import { availableParallelism, cpus } from 'node:os';
import type { Threads } from '../host.js';
import { cpuQuota } from './cpu-quota.js';
import { load } from './load.js';

/** A worker runs almost no JavaScript, and by default would reserve 128 MB of addresses for it. */
const WORKER_LIMITS = { codeRangeSizeMb: 8 };

export function isWorker(): boolean {
  // Node marks what a worker may not call. Asking worker_threads would add 3 ms to every start.
  return 'disabled' in process.abort;
}

export const threads: Threads = {
  cores: availableParallelism,
  coresOfMachine: () => cpus().length,
  quota: cpuQuota,
  most: Infinity,
  mayWait: true,
  start(source, workerData, onError) {
    // A small solve starts no worker, and is spared loading their module.
    const workers = load<typeof import('node:worker_threads')>('node:worker_threads');
    // Plain CommonJS text starts faster than a module, and needs no path.
    const program = `(${source})(require('node:worker_threads').workerData)`;
    new workers.Worker(program, {
      eval: true,
      workerData,
      execArgv: [],
      resourceLimits: WORKER_LIMITS,
      env: workers.SHARE_ENV,
    })
      .on('error', ({ message }) => onError(message))
      .unref();
  },
};
