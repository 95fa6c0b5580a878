import { cached } from '../arrays.js';
import { Grid } from '../stencils/grid.js';
import { BYTES, JOB, type Precision } from '../wasm/tables.js';
import { CLEAR, COMBINE, DOT, SCALE, vectorKernelName, type VectorOperation } from '../wasm/vector-kernels.js';
import { emit, type EmittedPass } from './emit.js';
import { Heap } from './heap.js';
import { Layout } from './layout.js';
import type { Pass } from './pass.js';

/** Where the one job in progress is written. */
const JOB_ADDRESS = 128;

/** A vector in the kernels' layout. It gets its memory when the workspace is committed. */
export class HeapVector {
  declare readonly isVector: true;
  address = 0;
  /** The vector is zero, but its memory does not say so yet. A first sweep or an update can then skip reading it. */
  zero = false;

  constructor(
    readonly layout: Layout,
    readonly precision: Precision,
  ) {}

  get bytes(): number {
    return this.layout.geometry.length * BYTES[this.precision];
  }
}

/** Thrown when a vector would be scaled by NaN or ∞, which would spoil its zero ghost cells for later solves. */
export class NotFinite extends Error {}

/** Runs a pass on the vectors of its slots. */
export type CompiledPass = (first: HeapVector, second: HeapVector, third?: HeapVector) => void;

/**
 * The vectors and compiled passes of one solver. Set-up only describes them. `commit` then settles the layouts and
 * allocates all memory at once, so a problem that cannot fit is refused before any is touched.
 */
export class Workspace {
  private readonly heap = Heap.acquire();
  private readonly layouts = new Map<string, Layout>();
  private readonly flatLayouts = new Map<number, Layout>();
  private pending: HeapVector[] | undefined = [];
  private readonly buffers = { scratch: { address: 0, bytes: 0 }, partials: { address: 0, bytes: 0 } };
  private disposed = false;

  get bytes(): number {
    return this.heap.usedBytes;
  }

  /** Equal grids share a layout, so that their vectors can be mixed. */
  layoutOf(grid: Grid): Layout {
    return cached(this.layouts, JSON.stringify([grid.axes, grid.components, grid.complex]), () => new Layout(grid));
  }

  /** The layout of a plain array. */
  flatLayout(length: number): Layout {
    return cached(this.flatLayouts, length, () => new Layout(new Grid([length])));
  }

  isFlat(layout: Layout): boolean {
    return this.flatLayouts.get(layout.grid.length) === layout;
  }

  vector(layout: Layout, precision: Precision = 'double'): HeapVector {
    const vector = new HeapVector(layout, precision);
    if (this.pending) this.pending.push(vector);
    else vector.address = this.heap.allocate(vector.bytes, 64);
    return vector;
  }

  commit(): void {
    const vectors = this.pending ?? [];
    this.heap.reserve(vectors.reduce((total, vector) => total + vector.bytes + 64, 0));
    for (const vector of vectors) vector.address = this.heap.allocate(vector.bytes, 64);
    this.pending = undefined;
  }

  dispose(): void {
    if (!this.disposed) this.heap.release();
    this.disposed = true;
  }

  /** The pass is described and emitted on its first run. */
  compile(precision: Precision, describe: () => Pass): CompiledPass {
    const kernel = `pass_${precision}`;
    let emitted: EmittedPass | undefined;
    let slots = 0;
    let slabs = 0;
    return (first, second, third) => {
      if (!emitted) {
        const pass = describe();
        emitted = emit(this.heap, pass, precision, 1);
        slots = pass.slots.length;
        slabs = Math.max(0, ...pass.groups.map(({ slabs: span }) => span.first + (span.count - 1) * span.stride + 1));
      }
      const scratch = this.buffer('scratch', emitted.scratchBytes);
      this.realise(first);
      this.realise(second);
      if (third) this.realise(third);
      const { words } = this.heap;
      const vectors = (JOB_ADDRESS + JOB.vectors) / 4;
      words[vectors] = this.addressOf(first);
      words[vectors + 1] = this.addressOf(second);
      if (third) words[vectors + 2] = this.addressOf(third);
      words[vectors + slots] = scratch;
      words[(JOB_ADDRESS + JOB.pass) / 4] = emitted.table;
      this.heap.kernels[kernel](JOB_ADDRESS, 0, slabs, 0);
    };
  }

