import { totalmem } from 'node:os';
import type { Host } from '../host.js';
import { compression } from './compression.js';
import { files } from './files.js';
import { native } from './native.js';
// oxlint-disable-next-line import/default -- The default export of CommonJS is its `module.exports`.
import packages from './packages.cjs';
import { giveBack, preferHugePages } from './pages.js';
import { isWorker, threads } from './threads.js';

// koffi aborts the process if its thread is terminated while it loads or declares something. A worker is far likelier
// to be terminated in a solve than in its imports.
const early = isWorker() ? native() : undefined;

/** A constant, so that a browser's bundle loses the code that it cannot use. */
export const IN_BROWSER: boolean = false;

let yaml: ReturnType<Host['yaml']> | undefined;

export const host: Host = {
  files,
  compression,
  threads,
  memory: {
    physicalBytes: () => Math.min(totalmem(), process.constrainedMemory?.() || Infinity),
    preferHugePages,
    giveBack,
    refusal:
      'the system refused the 10 GB of addresses that V8 reserves for a WebAssembly memory, as ulimit -v does; ' +
      'run node --disable-wasm-trap-handler (Node 20.15 or later), which reserves far less',
  },
  bytes: ({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength),
  container: packages.container,
  native: () => early ?? native(),
  yaml: () => (yaml ??= packages.yaml() as ReturnType<Host['yaml']>),
  nextTurn: () => new Promise((resolve) => setImmediate(resolve)),
  warn: (message) => process.emitWarning(message),
};

/** Node loads the library when it is needed. */
export function linkYamlLibrary(): void {}
