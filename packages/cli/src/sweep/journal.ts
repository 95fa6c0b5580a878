import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import type { SweepCell as Cell } from '@symgrid/library';
import { concerning, namedError, type OptionEntry, splitName, VERSION } from '@symgrid/library/command';
import { warn } from '../terminal.js';

/** Names a run by all that decides its result: the options, the state of the files that they name, and the version. */
export function keyOf(entries: readonly OptionEntry[]): string {
  const stamp = (value: unknown): unknown => {
    const file = typeof value === 'string' ? splitName(value).file : '';
    // A plain stat of a pipe would stop Node from following links to packages.
    const status = existsSync(file) && statSync(file, { bigint: true }).isFile() && statSync(file);
    return status ? [value, status.size, status.mtimeMs] : value;
  };
  const sorted = entries.map(([name, value]) => [name, stamp(value)] as const).sort(([a], [b]) => a.localeCompare(b));
  return createHash('sha256')
    .update(JSON.stringify([VERSION, sorted]))
    .digest('hex')
    .slice(0, 20);
}

/** The cells that have ended, a line each, so that a sweep that was stopped can go on. */
export class Journal {
  private readonly cells = new Map<string, Cell>();
  private failed = false;

  constructor(readonly path: string) {
    const text = concerning(path, () => (existsSync(path) ? readFileSync(path, 'utf8') : ''));
    for (const line of text.split('\n')) {
      try {
        const { key, cell } = JSON.parse(line) as { key: string; cell: Cell };
        this.cells.set(key, cell);
      } catch {
        // A line that a kill cut short: its cell runs again.
      }
    }
  }

  get(key: string): Cell | undefined {
    return this.cells.get(key);
  }

  add(key: string, cell: Cell): void {
    try {
      if (!this.failed) appendFileSync(this.path, `\n${JSON.stringify({ key, cell })}`, { flush: true });
    } catch (error) {
      this.failed = true;
      warn(`this sweep cannot be resumed if it is stopped; ${(namedError(this.path, error) as Error).message}`);
    }
  }

  remove(): void {
    if (!this.failed) rmSync(this.path, { force: true });
  }
}
