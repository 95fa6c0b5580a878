import type { SweepCell, SweepResults } from '@symgrid/library';
import { type Experiment, type OptionEntry, plansOf, runCell, type Workbench } from '@symgrid/library/command';
import { startProgress, tell } from '../terminal.js';
import { type Journal, keyOf } from './journal.js';

/** Runs the cells that the journal lacks. `context` is what else decides a cell's result, such as the plugins. */
export function runCells(
  experiment: Experiment,
  command: SweepResults['command'],
  workbench: Workbench,
  journal: Journal,
  context: readonly OptionEntry[],
): SweepCell[] {
  const plans = plansOf(experiment);
  const keys = plans.map(({ entries }) => keyOf([...entries, ...context, ['command', command]]));
  const saved = keys.filter((key) => journal.get(key)).length;
  if (saved > 0) tell(`resuming: ${saved} of ${plans.length} cells are in ${journal.path}`);
  const progress = startProgress(plans.length);
  try {
    return plans.map((plan, done) => {
      const known = journal.get(keys[done]);
      if (known) return known;
      const label = plan.varied.map(([name, value]) => `${name} ${String(value)}`).join(', ');
      progress.update(done, label);
      const cell = runCell(workbench, command, plan, tell);
      journal.add(keys[done], cell);
      if (!process.stderr.isTTY) tell(`${done + 1}/${plans.length} ${label}: ${cell.error ?? cell.status}`);
      return cell;
    });
  } finally {
    progress.stop();
  }
}
