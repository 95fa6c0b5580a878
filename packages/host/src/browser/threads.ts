import type { Threads } from '../host.js';

const cores = (): number => globalThis.navigator?.hardwareConcurrency ?? 1;

let programUrl: string | undefined;

export const threads: Threads = {
  cores,
  coresOfMachine: cores,
  quota: () => Infinity,
  // Only an isolated page may hand a shared memory to a worker.
  most: globalThis.crossOriginIsolated ? Infinity : 1,
  // A page's own thread may not.
  mayWait: false,
  start(source, data, onError) {
    const program = `onmessage = ({ data }) => { (${source})(data); close(); };`;
    programUrl ??= URL.createObjectURL(new Blob([program], { type: 'text/javascript' }));
    const worker = new Worker(programUrl);
    worker.addEventListener('error', ({ message }) =>
      onError(message ?? "the page's security policy may forbid blob: workers"),
    );
    worker.postMessage(data, []);
  },
};
