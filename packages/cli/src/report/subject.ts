// What was computed, in words that a reader of the report can repeat.
import type { Operator, SolveResult } from '@symgrid/library';
import type { Options } from '@symgrid/library/command';

export type Facts = readonly (readonly [name: string, text: string])[];

/** The options that name what a user brought. */
const SOURCES = ['matrix', 'symbol', 'toeplitz_column', 'toeplitz_row', 'symbol_formula', 'rhs'];

/** The options have been read. */
export function subjectOf(options: Options, { size, complex, grid }: Operator): Facts {
  const blocks = grid ? `, in ${grid.shape.join('×')} blocks of ${grid.blockSize}` : '';
  return [
    ['problem', problemOf(options.resolved())],
    ['size', `${size} ${complex ? 'complex ' : ''}unknowns${blocks}`],
  ];
}

export function problemOf(resolved: Readonly<Record<string, unknown>>): string {
  const { problem_type: type, ...rest } = resolved;
  const settings = Object.entries(rest).filter(
    ([name, value]) => value !== false && (SOURCES.includes(name) || name.startsWith('problem_')),
  );
  const words = settings.map(([name, value]) => `${name.replace('problem_', '')} ${String(value)}`).join(', ');
  return [type, words].filter(Boolean).join(': ');
}

/** As a POSIX shell reads it. */
export function commandLine(words: readonly string[]): string {
  return [
    'symgrid',
    ...words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)),
  ].join(' ');
}

/** Whether the solve only counts as converged because it has done its iterations. */
export function untested({ reason, options }: SolveResult): boolean {
  return reason === 'CONVERGED_ITS' && options.ksp_norm_type === 'none';
}
