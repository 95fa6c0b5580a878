import { Solver } from '@symgrid/core';
import { cartesian, createContainer, type OptionEntry, Options, type Registry } from '@symgrid/core/internal';
import { analyzeOptions } from '@symgrid/library/library';
import { solveFiles } from '../solve-files.js';
import { startProgress, tell } from '../terminal.js';
import { version } from '@symgrid/library/version';
import type { Experiment } from '@symgrid/library/sweep/experiment';
import { type Journal, keyOf } from './journal.js';
import type { Cell, Results } from '@symgrid/library/sweep/results';

/** `context` is what else decides a cell's result, such as the plugins. */
export function runCells(
  experiment: Experiment,
  command: Results['command'],
  registry: Registry,
  journal: Journal,
  context: readonly OptionEntry[],
): Cell[] {
  const plans = cartesian(experiment.swept.map(([name, values]) => values.map((value) => [name, value] as const))).map(
    (varied) => {
      const entries = [...experiment.fixed, ...varied];
      return { varied, entries, key: keyOf([...entries, ...context, ['command', command]]) };
    },
  );
  const saved = plans.filter(({ key }) => journal.get(key)).length;
  if (saved > 0) tell(`resuming: ${saved} of ${plans.length} cells are in ${journal.path}`);
  const progress = startProgress(plans.length);
  try {
    return plans.map(({ varied, entries, key }, done) => {
      const known = journal.get(key);
      if (known) return known;
      const label = varied.map(([name, value]) => `${name} ${value}`).join(', ');
      progress.update(done, label);
      // A cell that comes from the journal has been through JSON, so a new one goes through it too.
      const cell = JSON.parse(
        JSON.stringify({
          parameters: Object.fromEntries(varied),
          symgridVersion: version(),
          ...runCell(command, registry, entries),
        }),
      ) as Cell;
      journal.add(key, cell);
      if (!process.stderr.isTTY) tell(`${done + 1}/${plans.length} ${label}: ${cell.error ?? cell.status}`);
      return cell;
    });
  } finally {
    progress.stop();
  }
}

function runCell(command: Results['command'], registry: Registry, entries: readonly OptionEntry[]): object {
  const options = Options.from(entries);
  const solver = new Solver(createContainer(registry, options), tell);
  try {
    if (command === 'analyze') {
      const analysis = analyzeOptions(registry, options);
      return {
        status: analysis.nonnegative ? 'done' : 'diverged',
        seed: null,
        ...analysis,
        options: options.resolved(),
      };
    }
    const { x: _x, ...result } = solveFiles(solver, options).result;
    return { status: result.converged ? 'done' : 'diverged', seed: result.options.seed ?? null, ...result };
  } catch (error) {
    return { status: 'failed', seed: null, options: Object.fromEntries(entries), error: (error as Error).message };
  } finally {
    solver.dispose();
  }
}
