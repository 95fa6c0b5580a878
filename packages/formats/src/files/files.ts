// Reading and writing whole files, with errors that name the file.
import { host, IN_BROWSER } from '@symgrid/host';
import { InputError } from '@symgrid/algebra/errors';
import type { Source, Write } from '@symgrid/host/host';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

/** It is the process's, since a problem calls the public readers, which take no solver. */
let listener = (message: string): void => host.warn(message);

/** Sends the readers' warnings to `hear`, and returns what heard them before. */
export function hearWarnings(hear: typeof listener): typeof listener {
  const before = listener;
  listener = hear;
  return before;
}

/** Warns of a guess about this file. */
export function caution({ label }: Source, message: string): void {
  listener(`${label}: ${message}`);
}

/** Runs `action`, and puts the file's name in front of whatever goes wrong with the input or the file. */
export function concerning<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw namedError(path, error);
  }
}

export function namedError(path: string, error: unknown): unknown {
  const { code, message } = error as Error & { code?: string };
  if (error instanceof InputError) return new InputError(`${path}${/^line \d/.test(message) ? ',' : ':'} ${message}`);
  return IN_BROWSER || code === undefined ? error : new InputError(`${path}: ${CAUSES[code] ?? message}`);
}

/** The contents of a file, given as such or by its path. */
export function readBytes(file: string | Uint8Array, mostBytes: number): Uint8Array {
  const checked = (size: number): number => {
    if (size <= mostBytes) return size;
    throw new InputError(`the file has ${size} bytes, and the limit for its kind is ${mostBytes}`);
  };
  if (typeof file !== 'string') return file.subarray(0, checked(file.length));
  return host.files.withOpen(file, ({ size, read }) => read(0, checked(size)));
}

/** Fails now if `writeAtomically` would fail for the path, so that no long computation is lost. */
export function checkWritable(path: string): void {
  concerning(path, () => host.files.checkWritable(path));
}

/** A failure never damages an older file. */
export function writeAtomically(path: string, produce: (write: Write) => void): void {
  concerning(path, () => host.files.replace(path, produce));
}

export function writeText(path: string, text: string): void {
  writeAtomically(path, (write) => write(text));
}

export function appendTo(path: string, text: string): void {
  concerning(path, () => host.files.append(path, text));
}
