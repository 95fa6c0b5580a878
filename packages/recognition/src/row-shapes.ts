// On a domain that is cut from a grid and numbered line by line, the columns of a row come in runs, one for each line that it
// reaches. Their number and lengths tell where the columns lie.
import { range, spreadIndex } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { sampleOf } from './rows.js';

const SAMPLES = 600;
/** Runs in different planes lie at least this many times as far apart as any neighbours in one plane. */
const PLANE_GAP = 1.5;
const ALONG = { samples: 50, period: 24, share: 0.3, minRows: 20_000 };
const MIN_RUNS_IN_3D = 5;
/** A box that is shorter than the longest row by more than this factor is an accident of a boundary. */
const BOX_SHARE = 2;
const BOXES_TRIED = 3;
/** Columns this near each other lie on one line. An entry between them is zero, as along the edges of trilinear elements. */
const LONGEST_STEP = 2;

/** Three numbers for each entry of a row: the offset of its column across the planes, across the lines, and along the line. */
export type Offsets = Int32Array;

interface Run {
  readonly first: number;
  length: number;
  readonly columns: number[];
}

/** How a shorter run stands to the row's own: in its middle, or flush with its start or its end if it comes before it. */
type Alignment = 'middle' | 'start' | 'end';

/**
 * The rows to start from: the longest few whose columns fill a box, and the longest of all. A row is `whole` if no boundary has
 * shortened it, and then others are told by their likeness to it.
 */
export function seedRows(a: SparseMatrix): { row: number; whole: boolean }[] {
  const rows = sampleOf(a, SAMPLES);
  const lengthOf = (row: number): number => a.rowStarts[row + 1] - a.rowStarts[row];
  const longest = (among: readonly number[]): number[] => {
    const most = Math.max(...among.map(lengthOf));
    const runs = (row: number): number => runsOf(a, row).length;
    return among
      .filter((row) => lengthOf(row) === most)
      .sort((i, j) => runs(j) - runs(i))
      .slice(0, 1);
  };
  const [widest] = longest(rows);
  const boxes = rows.filter(
    (row) => BOX_SHARE * lengthOf(row) >= lengthOf(widest) && readingsAsBox(a, row, 2).length > 0,
  );
  const lengths = [...new Set(boxes.map(lengthOf))].sort((x, y) => y - x).slice(0, BOXES_TRIED);
  const tried = lengths.flatMap((length) => longest(boxes.filter((row) => lengthOf(row) === length)));
  return [...new Set([...tried, widest])].map((row) => ({ row, whole: lengthOf(row) === lengthOf(widest) }));
}

/** Whether a good share of the rows have their columns at the same distances as a row soon after. A small domain is mostly boundary. */
export function goesAlongLines({ rows, rowStarts, columnIndices }: SparseMatrix): boolean {
  const isRepeated = (row: number): boolean =>
    range(ALONG.period).some((k) => {
      const [start, other] = [rowStarts[row], rowStarts[row + k + 1]];
      const own = columnIndices.subarray(start, rowStarts[row + 1]);
      return (
        rowStarts[row + k + 2] - other === own.length &&
        own.every((column, e) => columnIndices[other + e] === column + k + 1)
      );
    });
  return (
    rows < ALONG.minRows ||
    range(ALONG.samples).filter((k) => isRepeated(spreadIndex(rows, k))).length >= ALONG.share * ALONG.samples
  );
}

/** Whether two rows have as many entries before and after their diagonal, and the first has a run wherever the second has. */
export function isLike(a: SparseMatrix, row: number, seed: number): boolean {
  const { rowStarts, columnIndices } = a;
  const [start, shift] = [rowStarts[seed], rowStarts[row] - rowStarts[seed]];
  if (rowStarts[row + 1] - rowStarts[seed + 1] !== shift) return false;
  for (let k = start; k < rowStarts[seed + 1]; k++) {
    if ((columnIndices[k] === seed) !== (columnIndices[k + shift] === row)) return false;
    const step = k > start ? columnIndices[k] - columnIndices[k - 1] : Infinity;
    if (step <= LONGEST_STEP && columnIndices[k + shift] - columnIndices[k + shift - 1] !== step) return false;
  }
  return true;
}

