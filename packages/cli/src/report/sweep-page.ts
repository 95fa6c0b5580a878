import { completeLayout, nameOfField, pivot } from '../sweep/pivot.js';
import type { SweepCell as Cell, SweepResults as Results } from '@symgrid/library';
import { fieldOf } from '@symgrid/library/command';
import { type LineChart, type Page, RESIDUAL_AXES } from './page.js';
import { problemOf } from './subject.js';

const MAX_HISTORIES = 16;

export function sweepPage(results: Results): Page {
  const { swept, cells } = results;
  const done = cells.filter(({ status }) => status === 'done');
  const label = (cell: Cell, without?: string): string =>
    swept
      .filter((name) => name !== without)
      .map(
        (name) => `${name.replace(/^(problem|pc_mg|mg_levels)_(projector_|smoother_)?/, '')} ${cell.parameters[name]}`,
      )
      .join(', ');
  // Results are drawn against size if the grid is swept, and otherwise against the first option with numbers.
  const bySize = results.command === 'solve' && swept.includes('problem_n');
  const along = bySize
    ? 'problem_n'
    : swept.find((name) => cells.every((cell) => Number.isFinite(Number(cell.parameters[name]))));
  const against = (path: string): LineChart => {
    const points = done.map((cell) => ({
      x: Number(bySize ? cell.unknowns : cell.parameters[along!]),
      y: Number(fieldOf(cell, path) ?? NaN),
      series: label(cell, along),
    }));
    const wide = Math.max(...points.map(({ y }) => y)) > 30 * Math.min(...points.map(({ y }) => y));
    const title = `${path[0].toUpperCase()}${path.slice(1)} against ${bySize ? 'size' : along}`;
    return {
      title,
      x: { label: bySize ? 'unknowns' : along!, log: bySize },
      y: { label: nameOfField(path), log: wide || path === 'seconds' },
      points: points.sort((a, b) => a.x - b.x),
      dots: true,
    };
  };
  const fields = new Set([
    ...completeLayout(results, swept, results.command).value,
    ...(results.command === 'solve' ? ['iterations', 'seconds'] : []),
  ]);
  const solved = cells.filter((cell) => Array.isArray(cell.history));
  const [largest] = solved.toSorted((a, b) => Number(b.unknowns) - Number(a.unknowns));
  const shown = solved
    .filter((cell) => !bySize || cell.parameters.problem_n === largest.parameters.problem_n)
    .slice(0, MAX_HISTORIES);
  const histories: LineChart = {
    title: bySize ? 'Residual histories at the largest size' : 'Residual histories',
    ...RESIDUAL_AXES,
    points: shown.flatMap((cell) =>
      (cell.history as number[]).map((y, x) => ({ x, y, series: label(cell, bySize ? along : undefined) })),
    ),
  };
  const table = pivot(results);
  const sizes = solved.map(({ unknowns }) => Number(unknowns)).sort((a, b) => a - b);
  return {
    title: results.title ?? 'symgrid sweep',
    facts: [
      ['problem', problemOf(sharedOptions(results)) || 'as swept'],
      [
        'swept',
        swept
          .map((name) => `${name} ${[...new Set(cells.map(({ parameters }) => String(parameters[name])))].join(', ')}`)
          .join('; '),
      ],
      ...(sizes.length > 0
        ? [['size', `${[...new Set([sizes[0], sizes.at(-1)])].join(' to ')} unknowns`] as const]
        : []),
    ],
    outcome: {
      good: done.length === cells.length,
      text: `${done.length} of ${cells.length} runs ${results.command === 'solve' ? 'converged' : 'were analysed'}.`,
    },
    warnings: cells
      .filter(({ status }) => status !== 'done')
      .slice(0, 8)
      .map((cell) => `${label(cell)}: ${cell.error ?? String(cell.reason ?? cell.status)}`),
    tables: [{ ...table, title: table.quantity }],
    charts: [...(along ? [...fields].map(against) : []), histories],
  };
}

function sharedOptions({ cells, swept }: Results): Cell['options'] {
  const all = cells
    .filter(({ status }) => status !== 'failed')
    .map(({ options }) => Object(options) as Cell['options']);
  const isShared = ([name, value]: [string, unknown]): boolean =>
    !swept.includes(name) && all.every((options) => JSON.stringify(options[name]) === JSON.stringify(value));
  return Object.fromEntries(Object.entries(all[0] ?? {}).filter(isShared));
}
