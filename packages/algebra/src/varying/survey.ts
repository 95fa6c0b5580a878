// What a sample of an operator's rows says about the method that it needs.
import { cartesian, range } from '../arrays.js';
import { Matrix } from '../dense/matrix.js';
import { type Axis, ORIGIN, type Triple, triple } from '../stencils/grid.js';
import { moved, type VaryingStencil } from './varying-stencil.js';

/** By dimension: samples along each direction, and the side of the window that one is averaged over. */
const SAMPLES = [17, 7, 3];
const WINDOW = [4, 4, 2];
/** A block whose couplings differ by less needs no window. */
const ISOTROPIC = 1.2;
/** A row of a diffusion operator sums to between these shares of its diagonal, in most places. */
const ROW_SUM = { least: -1e-5, most: 0.5, places: 0.7 };

export class Survey {
  /** Blocks all over the grid, as near to its ends as rows are whole. */
  private readonly places: Triple[];
  private readonly inner: number[][];
  private readonly perNode: number;

  constructor(
    private readonly a: VaryingStencil,
    private readonly values: Float64Array,
  ) {
    const { box, dimension, components, complex } = a.grid;
    this.perNode = components * (complex ? 2 : 1);
    this.inner = box.map(({ blocks }, t) => {
      const margin = Math.min(a.pattern.radius[t] + 1, (blocks - 1) >> 1);
      return [margin, blocks - margin];
    });
    const along = this.inner.map(([first, end]) => spaced(first, end - 1, SAMPLES[dimension - 1] + 2));
    this.places = cartesian(along)
      .map((place) => triple((t) => place[t]))
      .filter((place) => this.isInside(place));
  }

  /** Whether a constant in any one component of the nodes has next to no energy, as in an equation of second order. */
  isDiffusion(): boolean {
    const { a, perNode } = this;
    if (a.pattern.radius.some((radius) => radius > 1)) return false;
    const fits = (place: Triple, component: number): boolean => {
      const sums = this.rowSums(place, component, perNode);
      return sums.every(
        (sum, k) => sum >= ROW_SUM.least && sum <= (k === component % perNode ? ROW_SUM.most : -ROW_SUM.least),
      );
    };
    return this.mostly((place) => fits(place, 0) && fits(place, a.grid.width - 1));
  }

  /** Whether rows sum to zero. */
  annihilatesOnes(): boolean {
    return this.mostly((place) => range(this.a.grid.width).every((c) => Math.abs(this.rowSums(place, c, 1)[0]) < 1e-9));
  }

  /**
   * The greatest ratio of the couplings in two directions. On a graded grid it is greatest where it is so along each
   * direction, so those places are searched for. With `evenly`, each block of a window counts alike, however stiff it is.
   */
  anisotropy(evenly: boolean): number {
    const directions = range(3).filter((t) => this.a.grid.box[t].blocks > 2);
    const [centre] = this.places.slice(this.places.length >> 1);
    if (directions.length < 2 || !centre) return 1;
    const lines = this.inner.map(([first, end], t) =>
      spaced(first, end - 1, 64).flatMap((i) => {
        const strengths = this.strengthsAt(triple((s) => (s === t ? i : centre[s])));
        return strengths ? { i, strengths } : [];
      }),
    );
    const pairs = cartesian([directions, directions]).filter(([s, t]) => s !== t);
    const extremes = pairs.map(([s, t]) =>
      triple((along) => {
        const ratios = lines[along].map(({ strengths }) => strengths[s] / strengths[t]);
        return lines[along][ratios.indexOf(Math.max(...ratios))]?.i ?? centre[along];
      }),
    );
    const ratioOf = (strengths: readonly number[] = []): number => {
      const own = directions.map((t) => strengths[t]);
      return Math.max(...own) / Math.min(...own);
    };
    const ratios = [...extremes, ...this.places].map((place) => {
      const alone = ratioOf(this.strengthsAt(place));
      return alone < ISOTROPIC ? alone : ratioOf(this.windowAt(place, evenly)) || 1;
    });
    return Math.max(...ratios);
  }

  /** The median over the sample. */
  roughness(): number {
    const ratios = this.places.flatMap((place) => {
      const [own, next] = [place, moved(place, [0, 0, 1])].map((block) =>
        this.diagonalAt(block, this.a.grid.width - 1),
      );
      return own / next > 0 && next !== 0 ? Math.max(own / next, next / own) : [];
    });
    return ratios.sort((x, y) => x - y)[ratios.length >> 1] ?? 1;
  }

