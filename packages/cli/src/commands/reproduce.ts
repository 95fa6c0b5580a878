import { InputError } from '@symgrid/core';
import { suggestion } from '@symgrid/core/internal';
import { type Command, EXIT } from '../command.js';
import { createSolver } from '../library.js';
import { CONDITION_TABLE, computeConditionNumbers, type ConditionCell } from '../paper/condition-numbers.js';
import type { Count } from '../paper/counts.js';
import { agrees, type Cell, cellsOf, numberOf, optionsOf, TABLES } from '../paper/tables.js';
import { print, printJson, startProgress, table, warn } from '../terminal.js';

const OPTIONS = {
  full: { type: 'boolean', default: false, help: 'compute every cell, which takes many minutes' },
} as const;

/** Unknowns times iterations of the dearest cell that a default run computes. */
const QUICK_WORK = 1e8;

const NAMES = [...Object.keys(TABLES), CONDITION_TABLE];

interface ComputedCell extends Cell {
  readonly computed: Count | 'diverged';
  readonly matches: boolean | undefined;
}

export const command: Command = {
  usage: `[TABLE …] [-full]\n\ntables: ${NAMES.join(', ')}`,
  takesOperands: true,
  declare: ({ options }) => void options.read(OPTIONS),

  run({ operands, options, json }) {
    const { full } = options.read(OPTIONS);
    options.unused().forEach(warn);

    const names = operands.length > 0 ? [...new Set(operands.map((name) => name.toLowerCase()))] : NAMES;
    const stray = names.find((name) => !NAMES.includes(name));
    if (stray)
      throw new InputError(
        `there is no table "${stray}"; the tables are ${NAMES.join(', ')}${suggestion(stray, NAMES)}`,
      );

    const counted = names.filter((name) => name !== CONDITION_TABLE);
    const all = counted.flatMap(cellsOf);
    const chosen = all.filter((cell) => full || cell.unknowns * numberOf(cell.published) <= QUICK_WORK);
    const cells = counted.flatMap((name) => {
      const own = computeAll(chosen.filter((cell) => cell.table === name));
      if (!json) print(`${name}: ${TABLES[name].title}\n${render(own, TABLES[name].exact)}\n`);
      return own;
    });
    const conditionNumbers = names.includes(CONDITION_TABLE) ? computeConditionNumbers() : [];
    if (!json && conditionNumbers.length > 0)
      print(`${CONDITION_TABLE}: κ on coarse level j, Q2 in 1D\n${renderConditionNumbers(conditionNumbers)}\n`);
    const mismatches = [...cells, ...conditionNumbers].filter(({ matches }) => matches === false).length;
    const skipped = all.length - cells.length;
    if (json) printJson({ computed: cells.length, mismatches, skipped, cells, conditionNumbers });
    else
      print(
        `${cells.length} iteration counts and ${conditionNumbers.length} condition numbers computed, ${mismatches} wrong (marked !)${skipped > 0 ? `; -full adds the ${skipped} slowest` : ''}`,
      );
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

function render(cells: readonly ComputedCell[], exact: boolean): string {
  const zs = [1, 2, 3, 4, 5];
  const text = (cell: ComputedCell | undefined): string => {
    if (!cell) return '';
    const references = exact ? [cell.published] : [cell.published, cell.independent ?? '–'];
    return `${cell.matches === false ? '! ' : ''}${cell.computed} (${references.join(', ')})`;
  };
  const rows = [...new Map(cells.map(({ n, unknowns }) => [n, unknowns]))].map(([n, unknowns]) => [
    String(n),
    String(unknowns),
    ...zs.map((z) => text(cells.find((cell) => cell.n === n && cell.z === z))),
  ]);
  const legend = exact ? 'computed (published)' : 'computed (published, independent SciPy implementation)';
  return `${table(['n', 'unknowns', ...zs.map((z) => `z = ${z}`)], rows)}\n${legend}`;
}

function renderConditionNumbers(cells: readonly ConditionCell[]): string {
  const text = ({ matches, computed, published }: ConditionCell): string =>
    `${matches ? '' : '! '}${computed.toFixed(3)} (${published})`;
  const rows = [1, 2, 3, 4].map((level) => [String(level), ...cells.filter((cell) => cell.level === level).map(text)]);
  return `${table(['j', 'z = 1', 'z = 2', 'z = 3', 'z = 4'], rows)}\ncomputed (published)`;
}
