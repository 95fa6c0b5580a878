import type { Factor } from '@symgrid/library/command';
import { figure } from './analysis-tables.js';
import type { Chart } from './page.js';

/** The points along each axis, in one variable and in more. */
const POINTS = [
  { least: 8, most: 96 },
  { least: 4, most: 32 },
];

/** Over the lowest frequencies, each of which stands for its harmonics too. In three variables, on the plane of the supremum. `seconds` is about how long it may take. */
export function factorChart(name: string, { shape, at, value, phi, pace }: Factor, seconds: number): Chart {
  const shown = Math.min(2, shape.length);
  const { least, most } = POINTS[shown - 1];
  const count = Math.max(least, Math.min(most, 2 * Math.floor((seconds * pace) ** (1 / shown) / 2)));
  const phases = Array.from({ length: count }, (_, k) => Math.PI * ((2 * k + 1) / count - 1));
  const title = `${name}: ${figure(value, 3)}`;
  if (shown === 1) {
    const points = phases.map((angle) => ({ x: angle / shape[0], y: at([angle]), series: name }));
    return { title, x: { label: 'θ' }, y: { label: 'spectral radius' }, points };
  }
  return {
    title: shape.length > 2 ? `${title}, at θ₃ = ${figure(phi[2] / shape[2], 2)}` : title,
    axes: ['θ₁', 'θ₂'],
    ends: shape.map((blocks) => [-Math.PI / blocks, Math.PI / blocks]),
    cells: phases.map((second) => phases.map((first) => at([first, second, ...phi.slice(2)]))),
  };
}
