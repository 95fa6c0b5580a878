import { cached } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import { EVEN_SPREAD, spreadOf } from '@symgrid/algebra/sparse/row-weights';
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { Part } from '@symgrid/host/communicator';
import type {
  CoarseLevel,
  Operator,
  RelaxationOptions,
  SolverLevel,
  Sweeps,
  Transfer,
  Variation,
} from '@symgrid/core/interfaces';
import { entriesOf } from '@symgrid/core/operators/entries';
import { checkedTransfer, crossing, powerEstimate, requireOneProcess } from '@symgrid/core/operators/levels';
import type { LevelParts, Traits } from '@symgrid/core/operators/representation';
import type { LevelStorage, Represented, TableOf, Weighting } from '@symgrid/core/operators/table';
import type { Precision } from '@symgrid/kernels/machine/tables';
import { operatorOfMatrix } from '../rows/operator.js';
import { checkVectors, type HeapVector, ZERO } from '@symgrid/kernels/runtime/heap-vector';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import { Numbering } from '@symgrid/kernels/runtime/numbering';
import type { Workspace } from '@symgrid/kernels/runtime/workspace';
import { checkRelaxation } from './relaxation-options.js';
import { fixedWeighting, weightingOfMatrix } from './weighting.js';

/** A level whose vectors live in a workspace. The vector operations are the same for every kind of operator. */
export abstract class HeapLevel implements LevelStorage {
  readonly path: LevelStorage['path'] = 'compiled';
  readonly numbering: Numbering | undefined = undefined;
  readonly onlyQueues: boolean = false;
  private readonly bounds = new Map<string, number>();
  private knownSpare: HeapVector | undefined = undefined;

  constructor(
    readonly workspace: Workspace,
    readonly tableOf: TableOf,
    readonly operator: Operator,
    readonly layout: Layout,
    readonly precision: Precision,
  ) {}

  get storage(): LevelStorage {
    return this;
  }

  get represented(): Represented {
    return this.tableOf(this.operator);
  }

  get traits(): Traits {
    return this.represented.traits;
  }

  get size(): number {
    return this.operator.size;
  }

  get grid(): Grid | undefined {
    return this.operator.grid;
  }

  get symbol(): BlockSymbol | undefined {
    return this.operator.symbol;
  }

  get varies(): boolean {
    return !this.traits.constant;
  }

  get variation(): Variation | undefined {
    return this.traits.variation;
  }

  get distributed(): boolean {
    return this.layout.mayBeShared;
  }

  get part(): Part {
    return this.numbering?.part ?? (this.layout.geometry.bounds ? this.layout.part : { first: 0, end: this.size });
  }

  get isFactored(): boolean {
    return false;
  }

  keepWhole(): void {
    this.layout.keepWhole();
  }

  diagonal(): Float64Array {
    return this.represented.diagonal();
  }

  rows(): SparseMatrix {
    // The entries may be the user's own matrix.
    const { columns, rowStarts, columnIndices, values } = this.represented.entries('this part of the method');
    return SparseMatrix.trusted(columns, {
      rowStarts: rowStarts.slice(),
      columnIndices: columnIndices.slice(),
      values: values.slice(),
    });
  }

  levelOf(operator: Operator): SolverLevel {
    const other = this.tableOf(operator);
    if (operator.size !== this.size || other.traits.complex !== this.traits.complex)
      throw new InputError(
        `levelOf needs an operator of ${this.size} ${this.traits.complex ? 'complex' : 'real'} unknowns`,
      );
    const level = other.compile(this.workspace, other.diagonalSizes() && this.precision);
    return new ComposedLevel(this.tableOf, other.operator, { vectors: this, ...partsAcross(this, level) });
  }

  coarsen(transfer: Transfer): CoarseLevel | undefined {
    const step = this.represented.coarsen(checkedTransfer(transfer), this.workspace);
    const level = step && this.tableOf(step.coarse).compile(this.workspace, this.precision);
    return level && { level, ...step.link(this, level) };
  }

