// The matrices that a transform makes block diagonal. A Toeplitz matrix is a corner of one; circulants and τ matrices resemble it.
// All work on the real form, so a complex unknown is two real ones.
import { product, range } from '@symgrid/algebra/arrays';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import type { DenseSymbol } from '@symgrid/algebra/toeplitz/dense-symbol';
import { LANES } from '@symgrid/kernels/machine/tile-kernel';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import { type Indices, type Run, wrapped } from './first-column.js';
import { fastLength } from './lengths.js';
import { reshapedPort, longLine, type Piece, WHOLE_TILES } from './long-line.js';
import { cornerOf, vectorPorts } from './ports.js';
import { anyLine, fastLine, type Line, mirroredLines } from './steps.js';
import type { TilePass, Tiles } from '@symgrid/kernels/runtime/tiles';
import { type Multipliers, Transform } from './transform.js';

export interface Algebra {
  /** It turns the first column into the eigenvalues. */
  readonly transform: Transform;
  readonly indices: Indices;
  /** For each direction, where the coefficients go in the first column. */
  readonly runs: readonly (readonly Run[])[];
  /** The index in a table of a frequency. */
  indexOf(frequency: readonly number[]): number;
  /** Frequencies that no vector has. */
  readonly unused?: readonly (readonly number[])[];
  /** The product with the matrix that has these eigenvalues. */
  product(layout: Layout, multipliers: Multipliers): TilePass;
}

export type CirculantKind = 'strang' | keyof typeof WINDOWS | 'wrapped';

/** Both keep a definite matrix so. The leakage of a peak in the symbol falls like θ⁻² under the first, and like θ⁻⁴ under the second. */
const WINDOWS = {
  chan: (x: number): number => 1 - x,
  parzen: (x: number): number => (x < 0.5 ? 1 - 6 * x * x * (1 - x) : 2 * (1 - x) ** 3),
};

/**
 * The last direction lies in a skew-circulant of twice its length. Of x²ᵐ + 1 = (xᵐ + i)(xᵐ − i), one factor tells all about real
 * numbers, so a complex transform of length m serves, at frequencies that are shifted by ¼.
 */
export function embedding(tiles: Tiles, f: DenseSymbol, grid: Grid): Algebra {
  const last = grid.dimension - 1;
  const reach = reachOf(f, grid);
  const periods = grid.shape.map((n, t) =>
    t < last ? fastLength(n + reach[t]) : fastLength(n, last === 0 && n > WHOLE_TILES ? WHOLE_TILES : 1),
  );
  const runs = periods.map((period, t) =>
    wrapped(-reach[t], reach[t], period).map((run) => ({ ...run, imaginary: t === last && run.first < 0 })),
  );
  return fourier(tiles, grid.shape, periods, runs, 0.25);
}

/** Strang's keeps the central diagonals, and T. Chan's is the nearest in the Frobenius norm. `wrapped` is a periodic operator's own. */
export function circulantAlgebra(tiles: Tiles, f: DenseSymbol, grid: Grid, kind: CirculantKind): Algebra {
  const runs = grid.axes.map(({ blocks: n, periodic }, t) => {
    const reach = Math.min(f.radius[t], n - 1);
    if (periodic || kind === 'wrapped') return wrapped(-f.radius[t], f.radius[t], n);
    if (kind !== 'strang') return wrapped(-reach, reach, n, 1, (size) => WINDOWS[kind](size / n));
    const inner = Math.min(reach, (n - 1) >> 1);
    const halves = n % 2 === 0 && reach >= n / 2 ? [-n / 2, n / 2] : [];
    return [...wrapped(-inner, inner, n), ...halves.flatMap((j) => wrapped(j, j, n, 0.5))];
  });
  return fourier(tiles, grid.shape, grid.shape, runs, 0);
}

