import type { UnusedOption } from '@symgrid/sdk';
import { describeUnused } from '@symgrid/core/options/unused';
import { checkVersion, DocumentError, isPlain } from '@symgrid/formats/documents/document';
import type { Value } from './values.js';

const RESULTS_VERSION = 1;
const MAX_NAMES = 1000;

/** One run of a sweep: the JSON of `solve` or `analyze`, or an `error`. */
export interface Cell {
  /** The values of the swept options. */
  readonly parameters: Readonly<Record<string, Value>>;
  readonly status: 'done' | 'diverged' | 'failed';
  readonly symgridVersion: string;
  /** As resolved, or for a failed cell as given. */
  readonly options: Readonly<Record<string, unknown>>;
  /** Null where no random numbers are used. */
  readonly seed: number | null;
  readonly error?: string;
  readonly unusedOptions?: readonly UnusedOption[];
  readonly [field: string]: unknown;
}

/** How cells are laid out as a table. */
export interface Layout {
  readonly title?: string;
  readonly rows?: readonly string[];
  readonly columns?: readonly string[];
  readonly value?: readonly string[];
}

/** What a sweep gives, and stores as JSON. */
export interface Results extends Layout {
  readonly format: 'symgrid-sweep';
  readonly version: number;
  readonly command: 'solve' | 'analyze';
  /** The names of the swept options. */
  readonly swept: readonly string[];
  readonly cells: readonly Cell[];
}

/** The results of this experiment, but for their layout and cells. */
export function frameOf(
  { swept }: { readonly swept: readonly (readonly [string, unknown])[] },
  command: Results['command'],
): Omit<Results, 'cells'> {
  return { format: 'symgrid-sweep', version: RESULTS_VERSION, command, swept: swept.map(([name]) => name) };
}

/** Each message once. An option that only some cells use is no mistake. */
export function messagesOf(cells: readonly Cell[]): string[] {
  const ran = cells.filter(({ status }) => status !== 'failed');
  const unusedOf = ({ unusedOptions }: Cell): UnusedOption[] =>
    Array.isArray(unusedOptions) ? unusedOptions.filter((option) => option && isPlain(Object.values(option))) : [];
  const counts = new Map<string, number>();
  for (const { name } of ran.flatMap(unusedOf)) counts.set(name, (counts.get(name) ?? 0) + 1);
  const harmless = new Set(
    ran
      .flatMap(unusedOf)
      .filter(({ name }) => counts.get(name)! < ran.length)
      .map(describeUnused),
  );
  const warnings = ran.flatMap((cell) => (Array.isArray(cell.warnings) ? cell.warnings.map(String) : []));
  const failures = cells.flatMap(({ error }) => (error ? [`a cell failed: ${error}`] : []));
  return [...new Set([...warnings.filter((message) => !harmless.has(message)), ...failures])];
}

export function isResults(data: unknown): boolean {
  return (data as Partial<Results> | null)?.format === 'symgrid-sweep';
}

export function resultsOfData(data: unknown): Results {
  const results = data as Results;
  checkVersion(results.version, RESULTS_VERSION);
  for (const name of ['swept', 'rows', 'columns', 'value'] as const) {
    const list = results[name] ?? (name === 'swept' ? undefined : []);
    if (!Array.isArray(list) || !list.every((item) => typeof item === 'string'))
      throw new DocumentError([name], `"${name}" must be a list of names`);
    if (list.length > MAX_NAMES) throw new DocumentError([name], `"${name}" may have at most ${MAX_NAMES} names`);
  }
  if (results.command !== 'solve' && results.command !== 'analyze')
    throw new DocumentError(['command'], '"command" must be solve or analyze');
  if (typeof (results.title ?? '') !== 'string') throw new DocumentError(['title'], '"title" must be a text');
  if (!Array.isArray(results.cells) || results.cells.length === 0)
    throw new DocumentError(['cells'], '"cells" must be a list of at least one cell');
  const bad = results.cells.findIndex(
    (cell: Cell | null) => !cell?.status || results.swept.some((name) => cell.parameters?.[name] === undefined),
  );
  if (bad >= 0)
    throw new DocumentError(['cells', bad], 'a cell needs its "status", and its "parameters" for each swept option');
  const nested = results.cells.findIndex(
    (cell) =>
      !isPlain([
        cell.iterations,
        cell.setupSeconds,
        cell.error,
        cell.warnings,
        results.swept.map((name) => cell.parameters[name]),
      ]),
  );
  if (nested >= 0) throw new DocumentError(['cells', nested], 'a cell has an object where a number or a text belongs');
  return results;
}

/** A field by a path such as `levels.1.kappa`. `seconds` is the whole time of a solve. */
export function fieldOf(cell: Cell, path: string): unknown {
  if (path === 'seconds' && typeof cell.solveSeconds === 'number') return Number(cell.setupSeconds) + cell.solveSeconds;
  return path
    .split('.')
    .reduce<unknown>(
      (value, key) =>
        typeof value === 'object' && value && Object.hasOwn(value, key) ? (value as Cell)[key] : undefined,
      cell,
    );
}