  relaxation(options: RelaxationOptions): Required<Sweeps> {
    checkRelaxation(options, this);
    const { patches, shapes } = options;
    // Like those of a vertex, named shapes overlap.
    return patches
      ? this.relaxationOfRows(options)
      : this.ownRelaxation(shapes ? { ...options, patch: 'vertex' } : options);
  }

  vector(): HeapVector {
    const vector = this.workspace.vector(this.layout, this.precision);
    vector.numbering = this.numbering;
    return vector;
  }

  clear(x: HeapVector): void {
    checkVectors(x, x);
    x.replace(ZERO);
  }

  axpby(a: number, x: HeapVector, b: number, y: HeapVector): void {
    checkVectors(x, y);
    this.workspace.axpby(a, x, b, y);
  }

  dot(x: HeapVector, y: HeapVector): number {
    checkVectors(x, y);
    return this.workspace.dot(x, y);
  }

  read(x: HeapVector, values: Float64Array): void {
    checkVectors(x, x);
    this.workspace.read(x, values);
  }

  write(values: Float64Array, x: HeapVector): void {
    checkVectors(x, x);
    this.workspace.write(x, values);
  }

  residual(x: HeapVector, b: HeapVector, r: HeapVector): void {
    checkVectors(x, b);
    checkVectors(r, r);
    if (x.isZero) this.axpby(1, b, 0, r);
    else this.subtractProduct(x, b, r);
  }

  confine(_x: HeapVector): void {}

  weighting(like = this.operator): Weighting | undefined {
    return like.toSparse && weightingOfMatrix(this, entriesOf(like, 'weighting'));
  }

  refill(_operator: Operator, _weighted: boolean): boolean {
    return false;
  }

  smallestDiagonal(): number {
    const [diagonal, parts] = [this.diagonal(), this.operator.complex ? 2 : 1];
    let least = Infinity;
    for (let i = 0; i < diagonal.length; i += parts) least = Math.min(least, Math.abs(diagonal[i]));
    return least;
  }

  norm(): number {
    return cached(this.bounds, 'norm', () =>
      this.largestEigenvalue((x: HeapVector, y: HeapVector) => this.axpby(1, x, 0, y)),
    );
  }

  roughSpectrum(patch: 'point' | 'block'): readonly [number, number] {
    const high = cached(this.bounds, patch, () => {
      const { sweep } = this.relaxation({ patch, order: 'simultaneous' });
      return this.largestEigenvalue((x: HeapVector, y: HeapVector) => {
        this.clear(y);
        sweep(y, x);
      });
    });
    return [high / 10, high];
  }

  /** By a level of the assembled matrix, which is a plain operator with entries. */
  relaxationOfRows(options: RelaxationOptions, { operator, entries } = this.represented): Required<Sweeps> {
    requireOneProcess(this, 'relaxation on these patches');
    const [a, { size, complex, grid }] = [entries('relaxation'), operator];
    const plain = this.tableOf({ size, complex, grid, apply: (x, y) => a.apply(x, y), toSparse: () => a });
    return partsAcross(this, plain.compile(this.workspace)).relaxation(options);
  }

  /** Jacobi's method from the product, given the sweep of a level that has only the diagonal. */
  protected jacobi(scale: Sweeps['sweep']): Required<Sweeps> {
    const [r, change] = [this.vector(), this.vector()];
    const sweep = (x: HeapVector, b: HeapVector): void => {
      if (x.isZero) return scale(x, b);
      this.residual(x, b, r);
      this.clear(change);
      scale(change, r);
      this.axpby(1, change, 1, x);
    };
    return { sweep, adjoint: sweep };
  }

  /** r = b − A x */
  protected subtractProduct(x: HeapVector, b: HeapVector, r: HeapVector): void {
    const product = r === b ? this.spare : r;
    this.apply(x, product);
    if (r === b) this.axpby(-1, product, 1, r);
    else this.axpby(1, b, -1, r);
  }

