import { cached, leastCommonMultiple } from '@symgrid/algebra/arrays';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { NoSymbol } from '@symgrid/algebra/errors';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import { formOf, Patches } from '@symgrid/algebra/stencils/patches';
import type { Stencil } from '@symgrid/algebra/stencils/stencil';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { RelaxationOptions, SolverLevel, Sweeps, Vector } from '@symgrid/core/interfaces';
import type { Traits } from '@symgrid/core/operators/representation';
import type { Represented, TableOf } from '@symgrid/core/operators/table';
import { checkSimultaneous } from '@symgrid/operators/dense/level';
import { SampledSymbol } from '@symgrid/operators/dense/sampled-symbol';
import { roughStencilSpectrum, smallestStencilDiagonal, stencilNorm } from '@symgrid/operators/stencil/bounds';
import { stencilOf, stencilOperator } from '@symgrid/operators/stencil/operator';
import { patchesByColour, sweepsOn } from './coloured-relaxation.js';
import { FourierCell } from './fourier-cell.js';
import { FourierRelaxation } from './fourier-relaxation.js';

/** The image of every basis vector of the cell at once; undefined is zero. */
class FourierVector implements Vector {
  declare readonly isVector: true;
  value: Matrix | undefined;
}

/** A level on the infinite grid, at one frequency. A smoother that runs on it yields its own symbol. */
export class FourierLevel implements SolverLevel {
  private readonly stencil: Stencil;
  private readonly represented: Represented;
  readonly distributed = false;
  private shape: number[];
  private knownCell: FourierCell | undefined;
  private theta: readonly number[] = [];
  private matrices = new Map<object, Matrix>();
  private sweeps = new Map<object, ReturnType<typeof sweepsOn>>();
  /** Whether some relaxation has patches that overlap. */
  overlaps = false;

  /** The cell is at least `steps` blocks wide; relaxations made before the first use widen it to their colours. */
  constructor(
    readonly symbol: BlockSymbol,
    readonly grid: Grid,
    steps: readonly number[],
    tableOf: TableOf,
  ) {
    this.represented = tableOf(stencilOperator(symbol, grid));
    this.stencil = stencilOf(this.represented.operator)!;
    this.shape = [...steps];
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
    return (this.knownCell ??= new FourierCell(this.shape));
  }

  /** Moves to a frequency, and returns A there. */
  tune(theta: readonly number[]): Matrix {
    this.theta = theta;
    this.matrices = new Map();
    this.sweeps = new Map();
    return this.a;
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
    const kept = b === 0 ? undefined : y.value?.scale(b);
    y.value = x.value ? (kept?.plus(x.value, a) ?? x.value.scale(a)) : kept;
  }

  apply(x: FourierVector, y: FourierVector): void {
    y.value = x.value && this.a.times(x.value);
  }

  residual(x: FourierVector, b: FourierVector, r: FourierVector): void {
    const product = x.value && this.a.times(x.value);
    r.value = product ? (b.value?.minus(product) ?? product.scale(-1)) : b.value;
  }

  relaxation(options: RelaxationOptions): Required<Sweeps> {
    const { whole, order, omega = 1 } = options;
    if (this.dense) checkSimultaneous(options);
    if (options.patches) throw new NoSymbol('its patches are those of a finite grid');
    if (whole) throw new NoSymbol(`it solves for whole ${whole}`);
    const patch = formOf(options);
    const { symbol, grid } = this;
    const described = new Patches(this.stencil, patch);
    if (described.stride > 1 && order !== 'coloured') throw new NoSymbol('its patches have a stride, and no colours');
    const periods = grid.fromBox(described.colourPeriods());
    if (order === 'coloured') this.shape = this.shape.map((size, k) => leastCommonMultiple(size, periods[k]));
    this.overlaps ||= described.overlapping;
    const r = this.vector();
    let patches: number[][] | undefined;
    const direction = (backward: boolean): Sweeps['sweep'] => {
      let relaxation: FourierRelaxation | undefined;
      const solve = (defect: Matrix): Matrix => {
        if (order === 'coloured') {
          const own = (patches ??= patchesByColour(grid, this.cell, patch, periods));
          return cached(this.sweeps, own, () => sweepsOn(this.a, own, omega))(defect, backward);
        }
        const own = (relaxation ??= new FourierRelaxation(symbol, grid, this.cell, { patch, order, omega }, backward));
        return cached(this.matrices, own, () => own.at(this.theta)).times(defect);
      };
      return (x: FourierVector, b: FourierVector) => {
        this.residual(x, b, r);
        r.value &&= solve(r.value);
        this.axpby(1, r, 1, x);
      };
    };
    const sweep = direction(false);
    return { sweep, adjoint: order === 'simultaneous' ? sweep : direction(true) };
  }

  norm(): number {
    return stencilNorm(this.stencil, this.symbol);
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

  readonly levelOf = this.rows;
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
    return cached(this.matrices, this, () => this.cell.operator(this.symbol, this.theta));
  }
}
