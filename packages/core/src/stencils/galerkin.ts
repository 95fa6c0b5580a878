// The coarse operator R A Rᵀ, computed once for each kind of coarse block and so at a cost free of the grid size.
import { range } from '../arrays.js';
import { FAR, type Grid, INTERIOR, isFar, locate, OUTSIDE, type Triple, triple } from './grid.js';
import { galerkinMargins } from './galerkin-margins.js';
import { append, diagonalOf, emptyRow, filterRow, type Row } from './row.js';
import { Stencil } from './stencil.js';

/** An entry this small against the diagonal is what rounding leaves of an exact zero. */
const NOISE = 1e-13;

export function galerkin(r: Stencil, a: Stencil): Stencil {
  const product = new TripleProduct(r, a);
  const interior = product.rowsAt(INTERIOR);
  const scales = interior.map((row, component) => Math.sqrt(Math.abs(diagonalOf(row, component))));
  return new Stencil(r.rowGrid, r.rowGrid, [1, 1, 1], galerkinMargins(r, a), (place) =>
    (place.every(isFar) ? interior : product.rowsAt(place)).map((row, component) =>
      filterRow(row, (_d0, _d1, _d2, column, value) => Math.abs(value) > NOISE * scales[component] * scales[column]),
    ),
  );
}

/** A coarse block that may couple to the one at hand. */
interface Neighbour {
  readonly offset: Triple;
  readonly rows: readonly (Flattened | undefined)[];
  /** Where its own origin falls in the window. */
  readonly origin: number;
}

/** A row whose columns are distances within the window. */
interface Flattened {
  readonly row: Row;
  readonly distances: Int32Array;
}

/** Forms a row of R·A in a dense window of the fine grid, then multiplies it with the rows of R that overlap it. */
export class TripleProduct {
  private readonly fine: Grid;
  /** Coarse offsets that can couple, in each direction. */
  private readonly offsets: number[][];
  /** The window's first block, relative to the fine origin of the coarse block at hand. */
  private readonly corner: Triple;
  private readonly extent: Triple;
  private readonly strides: Triple;
  private readonly window: Float64Array;
  private readonly flattened = new Map<Row, Flattened>();

  constructor(
    private readonly r: Stencil,
    private readonly a: Stencil,
  ) {
    this.fine = a.rowGrid;
    const [{ low, high }, stencil] = [r.reach, a.reach];
    const spread = triple((t) => high[t] - low[t] + Math.max(stencil.high[t], -stencil.low[t]));
    this.offsets = spread.map((blocks, t) => {
      const most = Math.floor(blocks / r.step[t]);
      return range(2 * most + 1).map((k) => k - most);
    });
    // Each turn round an odd periodic direction moves a neighbour by one more fine block.
    const pad = triple((t) => spread[t] * (this.fine.box[t].periodic && r.step[t] > 1 ? 2 : 1));
    this.corner = triple((t) => low[t] - pad[t]);
    this.extent = triple((t) => high[t] - low[t] + 2 * pad[t] + 1);
    const { width } = this.fine;
    this.strides = [this.extent[1] * this.extent[2] * width, this.extent[2] * width, width];
    this.window = new Float64Array(this.extent[0] * this.strides[0]);
  }

  rowsAt(place: Triple): Row[] {
    const origin = triple((t) => this.r.step[t] * place[t]);
    const neighbours = this.neighbours(place);
    const fineRows = new Map<number, readonly Row[]>();
    const absent = this.absentPositions(origin);
    return this.r.rowsAt(place).map((row) => {
      this.window.fill(0);
      this.scatter(row, origin, fineRows);
      for (let k = 0; k < absent.length; k += 2) this.window.fill(0, absent[k], absent[k + 1]);
      return this.gather(neighbours);
    });
  }

