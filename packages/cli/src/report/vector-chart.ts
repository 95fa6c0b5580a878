import type { Operator } from '@symgrid/library';
import type { Chart } from './page.js';

const MAX_CELLS_A_SIDE = 64;
const MAX_POINTS = 1000;

/** The first component at evenly spread nodes: a curve, or a heat map of x and y, in 3D at the middle of z. */
export function vectorChart(
  values: Float64Array,
  { cut, grid = cut?.grid, size, complex }: Operator,
  title: string,
  quantity: string,
): Chart {
  const valueAt = (unknown: number): number =>
    complex ? Math.hypot(values[2 * unknown], values[2 * unknown + 1]) : values[unknown];
  const spread = (count: number, most: number): number[] =>
    Array.from({ length: Math.min(count, most) }, (_, k) => Math.floor(((k + 0.5) * count) / Math.min(count, most)));
  if (!grid || grid.dimension === 1) {
    const points = spread(size, MAX_POINTS).map((i) => ({ x: i, y: valueAt(i), series: quantity }));
    return { title, x: { label: 'index of the unknown' }, y: { label: quantity }, points };
  }
  const [nx, ny, nz = 1] = grid.axes.map(
    ({ blocks, nodes, skipFirst, skipLast }) => blocks * nodes - skipFirst - skipLast,
  );
  const own = cut && new Int32Array(grid.size).fill(-1);
  cut?.unknowns.forEach((place, unknown) => (own![place] = unknown));
  const cells = spread(ny, MAX_CELLS_A_SIDE).map((j) =>
    spread(nx, MAX_CELLS_A_SIDE).map((i) => {
      const place = ((i * ny + j) * nz + (nz >> 1)) * grid.components;
      return own ? (own[place] < 0 ? NaN : valueAt(own[place])) : valueAt(place);
    }),
  );
  return {
    title: nz > 1 ? `${title}, middle plane` : title,
    axes: ['x, as a fraction of the grid', 'y, as a fraction of the grid'],
    cells,
  };
}
