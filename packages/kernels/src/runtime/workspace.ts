import { cached } from '@symgrid/algebra/arrays';
import { sumOf } from '@symgrid/algebra/dense/loops';
import { InputError } from '@symgrid/algebra/errors';
import { Grid } from '@symgrid/algebra/stencils/grid';
import { Tiles } from './tiles.js';
import type { Backend, BackendName } from '../machine/backend.js';
import { Heap, HEAP_BYTES } from '../machine/heap.js';
import { BYTES, type Precision } from '../machine/tables.js';
import { CLEAR, COMBINE, DOT, SCALE } from '../machine/vector-operations.js';
import { type Communicator, SINGLE_PROCESS } from '@symgrid/host/communicator';
import { chooseBackend, createBackend } from './backends.js';
import { checkVectors, HeapVector, ZERO } from './heap-vector.js';
import { foreignVector, Jobs } from './jobs.js';
import { Layout } from './layout.js';
import { Ordering } from './ordering.js';
import type { Pass, Span } from './pass.js';
import { RowJobs, type RowPass } from './row-jobs.js';
import { onlyOn } from './slabs.js';

/** Thrown when a vector would be scaled by NaN or ∞, which would spoil its zero ghost cells for later solves. */
export class NotFinite extends InputError {
  constructor() {
    super('a factor of axpby(a, x, b, y) is not a finite number');
  }
}

/** Runs a pass on the vectors of its slots. It changes the first, or the second if it was compiled so. */
export type CompiledPass = (first: HeapVector, second: HeapVector, third?: HeapVector, fourth?: HeapVector) => void;

/** Declares that these sweeps may be part of the work of `Workspace.replayed`. The mark is on each function, so a copy with other functions lacks it. */
export function replayable<T extends { readonly sweep: object; readonly adjoint: object }>(sweeps: T): T {
  for (const sweep of [sweeps.sweep, sweeps.adjoint]) Object.assign(sweep, { onlyQueues: true });
  return sweeps;
}

export function onlyQueues(sweep: object): boolean {
  return 'onlyQueues' in sweep;
}

/**
 * The vectors and compiled passes of one solver. Set-up only describes them. `commit` then settles the layouts and
 * reserves all memory at once, so a problem that cannot fit is refused before any is touched.
 */
export class Workspace {
  private readonly heap = Heap.acquire();
  readonly backend: Backend;
  private readonly jobs: Jobs;
  private rowJobs: RowJobs | undefined = undefined;
  private knownTiles: Tiles | undefined = undefined;
  private readonly layouts = new Map<string, Layout>();
  private readonly flatLayouts = new Map<number, Layout>();
  private readonly orderings = new Map<Layout, Ordering>();
  private readonly allShares = new Map<Layout, Float64Array>();
  /** What the levels of one operator share, by an object of its own. */
  readonly shared = new Map<object, unknown>();
  private readonly passages = new Map<number, HeapVector>();
  private readonly planned: HeapVector[] = [];
  private readonly derivations: (() => void)[] = [];
  /** Counts the changes of the operator's coefficients. */
  revision = 0;
  /** The slabs that passes keep to, if not all. */
  private slabs: readonly Span[] | undefined = undefined;
  private committed = false;
  private early = false;
  private disposed = false;

  constructor(
    threads = 1,
    readonly communicator: Communicator = SINGLE_PROCESS,
    kernels: BackendName = chooseBackend(),
  ) {
    this.backend = createBackend(kernels, this.heap, threads);
    this.jobs = new Jobs(this.heap, this.backend, communicator);
  }

  /** Has idle workers touch this much memory, while the main thread is still setting up. */
  prepare(bytes: number): void {
    if (this.backend.threads === 1 || bytes > HEAP_BYTES / 2) return;
    this.heap.reserve(bytes + 2 ** 20);
    this.backend.prepare(bytes);
  }

  /** For transforms, which need no vector to set up. */
  get tiles(): Tiles {
    return (this.knownTiles ??= new Tiles(this.heap, this.backend, this.jobs.queue));
  }

  /** Operations wait in a queue until their results are needed. This runs them now. */
  flush(): void {
    if (!this.disposed) this.jobs.queue.flush();
  }

  /** Equal grids share a layout, so that their vectors can be mixed. */
  layoutOf(grid: Grid): Layout {
    return cached(
      this.layouts,
      JSON.stringify([grid.axes, grid.components, grid.complex]),
      () => new Layout(grid, this.communicator),
    );
  }

  /** The layout of a plain array. */
  flatLayout(length: number): Layout {
    return cached(this.flatLayouts, length, () => new Layout(new Grid([length]), SINGLE_PROCESS));
  }