  /** window = row · A */
  private scatter({ columns, values }: Row, origin: Triple, fineRows: Map<number, readonly Row[]>): void {
    const { window, fine, strides, corner } = this;
    for (let e = 0, k = 0; e < values.length; e++, k += 4) {
      const i0 = origin[0] + columns[k];
      const i1 = origin[1] + columns[k + 1];
      const i2 = origin[2] + columns[k + 2];
      if (!fine.has(i0, i1, i2, columns[k + 3])) continue;
      const base =
        (columns[k] - corner[0]) * strides[0] +
        (columns[k + 1] - corner[1]) * strides[1] +
        (columns[k + 2] - corner[2]) * strides[2];
      let rows = fineRows.get(base);
      if (!rows) fineRows.set(base, (rows = this.a.rowsAt([i0, i1, i2])));
      const { row, distances } = this.flatten(rows[columns[k + 3]]);
      const entries = row.values;
      const weight = values[e];
      for (let j = 0; j < distances.length; j++) window[base + distances[j]] += weight * entries[j];
    }
  }

  /** window · Rᵀ */
  private gather(neighbours: readonly Neighbour[]): Row {
    const { window } = this;
    const result = emptyRow();
    for (const { offset, rows, origin } of neighbours) {
      for (let component = 0; component < rows.length; component++) {
        const flat = rows[component];
        if (!flat) continue;
        const { distances } = flat;
        const { values } = flat.row;
        let total = 0;
        for (let j = 0; j < distances.length; j++) total += window[origin + distances[j]] * values[j];
        if (total !== 0) append(result, offset[0], offset[1], offset[2], component, total);
      }
    }
    return result;
  }

  private neighbours(place: Triple): Neighbour[] {
    const { r, fine, corner, strides } = this;
    const coarse = r.rowGrid;
    const [first, second, third] = this.offsets.map((offsets, t) =>
      offsets.flatMap((offset) => {
        const block = locate(coarse.box[t], place[t] + offset);
        if (block === OUTSIDE) return [];
        const turns = block === FAR ? 0 : (place[t] + offset - block) / coarse.box[t].blocks;
        const shift = r.step[t] * offset + turns * (fine.box[t].blocks - r.step[t] * coarse.box[t].blocks);
        return [{ offset, block, origin: (shift - corner[t]) * strides[t] }];
      }),
    );
    const result: Neighbour[] = [];
    for (const u of first) {
      for (const v of second) {
        for (const w of third) {
          const rows = r
            .rowsAt([u.block, v.block, w.block])
            .map((row, c) => (coarse.has(u.block, v.block, w.block, c) ? this.flatten(row) : undefined));
          result.push({ offset: [u.offset, v.offset, w.offset], rows, origin: u.origin + v.origin + w.origin });
        }
      }
    }
    return result;
  }

  /** The stretches of the window, as pairs of start and end, that lie off the fine grid. */
  private absentPositions(origin: Triple): number[] {
    const { fine, corner, extent, strides } = this;
    const result: number[] = [];
    const visit = (t: number, start: number, i0: number, i1: number): void => {
      const axis = fine.box[t];
      for (let k = 0; k < extent[t]; k++, start += strides[t]) {
        const i = origin[t] + corner[t] + k;
        if (locate(axis, i) === OUTSIDE) result.push(start, start + strides[t]);
        else if (t < 2) visit(t + 1, start, t === 0 ? i : i0, i);
        else if (cut) {
          for (let c = 0; c < fine.width; c++) if (!fine.has(i0, i1, i, c)) result.push(start + c, start + c + 1);
        }
      }
    };
    const cut = fine.axes.some((axis) => axis.skipFirst + axis.skipLast > 0);
    if (!origin.every(isFar)) visit(0, 0, 0, 0);
    return result;
  }

  private flatten(row: Row): Flattened {
    let flat = this.flattened.get(row);
    if (!flat) {
      const { columns } = row;
      const { strides } = this;
      const distances = new Int32Array(row.values.length);
      for (let e = 0, k = 0; e < distances.length; e++, k += 4) {
        distances[e] =
          columns[k] * strides[0] + columns[k + 1] * strides[1] + columns[k + 2] * strides[2] + columns[k + 3];
      }
      this.flattened.set(row, (flat = { row, distances }));
    }
    return flat;
  }
}
