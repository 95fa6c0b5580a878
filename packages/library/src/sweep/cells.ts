import { analysisOf } from '../analysis-tasks.js';
import { cartesian } from '@symgrid/algebra/arrays';
import { isCovered } from '@symgrid/analysis/analyze';
import type { OptionEntry } from '@symgrid/core/options/arguments';
import { Options } from '@symgrid/core/options/options';
import { solveFiles } from '../solve-files.js';
import type { Workbench } from '../workbench.js';
import { VERSION } from '../version.js';
import type { Experiment } from './experiment.js';
import type { Cell, Results } from './results.js';

/** A cell that has not run yet. */
export interface Plan {
  readonly varied: readonly OptionEntry[];
  /** All its options. */
  readonly entries: readonly OptionEntry[];
}

export function plansOf({ fixed, swept }: Experiment): Plan[] {
  const choices = swept.map(([name, values]) => values.map((value): OptionEntry => [name, value]));
  return cartesian(choices).map((varied) => ({ varied, entries: [...fixed, ...varied] }));
}

/** The cell is as it would be after being stored and read again. */
export function runCell(
  workbench: Workbench,
  command: Results['command'],
  { varied, entries }: Plan,
  print: (line: string) => void,
): Cell {
  const own = workbench.with(Options.from(entries));
  let outcome: object;
  try {
    outcome = command === 'analyze' ? analysed(own) : solved(own, print);
  } catch (error) {
    outcome = { status: 'failed', seed: null, options: plainOptions(entries), error: (error as Error).message };
  }
  return JSON.parse(
    JSON.stringify({ parameters: Object.fromEntries(varied), symgridVersion: VERSION, ...outcome }),
  ) as Cell;
}

function analysed(workbench: Workbench): object {
  const analysis = analysisOf(workbench);
  return {
    status: isCovered(analysis) ? 'done' : 'diverged',
    seed: null,
    ...analysis,
    options: workbench.options.resolved(),
  };
}

function solved(workbench: Workbench, print: (line: string) => void): object {
  const solver = workbench.solver(print);
  try {
    const { x: _x, ...result } = solveFiles(solver, workbench.options).result;
    return { status: result.converged ? 'done' : 'diverged', seed: result.options.seed ?? null, ...result };
  } finally {
    solver.dispose();
  }
}

/** Without the symbols and bytes that were given in code. */
function plainOptions(entries: readonly OptionEntry[]): object {
  return Object.fromEntries(entries.filter(([, value]) => typeof value !== 'object' || Array.isArray(value)));
}