/** The ways to read a whole row, the likeliest first. Those in one list differ in how they shear the grid. */
export function readingsOf(a: SparseMatrix, row: number): { dimension: number; offsets: Offsets }[][] {
  const runs = runsOf(a, row);
  const alignments: Alignment[][] = [['middle'], ['start', 'end']];
  const shapes = [...spatialPlanes(runs), ...(runs.length > 2 ? [runs.map((run) => [run])] : [])];
  return shapes.flatMap((planes) =>
    alignments.slice(0, isEven(runs) && isEven(planes) ? 1 : 2).map((kinds) =>
      kinds.flatMap((alignment) => {
        const offsets = offsetsOf(planes, row, alignment);
        return offsets ? { dimension: planes.length < runs.length ? 3 : 2, offsets } : [];
      }),
    ),
  );
}

/** The ways to read a row whose columns fill a box, as they do in most places at a boundary. */
export function readingsAsBox(a: SparseMatrix, row: number, dimension: number): Offsets[] {
  const runs = runsOf(a, row);
  if (runs.length < 2 * dimension - 2 || !isEven(runs) || runs[0].length === 1) return [];
  const lines = dimension === 3 ? range(1 + Math.floor(runs.length / 2)).slice(2) : [1];
  return lines.flatMap(
    (count) =>
      (runs.length % count === 0 && offsetsOf(split(runs, range(runs.length / count).fill(count)), row, 'middle')) ||
      [],
  );
}

function isEven(parts: readonly { readonly length: number }[]): boolean {
  return parts.every(({ length }) => length === parts[0].length);
}

function runsOf({ rowStarts, columnIndices }: SparseMatrix, row: number): Run[] {
  const runs: Run[] = [];
  for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
    const column = columnIndices[k];
    if (k === rowStarts[row] || column - columnIndices[k - 1] > LONGEST_STEP)
      runs.push({ first: column, length: 1, columns: [] });
    const run = runs[runs.length - 1];
    run.columns.push(column);
    run.length = column - run.first + 1;
  }
  return runs;
}

/** The ways to part runs into planes, if they may be in 3D: at the widest gaps, into two planes or more of which some have several. */
function spatialPlanes(runs: readonly Run[]): Run[][][] {
  const gaps = runs.slice(1).map(({ first }, k) => first - runs[k].first);
  const widest = range(gaps.length).sort((i, j) => gaps[j] - gaps[i]);
  return range(Math.floor(Math.sqrt(2 * runs.length)))
    .slice(1)
    .flatMap((count) => {
      if (runs.length < MIN_RUNS_IN_3D || gaps[widest[count - 1]] < PLANE_GAP * gaps[widest[count]]) return [];
      const ends = [0, ...widest.slice(0, count).map((k) => k + 1), runs.length].sort((i, j) => i - j);
      const sizes = ends.slice(1).map((end, k) => end - ends[k]);
      return sizes.every((size, k) => size === sizes.at(-1 - k)) ? [split(runs, sizes)] : [];
    });
}

function split(runs: readonly Run[], sizes: readonly number[]): Run[][] {
  let start = 0;
  return sizes.map((size) => runs.slice(start, (start += size)));
}

function offsetsOf(planes: readonly (readonly Run[])[], row: number, alignment: Alignment): Offsets | undefined {
  const holds = ({ first, length }: Run): boolean => row >= first && row < first + length;
  const ownPlane = planes.findIndex((runs) => runs.some(holds));
  if (ownPlane < 0) return undefined;
  const ownLine = planes[ownPlane].findIndex(holds);
  const own = planes[ownPlane][ownLine];
  const indent = (spare: number, before: boolean): number =>
    alignment === 'middle' ? spare / 2 : before === (alignment === 'start') ? 0 : spare;
  const offsets = planes.flatMap((runs, plane) =>
    runs.flatMap(({ first, length, columns }, line) => {
      const across = line - ownLine + indent(planes[ownPlane].length - runs.length, plane < ownPlane);
      const start = own.first - row + indent(own.length - length, first < row);
      return columns.flatMap((column) => [plane - ownPlane, across, start + column - first]);
    }),
  );
  return offsets.every(Number.isInteger) ? Int32Array.from(offsets) : undefined;
}
