// Charts as SVG that stands alone: the title and the legend are inside it.
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import type { Chart, HeatMap, LineChart, Scale } from './page.js';

const SIZE = { width: 620, height: 380, marginTop: 40, marginLeft: 60, marginBottom: 44 };
const MOST_IN_LEGEND = 16;
const LONGEST_LABEL = 34;

/** Undefined if the chart has nothing to show. */
export function draw(chart: Chart): { title: string; svg: string } | undefined {
  const options = 'cells' in chart ? heatMap(chart) : lines(chart);
  if (!options) return undefined;
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  const heading = Plot.text([chart.title], {
    frameAnchor: 'top-left',
    dy: -32,
    dx: -52,
    fontSize: 15,
    fontWeight: 'bold',
  });
  const plot = Plot.plot({
    ...SIZE,
    ...options,
    document,
    style: { fontSize: '12px', background: 'white', color: '#222' },
    ariaLabel: chart.title,
    marks: [heading, ...options.marks!],
  });
  plot.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  // The serialiser leaves these two signs alone in attributes, which XML does not allow.
  return {
    title: chart.title,
    svg: plot.outerHTML
      .replace(/="[^"]*"/g, (value) => value.replace(/&(?!\w+;|#)/g, '&amp;').replaceAll('<', '&lt;'))
      .replaceAll('&nbsp;', ' '),
  };
}

function lines({ x, y, points: all, dots }: LineChart): Plot.PlotOptions | undefined {
  const fits = (value: number, { log }: Scale): boolean => Number.isFinite(value) && (!log || value > 0);
  const points = all.filter((point) => fits(point.x, x) && fits(point.y, y));
  if (points.length === 0) return undefined;
  const series = [...new Set(points.map((point) => point.series))];
  const legend = series.length > 1 && series.length <= MOST_IN_LEGEND ? series : [];
  const short = (name: string): string => (name.length > LONGEST_LABEL ? `…${name.slice(1 - LONGEST_LABEL)}` : name);
  const scale = ({ label, log, whole }: Scale, values: readonly number[]): Plot.ScaleOptions => {
    const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
    const tickFormat = log
      ? (value: number): string => (most < 10 * least ? String(value) : powerOfTen(value))
      : whole
        ? (value: number): string => (Number.isInteger(value) ? String(value) : '')
        : undefined;
    return {
      label,
      labelAnchor: 'center',
      type: log ? 'log' : 'linear',
      grid: true,
      nice: log,
      tickFormat,
      zero: !log && least >= 0,
    };
  };
  return {
    marginRight: 30 + 7 * Math.max(0, ...legend.map((name) => short(name).length)),
    x: scale(
      x,
      points.map((point) => point.x),
    ),
    y: scale(
      y,
      points.map((point) => point.y),
    ),
    color: { type: 'categorical', domain: series },
    marks: [
      Plot.line(points, { x: 'x', y: 'y', stroke: 'series', strokeWidth: 2 }),
      dots ? Plot.dot(points, { x: 'x', y: 'y', fill: 'series', r: 3 }) : null,
      ...legend.map((name, k) =>
        Plot.text([name], {
          text: () => `● ${short(name)}`,
          fill: () => name,
          frameAnchor: 'top-right',
          textAnchor: 'start',
          dx: 12,
          dy: 17 * k,
        }),
      ),
    ],
  };
}

/** Labels only the powers of ten. */
function powerOfTen(value: number): string {
  const exponent = Math.round(Math.log10(value));
  if (Math.abs(value / 10 ** exponent - 1) > 1e-9) return '';
  return Math.abs(exponent) <= 3 ? String(Number(value.toPrecision(1))) : `1e${exponent}`;
}

function heatMap({ cells }: HeatMap): Plot.PlotOptions | undefined {
  const [height, width] = [cells.length, cells[0].length];
  const data = cells
    .flatMap((row, i) =>
      row.map((value, j) => ({ value, x1: j / width, x2: (j + 1) / width, y1: i / height, y2: (i + 1) / height })),
    )
    .filter(({ value }) => Number.isFinite(value));
  if (data.length === 0) return undefined;
  const [least, most] = [Math.min(...data.map(({ value }) => value)), Math.max(...data.map(({ value }) => value))];
  const legend = [4, 3, 2, 1, 0].map((k) => least + ((most - least) * k) / 4);
  return {
    marginRight: 270,
    x: { label: 'last direction', labelAnchor: 'center' },
    y: { label: 'the direction before it', labelAnchor: 'center' },
    color: { type: 'linear', scheme: 'viridis', domain: [least, most] },
    marks: [
      Plot.rect(data, { x1: 'x1', x2: 'x2', y1: 'y1', y2: 'y2', fill: 'value', shapeRendering: 'crispEdges' }),
      ...legend.flatMap((value, k) => [
        Plot.text([value], {
          text: () => '■',
          fill: () => value,
          fontSize: 18,
          frameAnchor: 'top-right',
          textAnchor: 'start',
          dx: 14,
          dy: 20 * k - 4,
        }),
        Plot.text([value.toPrecision(3)], { frameAnchor: 'top-right', textAnchor: 'start', dx: 34, dy: 20 * k }),
      ]),
    ],
  };
}
