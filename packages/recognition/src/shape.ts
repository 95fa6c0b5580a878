// Finds how to reshape the unknowns into an array of 1 to 3 dimensions, so that the matrix has the most compact stencil.
import { nearest, product, range, spreadIndex } from '@symgrid/algebra/arrays';
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';

/** Rows per direction, the last running fastest. A direction is periodic if entries join its ends. */
export interface Shape {
  readonly lengths: readonly number[];
  readonly periodic: readonly boolean[];
}

const SAMPLES = 48;
/** Smaller uncoupled pieces are the blocks of a block-diagonal matrix. */
const SMALLEST_LAYER = 16;
/** By dimension: the highest score, for each entry of a row, that counts as a stencil. A band that is mostly empty does not. */
const EMPTIEST_BOX = [5, 20, 40];

export function coordinatesOf(lengths: readonly number[], index: number): number[] {
  const result = lengths.map(() => 0);
  for (let k = lengths.length - 1; k >= 0; index = Math.floor(index / lengths[k--])) result[k] = index % lengths[k];
  return result;
}

export function indexAt(lengths: readonly number[], coordinates: readonly number[]): number {
  return coordinates.reduce((index, i, k) => index * lengths[k] + i, 0);
}

/** Ascending, without those that are, or leave, less than `least`. */
function divisors(n: number, least = 3): number[] {
  const [small, large]: number[][] = [[], []];
  for (let d = least; d * d <= n; d++) {
    if (n % d !== 0) continue;
    small.push(d);
    if (d * d < n) large.unshift(n / d);
  }
  return [...small, ...large];
}

/** Undefined if no reshape makes the matrix local. A line's length is a multiple of `parts`. */
export function guessShape(a: SparseMatrix, parts: number): Shape | undefined {
  const lines = divisors(a.rows).filter((line) => line % parts === 0);
  const reshapes = [
    [a.rows],
    ...lines.map((line) => [a.rows / line, line]),
    ...lines.flatMap((line) => divisors(a.rows / line).map((rows) => [a.rows / line / rows, rows, line])),
  ];
  const longest = Math.max(...samples([a.rows]).map((row) => a.rowStarts[row + 1] - a.rowStarts[row]));
  let best: { shape?: Shape; score: number } = { score: Infinity };
  for (const lengths of reshapes) {
    const bound = Math.min(best.score, EMPTIEST_BOX[lengths.length - 1] * longest);
    if (boxOfRow(a, lengths, spreadIndex(a.rows, 0)) < bound) best = measure(a, lengths, bound) ?? best;
  }
  return best.shape;
}

/** Uncoupled lines or planes of one size, one after another, lie along a further direction. */
export function guessStackedShape(a: SparseMatrix, parts: number): Shape | undefined {
  const { rows, rowStarts, columnIndices } = a;
  const crosses = (place: number): boolean =>
    [1, 2, 3].some(
      (back) =>
        rowStarts[place - back + 1] > rowStarts[place - back] &&
        columnIndices[rowStarts[place - back + 1] - 1] >= place,
    );
  if (divisors(rows, 2).every((size) => size < SMALLEST_LAYER || crosses(size))) return undefined;
  // The places that no entry crosses.
  const gaps = new Uint8Array(rows + 1);
  for (let i = 0, farthest = -1; i < rows; i++) {
    gaps[i] = Number(farthest < i);
    if (rowStarts[i + 1] > rowStarts[i]) farthest = Math.max(farthest, columnIndices[rowStarts[i + 1] - 1]);
  }
  for (let i = rows - 1, lowest = rows; i > 0; i--) {
    if (rowStarts[i + 1] > rowStarts[i]) lowest = Math.min(lowest, columnIndices[rowStarts[i]]);
    if (lowest < i) gaps[i] = 0;
  }
  for (let size = SMALLEST_LAYER * parts; 2 * size <= rows; size += parts) {
    if (!gaps[size] || rows % size !== 0 || !range(rows / size).every((k) => gaps[k * size])) continue;
    const layer = guessShape(
      SparseMatrix.build(size, size, (i, add) => a.visitRow(i, add), rowStarts[size]),
      parts,
    );
    if (!layer || layer.lengths.length > 2) return undefined;
    return { lengths: [rows / size, ...layer.lengths], periodic: [false, ...layer.periodic] };
  }
  return undefined;
}

/** For a reshape that the user gave. */
export function shapeOf(a: SparseMatrix, lengths: readonly number[]): Shape {
  return measure(a, lengths, Infinity)?.shape ?? { lengths, periodic: lengths.map(() => false) };
}

/** Rows spread over the grid, and rows at both ends of each direction, where a wrong reshape shows. */
export function samples(lengths: readonly number[]): number[] {
  const spread = range(SAMPLES).map((k) => spreadIndex(product(lengths), k));
  const ends = spread.slice(0, 6).flatMap((row) => {
    const at = coordinatesOf(lengths, row);
    return lengths.flatMap((length, k) =>
      [0, 1, length - 1].filter((i) => i < length).map((i) => indexAt(lengths, at.with(k, i))),
    );
  });
  return [...spread, ...ends];
}

/** The volume of the box round one row's entries, which is enough to rule most reshapes out. */
function boxOfRow(a: SparseMatrix, lengths: readonly number[], row: number): number {
  const noise = 1e-12 * a.absoluteRowSum(row);
  let volume = 1;
  for (let k = lengths.length - 1, stride = 1; k >= 0; stride *= lengths[k--]) {
    let reach = 0;
    for (let e = a.rowStarts[row]; e < a.rowStarts[row + 1]; e++) {
      const distance = (Math.floor(a.columnIndices[e] / stride) - Math.floor(row / stride)) % lengths[k];
      if (Math.abs(a.values[e]) > noise) reach = Math.max(reach, Math.abs(nearest(distance, lengths[k])));
    }
    volume *= 2 * reach + 1;
  }
  return volume;
}

/** The score is the volume of the box round a row's entries, plus the number of distinct offsets. */
function measure(
  a: SparseMatrix,
  lengths: readonly number[],
  bound: number,
): { shape: Shape; score: number } | undefined {
  const reach = lengths.map(() => 0);
  const periodic = lengths.map(() => false);
  const offsets = new Set<number>();
  const score = (): number => product(reach.map((r) => 2 * r + 1)) + offsets.size;
  for (const row of samples(lengths)) {
    const noise = 1e-12 * a.absoluteRowSum(row);
    a.visitRow(row, (column, value) => {
      if (Math.abs(value) <= noise) return;
      let offset = 0;
      for (let k = lengths.length - 1, stride = 1; k >= 0; stride *= lengths[k--]) {
        const straight = (Math.floor(column / stride) % lengths[k]) - (Math.floor(row / stride) % lengths[k]);
        const distance = nearest(straight, lengths[k]);
        periodic[k] ||= distance !== straight;
        reach[k] = Math.max(reach[k], Math.abs(distance));
        offset += stride * distance;
      }
      offsets.add(offset);
    });
    // A direction that one row spans is a block's components, not a direction of the grid.
    if (score() >= bound || (bound < Infinity && reach.some((r, k) => 2 * r + 1 >= lengths[k]))) return undefined;
  }
  // Nor is one along which nothing is coupled.
  return bound < Infinity && reach.includes(0) ? undefined : { shape: { lengths, periodic }, score: score() };
}