  protected get spare(): HeapVector {
    return (this.knownSpare ??= this.vector());
  }

  /** Of M A, by the power method. */
  private largestEigenvalue(precondition: Sweeps['sweep']): number {
    return this.workspace.deriving(() => powerEstimate(this, precondition));
  }

  abstract apply(x: HeapVector, y: HeapVector): void;
  protected abstract ownRelaxation(options: RelaxationOptions): Required<Sweeps>;
}

/** The operations of `other`, on the vectors of `level`. */
export function partsAcross(level: LevelStorage, other: LevelStorage): Required<Omit<LevelParts, 'vectors'>> {
  const { map, sweep } = crossing(level, other);
  return {
    apply: map(other.apply.bind(other)),
    relaxation(options) {
      const sweeps = other.relaxation(options);
      return { sweep: sweep(sweeps.sweep), adjoint: sweep(sweeps.adjoint) };
    },
    norm: () => other.norm(),
    roughSpectrum: (patch) => other.roughSpectrum(patch),
  };
}

/** A level that works on the vectors of another. */
export class ComposedLevel extends HeapLevel {
  override readonly path: LevelStorage['path'];
  override readonly numbering: Numbering | undefined;
  private readonly base: LevelStorage;

  constructor(
    tableOf: TableOf,
    operator: Operator,
    private readonly parts: LevelParts,
  ) {
    const base = parts?.vectors?.storage;
    if (base?.size !== operator.size)
      throw new InputError("a representation's level() must return { vectors }, with a level of the operator's size");
    super(base.workspace, tableOf, operator, base.layout, base.precision);
    [this.base, this.path, this.numbering] = [base, base.path, base.numbering];
  }

  apply(x: HeapVector, y: HeapVector): void {
    if (this.parts.apply) this.parts.apply(x, y);
    else this.base.apply(x, y);
  }

  override confine(x: HeapVector): void {
    this.base.confine(x);
  }

  override norm(): number {
    return this.parts.norm?.() ?? super.norm();
  }

  override roughSpectrum(patch: 'point' | 'block'): readonly [number, number] {
    return this.parts.roughSpectrum?.(patch) ?? super.roughSpectrum(patch);
  }

  /** By the diagonal, so that nothing is assembled. */
  override weighting(): Weighting | undefined {
    if (!this.represented.own.diagonal) return undefined;
    const [diagonal, parts] = [this.diagonal(), this.operator.complex ? 2 : 1];
    const sizes = diagonal.map((_, i) => Math.abs(diagonal[i - (i % parts)]));
    const spread = spreadOf(sizes);
    if (!(spread > EVEN_SPREAD && spread < Infinity)) return undefined;
    const [weigh, unweigh] = [-1, 1].map((power) => {
      const level = this.diagonalLevel(sizes.map((size, i) => (i % parts === 0 ? size ** power : 0)));
      return level.apply.bind(level);
    });
    return fixedWeighting(spread, weigh, unweigh);
  }

  protected ownRelaxation(options: RelaxationOptions): Required<Sweeps> {
    if (this.parts.relaxation) return this.parts.relaxation(options);
    const { patch = 'point', order, whole } = options;
    const byPoints = patch === 'point' || (patch === 'block' && (this.grid?.blockSize ?? 1) === 1);
    if (!byPoints || whole || order !== 'simultaneous') return this.relaxationOfRows(options);
    return this.jacobi(this.diagonalLevel(this.diagonal()).relaxation({ ...options, patch: 'point' }).sweep);
  }

  private diagonalLevel(diagonal: Float64Array): SolverLevel {
    const complex = this.operator.complex === true;
    const matrix = SparseMatrix.build(diagonal.length, diagonal.length, (i, add) => {
      add(i, diagonal[complex ? i & ~1 : i]);
      if (complex) add(i ^ 1, (i & 1 ? 1 : -1) * diagonal[i | 1]);
    });
    return this.levelOf(operatorOfMatrix(matrix, complex, {}));
  }
}