/** The eigenvectors are sines, and the eigenvalues are the even part of the symbol at πk/(n + 1). */
export function tauAlgebra(tiles: Tiles, f: DenseSymbol, grid: Grid): Algebra {
  const reach = reachOf(f, grid);
  const evenPart = (r: number, place: number, step: 1 | -1): Run[] => [
    { first: 1, count: r, place, step, weight: f.mirrored ? 1 : 0.5 },
    ...(f.mirrored
      ? []
      : [{ first: -r, count: r, place: place + step * (r - 1), step: step > 0 ? -1 : 1, weight: 0.5 } as const]),
  ];
  const runs = reach.map((r) => [...wrapped(0, 0, 1), ...evenPart(r, 1, 1)]);
  if (grid.dimension === 1) {
    // One line is a circulant's, with its mirror image.
    const [n] = grid.shape;
    const period = 2 * (n + 1);
    const own: Piece = { first: 1, count: n, source: 0, step: 1 };
    const pieces = [own, { first: n + 2, count: n, source: n - 1, step: -1 } as const];
    return {
      ...reshaped(tiles, period, [...runs[0], ...evenPart(reach[0], period - 1, -1)], 0, pieces),
      unused: [[0], [n + 1]],
    };
  }
  const lines = grid.shape.map((n) => mirroredLines(tiles, n));
  const transformOf = (kind: 'sine' | 'cosine'): Transform =>
    alongAxes(
      tiles,
      lines.map((line) => line[kind]),
      grid.shape,
      true,
    );
  const [sines, cosines] = [transformOf('sine'), transformOf('cosine')];
  return onAxes(cosines, sines, runs, grid.shape, 1 / product(grid.shape.map((n) => 2 * (n + 1))));
}

/** The discrete Fourier transform alone. */
export function fourierAlgebra(tiles: Tiles, periods: readonly number[]): Algebra {
  const noCoefficients = periods.map(() => []);
  return fourier(tiles, periods, periods, noCoefficients, 0);
}

function reachOf(f: DenseSymbol, { shape }: Grid): number[] {
  return shape.map((n, t) => Math.min(f.radius[t], n - 1));
}

function fourier(
  tiles: Tiles,
  shape: readonly number[],
  periods: readonly number[],
  runs: Algebra['runs'],
  shift: number,
): Algebra {
  if (shape.length === 1)
    return reshaped(tiles, periods[0], runs[0], shift, [{ first: 0, count: shape[0], source: 0, step: 1 }]);
  const lines = periods.map((period, t) =>
    shift > 0 && t === shape.length - 1 ? fastLine(tiles, period, shift) : anyLine(tiles, period),
  );
  const transform = alongAxes(tiles, lines, periods, false);
  return onAxes(transform, transform, runs, shape, 1 / product(periods), (frequency) =>
    frequency.map((k, t) => lines[t].placeOf(k)),
  );
}

function alongAxes(tiles: Tiles, lines: readonly Line[], kept: readonly number[], real: boolean): Transform {
  const stages = lines.map(({ points, spare, step }, axis) => ({
    axis,
    points,
    spare,
    kept: kept[axis],
    stepAt: () => step,
  }));
  return new Transform(tiles, stages.reverse(), real);
}

function onAxes(
  transform: Transform,
  ofVectors: Transform,
  runs: Algebra['runs'],
  shape: readonly number[],
  factor: number,
  placeOf = (frequency: readonly number[]): readonly number[] => frequency,
): Algebra {
  const outer = indicesOf(transform);
  return {
    transform,
    runs,
    indices: { columns: Int32Array.from(outer.pop()!), outer, rows: [0], imaginary: LANES },
    indexOf: (frequency) => cornerOf(transform.table, placeOf(frequency)) / 8,
    product: (layout, multipliers) =>
      ofVectors.filter(shape, ...vectorPorts(ofVectors.tiles, layout, ofVectors.real), multipliers, factor),
  };
}

/** The first piece is the vector itself. */
function reshaped(
  tiles: Tiles,
  period: number,
  runs: readonly Run[],
  shift: number,
  pieces: readonly Piece[],
): Algebra {
  const { transform, columns, placeOf } = longLine(tiles, period, shift);
  const [rows, inner] = indicesOf(transform);
  const counts = [Math.ceil(Math.max(...pieces.map(({ first, count }) => first + count)) / columns), columns];
  return {
    transform,
    runs: [runs],
    indices: { outer: [], rows, columns: Int32Array.from(inner), imaginary: LANES },
    indexOf([k]) {
      const [row, column] = placeOf(k);
      return rows[row] + inner[column];
    },
    product: (layout, multipliers) =>
      transform.filter(
        counts,
        reshapedPort(tiles, layout, 'x', columns, pieces),
        reshapedPort(tiles, layout, 'y', columns, pieces.slice(0, 1)),
        multipliers,
        1 / period,
      ),
  };
}

function indicesOf({ extents, table }: Transform): number[][] {
  return extents.map((extent, axis) => range(extent).map((i) => table.offsetOf(axis, i) / 8));
}
