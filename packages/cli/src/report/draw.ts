// Charts as SVG that stands alone: the title and the legend are inside it, above the plot.
import * as Plot from '@observablehq/plot';
import type { Chart, HeatMap, LineChart, Scale } from './page.js';

const MARGINS = { marginTop: 40, marginLeft: 64, marginRight: 20, marginBottom: 44 };
const LABEL = { labelAnchor: 'center', labelArrow: 'none' } as const;
const MAX_IN_LEGEND = 16;
const LONGEST_LABEL = 44;
/** In pixels. */
const LEGEND = { letter: 6.6, line: 17, key: 26 };
/** Each series has its own dashes and symbol, and is thinner than the one below it, so that equal ones all show. */
const DASHES = [undefined, '7 4', '2 3', '9 3 2 3'];
const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'cross'] as const;
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#b8860b', '#56b4e9', '#555555', '#7f3c8d'];

/** Undefined if the chart has nothing to show. */
export function draw(chart: Chart, document: Document, width = 480): Element | undefined {
  const options = 'cells' in chart ? heatMap(chart, width) : lines(chart, width);
  if (!options) return undefined;
  const fontSize = Math.min(15, (1.75 * width) / chart.title.length);
  const heading = Plot.text([chart.title], {
    frameAnchor: 'top-left',
    dy: 8 - options.marginTop!,
    dx: 4 - MARGINS.marginLeft,
    fontSize,
    fontWeight: 'bold',
  });
  return Plot.plot({
    ...MARGINS,
    width,
    ...options,
    document,
    style: { fontSize: '12px', background: 'white', color: '#222' },
    ariaLabel: chart.title,
    marks: [heading, ...options.marks!],
  });
}

function lines(
  { x, y, points: all, dots, scattered = [], marks = [] }: LineChart,
  width: number,
): Plot.PlotOptions | undefined {
  const fits = (value: number, { log }: Scale): boolean => Number.isFinite(value) && (!log || value > 0);
  const points = all.filter((point) => fits(point.x, x) && fits(point.y, y));
  if (points.length === 0) return undefined;
  const series = [...new Set(points.map((point) => point.series))];
  const legend =
    series.length > 1 && series.length <= MAX_IN_LEGEND
      ? series.map((name) => (name.length > LONGEST_LABEL ? `…${name.slice(1 - LONGEST_LABEL)}` : name))
      : [];
  const column = LEGEND.key + LEGEND.letter * Math.max(0, ...legend.map(({ length }) => length));
  const perLine = Math.max(1, Math.floor((width - 8) / column));
  const marginTop = MARGINS.marginTop + LEGEND.line * Math.ceil(legend.length / perLine);
  const colourOf = (k: number): string => COLOURS[k % COLOURS.length];
  return {
    marginTop,
    height: marginTop + Math.round(0.6 * Math.max(width, 400)),
    x: scaleOf(x, points, 'x'),
    y: scaleOf(y, points, 'y'),
    marks: [
      Plot.ruleX(marks, { x: 'x', stroke: '#777', strokeDasharray: '2 2' }),
      Plot.text(marks, { x: 'x', text: 'label', frameAnchor: 'top', textAnchor: 'start', dx: 4, dy: 16 }),
      ...series.flatMap((name, k) => {
        const [own, stroke, later] = [
          points.filter((point) => point.series === name),
          colourOf(k),
          (series.length - 1 - k) / series.length,
        ];
        if (scattered.includes(name))
          return [Plot.dot(own, { x: 'x', y: 'y', fill: stroke, r: own.length > 20 ? 1.5 : 3.5 })];
        return [
          Plot.line(own, {
            x: 'x',
            y: 'y',
            stroke,
            strokeWidth: 1.6 + 1.6 * later,
            strokeDasharray: DASHES[k % DASHES.length],
          }),
          dots
            ? Plot.dot(own, { x: 'x', y: 'y', stroke, symbol: SYMBOLS[k % SYMBOLS.length], r: 2.5 + 4 * later })
            : null,
        ];
      }),
      ...legend.map((name, k) =>
        Plot.text([`${scattered.includes(series[k]) ? '•' : dots ? '○□△◇+'[k % SYMBOLS.length] : '—'} ${name}`], {
          fill: colourOf(k),
          frameAnchor: 'top-left',
          dx: 4 - MARGINS.marginLeft + column * (k % perLine),
          dy: 30 - marginTop + LEGEND.line * Math.floor(k / perLine),
        }),
      ),
    ],
  };
}

function scaleOf({ label, log, whole }: Scale, points: LineChart['points'], axis: 'x' | 'y'): Plot.ScaleOptions {
  const values = points.map((point) => point[axis]);
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const small = Math.max(-least, most) < 1e-3;
  const plain = (value: number): string =>
    whole && !Number.isInteger(value)
      ? ''
      : small && value !== 0
        ? value.toExponential(1)
        : String(Number(value.toPrecision(10)));
  const tickFormat = log && most >= 10 * least ? powerOfTen : plain;
  return { label, ...LABEL, type: log ? 'log' : 'linear', grid: true, nice: log, tickFormat, zero: !log && least >= 0 };
}

/** Labels only the powers of ten. */
function powerOfTen(value: number): string {
  const exponent = Math.round(Math.log10(value));
  if (Math.abs(value / 10 ** exponent - 1) > 1e-9) return '';
  return Math.abs(exponent) <= 3 ? String(Number(value.toPrecision(1))) : `1e${exponent}`;
}

function heatMap({ cells, axes, ends }: HeatMap, width: number): Plot.PlotOptions | undefined {
  const [rows, columns] = [cells.length, cells[0].length];
  const [across, up] = [columns, rows].map((count, k) => {
    const [low, high] = ends?.[k] ?? [0, 1];
    return (i: number): number => low + ((high - low) * i) / count;
  });
  const data = cells
    .flatMap((row, i) => row.map((value, j) => ({ value, x1: across(j), x2: across(j + 1), y1: up(i), y2: up(i + 1) })))
    .filter(({ value }) => Number.isFinite(value));
  if (data.length === 0) return undefined;
  const [least, most] = [Math.min(...data.map(({ value }) => value)), Math.max(...data.map(({ value }) => value))];
  const legend = [4, 3, 2, 1, 0].map((k) => least + ((most - least) * k) / 4);
  const side = Math.min(300, width - MARGINS.marginLeft - 100);
  const [x, y] = axes.map((label) => ({ label, ...LABEL, ticks: 5 }));
  return {
    marginTop: MARGINS.marginTop,
    marginRight: width - MARGINS.marginLeft - side,
    height: side + MARGINS.marginTop + MARGINS.marginBottom,
    x,
    y,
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
          dx: 10,
          dy: 20 * k - 4,
        }),
        Plot.text([Math.abs(value) < 1e-3 && value !== 0 ? value.toExponential(1) : value.toPrecision(3)], {
          frameAnchor: 'top-right',
          textAnchor: 'start',
          dx: 30,
          dy: 20 * k,
        }),
      ]),
    ],
  };
}
