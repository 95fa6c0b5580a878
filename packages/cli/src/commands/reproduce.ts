import { InputError } from '@symgrid/core';
import { suggestion } from '@symgrid/core/internal';
import { type Command, EXIT } from '../command.js';
import { createSolver } from '../library.js';
import { agrees, type Cell, cellsOf, type Count, numberOf, optionsOf, TABLES } from '../paper/tables.js';
import { print, printJson, startProgress, table, warn } from '../terminal.js';

const OPTIONS = {
  full: { type: 'boolean', default: false, help: 'compute every cell, which takes many minutes' },
} as const;

/** Unknowns times iterations of the dearest cell that a default run computes. */
const QUICK_WORK = 1e8;

interface ComputedCell extends Cell {
  readonly computed: Count | 'diverged';
  readonly matches: boolean | undefined;
}

export const command: Command = {
  usage: `[TABLE …] [-full]\n\ntables: ${Object.keys(TABLES).join(', ')}`,
  takesOperands: true,
  declare: ({ options }) => void options.read(OPTIONS),

  run({ operands, options, json }) {
    const { full } = options.read(OPTIONS);
    options.unused().forEach(warn);
    const known = Object.keys(TABLES);
    const names = operands.length > 0 ? [...new Set(operands.map((name) => name.toLowerCase()))] : known;
    const stray = names.find((name) => !known.includes(name));
    if (stray)
      throw new InputError(
        `there is no table "${stray}"; the tables are ${known.join(', ')}${suggestion(stray, known)}`,
      );

    const all = names.flatMap(cellsOf);
    const chosen = all.filter((cell) => full || cell.unknowns * numberOf(cell.published) <= QUICK_WORK);
    const cells = names.flatMap((name) => {
      const own = computeAll(chosen.filter((cell) => cell.table === name));
      if (!json) print(`${name}: ${TABLES[name].title}\n${render(own, TABLES[name].exact)}\n`);
      return own;
    });
    const mismatches = cells.filter(({ matches }) => matches === false).length;
    const skipped = all.length - cells.length;
    if (json) printJson({ computed: cells.length, mismatches, skipped, cells });
    else
      print(
        `${cells.length} cells computed, ${mismatches} wrong (marked !)${skipped > 0 ? `; -full adds the ${skipped} slowest` : ''}`,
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
