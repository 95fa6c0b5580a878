import { createSolver, InputError } from '@symgrid/library';
import { describeUnused, suggestion } from '@symgrid/library/command';
import { type Command, EXIT } from '../command.js';
import { CONDITION_TABLE, computeConditionNumbers } from '../paper/condition-numbers.js';
import { type ComputedCell, conditionChart, conditionTable, countChart, countTable } from '../paper/presentation.js';
import { agrees, type Cell, cellsOf, numberOf, optionsOf, TABLES } from '../paper/tables.js';
import { REPORT_OPTIONS, reportWriter } from '../report/writer.js';
import type { Table } from '../sweep/pivot.js';
import { print, printJson, startProgress, table, warn } from '../terminal.js';

const OPTIONS = {
  full: { type: 'boolean', default: false, help: 'compute every cell, which takes many minutes' },
} as const;

/** Unknowns times iterations of the dearest cell that a default run computes. */
const QUICK_WORK = 1e8;

const PAPER =
  'M. Donatelli, P. Ferrari, I. Furci, S. Serra-Capizzano and D. Sesana, "Multigrid methods for block-Toeplitz linear systems: convergence analysis and applications", arXiv 1910.13792';

const NAMES = [...Object.keys(TABLES), CONDITION_TABLE];

export const command: Command = {
  usage: `[TABLE …] [-full]\n\ntables: ${NAMES.join(', ')}`,
  takesOperands: true,
  declare: ({ options }) => void options.read({ ...OPTIONS, ...REPORT_OPTIONS }),

  async run({ operands, options, json }) {
    const { full } = options.read(OPTIONS);
    const report = reportWriter(options);
    options.unused().map(describeUnused).forEach(warn);
    const names = operands.length > 0 ? [...new Set(operands.map((name) => name.toLowerCase()))] : NAMES;
    const stray = names.find((name) => !NAMES.includes(name));
    if (stray)
      throw new InputError(
        `there is no table "${stray}"; the tables are ${NAMES.join(', ')}${suggestion(stray, NAMES)}`,
      );

    if (!json) print(`The tables of ${PAPER}\n`);
    const tables: Table[] = [];
    const show = (result: Table): void => {
      tables.push(result);
      if (!json) print(`${result.title}\n${table(result.head, result.rows)}\n`);
    };
    const counted = names.filter((name) => name !== CONDITION_TABLE);
    const cells = counted.flatMap((name) => {
      const own = computeAll(
        cellsOf(name).filter((cell) => full || cell.unknowns * numberOf(cell.published) <= QUICK_WORK),
      );
      show(countTable(name, own));
      return own;
    });
    const conditionNumbers = names.includes(CONDITION_TABLE) ? computeConditionNumbers() : [];
    if (conditionNumbers.length > 0) show(conditionTable(conditionNumbers));

    const mismatches = [...cells, ...conditionNumbers].filter(({ matches }) => matches === false).length;
    const skipped = counted.flatMap(cellsOf).length - cells.length;
    const summary = `${cells.length} iteration counts and ${conditionNumbers.length} condition numbers computed, ${mismatches === 0 ? 'and all agree' : `${mismatches} wrong (marked !)`}${skipped > 0 ? `; -full adds the ${skipped} slowest` : ''}`;
    if (json) printJson({ computed: cells.length, mismatches, skipped, cells, conditionNumbers });
    else print(summary);
    const charts = [...counted.map((name) => countChart(name, cells)), conditionChart(conditionNumbers)];
    await report(async () => ({
      title: "symgrid: the paper's tables",
      facts: [['paper', PAPER]],
      outcome: { good: mismatches === 0, text: summary },
      tables,
      charts,
    }));
    return mismatches === 0 ? EXIT.done : EXIT.failed;
  },
};

function computeAll(cells: readonly Cell[]): ComputedCell[] {
  const progress = startProgress(cells.length);
  try {
    return cells.map((cell, done) => {
      const solver = createSolver(optionsOf(cell));
      solver.on('iteration', ({ iteration }) =>
        progress.update(done, `${cell.table} n=${cell.n} z=${cell.z}, iteration ${iteration}`),
      );
      const { converged, reason, iterations } = solver.solve();
      solver.dispose();
      const computed = converged ? iterations : reason === 'DIVERGED_ITS' ? '4000+' : 'diverged';
      return { ...cell, computed, matches: computed !== 'diverged' && agrees(cell, computed) };
    });
  } finally {
    progress.stop();
  }
}
