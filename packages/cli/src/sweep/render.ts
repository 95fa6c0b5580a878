// A sweep's results as text. Whatever the user wrote stays text in each format.
import { InputError, type SweepResults as Results } from '@symgrid/library';
import { fieldOf } from '@symgrid/library/command';
import { table } from '../terminal.js';
import { captionOf, pivot, type Table } from './pivot.js';

export const FORMATS = ['table', 'csv', 'json', 'markdown', 'latex'] as const;
export type Format = (typeof FORMATS)[number];

/** The library that draws the rules takes time in the square of the rows. */
const MAX_RULED_ROWS = 5000;

const ENDINGS: Record<string, Format> = { txt: 'table', csv: 'csv', json: 'json', md: 'markdown', tex: 'latex' };

export function formatOfName(path: string): Format {
  const ending = Object.keys(ENDINGS).find((known) => path.toLowerCase().endsWith(`.${known}`));
  if (!ending)
    throw new InputError(
      `${path}: the name of a results file must end in ${Object.keys(ENDINGS)
        .map((known) => `.${known}`)
        .join(', ')}`,
    );
  return ENDINGS[ending];
}

export function render(results: Results, format: Format): string {
  if (format === 'json') return JSON.stringify(results, undefined, 2);
  if (format === 'csv') return csv(results);
  const pivoted = pivot(results);
  return format === 'latex'
    ? latex(pivoted)
    : { table: plain, markdown }[format]({ ...pivoted, title: captionOf(pivoted) });
}

function plain({ title, head, rows }: Table): string {
  return [title, rows.length > MAX_RULED_ROWS ? unruled([head, ...rows]) : table(head, rows)]
    .filter(Boolean)
    .join('\n');
}

function unruled(rows: Table['rows']): string {
  const widths = rows[0].map((_, k) => rows.reduce((width, row) => Math.max(width, Math.min(row[k].length, 80)), 0));
  return rows.map((row) => row.map((text, k) => text.padStart(widths[k])).join('  ')).join('\n');
}

/** A row for each cell, which is what spreadsheets and data frames want. */
function csv({ swept, cells, command, value = [] }: Results): string {
  const standard =
    command === 'solve'
      ? ['unknowns', 'iterations', 'reason', 'relativeResidual', 'setupSeconds', 'solveSeconds']
      : ['twoGridFactor', 'gamma', 'alpha'];
  const fields = [...new Set(['status', ...standard, ...value, 'error'])];
  const field = (item: unknown): string => {
    const text = typeof item === 'object' && item ? JSON.stringify(item) : String(item ?? '');
    // A spreadsheet would run such a text as a formula.
    const inert = /^[=+\-@\t\r]/.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text;
    return /[",;\n\r]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  const rows = cells.map((cell) => [
    ...swept.map((name) => cell.parameters[name]),
    ...fields.map((path) => fieldOf(cell, path)),
  ]);
  return [[...swept, ...fields], ...rows].map((row) => row.map(field).join(',')).join('\n');
}

function markdown({ title, head, rows }: Table): string {
  const escape = (text: string): string =>
    text.replace(/[\\`*[\]<>|&~$]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, '\\$&').replace(/\s+/g, ' ');
  const line = (cells: readonly string[]): string => `| ${cells.map(escape).join(' | ')} |`;
  return [
    ...(title ? [`**${escape(title)}**`, ''] : []),
    line(head),
    `|${' --: |'.repeat(head.length)}`,
    ...rows.map(line),
  ].join('\n');
}

const LATEX_NAMES: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '–': '--',
  '[': '{[}',
  '*': '{*}',
};

function latex({ title, quantity, head, rows }: Table): string {
  const escape = (text: string): string =>
    text.replace(/[\\^~<>|–[*#$%&_{}]/g, (sign) => LATEX_NAMES[sign] ?? `\\${sign}`).replace(/\s+/g, ' ');
  const line = (cells: readonly string[]): string => `${cells.map(escape).join(' & ')} \\\\`;
  const tabular = [
    `\\begin{tabular}{${'r'.repeat(head.length)}}`,
    '\\hline',
    ...(quantity ? [`\\multicolumn{${head.length}}{c}{${escape(quantity)}} \\\\`] : []),
    line(head),
    '\\hline',
    ...rows.map(line),
    '\\hline',
    '\\end{tabular}',
  ];
  return (
    title ? ['\\begin{table}', '\\centering', `\\caption{${escape(title)}}`, ...tabular, '\\end{table}'] : tabular
  ).join('\n');
}
