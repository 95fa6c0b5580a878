// Finds out whether a full matrix is Toeplitz, in blocks and in several levels too.
import { cartesian, product, range, spreadIndex } from '@symgrid/algebra/arrays';
import { largestAt } from '@symgrid/algebra/dense/loops';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { DenseSymbol } from '@symgrid/algebra/toeplitz/dense-symbol';
import { DenseOperator } from '@symgrid/operators/dense/operator';

/** A matrix is full if it has this share of its entries, and this many in a row. */
const FULL = { share: 1 / 16, row: 100 };
const MAX_BLOCK = 16;
const SAMPLES = 200;
/** Of the largest entry. An entry that is computed from two points is rounded as they are. */
const ROUNDING = 2e-13;

/** The blocks in each direction, and their size. */
type Reshape = { readonly shape: readonly number[]; readonly d: number };

export function denseFormOfMatrix(a: SparseMatrix, complex: boolean): DenseOperator | undefined {
  const parts = complex ? 2 : 1;
  if (a.values.length < a.rows * Math.max(FULL.share * a.rows, FULL.row * parts)) return undefined;
  const tolerance = ROUNDING * Math.abs(a.values[largestAt(a.values)]);
  for (const reshape of reshapesOf(a.rows / parts)) {
    const f = seemsToFit(a, reshape, parts, tolerance) ? symbolOf(a, reshape, parts, tolerance) : undefined;
    if (f) return new DenseOperator(f, reshape.shape, false, complex);
  }
  return undefined;
}

/** Those with the fewest numbers come first. */
function reshapesOf(size: number): Reshape[] {
  const divisors = range(size + 1).filter((k) => size % k === 0);
  const numbers = ({ shape, d }: Reshape): number => d * d * product(shape.map((n) => 2 * n - 1));
  return cartesian([divisors.filter((d) => d <= MAX_BLOCK), divisors, divisors])
    .filter(
      ([d, last, middle]) => size % (d * last * middle) === 0 && size > d * last * middle && (middle === 1 || last > 1),
    )
    .map(([d, last, middle]) => ({ d, shape: [size / (d * last * middle), middle, last].filter((n) => n > 1) }))
    .sort((first, second) => numbers(first) - numbers(second));
}

/** Moves entries one block towards the corner, in each direction. */
function seemsToFit(a: SparseMatrix, { shape, d }: Reshape, parts: number, tolerance: number): boolean {
  return range(SAMPLES).every((k) => {
    const row = spreadIndex(a.rows, k);
    const column = Math.min(a.rows - 1, k % 2 === 0 ? row + (k % 7) : spreadIndex(a.rows, k * k));
    return shape.every((n, t) => {
      const stride = parts * d * product(shape.slice(t + 1));
      const atEdge = [row, column].some((index) => Math.floor(index / stride) % n === 0);
      return atEdge || Math.abs(a.at(row, column) - a.at(row - stride, column - stride)) <= tolerance;
    });
  });
}

/** Undefined unless every entry agrees with the first of its diagonal. */
function symbolOf(a: SparseMatrix, { shape, d }: Reshape, parts: number, tolerance: number): DenseSymbol | undefined {
  const f = new DenseSymbol(
    shape.map((n) => n - 1),
    d,
    parts === 2,
  );
  const centre = f.placeOf(shape.map(() => 0));
  const places = Int32Array.from(cartesian(shape.map(range)), (block) => f.placeOf(block) - centre);
  const planes = [f.re, f.im];
  for (const plane of planes.flat()) plane.fill(NaN);
  const line = new Float64Array(a.rows);
  for (let i = 0; i < a.rows / parts; i++) {
    line.fill(0);
    for (let k = a.rowStarts[parts * i]; k < a.rowStarts[parts * i + 1]; k++) line[a.columnIndices[k]] = a.values[k];
    for (let e = 0; e < parts * d; e++) {
      const plane = planes[e % parts][(i % d) * d + Math.floor(e / parts)];
      const start = centre + places[Math.floor(i / d)];
      for (let block = 0; block < places.length; block++) {
        // A row of the real form has re and −im.
        const value = (e % parts === 0 ? 1 : -1) * line[block * parts * d + e];
        if (Number.isNaN(plane[start - places[block]])) plane[start - places[block]] = value;
        else if (Math.abs(plane[start - places[block]] - value) > tolerance) return undefined;
      }
    }
  }
  return f;
}
