// Eliminates the leading unknowns of one dense matrix, a panel of columns at a time.
import { addMultiple, largestAt } from '@symgrid/algebra/dense/loops';
import { Heap } from '../machine/heap.js';
import { JOBS } from '../machine/tables.js';
import { runAlone } from '../runtime/program.js';
import { WasmBackend } from '../wasm/backend.js';
import { kernelIndex } from '../wasm/module.js';
import { TILE, UPDATE } from '../wasm/update-kernel.js';
import { SEMIDEFINITE_SLACK } from './factors.js';

/** Within a panel the work is scalar, and between panels the matrix passes through the cache. */
const PANEL = { narrow: 16, wide: 32, wideFrom: 400 };
/** A pivot must be this large against the rest of its column, which bounds the growth of the entries. */
const THRESHOLD = 0.05;
/** A front of this size repays the start of further threads. */
const SHARED_FROM = 700;

/** Its memory serves one front after another. Entry (i, j) is `values[origin + j * stride + i]`. */
export class DenseFront {
  values: Float64Array = new Float64Array(0);
  origin = 0;
  stride = 0;
  private size = 0;
  private readonly heap = Heap.acquire();
  private backend = new WasmBackend(this.heap, 1);
  private readonly base = this.heap.allocate(0, 64) / 8;
  private capacity = 0;
  /** Where the packed panels lie, and the column at hand. */
  private left = 0;
  private right = 0;
  private column = 0;

  constructor(private readonly threads: number) {}

  /** Becomes a zero matrix. Tiles may overhang it, so it has room to spare. */
  reset(size: number): void {
    this.size = size;
    if (size >= SHARED_FROM && this.backend.threads < this.threads)
      this.backend = new WasmBackend(this.heap, this.threads);
    else if (size >= SHARED_FROM) this.backend.startWorkers();
    const stride = (this.stride = size + TILE + (size % 2));
    this.left = this.base;
    this.right = this.left + PANEL.wide * stride;
    this.column = this.right + PANEL.wide * stride;
    this.origin = this.column + stride;
    const end = this.origin + stride * (stride + TILE);
    if (end - this.base > this.capacity) this.heap.allocate(8 * (end - this.base - this.capacity));
    this.capacity = Math.max(this.capacity, end - this.base);
    this.values = this.heap.doubles.fill(0, this.origin, end);
  }

  dispose(): void {
    this.heap.release();
  }

  /**
   * L D Lᵀ on the lower triangle of a matrix whose diagonal was scaled to about 1. The pivot of a column that is `free` is
   * set to zero. False if the matrix turns out not to be semidefinite.
   *
   * In the real form of a complex matrix each odd column is i times the one before. With a `step` of 2 only the even ones
   * are kept up to date, which halves the work.
   */
  cholesky(pivots: number, step: 1 | 2, tolerance: number, free: (k: number) => boolean): boolean {
    const { values: f, origin, stride, size } = this;
    for (let first = 0; first < pivots; first += this.panel) {
      const end = Math.min(pivots, first + this.panel);
      for (let k = first; k < end; k += step) {
        const at = origin + k * stride;
        for (let j = first, from = origin + j * stride; j < k; j++, from += stride) {
          if (f[from + k] !== 0) addMultiple(f, at + k, f, from + k, size - k, -f[from + k] * f[from + j]);
        }
        const pivot = f[at + k];
        if (pivot > tolerance && !free(k)) scale(f, at + k + 1, size - k - 1, 1 / pivot);
        else {
          const rest = Math.abs(f[largestAt(f, at + k, at + size)]);
          if (!free(k) && !(pivot >= -tolerance && rest * rest <= SEMIDEFINITE_SLACK * tolerance)) return false;
          f.fill(0, at + k, at + size);
        }
        if (step === 2) timesImaginaryUnit(f, at + stride + k, at + k, size - k);
      }
      this.pack(this.left, first, end, 1, stride, false);
      this.pack(this.right, first, end, 1, stride, true, step);
      this.update(first, end, true, step);
    }
    return true;
  }

