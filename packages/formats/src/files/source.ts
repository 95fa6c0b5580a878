// A file's bytes, unzipped and in an ASCII-compatible encoding, read in pieces so that a large one is never all held.
import { host, IN_BROWSER } from '@symgrid/host';
import { InputError } from '@symgrid/algebra/errors';
import { inflated, inflatedHead, lazySource, whole } from './inflate.js';
import type { Source } from '@symgrid/host/host';
import { decodeText, wideEncoding, withoutMarks } from './text.js';
import type { Bytes } from '@symgrid/host/bytes';

const LONGEST_LINE = 2 ** 28;
const [LF, CR] = [10, 13];

const MIN_WATCHED = 2 ** 23;

/** The terminal's progress bar, of which a process has one. */
let watcher: ((path: string, size: number) => { update(bytes: number): void; stop(): void }) | undefined;

export type { Source };

export function sourceOf(bytes: Bytes): Source {
  return { size: bytes.length, read: (position, length) => bytes.subarray(position, position + length) };
}

export function sliceOf(source: Source, start: number, size: number): Source {
  return { size, read: (from, length) => source.read(start + from, Math.max(0, Math.min(length, size - from))) };
}

export function withSource<T>(file: string | Bytes, use: (source: Source) => T): T {
  if (typeof file !== 'string') return use(unzipped(sourceOf(file)));
  if (IN_BROWSER) return host.files.withOpen(file, use);
  return host.files.withOpen(file, (source) => {
    const progress = source.size >= MIN_WATCHED ? watcher?.(file, source.size) : undefined;
    let done = 0;
    const read: Source['read'] = (position, length) => {
      const bytes = source.read(position, length);
      progress?.update(Math.min(source.size, (done += bytes.length)));
      return bytes;
    };
    try {
      return use(unzipped({ size: source.size, read }));
    } finally {
      progress?.stop();
    }
  });
}

/** From now on, `start` is called for each large file, and what it returns is told the bytes that have been read. */
export function watchReading(start: typeof watcher): void {
  watcher = start;
}

export function unzipped(source: Source): Source {
  if (source.size === 0) throw new InputError('the file is empty');
  const [a, b] = source.read(0, 2);
  if (a !== 0x1f || b !== 0x8b) return source;
  return lazySource(inflatedHead('gzip', source), () => inflated('gzip', source));
}

/** Visits each line as `bytes[start]` up to `bytes[end]`, with its number from 1. LF, CRLF and CR all end a line. */
export function forEachLine(
  raw: Source,
  visit: (bytes: Bytes, start: number, end: number, line: number) => void,
): void {
  if (wideEncoding(raw.read(0, 4)) && raw.size > 2 ** 29)
    throw new InputError('a UTF-16 file may have at most 512 MiB; save it as UTF-8');
  const source = wideEncoding(raw.read(0, 4))
    ? sourceOf(host.bytes(new TextEncoder().encode(decodeText(whole(raw)))))
    : raw;
  let line = 1;
  for (let position = 0, length = 2 ** 20; position < source.size;) {
    const bytes = source.read(position, length);
    const last = position + bytes.length === source.size;
    let start = 0;
    for (let feed = bytes.indexOf(LF), back = bytes.indexOf(CR); feed >= 0 || back >= 0;) {
      const end = back < 0 || (feed >= 0 && feed < back) ? feed : back;
      // A CR that ends the piece may have its LF in the next.
      if (end === back && end === bytes.length - 1 && !last) break;
      visit(bytes, start, end, line++);
      start = end === back && feed === end + 1 ? end + 2 : end + 1;
      if (feed >= 0 && feed < start) feed = bytes.indexOf(LF, start);
      if (back >= 0 && back < start) back = bytes.indexOf(CR, start);
    }
    if (last && start < bytes.length) visit(bytes, start, bytes.length, line);
    if (last) return;
    if (start === 0 && (length *= 4) > LONGEST_LINE)
      throw new InputError(`line ${line}: it is longer than ${LONGEST_LINE / 2 ** 20} MiB`);
    position += start;
  }
}

/** A line as text, trimmed, with the marks that editors leave taken out. */
export function textOf(bytes: Bytes, start: number, end: number): string {
  return withoutMarks(bytes.toString('utf8', start, end)).trim();
}

/** For messages: the start of a text, on one line. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
