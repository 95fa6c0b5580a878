// Whether every row of a matrix on a grid is a copy of the one that stands for its class of blocks.
import { cached } from '@symgrid/algebra/arrays';
import { counting, Renumbered } from '@symgrid/algebra/sparse/renumbered';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { type Grid, nodeCount, type Triple } from '@symgrid/algebra/stencils/grid';
import { newIndices } from '@symgrid/algebra/memory';
import { ROUNDING, sameRows } from './blocks.js';
import { sampleOf } from './rows.js';

/** So many rows from all over the matrix are compared first. */
const FIRST_LOOK = 200;
/** V8 optimises a function that is called often sooner than one that runs long. */
const ROWS_AT_ONCE = 64;

export class Repetition {
  /** By direction, for each place along it: the place that stands for it, times the direction's stride. */
  private readonly representatives: Int32Array[];

  /** Blocks beyond `depth` from the ends of a direction are like its middle one. */
  constructor(
    private readonly a: SparseMatrix | Renumbered,
    grid: Grid,
    depth: Triple,
  ) {
    let stride = grid.length;
    this.representatives = grid.box.map((axis, t) => {
      const { blocks, nodes, skipFirst, skipLast } = axis;
      const ends = Math.max(depth[t], Math.sign(skipFirst + skipLast));
      const unit = t === 2 ? stride / nodeCount(axis) : 1;
      stride /= unit * nodeCount(axis);
      return counting(unit * nodeCount(axis)).map((place) => {
        const block = Math.floor((Math.floor(place / unit) + skipFirst) / nodes);
        const moved = block < ends || block >= blocks - ends ? 0 : ((blocks - 1) >> 1) - block;
        return stride * (place + moved * nodes * unit);
      });
    });
  }

  /** The rows that stand for the others. */
  representativeRows(): number[] {
    const [slabs, lines, places] = this.representatives.map((representatives) => [...new Set(representatives)]);
    return slabs.flatMap((slab) => lines.flatMap((line) => places.map((place) => slab + line + place)));
  }

  holds(): boolean {
    const { a } = this;
    const [slabs, lines, places] = this.representatives;
    const representativeOf = (row: number): number => {
      const line = Math.floor(row / places.length);
      return slabs[Math.floor(line / lines.length)] + lines[line % lines.length] + places[row % places.length];
    };
    if (!sampleOf(a, FIRST_LOOK).every((row) => sameRows(a, row, representativeOf(row)))) return false;

    const identity = a instanceof Renumbered ? undefined : counting(a.rows);
    const view = a instanceof Renumbered ? a : new Renumbered(a, identity!, identity!);
    const rows = this.representativeRows();
    const prints = Float64Array.from(rows, (row) => fingerprint(view.matrix, view.numbers, view.order[row]));
    const tolerances = Float64Array.from(rows, (row) => ROUNDING * view.absoluteRowSum(row));
    const classes = this.classes();
    for (let row = 0; row < view.matrix.rows; row += ROWS_AT_ONCE)
      if (!agree(view, row, classes, prints, tolerances)) return false;
    return true;
  }

  /** For each row, where its representative is in `representativeRows`. */
  private classes(): Int32Array {
    const [slabs, lines, places] = this.representatives.map(ranked);
    const [lineCount, placeCount] = [lines, places].map((each) => new Set(each).size);
    const classes = newIndices(this.a.rows);
    const first = new Map<number, number>();
    for (let line = 0; line < slabs.length * lines.length; line++) {
      const shift = (slabs[Math.floor(line / lines.length)] * lineCount + lines[line % lines.length]) * placeCount;
      const [start, like] = [line * places.length, first.get(shift)];
      if (like === undefined)
        classes.set(
          places.map((place) => place + shift),
          start,
        );
      else classes.copyWithin(start, like, like + places.length);
      first.set(shift, start);
    }
    return classes;
  }
}

/** For each value, how many others first appear before it does. */
function ranked(values: Int32Array): Int32Array {
  const ranks = new Map<number, number>();
  return values.map((value) => cached(ranks, value, () => ranks.size));
}

/** Goes through the rows as they are stored. */
function agree(
  { matrix, numbers }: Renumbered,
  first: number,
  classes: Int32Array,
  prints: Float64Array,
  tolerances: Float64Array,
): boolean {
  for (let row = first, end = Math.min(matrix.rows, first + ROWS_AT_ONCE); row < end; row++) {
    if (numbers[row] < 0) continue;
    const kind = classes[numbers[row]];
    if (!(Math.abs(fingerprint(matrix, numbers, row) - prints[kind]) <= tolerances[kind])) return false;
  }
  return true;
}

/**
 * Freivalds' test: Σ a_ij h(j − i), where h is as good as random in (−1, 1). Rows that differ have one such sum only by
 * a remote chance, and even then the residual is the matrix's own.
 */
function fingerprint({ rowStarts, columnIndices, values }: SparseMatrix, numbers: Int32Array, row: number): number {
  const shift = (0x51ed27 - numbers[row]) | 0;
  let sum = 0;
  for (let k = rowStarts[row], end = rowStarts[row + 1]; k < end; k++) {
    const other = numbers[columnIndices[k]];
    const mixed = Math.imul(other + shift, 0x9e3779b1);
    sum += values[k] * (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) & (~other >> 31));
  }
  return sum / 2 ** 31;
}
