// Whether every row of a matrix on a grid is a copy of the one that stands for its class of blocks.
import { cached, range, spreadIndex } from '../../algebra/arrays.js';
import { counting, Renumbered } from '../../algebra/sparse/renumbered.js';
import type { SparseMatrix } from '../../algebra/sparse/sparse-matrix.js';
import { type Grid, nodeCount, type Triple } from '../../algebra/stencils/grid.js';
import { ROUNDING, sameRows } from './blocks.js';

/** So many rows from all over the matrix are compared first. */
const FIRST_LOOK = 200;
/** V8 optimises a function that is called often sooner than one that runs long. */
const ROWS_AT_ONCE = 64;
/** Half the length of all stretches together. Few of their pages are touched. */
const MOST_SPREAD = 2 ** 22;

export class Repetition {
  /** By direction, for each place along it: the place that stands for it, times the direction's stride. */
  private readonly models: Int32Array[];

  /** Blocks beyond `depth` from the ends of a direction are like its middle one. */
  constructor(
    private readonly a: SparseMatrix | Renumbered,
    grid: Grid,
    depth: Triple,
  ) {
    let stride = grid.length;
    this.models = grid.box.map((axis, t) => {
      const { blocks, nodes, skipFirst } = axis;
      const unit = t === 2 ? stride / nodeCount(axis) : 1;
      stride /= unit * nodeCount(axis);
      return counting(unit * nodeCount(axis)).map((place) => {
        const block = Math.floor((Math.floor(place / unit) + skipFirst) / nodes);
        const moved = block < depth[t] || block >= blocks - depth[t] ? 0 : ((blocks - 1) >> 1) - block;
        return stride * (place + moved * nodes * unit);
      });
    });
  }

  /** The rows that stand for the others. */
  modelRows(): number[] {
    const [slabs, lines, places] = this.models.map((models) => [...new Set(models)]);
    return slabs.flatMap((slab) => lines.flatMap((line) => places.map((place) => slab + line + place)));
  }

  holds(): boolean {
    const { a } = this;
    const [slabs, lines, places] = this.models;
    const modelOf = (row: number): number => {
      const line = Math.floor(row / places.length);
      return slabs[Math.floor(line / lines.length)] + lines[line % lines.length] + places[row % places.length];
    };
    const sample = range(FIRST_LOOK).map((k) => spreadIndex(a.rows, k));
    if (!sample.every((row) => sameRows(a, row, modelOf(row)))) return false;

    const identity = a instanceof Renumbered ? undefined : counting(a.rows);
    const view = a instanceof Renumbered ? a : new Renumbered(a, identity!, identity!);
    const models = this.modelRows();
    const classes = new Int32Array(a.rows);
    const [slabClass, lineClass, placeClass] = this.models.map(ranked);
    const [lineCount, placeCount] = [lines, places].map((each) => new Set(each).size);
    for (let line = 0; line * places.length < a.rows; line++) {
      const first =
        (slabClass[Math.floor(line / lines.length)] * lineCount + lineClass[line % lines.length]) * placeCount;
      addTo(classes, line * places.length, placeClass, first);
    }
    const comparison = new Comparison(
      view,
      models,
      classes,
      sample.map((row) => classes[row]),
    );
    for (let row = 0; row < view.matrix.rows; row += ROWS_AT_ONCE)
      if (!comparison.agree(row, Math.min(view.matrix.rows, row + ROWS_AT_ONCE))) return false;
    return true;
  }
}

/** For each value, how many others first appear before it does. */
function ranked(values: Int32Array): Int32Array {
  const ranks = new Map<number, number>();
  return values.map((value) => cached(ranks, value, () => ranks.size));
}

function addTo(target: Int32Array, start: number, values: Int32Array, shift: number): void {
  for (let i = 0; i < values.length; i++) target[start + i] = values[i] + shift;
}

/** Goes through the rows as they are stored. A model row is spread out by the distance of its columns, where a copy finds its own. */
class Comparison {
  /** A stretch for each of the commonest models, and one that serves the others in turn. */
  private readonly spread: Float64Array;
  /** For each model: the middle of its own stretch or 0, and Σ|a_ij|. */
  private readonly middles: Int32Array;
  private readonly sums: Float64Array;
  private readonly reach: number;

  constructor(
    private readonly a: Renumbered,
    private readonly models: readonly number[],
    private readonly classes: Int32Array,
    common: readonly number[],
  ) {
    const { matrix, numbers, order } = a;
    let reach = 1;
    for (const model of models)
      for (let k = matrix.rowStarts[order[model]]; k < matrix.rowStarts[order[model] + 1]; k++)
        if (numbers[matrix.columnIndices[k]] >= 0)
          reach = Math.max(reach, Math.abs(numbers[matrix.columnIndices[k]] - model));
    this.reach = reach;
    const own = [...new Set(common)].slice(0, MOST_SPREAD / reach);
    this.spread = new Float64Array((2 * reach + 1) * (own.length + 1));
    this.middles = new Int32Array(models.length);
    this.sums = Float64Array.from(models, (model) => a.absoluteRowSum(model));
    own.forEach((kind, k) => this.spreadOut(kind, (this.middles[kind] = reach + (k + 1) * (2 * reach + 1)), 1));
  }

  agree(first: number, end: number): boolean {
    const { spread, middles, classes, sums, reach } = this;
    const { numbers } = this.a;
    const { rowStarts, columnIndices, values } = this.a.matrix;
    for (let row = first; row < end; row++) {
      const number = numbers[row];
      if (number < 0) continue;
      const kind = classes[number];
      const middle = middles[kind] || reach;
      if (middle === reach) this.spreadOut(kind, middle, 1);
      const tolerance = ROUNDING * sums[kind];
      let met = 0;
      for (let k = rowStarts[row], stop = rowStarts[row + 1]; k < stop; k++) {
        const other = numbers[columnIndices[k]];
        if (other < 0) continue;
        const distance = other - number;
        const expected = distance >= -reach && distance <= reach ? spread[middle + distance] : 0;
        if (Math.abs(values[k] - expected) > tolerance) return false;
        met += Math.abs(expected);
      }
      if (sums[kind] - met > tolerance) return false;
      if (middle === reach) this.spreadOut(kind, middle, 0);
    }
    return true;
  }

  private spreadOut(kind: number, middle: number, factor: number): void {
    const { matrix, numbers, order } = this.a;
    const model = this.models[kind];
    for (let k = matrix.rowStarts[order[model]], end = matrix.rowStarts[order[model] + 1]; k < end; k++) {
      const other = numbers[matrix.columnIndices[k]];
      if (other >= 0) this.spread[middle + other - model] = factor * matrix.values[k];
    }
  }
}
