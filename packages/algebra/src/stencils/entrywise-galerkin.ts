// The rows of R A P from the entries of the stencils.
import { cached } from '../arrays.js';
import { ByClass } from './by-class.js';
import { FAR, type Grid, isFar, locate, OUTSIDE, type Triple, triple } from './grid.js';
import type { TransferRows } from './restriction.js';
import type { Row } from './row.js';
import type { Stencil } from './stencil.js';

/** A row whose columns are distances within the window. */
interface FlatRow {
  readonly distances: readonly number[];
  readonly values: readonly number[];
  /** The least block offset in each direction, and then the greatest. */
  readonly box: readonly number[];
}

/** A coarse block that may couple to the one at hand, along one direction. */
interface Neighbour {
  readonly offset: number;
  readonly block: number;
  /** Where its origin lies, in fine blocks from the origin of the one at hand. */
  readonly shift: number;
}

/** Those of block `own` along direction t, up to an offset of `most`. */
export function coarseNeighbours(
  { rowGrid, columnGrid, step }: Stencil,
  t: number,
  own: number,
  most: number,
): Neighbour[] {
  const [coarse, fine] = [rowGrid.box[t], columnGrid.box[t]];
  const result: Neighbour[] = [];
  for (let offset = 0 - most; offset <= most; offset++) {
    const block = locate(coarse, own + offset);
    if (block === OUTSIDE) continue;
    // Each turn round a periodic direction moves a neighbour further by the fine blocks that are left over.
    const turns = block === FAR ? 0 : (own + offset - block) / coarse.blocks;
    result.push({ offset, block, shift: step[t] * offset + turns * (fine.blocks - step[t] * coarse.blocks) });
  }
  return result;
}

/** `origin` is where its own falls in the window. */
type PlacedNeighbour = Neighbour & { readonly origin: number };

/** Forms a row of R·A in a dense window of the fine grid, then multiplies it with the columns of P that overlap it. */
export class EntrywiseGalerkin {
  private readonly fine: Grid;
  /** How many fine blocks apart the origins of two coarse blocks that couple can be. */
  private readonly spread: Triple;
  /** The window's first block, relative to the fine origin of the coarse block at hand. */
  private readonly corner: Triple;
  private readonly extent: Triple;
  private readonly strides: Triple;
  private readonly window: Float64Array;
  /** The box of the window that has entries, as that of a row. */
  private readonly filled = [0, 0, 0, 0, 0, 0];
  private readonly flatP: ByClass<FlatRow[]>;
  private readonly flatA: ByClass<FlatRow[]>;
  private readonly neighbours = [0, 1, 2].map(() => new Map<number, PlacedNeighbour[]>());
  private readonly cut: boolean;
  private readonly coarseCut: boolean;

  /** R and Pᴴ are both r, unless they are given apart. Then r is their envelope. */
  constructor(
    private readonly r: Stencil,
    a: Stencil,
    private readonly sides: TransferRows = { p: r, r },
  ) {
    const fine = (this.fine = a.rowGrid);
    const { low, high } = r.reach;
    this.spread = triple((t) => high[t] - low[t] + a.radius[t]);
    // Each turn round a periodic direction moves a neighbour further by the fine blocks that are left over.
    const pad = triple((t) => this.spread[t] * (fine.box[t].periodic && r.step[t] > 1 ? 2 : 1));
    this.corner = triple((t) => low[t] - pad[t]);
    this.extent = triple((t) => high[t] - low[t] + 2 * pad[t] + 1);
    this.strides = [this.extent[1] * this.extent[2] * fine.width, this.extent[2] * fine.width, fine.width];
    this.window = new Float64Array(this.extent[0] * this.strides[0]);
    const flattened = (matrix: Stencil): ByClass<FlatRow[]> =>
      new ByClass(matrix.rowGrid, matrix.margins, (place) => matrix.rowsAt(place).map((row) => this.flatten(row)));
    [this.flatP, this.flatA] = [flattened(sides.p), flattened(a)];
    [this.cut, this.coarseCut] = [fine, r.rowGrid].map((grid) =>
      grid.axes.some((axis) => axis.skipFirst + axis.skipLast > 0),
    );
  }

  /** Entry (i, j) is left out if it is at most scales[i] · scales[j] in size. */
  rowsAt(place: Triple, scales?: readonly number[]): Row[] {
    const origin = triple((t) => this.r.step[t] * place[t]);
    const near = place.map((block, t) => cached(this.neighbours[t], block, () => this.neighboursAlong(t, block)));
    return this.sides.r.rowsAt(place).map((row, component) => {
      this.window.fill(0);
      this.filled.fill(FAR, 0, 3).fill(-FAR, 3);
      this.scatter(row, origin);
      for (let t = 0; t < 3; t++)
        if (!isFar(origin[t]) && !this.fine.box[t].periodic) this.clip(t, origin[t] + this.corner[t]);
      return this.gather(near, scales ? scales[component] : 0, scales);
    });
  }

