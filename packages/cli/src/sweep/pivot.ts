import { InputError, type SweepCell as Cell, type SweepResults as Results } from '@symgrid/library';
import { fieldOf, type Layout, suggestion } from '@symgrid/library/command';

export interface Table {
  readonly title?: string;
  /** What its numbers are, where the headings do not say. */
  readonly quantity?: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** With several fields to show, this stands among the options of the rows or columns. */
const FIELD = 'value';
const MAX_PLACES = 2_000_000;

const COMMON_FIELDS = {
  solve: [
    'iterations',
    'seconds',
    'setupSeconds',
    'solveSeconds',
    'relativeResidual',
    'unknowns',
    'l2Error',
    'reason',
    'converged',
    'threads',
    'path',
  ],
  analyze: [
    'twoGridFactor',
    'smoothingFactor',
    'multigridFactor',
    'gamma',
    'alpha',
    'bound',
    'norm',
    'levels',
    'conditions',
    'predictedIterations',
    'recommended',
    'zeros',
    'largestWeights',
  ],
};

/** Every swept option is a row or a column, so that each place holds one cell. */
export function completeLayout(
  layout: Layout,
  swept: readonly string[],
  command: Results['command'],
): Required<Omit<Layout, 'title'>> {
  const value = layout.value?.length ? layout.value : [COMMON_FIELDS[command][0]];
  const unknown = value.find((path) => !COMMON_FIELDS[command].includes(path.split('.')[0]));
  if (unknown)
    throw new InputError(
      `-sweep_value: "${unknown}" is none of ${COMMON_FIELDS[command].join(', ')}${suggestion(unknown, COMMON_FIELDS[command])}`,
    );
  const names = value.length > 1 ? [...swept, FIELD] : swept;
  const stray = [...(layout.rows ?? []), ...(layout.columns ?? [])].find(
    (name) => name !== FIELD && !swept.includes(name),
  );
  if (stray)
    throw new InputError(`"${stray}" cannot be a row or a column, as it is not swept${suggestion(stray, swept)}`);
  const rest = (taken: readonly string[] = []): string[] => names.filter((name) => !taken.includes(name));
  const columns =
    layout.columns?.filter((name) => names.includes(name)) ??
    (layout.rows ? rest(layout.rows) : names.length > 1 ? names.slice(-1) : []);
  return {
    value,
    columns,
    rows: [...new Set([...(layout.rows ?? []), ...names])].filter((name) => rest(columns).includes(name)),
  };
}

export function pivot(results: Results): Table {
  const { rows, columns, value } = completeLayout(results, results.swept, results.command);
  checkPlaces(results.cells.length * value.length);
  const items = results.cells.flatMap((cell) =>
    value.map((path) => ({
      keys: { ...cell.parameters, [FIELD]: path } as Record<string, unknown>,
      text: shown(cell, path),
    })),
  );
  const label = (names: readonly string[], { keys }: (typeof items)[number]): string =>
    JSON.stringify(names.map((name) => String(keys[name])));
  const [down, across] = [rows, columns].map((names) => [...new Set(items.map((item) => label(names, item)))]);
  checkPlaces(down.length * across.length);
  const texts = new Map(items.map((item) => [label(rows, item) + label(columns, item), item.text]));
  const parts = (key: string): string[] => JSON.parse(key) as string[];
  const heading = (key: string): string =>
    parts(key)
      .map((part, k) => (columns[k] === FIELD ? part : `${columns[k]} ${part}`))
      .join(', ') || value.join(', ');
  return {
    title: results.title,
    quantity: value.length === 1 && columns.length > 0 ? nameOfField(value[0]) : undefined,
    head: [...rows, ...across.map(heading)],
    rows: down.map((row) => [...parts(row), ...across.map((column) => texts.get(row + column) ?? '')]),
  };
}

const FIELD_NAMES: Record<string, string> = {
  seconds: 'seconds of set-up and solve',
  setupSeconds: 'seconds of set-up',
  solveSeconds: 'seconds of the solve',
  relativeResidual: 'relative residual',
  l2Error: 'L2 error',
  twoGridFactor: 'two-grid factor',
  smoothingFactor: 'smoothing factor',
  multigridFactor: 'multigrid factor',
};

export function nameOfField(path: string): string {
  return FIELD_NAMES[path] ?? path;
}

export function captionOf({ title, quantity }: Table): string {
  return [title, quantity].filter(Boolean).join(': ');
}

/** Cells that share no row or column would make a table of their number squared. */
function checkPlaces(count: number): void {
  if (count > MAX_PLACES)
    throw new InputError(`a table has at most ${MAX_PLACES} places, and this one has ${count}; use -format csv`);
}

/** A count that hit the limit is shown as the paper does: 4000+. */
function shown(cell: Cell, path: string): string {
  if (cell.status === 'failed') return 'failed';
  const value = fieldOf(cell, path);
  if (path === 'iterations' && cell.status === 'diverged')
    return cell.reason === 'DIVERGED_ITS' ? `${String(value)}+` : 'diverged';
  if (typeof value === 'number')
    return Number.isInteger(value)
      ? String(value)
      : Math.abs(value) < 1e-3
        ? value.toExponential(2)
        : String(Number(value.toPrecision(4)));
  return value === undefined || value === null
    ? '–'
    : typeof value === 'object'
      ? JSON.stringify(value)
      : String(value);
}
