import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../input-error.js';
import type { Files, Source, Write } from '../host.js';
import { zlib } from './compression.js';
import { fs, load } from './load.js';
import { isWorker } from './threads.js';

/** One call of the system moves no more. */
const MAX_AT_ONCE = 2 ** 30;

/** What came from /dev/stdin or /dev/fd/N, which each cell of a sweep reads again. A larger input is not kept. */
const piped = new Map<string, Buffer>();
const MAX_KEPT = 2 ** 28;

export const files: Files = {
  kindOf: (path) => (fs.existsSync(path) ? (statusOf(path)!.isFile() ? 'file' : 'other') : undefined),

  identityOf(path) {
    if (!fs.existsSync(path)) return resolve(targetOf(dirname(path)), basename(path));
    const status = statusOf(path)!;
    return status.isFile() ? `${status.dev} ${status.ino}` : undefined;
  },

  withOpen: (path, use) => withDescriptor(fs.openSync(path, 'r'), (descriptor) => use(sourceOf(descriptor, path))),

  checkWritable(path) {
    const existing = statusOf(path);
    if (existing?.isDirectory() || path.endsWith('/')) throw Object.assign(new Error(path), { code: 'EISDIR' });
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    if (existing && !existing.isFile()) return;
    const temporary = temporaryName(targetOf(path));
    fs.closeSync(fs.openSync(temporary, 'w'));
    fs.rmSync(temporary);
  },

  replace(path, produce) {
    const existing = statusOf(path);
    // A device or a pipe must not be replaced.
    if (existing && !existing.isFile()) return writeTo(path, produce, undefined);
    const target = targetOf(path);
    const temporary = temporaryName(target);
    try {
      interruptibly(temporary, () => writeTo(temporary, produce, Number(existing?.mode ?? 0o666)));
      fs.renameSync(temporary, target);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  },

  append: (path, text) => fs.appendFileSync(path, text),

  begin(path, header) {
    fs.writeFileSync(temporaryName(targetOf(path)), header);
    return process.pid;
  },

  join(path, pid) {
    const target = targetOf(path);
    const temporary = temporaryName(target, pid);
    return {
      writeAt: (position, bytes) =>
        withDescriptor(fs.openSync(temporary, 'r+'), (descriptor) => {
          writeAll(descriptor, bytes, position);
          fs.fsyncSync(descriptor);
        }),
      publish: () => fs.renameSync(temporary, target),
      discard: () => fs.rmSync(temporary, { force: true }),
    };
  },

  gzip: (data) => zlib().gzipSync(data),
};

/** Node's loader stops following links to packages while the last plain stat was of a pipe. One in BigInts does not count. */
function statusOf(path: string): import('node:fs').BigIntStats | undefined {
  return fs.statSync(path, { throwIfNoEntry: false, bigint: true });
}

function withDescriptor<T>(descriptor: number, use: (descriptor: number) => T): T {
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function sourceOf(descriptor: number, path: string): Source {
  const status = fs.fstatSync(descriptor);
  if (!status.isFile()) {
    const fresh = fs.readFileSync(descriptor);
    // See `statusOf`.
    fs.statSync(process.execPath);
    const all = fresh.length > 0 ? fresh : (piped.get(path) ?? fresh);
    if (path.startsWith('/dev/')) piped.set(path, all.length <= MAX_KEPT ? all : Buffer.alloc(0));
    return { size: all.length, read: (position, length) => all.subarray(position, position + length) };
  }
  const read = (position: number, length: number): Buffer => {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, status.size - position)));
    for (let done = 0; done < bytes.length;) {
      const count = fs.readSync(descriptor, bytes, done, Math.min(bytes.length - done, MAX_AT_ONCE), position + done);
      if (count === 0) throw new InputError('the file shrank while it was being read');
      done += count;
    }
    return bytes;
  };
  return { size: status.size, read };
}

/** No handler runs during a synchronous write, but `vm` can end it at Ctrl-C. A program's own handler is left to wait. */
function interruptibly(temporary: string, write: () => void): void {
  if (isWorker() || process.listenerCount('SIGINT') > 0) return write();
  try {
    load<typeof import('node:vm')>('node:vm').runInNewContext(
      'write()',
      { write },
      { breakOnSigint: true, displayErrors: false },
    );
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    if ((error as { code?: string })?.code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') process.kill(process.pid, 'SIGINT');
    throw error;
  }
}

function writeTo(path: string, produce: (write: Write) => void, fileMode: number | undefined): void {
  withDescriptor(fs.openSync(path, 'w', fileMode), (descriptor) => {
    produce((data) => writeAll(descriptor, typeof data === 'string' ? Buffer.from(data) : data));
    if (fileMode !== undefined) fs.fsyncSync(descriptor);
  });
}

function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length;) {
    const at = position === undefined ? null : position + done;
    done += fs.writeSync(descriptor, bytes, done, Math.min(bytes.length - done, MAX_AT_ONCE), at);
  }
}

/** A link keeps pointing at its file. */
function targetOf(path: string): string {
  return fs.existsSync(path) ? fs.realpathSync(path) : path;
}

function temporaryName(path: string, pid = process.pid): string {
  return join(dirname(path), `.${basename(path)}.${pid}.tmp`);
}