  /** window = row · A */
  private scatter({ columns, values }: Row, origin: Triple): void {
    const { window, fine, strides, corner } = this;
    const inside = origin.every(isFar);
    for (let e = 0, k = 0; e < values.length; e++, k += 4) {
      const i0 = origin[0] + columns[k];
      const i1 = origin[1] + columns[k + 1];
      const i2 = origin[2] + columns[k + 2];
      if (!inside && !fine.has(i0, i1, i2, columns[k + 3])) continue;
      const base =
        (columns[k] - corner[0]) * strides[0] +
        (columns[k + 1] - corner[1]) * strides[1] +
        (columns[k + 2] - corner[2]) * strides[2];
      const row = this.flatA.at(i0, i1, i2)[columns[k + 3]];
      addRow(window, base, values[e], row);
      for (let t = 0; t < 3; t++) widen(this.filled, t, columns[k + t] + row.box[t], columns[k + t] + row.box[t + 3]);
    }
  }

  /** Clears the part of the window that lies off the fine grid in direction t, where it starts at block `first`. */
  private clip(t: number, first: number): void {
    const { window, fine } = this;
    const [axis, stride, extent] = [fine.box[t], this.strides[t], this.extent[t]];
    const [start, end] = [Math.max(0, -first), Math.min(extent, axis.blocks - first)];
    for (let line = 0; line < window.length; line += stride * extent) {
      if (start > 0) window.fill(0, line, line + Math.min(start, extent) * stride);
      if (end < extent) window.fill(0, line + Math.max(0, end) * stride, line + extent * stride);
    }
    if (!this.cut) return;
    const clear = (k: number, absent: (node: number) => boolean): void => {
      for (let c = 0; c < fine.width && k >= 0 && k < extent; c++) {
        if (!absent(fine.nodeOf[c][t])) continue;
        for (let line = k * stride; line < window.length; line += stride * extent) {
          for (let at = line + c; at < line + stride; at += fine.width) window[at] = 0;
        }
      }
    };
    clear(-first, (node) => node < axis.skipFirst);
    clear(axis.blocks - 1 - first, (node) => node >= axis.nodes - axis.skipLast);
  }

  /** window · P */
  private gather(
    [first, second, third]: readonly (readonly PlacedNeighbour[])[],
    scale: number,
    scales?: readonly number[],
  ): Row {
    const { window, flatP, coarseCut, filled } = this;
    const columns: number[] = [];
    const values: number[] = [];
    for (let i = 0; i < first.length; i++) {
      for (let j = 0; j < second.length; j++) {
        for (let k = 0; k < third.length; k++) {
          const u = first[i];
          const v = second[j];
          const w = third[k];
          const rows = flatP.at(u.block, v.block, w.block);
          for (let c = 0; c < rows.length; c++) {
            const { box } = rows[c];
            if (misses(filled, box, 0, u.shift) || misses(filled, box, 1, v.shift) || misses(filled, box, 2, w.shift))
              continue;
            const total = dotRow(window, u.origin + v.origin + w.origin, rows[c]);
            if (Math.abs(total) <= (scales ? scale * scales[c] : 0)) continue;
            if (coarseCut && !this.r.rowGrid.has(u.block, v.block, w.block, c)) continue;
            columns.push(u.offset, v.offset, w.offset, c);
            values.push(total);
          }
        }
      }
    }
    return { columns, values };
  }

  private neighboursAlong(t: number, own: number): PlacedNeighbour[] {
    const { r, spread, corner, strides } = this;
    const near = coarseNeighbours(r, t, own, Math.floor(spread[t] / r.step[t]));
    return near.map(({ offset, block, shift }) => ({
      offset,
      block,
      shift,
      origin: ((shift - corner[t]) * strides[t]) | 0,
    }));
  }

  private flatten({ columns, values }: Row): FlatRow {
    const { strides } = this;
    const distances: number[] = [];
    const box = [FAR, FAR, FAR, -FAR, -FAR, -FAR];
    for (let k = 0; k < columns.length; k += 4) {
      for (let t = 0; t < 3; t++) widen(box, t, columns[k + t], columns[k + t]);
      distances.push(
        (columns[k] * strides[0] + columns[k + 1] * strides[1] + columns[k + 2] * strides[2] + columns[k + 3]) | 0,
      );
    }
    return { distances, values, box };
  }
}

function widen(box: number[], t: number, low: number, high: number): void {
  if (low < box[t]) box[t] = low;
  if (high > box[t + 3]) box[t + 3] = high;
}

function misses(fixed: readonly number[], moved: readonly number[], t: number, shift: number): boolean {
  return moved[t] + shift > fixed[t + 3] || moved[t + 3] + shift < fixed[t];
}

// The two inner loops stand alone, since V8 optimises a small function sooner.
function addRow(window: Float64Array, base: number, weight: number, { distances, values }: FlatRow): void {
  for (let j = 0; j < distances.length; j++) window[base + distances[j]] += weight * values[j];
}

function dotRow(window: Float64Array, base: number, { distances, values }: FlatRow): number {
  let total = 0;
  for (let j = 0; j < distances.length; j++) total += window[base + distances[j]] * values[j];
  return total;
}
