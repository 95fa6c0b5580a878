import { InputError, type SweepResults } from '@symgrid/library';
import {
  checkOverwrites,
  checkWritable,
  describeUnused,
  type Experiment,
  frameOf,
  type Layout,
  messagesOf,
  namesOf,
  openWorkbench,
  type OptionEntry,
  Options,
  readExperimentOrResults,
  SWEEP_OPTIONS,
  withCommandLine,
  type Workbench,
  writeText,
} from '@symgrid/library/command';
import { type Command, EXIT, type Invocation } from '../command.js';
import { loadPlugins } from '../plugin-loader.js';
import { REPORT_OPTIONS, reportWriter } from '../report/writer.js';
import { Journal, keyOf } from '../sweep/journal.js';
import { completeLayout } from '../sweep/pivot.js';
import { formatOfName, FORMATS, render } from '../sweep/render.js';
import { runCells } from '../sweep/run-cells.js';
import { print, warn } from '../terminal.js';

const OUTPUT_OPTIONS = {
  format: { type: 'choice', choices: FORMATS, default: 'table', help: 'what to print' },
  o: { type: 'string', help: 'files for the results, with commas between them: .json, .csv, .md, .tex or .txt' },
} as const;

/** The sweep's own options, which are neither swept nor passed to a cell. */
function isOwn(name: string): boolean {
  return /^(sweep_|plugin(_override)?$|json$|help$)/.test(name) || name in OUTPUT_OPTIONS || name in REPORT_OPTIONS;
}

export const command: Command = {
  usage:
    '[EXPERIMENT.yaml | RESULTS.json] [-option value,value,… …]\n\nAny option of solve takes a list, or a range: 1:5, 0:0.25:1, 8:*2:64, 2^(3:10)-1.',
  takesOperands: true,

  declare({ options }) {
    options.within('sweep_').read(SWEEP_OPTIONS);
    options.read({ ...OUTPUT_OPTIONS, ...REPORT_OPTIONS });
  },

  async run(invocation) {
    const { stored, experiment } = readInput(invocation);
    const ownEntries = experiment.fixed.filter(([name]) => isOwn(name));
    const own = Options.from(ownEntries.filter(([name]) => !/^(plugin|json|help)/.test(name)));
    const settings = own.within('sweep_').read(SWEEP_OPTIONS);
    const { format, o } = own.read(OUTPUT_OPTIONS);
    const report = reportWriter(own);
    const [stray] = own.unused();
    if (stray) throw new InputError(describeUnused(stray));
    const outputs = o?.split(',') ?? [];
    for (const path of outputs) checkWritable(path);
    checkOverwrites([
      ...new Map(experiment.fixed.filter(([name]) => name !== 'o')),
      ...experiment.swept.flatMap(([name, values]) => values.map((value) => [name, value] as const)),
      ...invocation.inputs,
      ...invocation.operands.map((path) => ['file', path] as const),
      ...outputs.map((path) => ['o', path] as const),
    ]);
    const formats = outputs.map(formatOfName);

    const [rows, columns] = [settings.rows, settings.columns].map((given) => namesOf(given));
    const layout: Layout = {
      title: settings.title ?? stored?.title,
      value: namesOf(settings.value, String) ?? stored?.value,
      ...(rows || columns || !stored ? { rows, columns } : { rows: stored.rows, columns: stored.columns }),
    };
    const frame = stored ?? frameOf(experiment, settings.command);
    completeLayout(layout, frame.swept, frame.command);

    const shared = { ...experiment, fixed: experiment.fixed.filter(([name]) => !isOwn(name)) };
    const journal = new Journal(
      outputs.length > 0
        ? `${outputs[0]}.journal`
        : `.symgrid-sweep-${keyOf([...shared.fixed, ...shared.swept])}.journal`,
    );
    const plugins = [...ownEntries, ...invocation.entries].filter(([name]) => name.startsWith('plugin'));
    const cells = stored?.cells ?? runCells(shared, frame.command, await workbenchOf(plugins), journal, plugins);
    const results: SweepResults = { ...frame, ...layout, cells };
    if (!stored && cells.every((cell) => cell.error !== undefined && cell.error === cells[0].error)) {
      journal.remove();
      throw new InputError(cells[0].error);
    }

    print(render(results, invocation.json ? 'json' : format));
    outputs.forEach((path, k) => writeText(path, `${render(results, formats[k])}\n`));
    await report(async () => (await import('../report/sweep-page.js')).sweepPage(results));
    if (!stored) journal.remove();
    messagesOf(cells).forEach(warn);
    return cells.every(({ status }) => status === 'done') ? EXIT.done : EXIT.failed;
  },
};

function readInput({ operands, entries }: Invocation): { stored?: SweepResults; experiment: Experiment } {
  if (operands.length > 1) throw new InputError(`a sweep reads one file, not ${operands.length}`);
  const empty: Experiment = { fixed: [], swept: [] };
  const input = operands.length === 0 ? empty : readExperimentOrResults(operands[0]);
  const stored = 'cells' in input ? input : undefined;
  const extra = stored && entries.find(([name]) => !isOwn(name));
  if (extra) throw new InputError(`-${extra[0]} cannot change the stored results in ${operands[0]}`);
  const experiment = withCommandLine('cells' in input ? empty : input, entries, isOwn);
  if (!stored && experiment.swept.length === 0)
    throw new InputError('nothing is swept: give an option several values, as in -problem_n 31,63,127');
  return { stored, experiment };
}

async function workbenchOf(entries: readonly OptionEntry[]): Promise<Workbench> {
  return openWorkbench(Options.from(entries), await loadPlugins(entries));
}