  /** y = a x + b y. With b = 0, y is not read. */
  axpby(a: number, x: HeapVector, b: number, y: HeapVector): void {
    if (!Number.isFinite(a) || !Number.isFinite(b)) throw new NotFinite();
    this.realise(x);
    const operation = b === 0 || y.zero ? SCALE : COMBINE;
    y.zero = false;
    this.run(operation, y, x, a, b);
  }

  /** The units' shares are added in a fixed order, whoever computed them. */
  dot(x: HeapVector, y: HeapVector): number {
    if (x.zero || y.zero) return 0;
    this.run(DOT, x, y, 0, 0);
    const { units, firstUnit } = x.layout.geometry;
    const { doubles } = this.heap;
    const start = this.buffers.partials.address / 8 + firstUnit;
    let total = 0;
    for (let k = 0; k < units; k++) total += doubles[start + k];
    return total;
  }

  write(vector: HeapVector, values: Float64Array): void {
    vector.zero = false;
    vector.layout.write(this.reals(vector), this.addressOf(vector) / BYTES[vector.precision], values);
  }

  read(vector: HeapVector, values: Float64Array): void {
    this.realise(vector);
    vector.layout.read(this.reals(vector), this.addressOf(vector) / BYTES[vector.precision], values);
  }

  /** The entries of a double-precision vector with a flat layout, in place. */
  view(vector: HeapVector): Float64Array {
    this.realise(vector);
    const start = this.addressOf(vector) / 8 + vector.layout.geometry.origin;
    return this.heap.doubles.subarray(start, start + vector.layout.grid.length);
  }

  /** target = source, for any two layouts with the same unknowns. */
  copy(target: HeapVector, source: HeapVector): void {
    if (target.layout === source.layout) this.axpby(1, source, 0, target);
    else if (this.isFlat(target.layout)) this.read(source, this.view(target));
    else if (this.isFlat(source.layout)) this.write(target, this.view(source));
    else {
      const values = new Float64Array(source.layout.grid.length);
      this.read(source, values);
      this.write(target, values);
    }
  }

  private realise(vector: HeapVector): void {
    if (!vector?.zero) return;
    vector.zero = false;
    this.run(CLEAR, vector, undefined, 0, 0);
  }

  private reals(vector: HeapVector): Float32Array | Float64Array {
    return vector.precision === 'single' ? this.heap.singles : this.heap.doubles;
  }

  private addressOf(vector: HeapVector): number {
    if (!vector?.address) throw new Error('a vector comes from vector(), and cannot be used until set-up has ended');
    return vector.address;
  }

  private buffer(name: 'scratch' | 'partials', bytes: number): number {
    const buffer = this.buffers[name];
    if (bytes > buffer.bytes) Object.assign(buffer, { address: this.heap.allocate(bytes, 64), bytes });
    return buffer.address;
  }

  private run(
    operation: VectorOperation,
    first: HeapVector,
    second: HeapVector | undefined,
    a: number,
    b: number,
  ): void {
    const address = this.addressOf(first);
    if (second && second.layout !== first.layout) throw new Error('these vectors belong to different levels');
    const { units, firstUnit, unitLength } = first.layout.geometry;
    const partials = this.buffer('partials', 8 * (firstUnit + units));
    const { words, doubles } = this.heap;
    words[(JOB_ADDRESS + JOB.vectors) / 4] = address;
    if (second) words[(JOB_ADDRESS + JOB.vectors) / 4 + 1] = this.addressOf(second);
    words[(JOB_ADDRESS + JOB.unitLength) / 4] = unitLength;
    words[(JOB_ADDRESS + JOB.partials) / 4] = partials;
    doubles[(JOB_ADDRESS + JOB.scalars) / 8] = a;
    doubles[(JOB_ADDRESS + JOB.scalars) / 8 + 1] = b;
    const kernel = vectorKernelName(operation, second ? [first.precision, second.precision] : [first.precision]);
    this.heap.kernels[kernel](JOB_ADDRESS, firstUnit, firstUnit + units, 0);
  }
}