  /**
   * Where the nodes of a block lie along direction t: the inner ones take the values that a function has there which is 0 at one
   * vertex and 1 at the next, and has the least energy. Undefined if those are no positions.
   */
  positions(t: number): number[] | undefined {
    const { a, perNode } = this;
    const { box, nodeOf, width } = a.grid;
    const p = box[t].nodes;
    const line = new Matrix(p - 1, p + 1);
    const bubbles = range(width).filter(
      (c) => c % perNode === 0 && box.every(({ nodes }, s) => nodeOf[c][s] < Math.max(1, nodes - 1)),
    );
    for (const place of this.places.filter((_, k) => k % 4 === 0)) {
      const unit = this.diagonalAt(place, bubbles[0]);
      for (const c of bubbles) {
        for (const entry of a.entries[c].filter(({ component }) => component % perNode === 0)) {
          const node = Math.max(0, Math.min(p, p * entry.offset[t] + nodeOf[entry.component][t] + 1));
          line.re[nodeOf[c][t] * (p + 1) + node] += a.valueAt(this.values, place, entry) / unit;
        }
      }
    }
    const rows = range(p - 1);
    const ends = line
      .pick(rows, range(p).slice(1))
      .inverse()
      ?.times(line.pick(rows, [0, p]));
    const x = ends && [...rows.map((k) => ends.re[2 * k + 1] / (ends.re[2 * k] + ends.re[2 * k + 1])), 1];
    return x?.every((position, k) => position > (x[k - 1] ?? 0)) ? x : undefined;
  }

  private mostly(holds: (place: Triple) => boolean): boolean {
    return this.places.length > 0 && this.places.filter(holds).length >= ROW_SUM.places * this.places.length;
  }

  /** Over the diagonal, for the columns of each remainder. */
  private rowSums(place: Triple, component: number, period: number): number[] {
    const sums = range(period).fill(0);
    const diagonal = this.diagonalAt(place, component);
    for (const entry of this.a.entries[component])
      sums[entry.component % period] += this.a.valueAt(this.values, place, entry) / diagonal;
    return sums;
  }

  private windowAt(place: Triple, evenly: boolean): number[] {
    const side = WINDOW[this.a.grid.dimension - 1];
    const along = this.inner.map(([first, end], t) => {
      const start = Math.max(first, Math.min(place[t], end - side));
      return range(Math.min(side, end - start)).map((k) => start + k);
    });
    const sums = [0, 0, 0];
    for (const block of cartesian(along)) {
      const strengths = this.strengthsAt(triple((t) => block[t])) ?? [];
      const unit = (evenly && Math.max(...strengths)) || 1;
      strengths.forEach((value, t) => (sums[t] += value / unit));
    }
    return sums;
  }

  /**
   * For each direction, the energy that a block's vertex gives to a linear function that rises by 1 from node to
   * node. A mass term helps the smoother as a coupling in every direction would.
   */
  private strengthsAt(block: Triple): number[] | undefined {
    const { a, perNode } = this;
    const { box, nodeOf, width } = a.grid;
    if (!this.isInside(block)) return undefined;
    const sums = [0, 0, 0, 0];
    for (let c = width - perNode; c < width; c++) {
      for (const entry of a.entries[c]) {
        if ((entry.component - c) % perNode !== 0) continue;
        const value = a.valueAt(this.values, block, entry);
        for (let t = 0; t < 3; t++) {
          const distance = entry.offset[t] + positionOf(box[t], nodeOf[entry.component][t]) - 1;
          sums[t] -= (value * (distance * box[t].nodes) ** 2) / 2;
        }
        sums[3] += value;
      }
    }
    const sign = Math.sign(this.diagonalAt(block, width - 1));
    return range(3).map((t) => Math.max(0, sign * sums[t]) + Math.max(0, sign * sums[3]));
  }

  private diagonalAt(block: Triple, component: number): number {
    return this.a.valueAt(this.values, block, this.a.entryAt(component, ORIGIN, component)!);
  }

  /** Whether its vertex, and all that this is coupled to, are unknowns. */
  private isInside(block: Triple): boolean {
    const { a, values } = this;
    return !a.storage.masked || a.entries[a.grid.width - 1].every((entry) => a.isUnknown(values, block, entry));
  }
}

function positionOf({ nodes, positions }: Axis, node: number): number {
  return positions?.[node] ?? (node + 1) / nodes;
}

/** At most `count` whole numbers from `first` to `last`. */
export function spaced(first: number, last: number, count: number): number[] {
  return [...new Set(range(count).map((k) => first + Math.round((k * (last - first)) / (count - 1))))];
}