  isFlat(layout: Layout): boolean {
    return this.flatLayouts.get(layout.grid.length) === layout;
  }

  vector(layout: Layout, precision: Precision = 'double'): HeapVector {
    const vector = new HeapVector(this, layout, precision);
    vector.replace(ZERO);
    if (!this.committed) this.planned.push(vector);
    return vector;
  }

  commit(): void {
    this.heap.reserve(this.planned.reduce((total, { address, bytes }) => total + (address ? 0 : bytes + 64), 0));
    this.committed = true;
    this.derive();
  }

  /** Runs `work` when set-up ends, and whenever the operator's coefficients have changed. */
  keepCurrent(work: () => void): void {
    this.derivations.push(work);
  }

  revise(): void {
    this.revision++;
    this.derive();
  }

  /** `work` may use vectors before set-up has ended, which settles their layouts. It is done on all slabs. */
  deriving<T>(work: () => T): T {
    const { early, slabs } = this;
    [this.early, this.slabs] = [true, undefined];
    try {
      return work();
    } finally {
      [this.early, this.slabs] = [early, slabs];
    }
  }

  /** The passes of `work` keep to these slabs. Each is compiled once for each such list. */
  onSlabs(slabs: readonly Span[], work: () => void): void {
    this.slabs = slabs;
    try {
      work();
    } finally {
      this.slabs = undefined;
    }
  }

  dispose(): void {
    if (this.disposed) return;
    this.backend.dispose();
    this.heap.release();
    this.disposed = true;
  }

  /** The pass is described and emitted on its first run. */
  compile(precision: Precision, describe: () => Pass, changes: 'first' | 'second' = 'first'): CompiledPass {
    const vectors: HeapVector[] = [];
    const variants = new Map<readonly Span[] | undefined, (vectors: readonly HeapVector[]) => void>();
    return (first, second, third, fourth) => {
      vectors[0] = first;
      vectors[1] = second;
      if (third) vectors[2] = third;
      if (fourth) vectors[3] = fourth;
      for (let slot = 0; slot < vectors.length; slot++) this.realised(vectors[slot]);
      const { slabs } = this;
      if (!variants.has(slabs)) {
        const pass = slabs ? onlyOn(describe(), slabs) : describe();
        variants.set(slabs, this.jobs.ofPass(pass, precision, changes === 'first' ? 0 : 1));
      }
      variants.get(slabs)!(vectors);
    };
  }

  /** The same for a sparse matrix. It takes y, x, and b if it subtracts. */
  compileRows(describe: () => RowPass): CompiledPass {
    const vectors: HeapVector[] = [];
    let run: ((vectors: readonly HeapVector[]) => void) | undefined;
    return (y, x, b = x) => {
      vectors[0] = y;
      vectors[1] = x;
      vectors[2] = b;
      for (let slot = 0; slot < 3; slot++) {
        if (!this.isFlat(vectors[slot].layout)) throw foreignVector();
        this.realised(vectors[slot]);
      }
      (run ??= (this.rowJobs ??= new RowJobs(this.heap, this.backend, this.jobs.queue)).of(describe()))(vectors);
    };
  }

  /**
   * `work` must only queue jobs, the same each time, and read no vector but `input` and those that such work has written.
   * Its first run differs, since new memory needs no clearing. The second is recorded, and stands for all later ones.
   */
  replayed(input: HeapVector, work: () => void): () => void {
    let runs = 0;
    let replay: (() => void) | undefined;
    return () => {
      this.realised(input);
      if (replay) replay();
      else if (runs++ === 0) work();
      else replay = this.jobs.queue.record(work);
    };
  }

  /** y = a x + b y. With b = 0, y is not read. */
  axpby(a: number, x: HeapVector, b: number, y: HeapVector): void {
    if (!Number.isFinite(a) || !Number.isFinite(b)) throw new NotFinite();
    const { deferred } = x;
    if (deferred?.kind === 'multiple' && x !== y) return this.axpby(a * deferred.factor, deferred.of, b, y);
    const overwrite = b === 0 || y.isZero;
    if (deferred?.kind === 'array' && overwrite && a === 1 && x.numbering === y.numbering)
      return y.copyOf === deferred.values ? undefined : this.write(y, deferred.values);
    this.realised(x);
    if (!overwrite) this.realised(y);
    y.replace();
    this.realised(y);
    this.jobs.addOperation(overwrite ? SCALE : COMBINE, y, x, a, b);
  }

