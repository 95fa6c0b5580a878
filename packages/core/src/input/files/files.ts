// Reading and writing whole files, with errors that name the file.
import {
  accessSync,
  appendFileSync,
  closeSync,
  constants,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../algebra/errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

/** Runs `action`, and puts the file's name in front of whatever goes wrong with the input or the file. */
export function concerning<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (error instanceof InputError) throw new InputError(`${path}${/^line \d/.test(message) ? ',' : ':'} ${message}`);
    if (code === undefined) throw error;
    throw new InputError(`${path}: ${CAUSES[code] ?? message}`);
  }
}

export function readBytes(path: string, mostBytes: number): Buffer {
  const { size } = statSync(path);
  if (size > mostBytes) throw new InputError(`the file has ${size} bytes, and the limit for its kind is ${mostBytes}`);
  return readFileSync(path);
}

/** Fails now if `writeAtomically` would fail for the path, so that no long computation is lost. */
export function checkWritable(path: string): void {
  concerning(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || path.endsWith('/')) throw new InputError(CAUSES.EISDIR);
    if (existing) accessSync(path, constants.W_OK);
    if (existing && !existing.isFile()) return;
    const temporary = temporaryName(existing ? realpathSync(path) : path);
    closeSync(openSync(temporary, 'w'));
    rmSync(temporary);
  });
}

export type Write = (data: string | Uint8Array) => void;

/** Writes under a temporary name and then renames, so that a failure never damages an older file. */
export function writeAtomically(path: string, produce: (write: Write) => void): void {
  concerning(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must not be replaced, and a link keeps pointing at its file.
    if (existing && !existing.isFile()) return writeTo(path, produce, undefined);
    const target = existing ? realpathSync(path) : path;
    const temporary = temporaryName(target);
    try {
      writeTo(temporary, produce, existing?.mode ?? 0o666);
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

export function writeText(path: string, text: string): void {
  writeAtomically(path, (write) => write(text));
}

export function appendTo(path: string, text: string): void {
  concerning(path, () => appendFileSync(path, text));
}

function writeTo(path: string, produce: (write: Write) => void, fileMode: number | undefined): void {
  const descriptor = openSync(path, 'w', fileMode);
  try {
    produce((data) => {
      const bytes = typeof data === 'string' ? Buffer.from(data) : data;
      for (let done = 0; done < bytes.length;)
        done += writeSync(descriptor, bytes, done, Math.min(bytes.length - done, 2 ** 30));
    });
    if (fileMode !== undefined) fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function temporaryName(path: string, pid = process.pid): string {
  return join(dirname(path), `.${basename(path)}.${pid}.tmp`);
}
