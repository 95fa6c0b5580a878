import type { LineChart } from '../report/page.js';
import type { Table } from '../sweep/pivot.js';
import { CONDITION_TABLE, type ConditionCell } from './condition-numbers.js';
import type { Count } from './counts.js';
import { type Cell, TABLES } from './tables.js';

export interface ComputedCell extends Cell {
  readonly computed: Count | 'diverged';
  readonly matches: boolean | undefined;
}

export function countTable(name: string, cells: readonly ComputedCell[]): Table {
  const { title, exact } = TABLES[name];
  const zs = [1, 2, 3, 4, 5];
  const text = (cell: ComputedCell | undefined): string => {
    if (!cell) return '';
    const references = exact ? [cell.published] : [cell.published, cell.independent ?? '–'];
    return `${cell.matches === false ? '! ' : ''}${cell.computed} (${references.join(', ')})`;
  };
  return {
    title: `${name}: ${title}; iterations, computed (published${exact ? '' : ', separate SciPy implementation'})`,
    head: ['n', 'unknowns', ...zs.map((z) => `z = ${z}`)],
    rows: [...new Map(cells.map(({ n, unknowns }) => [n, unknowns]))].map(([n, unknowns]) => [
      String(n),
      String(unknowns),
      ...zs.map((z) => text(cells.find((cell) => cell.n === n && cell.z === z))),
    ]),
  };
}

export function conditionTable(cells: readonly ConditionCell[]): Table {
  const text = ({ matches, computed, published }: ConditionCell): string =>
    `${matches ? '' : '! '}${computed.toFixed(3)} (${published})`;
  return {
    title: `${CONDITION_TABLE}: κ on coarse level j, Q2 in 1D; computed (published)`,
    head: ['j', 'z = 1', 'z = 2', 'z = 3', 'z = 4'],
    rows: [1, 2, 3, 4].map((level) => [String(level), ...cells.filter((cell) => cell.level === level).map(text)]),
  };
}

export function countChart(name: string, cells: readonly ComputedCell[]): LineChart {
  const points = cells
    .filter((cell) => cell.table === name)
    .map(({ unknowns, computed, z }) => ({ x: unknowns, y: Number(computed), series: `z = ${z}` }));
  return {
    title: TABLES[name].title,
    x: { label: 'unknowns', log: true },
    y: { label: 'iterations', log: points.some(({ y }) => y > 200) },
    points,
    dots: true,
  };
}

export function conditionChart(cells: readonly ConditionCell[]): LineChart {
  const points = cells.map(({ level, computed, z }) => ({ x: level, y: computed, series: `z = ${z}` }));
  return {
    title: 'Conditioning by level',
    x: { label: 'coarse level', whole: true },
    y: { label: 'κ', log: true },
    points,
    dots: true,
  };
}