  /** The units' shares are added in a fixed order, whoever computed them. */
  dot(x: HeapVector, y: HeapVector): number {
    if (x.isZero || y.isZero) return 0;
    if (x === y && x.square !== undefined) return x.square;
    if (x.deferred?.kind === 'multiple') return x.deferred.factor * this.dot(x.deferred.of, y);
    if (y.deferred?.kind === 'multiple') return y.deferred.factor * this.dot(x, y.deferred.of);
    this.realised(x);
    this.realised(y);
    this.jobs.addOperation(DOT, x, y, 0, 0);
    const { firstSlab, bounds } = x.layout.geometry;
    let shares = this.jobs.shares(x.layout);
    if (bounds) {
      const own = shares;
      shares = cached(this.allShares, x.layout, () => new Float64Array(bounds.at(-1)!)).fill(0);
      shares.set(own, firstSlab);
      this.communicator.sum(shares);
    }
    const total = sumOf(shares);
    if (x === y) x.square = total;
    return total;
  }

  write(vector: HeapVector, values: Float64Array): void {
    vector.replace();
    const { length } = vector.layout.grid;
    if (this.isFlat(vector.layout)) this.view(vector).set(values.length > length ? values.subarray(0, length) : values);
    else this.orderingOf(vector).copy('scatter', vector, vector.numbering?.spread(values) ?? values);
  }

  read(vector: HeapVector, values: Float64Array): void {
    if (this.isFlat(vector.layout)) values.set(this.view(vector));
    else this.orderingOf(vector).copy('gather', vector, vector.numbering?.buffer ?? values);
    vector.numbering?.collect(values);
  }

  /** The entries of a vector with a flat layout, in place; the caller may change them. */
  view(vector: HeapVector): Float64Array {
    const start = this.realised(vector) / 8 + vector.layout.geometry.origin;
    vector.replace();
    this.flush();
    return this.heap.doubles.subarray(start, start + vector.layout.grid.length);
  }

  /** target = source, for any two layouts with the same unknowns. */
  copy(target: HeapVector, source: HeapVector): void {
    if (target.layout === source.layout) return this.axpby(1, source, 0, target);
    if (this.isFlat(source.layout)) return this.write(target, this.view(source));
    if (this.isFlat(target.layout)) return this.read(source, this.view(target));
    const { length } = source.layout.grid;
    const passage = cached(this.passages, length, () => this.vector(this.flatLayout(length)));
    this.copy(passage, source);
    this.copy(target, passage);
  }

  /** The vector's address, once its memory holds what it stands for. */
  realised(vector: HeapVector): number {
    if (!this.committed && !this.early) throw new InputError('a vector cannot be used until set-up has ended');
    if (this.disposed) throw new Error('a vector cannot be used once its solver has been disposed of, or set up anew');
    checkVectors(vector, vector);
    if (vector.owner !== this) throw foreignVector();
    const fresh = vector.address === 0;
    if (fresh) vector.address = this.heap.allocate(vector.bytes, 64);
    if (vector.staleGhostCells) {
      vector.staleGhostCells = false;
      this.clearGhostSlabs(vector);
      this.jobs.addOperation(CLEAR, vector, vector, 0, 0);
    }
    const { deferred, version } = vector;
    if (!deferred) return vector.address;
    vector.deferred = undefined;
    if (deferred.kind === 'multiple') this.axpby(deferred.factor, deferred.of, 0, vector);
    else if (deferred.kind === 'array') this.write(vector, deferred.values);
    else if (!fresh) this.jobs.addOperation(CLEAR, vector, vector, 0, 0);
    vector.version = version;
    return vector.address;
  }

  /**
   * Puts two vectors in single precision into the memory of one in double, with the same layout. The first must be given
   * its values by `axpby`. Neither may be used once the host has been. The queue cannot see that they overlap, so it is emptied.
   */
  lend(host: HeapVector, first: HeapVector, second: HeapVector): void {
    first.address = host.address ||= this.heap.allocate(host.bytes, 64);
    second.address = first.address + first.bytes;
    this.clearGhostSlabs(first);
    this.clearGhostSlabs(second);
    first.replace(ZERO);
    second.replace(ZERO);
    this.realised(second);
    host.staleGhostCells = true;
  }

  /** A derivation may add others. */
  private derive(): void {
    for (const work of this.derivations) work();
    this.flush();
  }

  private clearGhostSlabs({ layout, address, bytes, precision }: HeapVector): void {
    const ghosts = layout.geometry.firstUnit * layout.geometry.unitLength * BYTES[precision];
    this.flush();
    this.heap.words.fill(0, address / 4, (address + ghosts) / 4);
    this.heap.words.fill(0, (address + bytes - ghosts) / 4, (address + bytes) / 4);
  }

  private orderingOf(vector: HeapVector): Ordering {
    this.realised(vector);
    return cached(
      this.orderings,
      vector.layout,
      () => new Ordering(this.heap, this.backend, this.jobs.queue, vector.layout),
    );
  }
}
