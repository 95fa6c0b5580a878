import type { Operator } from '@symgrid/library';
import type { Solved } from '@symgrid/library/command';
import type { Chart, Page } from './page.js';

const MOST_CELLS_A_SIDE = 64;
const MOST_POINTS = 1000;

export function solvePage(
  { result, x: { complex }, worst }: Solved,
  summary: readonly (readonly string[])[],
  operator: Operator,
  view: string,
): Page {
  const points = result.history.map((y, x) => ({ x, y, series: 'residual' }));
  const history = {
    title: 'Residual history',
    x: { label: 'iteration', whole: true },
    y: { label: '‖r‖ / ‖b‖', log: true },
    points,
    dots: points.length < 60,
  };
  const { model } = operator;
  // A complex solution of a real system has one modulus for each of the system's numbers.
  const values =
    complex && !operator.complex
      ? Float64Array.from({ length: operator.size }, (_, i) => Math.hypot(result.x[2 * i], result.x[2 * i + 1]))
      : result.x;
  const x = model?.unknowns ? Float64Array.from(model.unknowns, (i) => values[i]) : values;
  const title = `Solution${result.columns ? ` number ${worst + 1}` : ''}${complex ? ', in modulus' : ''}`;
  const whole = result.ranks === 1;
  return {
    title: 'symgrid solve',
    notes: result.warnings,
    tables: [{ head: [], rows: summary }],
    charts: [history, ...(whole ? [solutionChart(x, model?.operator ?? operator, title)] : [])],
    details: view,
  };
}

/** The first component at evenly spread nodes: a curve, or a heat map of the last two directions. */
function solutionChart(x: Float64Array, { grid, size, complex }: Operator, title: string): Chart {
  const valueAt = (unknown: number): number => (complex ? Math.hypot(x[2 * unknown], x[2 * unknown + 1]) : x[unknown]);
  const spread = (count: number, most: number): number[] =>
    Array.from({ length: Math.min(count, most) }, (_, k) => Math.floor(((k + 0.5) * count) / Math.min(count, most)));
  if (!grid || grid.dimension === 1) {
    return {
      title,
      x: { label: 'unknown' },
      y: { label: 'x' },
      points: spread(size, MOST_POINTS).map((i) => ({ x: i, y: valueAt(i), series: 'x' })),
    };
  }
  const [columns, rows, planes = 1] = grid.axes
    .map(({ blocks, nodes, skipFirst, skipLast }) => blocks * nodes - skipFirst - skipLast)
    .reverse();
  const cells = spread(rows, MOST_CELLS_A_SIDE).map((i) =>
    spread(columns, MOST_CELLS_A_SIDE).map((j) =>
      valueAt((((planes >> 1) * rows + i) * columns + j) * grid.components),
    ),
  );
  return { title: planes > 1 ? `${title}, middle plane` : title, cells };
}
