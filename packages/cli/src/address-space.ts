// V8 reserves 10 GB of addresses round each WebAssembly memory, which a batch system's `ulimit -v` may not allow. The flag
// that stops it only works at start-up, so under such a limit the command starts itself again.
import { constants } from 'node:os';
import { fs } from './file-system.js';

const FLAG = '--disable-wasm-trap-handler';
/** Room for the few memories that a command has at one time, and for those that wait to be collected. */
const AMPLE = 2 ** 38;
/** What Node needs for itself. The rest is shared by two memories: a solver's, and that of a direct solve. */
const OWN_NEED = 1.3e9;
const PAGES = { bytes: 2 ** 16, least: 2 ** 10, most: 2 ** 16 };

/** The limit in bytes, if it is too low for this process as it was started. */
export function tightAddressLimit(): number | undefined {
  if (process.platform !== 'linux' || [...process.execArgv, process.env.NODE_OPTIONS].join().includes(FLAG))
    return undefined;
  try {
    const limit = Number(/^Max address space\s+(\d+)/m.exec(fs.readFileSync('/proc/self/limits', 'latin1'))?.[1]);
    return limit < AMPLE && process.allowedNodeEnvironmentFlags.has(FLAG) ? limit : undefined;
  } catch {
    return undefined;
  }
}

/** Gives the exit status of the new process. */
export async function restartWithin(limit: number): Promise<number> {
  const pages = Math.max(PAGES.least, Math.min(PAGES.most, Math.floor((limit - OWN_NEED) / 2 / PAGES.bytes)));
  // The C library reserves an arena for each thread too.
  const env = { MALLOC_ARENA_MAX: '1', ...process.env };
  const { spawn } = await import('node:child_process');
  // MPICH's launcher talks to its ranks through a descriptor.
  const launcher = Number(process.env.PMI_FD ?? 0);
  const stdio = Array.from({ length: Math.max(3, launcher + 1) }, (_, k) => (k < 3 || k === launcher ? k : 'ignore'));
  const child = spawn(
    process.execPath,
    [FLAG, `--wasm-max-mem-pages=${pages}`, ...process.execArgv, ...process.argv.slice(1)],
    { stdio, env },
  );
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('exit', (status, signal) => resolve(status ?? 128 + constants.signals[signal!]));
  });
}
