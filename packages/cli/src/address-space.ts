// V8 reserves 10 GB of addresses round each WebAssembly memory, which a batch system's `ulimit -v` may not allow. The flag
// that stops it only works at start-up, so under such a limit the command starts itself again.
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';

const FLAG = '--disable-wasm-trap-handler';
/** Room for the few memories that a command has at one time, and for those that wait to be collected. */
const AMPLE = 2 ** 38;

export function lacksAddressSpace(): boolean {
  if (process.platform !== 'linux' || [...process.execArgv, process.env.NODE_OPTIONS].join().includes(FLAG))
    return false;
  try {
    const limit = Number(/^Max address space\s+(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1]);
    return limit < AMPLE && process.allowedNodeEnvironmentFlags.has(FLAG);
  } catch {
    return false;
  }
}

/** Gives the exit status of the new process. */
export async function restartWithoutGuards(): Promise<number> {
  const { spawn } = await import('node:child_process');
  // MPICH's launcher talks to its ranks through a descriptor.
  const launcher = Number(process.env.PMI_FD ?? 0);
  const stdio = Array.from({ length: Math.max(3, launcher + 1) }, (_, k) => (k < 3 || k === launcher ? k : 'ignore'));
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], { stdio });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('exit', (status, signal) => resolve(status ?? 128 + constants.signals[signal!]));
  });
}
