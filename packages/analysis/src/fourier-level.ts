import { cached, leastCommonMultiple, once } from '@symgrid/algebra/arrays';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { spectralRadius } from '@symgrid/algebra/dense/spectral-radius';
import { lattice } from '@symgrid/algebra/spectra/search';
import { awayFromZeros, effortFor, greatest } from '@symgrid/algebra/spectra/suprema';
import { InputError, NoSymbol } from '@symgrid/algebra/errors';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import { formOf, localSolveOf, Patches } from '@symgrid/algebra/stencils/patches';
import type { Stencil } from '@symgrid/algebra/stencils/stencil';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { Operator, RelaxationOptions, SolverLevel, Sweeps, Vector } from '@symgrid/core/interfaces';
import type { Traits } from '@symgrid/core/operators/representation';
import type { Represented, TableOf } from '@symgrid/core/operators/table';
import { checkSimultaneous } from '@symgrid/operators/dense/level';
import { SampledSymbol } from '@symgrid/operators/dense/sampled-symbol';
import { checkRelaxation } from '@symgrid/operators/levels/relaxation-options';
import { roughStencilSpectrum, smallestStencilDiagonal, stencilNorm } from '@symgrid/operators/stencil/bounds';
import { stencilOf, stencilOperator } from '@symgrid/operators/stencil/operator';
import { patchesByColour, sweepsOn } from './coloured-relaxation.js';
import { FourierCell } from './fourier-cell.js';
import { FourierRelaxation } from './fourier-relaxation.js';
import { sweepWork } from './work.js';

/** The image of every basis vector of the cell at once; undefined is zero. */
class FourierVector implements Vector {
  declare readonly isVector: true;
  value: Matrix | undefined;
}

/** What the levels that work on the same vectors share. */
class Frame {
  cell: FourierCell | undefined;
  theta: readonly number[] = [];
  /** What has been made for this θ. */
  known = new Map<object, unknown>();
  /** Whether some relaxation has patches that overlap. */
  overlaps = false;
  /** The multiply-adds for each block that the operations so far would have taken. */
  work = 0;

  constructor(public shape: readonly number[]) {}
}

/** A level on the infinite grid, at one frequency. A smoother that runs on it yields its own symbol. */
export class FourierLevel implements SolverLevel {
  private readonly stencil: Stencil;
  private readonly represented: Represented;
  readonly distributed = false;
  readonly infinite = true;

  /** The cell is at least `steps` blocks wide; relaxations made before the first use widen it to their colours. */
  constructor(
    readonly symbol: BlockSymbol,
    readonly grid: Grid,
    steps: readonly number[],
    private readonly tableOf: TableOf,
    private readonly frame = new Frame(steps),
  ) {
    this.represented = tableOf(stencilOperator(symbol, grid));
    this.stencil = stencilOf(this.represented.operator)!;
  }

  get overlaps(): boolean {
    return this.frame.overlaps;
  }

  /** The multiply-adds of a product, for each block. */
  get productWork(): number {
    return this.stencil.entriesPerRow * this.grid.width;
  }

  get dense(): boolean {
    return this.symbol instanceof SampledSymbol;
  }

  get size(): number {
    return this.grid.size;
  }

  get traits(): Traits {
    return this.represented.traits;
  }

  get operator(): never {
    return this.rows();
  }

  get storage(): never {
    return this.rows();
  }

  get cell(): FourierCell {
    return (this.frame.cell ??= new FourierCell(this.frame.shape));
  }

  /** Moves to a frequency, and returns A there. */
  tune(theta: readonly number[]): Matrix {
    [this.frame.theta, this.frame.known] = [theta, new Map()];
    return this.a;
  }

  /** The multiply-adds of `step` for each block. With no right-hand side and no x, it computes nothing. */
  workOf(step: (x: Vector, b: Vector) => void): number {
    this.frame.work = 0;
    step(this.vector(), this.vector());
    return this.frame.work;
  }

  /** M for the iteration x += M (b − A x) that `step` performs. */
  matrixOf(step: (x: Vector, b: Vector) => void): Matrix {
    const [x, b] = [this.vector(), this.vector()];
    b.value = Matrix.identity(this.a.rows);
    step(x, b);
    return x.value ?? b.value.scale(0);
  }

  /** What `step` leaves of each column of these errors. */
  propagated(step: (x: Vector, b: Vector) => void, errors: Matrix): Matrix {
    const x = this.vector();
    x.value = errors;
    step(x, this.vector());
    return x.value ?? errors.scale(0);
  }

  vector(): FourierVector {
    return new FourierVector();
  }

  clear(x: FourierVector): void {
    x.value = undefined;
  }

  axpby(a: number, x: FourierVector, b: number, y: FourierVector): void {
    this.frame.work += this.grid.width;
    const kept = b === 0 ? undefined : y.value?.scale(b);
    y.value = x.value ? (kept?.plus(x.value, a) ?? x.value.scale(a)) : kept;
  }

  apply(x: FourierVector, y: FourierVector): void {
    this.frame.work += this.productWork;
    y.value = x.value && this.a.times(x.value);
  }

