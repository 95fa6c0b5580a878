// Results go to standard output; messages and progress go to standard error.
import { createRequire } from 'node:module';
import { namedError } from '@symgrid/library/command';
import { fs } from './file-system.js';

const require = createRequire(import.meta.url);

const ERASE = '\r\u001b[K';
/** When the status line was drawn, if it is showing. */
let statusTime: number | undefined;

/** Writes at once, so that a line shows while a solve blocks the event loop, and none is lost at exit. */
function write(descriptor: 1 | 2, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += fs.writeSync(descriptor, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || (descriptor === 2 && code !== 'EAGAIN')) return;
      if (code !== 'EAGAIN') throw namedError('standard output', error);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function writeLine(descriptor: 1 | 2, text: string): void {
  clearStatus();
  write(descriptor, `${text}\n`);
}

/** One line on a terminal, which the next output replaces. One that is `skippable` is only drawn ten times a second. */
export function status(text: string, skippable = false): void {
  if (!process.stderr.isTTY || (skippable && performance.now() - (statusTime ?? 0) < 100)) return;
  write(2, `${ERASE}${text.slice(0, (process.stderr.columns || 80) - 2)}…`);
  statusTime = performance.now();
}

function clearStatus(): void {
  if (statusTime !== undefined) write(2, ERASE);
  statusTime = undefined;
}

export function print(text: string): void {
  writeLine(1, text);
}

export function tell(text: string): void {
  writeLine(2, text);
}

export function warn(message: string): void {
  tell(`symgrid: warning: ${message}`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const Table = require('cli-table3') as typeof import('cli-table3');
  const result = new Table({
    head: [...head],
    colAligns: head.map(() => 'right'),
    style: { head: [], border: [], compact: true },
  });
  result.push(...rows.map((row) => [...row]));
  return result.toString();
}

/** Two columns, the second starting at one margin. */
export function aligned(rows: readonly (readonly [string, string])[]): string {
  const margin = Math.max(...rows.map(([left]) => left.length)) + 2;
  return rows.map(([left, right]) => (left.padEnd(margin) + right).trimEnd()).join('\n');
}

export interface Progress {
  update(done: number, label: string): void;
  stop(): void;
}

/** A bar on a terminal, and nothing elsewhere. */
export function startProgress(total: number): Progress {
  if (!process.stderr.isTTY) return { update() {}, stop() {} };
  clearStatus();
  const { SingleBar } = require('cli-progress') as typeof import('cli-progress');
  const bar = new SingleBar({
    format: '{bar} {value}/{total} {label}',
    clearOnComplete: true,
    barsize: 24,
    linewrap: true,
  });
  bar.start(total, 0, { label: '' });
  return { update: (done, label) => bar.update(done, { label }), stop: () => bar.stop() };
}

/** The same in megabytes. Reading blocks the event loop, so the bar is drawn as it is told. */
export function readingProgress(path: string, size: number): { update(bytes: number): void; stop(): void } {
  const { update, stop } = startProgress(Math.ceil(size / 1e6));
  return { update: (bytes) => update(Math.ceil(bytes / 1e6), `MB of ${path}`), stop };
}
