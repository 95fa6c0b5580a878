import {
  accessSync,
  appendFileSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  fsyncSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../../algebra/errors.js';
import type { Files, Source, Write } from '../host.js';
import { zlib } from './compression.js';

/** One call of the system moves no more. */
const MOST_AT_ONCE = 2 ** 30;

export const files: Files = {
  kindOf: (path) => (existsSync(path) ? (statSync(path).isFile() ? 'file' : 'other') : undefined),

  read(path, checkSize) {
    checkSize(statSync(path).size);
    return readFileSync(path);
  },

  withOpen: (path, use) => withDescriptor(openSync(path, 'r'), (descriptor) => use(sourceOf(descriptor))),

  checkWritable(path) {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || path.endsWith('/')) throw Object.assign(new Error(path), { code: 'EISDIR' });
    if (existing) accessSync(path, constants.W_OK);
    if (existing && !existing.isFile()) return;
    const temporary = temporaryName(targetOf(path));
    closeSync(openSync(temporary, 'w'));
    rmSync(temporary);
  },

  replace(path, produce) {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must not be replaced.
    if (existing && !existing.isFile()) return writeTo(path, produce, undefined);
    const target = targetOf(path);
    const temporary = temporaryName(target);
    try {
      writeTo(temporary, produce, existing?.mode ?? 0o666);
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  },

  append: (path, text) => appendFileSync(path, text),

  begin(path, header) {
    writeFileSync(temporaryName(targetOf(path)), header);
    return process.pid;
  },

  join(path, pid) {
    const target = targetOf(path);
    const temporary = temporaryName(target, pid);
    return {
      writeAt: (position, bytes) =>
        withDescriptor(openSync(temporary, 'r+'), (descriptor) => {
          writeAll(descriptor, bytes, position);
          fsyncSync(descriptor);
        }),
      publish: () => renameSync(temporary, target),
      discard: () => rmSync(temporary, { force: true }),
    };
  },

  gzip: (data) => zlib().gzipSync(data),
};

function withDescriptor<T>(descriptor: number, use: (descriptor: number) => T): T {
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function sourceOf(descriptor: number): Source {
  const status = fstatSync(descriptor);
  if (!status.isFile()) {
    const all = readFileSync(descriptor);
    return { size: all.length, read: (position, length) => all.subarray(position, position + length) };
  }
  const read = (position: number, length: number): Buffer => {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, status.size - position)));
    for (let done = 0; done < bytes.length;) {
      const count = readSync(descriptor, bytes, done, Math.min(bytes.length - done, MOST_AT_ONCE), position + done);
      if (count === 0) throw new InputError('the file shrank while it was being read');
      done += count;
    }
    return bytes;
  };
  return { size: status.size, read };
}

function writeTo(path: string, produce: (write: Write) => void, fileMode: number | undefined): void {
  withDescriptor(openSync(path, 'w', fileMode), (descriptor) => {
    produce((data) => writeAll(descriptor, typeof data === 'string' ? Buffer.from(data) : data));
    if (fileMode !== undefined) fsyncSync(descriptor);
  });
}

function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length;) {
    const at = position === undefined ? null : position + done;
    done += writeSync(descriptor, bytes, done, Math.min(bytes.length - done, MOST_AT_ONCE), at);
  }
}

/** A link keeps pointing at its file. */
function targetOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : path;
}

function temporaryName(path: string, pid = process.pid): string {
  return join(dirname(path), `.${basename(path)}.${pid}.tmp`);
}