  residual(x: FourierVector, b: FourierVector, r: FourierVector): void {
    this.frame.work += this.productWork;
    const product = x.value && this.a.times(x.value);
    r.value = product ? (b.value?.minus(product) ?? product.scale(-1)) : b.value;
  }

  relaxation(options: RelaxationOptions): Required<Sweeps> {
    checkRelaxation(options, this);
    const { whole, order, omega = 1 } = options;
    if (this.dense) checkSimultaneous(options.shapes ? { ...options, patch: 'vertex' } : options);
    if (options.nearSides) return { sweep() {}, adjoint() {} };
    if (options.patches) throw new NoSymbol('its patches are those of a finite grid');
    if (whole && order !== 'coloured') throw new InputError(`${whole} are relaxed in the coloured order`);
    if (whole && this.grid.dimension <= (whole === 'lines' ? 1 : 2))
      throw new NoSymbol(`one of its ${whole} is the whole grid`);
    const patch = whole ? 'block' : formOf(options);
    const { symbol, grid, frame } = this;
    const [described, local] = [new Patches(this.stencil, patch), localSolveOf(patch)];
    if (described.stride > 1 && order !== 'coloured') throw new NoSymbol('its patches have a stride, and no colours');
    const along = grid.fromBox([false, whole === 'planes', whole !== undefined]);
    const periods = grid.fromBox(described.colourPeriods()).map((period, k) => (along[k] ? 1 : period));
    if (order === 'coloured')
      [frame.shape, frame.cell] = [frame.shape.map((size, k) => leastCommonMultiple(size, periods[k])), undefined];
    frame.overlaps ||= described.overlapping;
    const omegaOf = (row: number): number => omega * (local.weights?.[row % symbol.rows] ?? 1);
    const [r, work] = [this.vector(), once(() => sweepWork(described, options))];
    let patches: number[][] | undefined;
    const direction = (backward: boolean): Sweeps['sweep'] => {
      let relaxation: FourierRelaxation | undefined;
      const solve = (defect: Matrix): Matrix => {
        if (order === 'coloured') {
          const own = (patches ??= patchesByColour(grid, this.cell, patch, periods, along, options.redBlack));
          return this.here(own, () => sweepsOn(this.a, own, omegaOf, local))(defect, backward);
        }
        const own = (relaxation ??= new FourierRelaxation(symbol, grid, this.cell, { patch, order, omega }, backward));
        return this.here(own, () => own.at(frame.theta)).times(defect);
      };
      return (x: FourierVector, b: FourierVector) => {
        const before = frame.work;
        this.residual(x, b, r);
        r.value &&= solve(r.value);
        this.axpby(1, r, 1, x);
        frame.work = before + work();
      };
    };
    const sweep = direction(false);
    return { sweep, adjoint: order === 'simultaneous' ? sweep : direction(true) };
  }

  norm(): number {
    return stencilNorm(this.stencil, this.symbol);
  }

  spectralRadius(precondition: (r: Vector, z: Vector) => void): number {
    const radius = awayFromZeros(this.symbol, lattice(this.cell.shape), (theta) =>
      spectralRadius(this.tune(theta).times(this.matrixOf((z, r) => precondition(r, z)))),
    );
    const effort = effortFor(this.symbol.dimension, this.cell.blocks.length * this.symbol.rows);
    return greatest((phi) => radius(phi.map((angle, k) => angle / this.cell.shape[k])), {
      ...effort,
      resolution: Math.max(0.03, effort.resolution),
    }).value;
  }

  smallestDiagonal(): number {
    return smallestStencilDiagonal(this.stencil);
  }

  roughSpectrum(patch: 'point' | 'block'): readonly [number, number] {
    if (this.symbol instanceof SampledSymbol) return this.symbol.roughSpectrum(patch);
    return roughStencilSpectrum(this.stencil, this.symbol, patch);
  }

  diagonal(): Float64Array {
    return this.represented.diagonal();
  }

  rows(): never {
    throw new NoSymbol('it needs the operator on a finite grid');
  }

  levelOf(operator: Operator): SolverLevel {
    const { traits, operator: other } = this.tableOf(operator);
    if (
      !traits.constant ||
      other.symbol!.rows !== this.symbol.rows ||
      other.symbol!.dimension !== this.symbol.dimension
    )
      throw new NoSymbol('it uses an operator that is no stencil on the same blocks');
    return new FourierLevel(other.symbol!, this.grid, [], this.tableOf, this.frame);
  }

  readonly coarsen = this.rows;
  readonly keepWhole = this.rows;

  dot(): number {
    throw new NoSymbol('it takes inner products');
  }

  read(): void {
    throw new NoSymbol('it works on the entries of a vector');
  }

  write(): void {
    this.read();
  }

  private get a(): Matrix {
    return this.here(this, () => this.cell.operator(this.symbol, this.frame.theta));
  }

  /** What `make` gives at this θ. */
  private here<T>(owner: object, make: () => T): T {
    return cached(this.frame.known, owner, make) as T;
  }
}