  /**
   * L U with pivots from the leading `candidates` rows and columns, whose labels are swapped with them. A column that
   * has no safe pivot there, or none above `negligible`, is left for a later front. Returns the number of pivots.
   */
  lu(candidates: number, rows: Int32Array, columns: Int32Array, negligible: Float64Array): number {
    const { values: f, origin, stride, size, column } = this;
    let k = 0;
    for (let untried = candidates; k < untried;) {
      const first = k;
      while (k < untried && k - first < this.panel) {
        // The panel is applied to a copy, so that a column that is put off stays like those after it.
        f.copyWithin(column + first, origin + k * stride + first, origin + k * stride + size);
        this.applyPanel(column, first, k, size);
        const best = largestAt(f, column + k, column + candidates) - column;
        const [pivot, largest] = [f[column + best], f[largestAt(f, column + k, column + size)]];
        if (Math.abs(pivot) > negligible[columns[k]] && Math.abs(pivot) >= THRESHOLD * Math.abs(largest)) {
          f.copyWithin(origin + k * stride + first, column + first, column + size);
          this.swap(rows, k, best, 1, stride);
          scale(f, origin + k * stride + k + 1, size - k - 1, 1 / pivot);
          k++;
        } else this.swap(columns, k, --untried, stride, 1);
      }
      if (k === first) break;
      for (let j = k; j < size; j++) this.applyPanel(origin + j * stride, first, k, k);
      this.pack(this.left, first, k, 1, stride, false);
      this.pack(this.right, first, k, stride, 1, false);
      this.update(first, k, false);
    }
    return k;
  }

  private get panel(): number {
    return this.size < PANEL.wideFrom ? PANEL.narrow : PANEL.wide;
  }

  /** Forward substitution with the columns of L from `first` up to `end`, on the rows above `bottom`. */
  private applyPanel(column: number, first: number, end: number, bottom: number): void {
    const { values: f, origin, stride } = this;
    for (let j = first; j < end; j++) {
      if (f[column + j] !== 0)
        addMultiple(f, column + j + 1, f, origin + j * stride + j + 1, bottom - j - 1, -f[column + j]);
    }
  }

  /** Swaps two rows or two columns, which lie `across` apart and have their entries `along` apart. */
  private swap(labels: Int32Array, a: number, b: number, across: number, along: number): void {
    if (a === b) return;
    const { values: f, origin, size } = this;
    [labels[a], labels[b]] = [labels[b], labels[a]];
    for (let k = 0, i = origin + a * across, j = origin + b * across; k < size; k++, i += along, j += along) {
      const kept = f[i];
      f[i] = f[j];
      f[j] = kept;
    }
  }

  /** Copies the panel's columns below it, or its rows beside it, in the kernel's order. */
  private pack(
    to: number,
    first: number,
    end: number,
    along: number,
    across: number,
    timesPivot: boolean,
    step = 1,
  ): void {
    const { values: f, origin, stride, size } = this;
    for (let i = end; i < size; i += step * TILE) {
      for (let j = first; j < end; j++) {
        const factor = timesPivot ? f[origin + j * stride + j] : 1;
        const from = origin + j * across + i * along;
        for (let m = 0; m < step * TILE; m += step) f[to++] = i + m < size ? factor * f[from + m * along] : 0;
      }
    }
  }

  private update(first: number, end: number, lowerOnly: boolean, step = 1): void {
    const { origin, stride, size, left, right } = this;
    const [depth, width, descent] = [end - first, step * TILE, lowerOnly ? step : 0];
    if (end === size) return;
    const { words } = this.heap;
    const job = JOBS / 4;
    words[job + UPDATE.c] = 8 * (origin + end * stride + end);
    words[job + UPDATE.c + 1] = 8 * (width * stride + descent * TILE);
    words[job + UPDATE.a] = 8 * left;
    words[job + UPDATE.a + 1] = 8 * descent * TILE * depth;
    words[job + UPDATE.b] = 8 * right;
    words[job + UPDATE.b + 1] = 8 * TILE * depth;
    words[job + UPDATE.tiles] = Math.ceil((size - end) / TILE);
    words[job + UPDATE.tiles + 1] = -descent;
    words[job + UPDATE.stride] = 8 * step * stride;
    words[job + UPDATE.depth] = depth;
    const work = ((size - end) ** 2 * depth) / (2 * step);
    runAlone(this.heap, this.backend, kernelIndex('update'), Math.ceil((size - end) / width), work);
  }
}

/** The column starts at its diagonal entry, which is real. */
function timesImaginaryUnit(f: Float64Array, to: number, from: number, count: number): void {
  f[from + 1] = 0;
  for (let i = 0; i < count; i += 2) {
    f[to + i] = -f[from + i + 1];
    f[to + i + 1] = f[from + i];
  }
}

function scale(f: Float64Array, start: number, count: number, factor: number): void {
  for (let i = start; i < start + count; i++) f[i] *= factor;
}
