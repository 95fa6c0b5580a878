import { cached } from '../algebra/arrays.js';
import { Matrix } from '../algebra/dense/matrix.js';
import { NoSymbol } from '../algebra/errors.js';
import type { Level, RelaxationOptions, Sweeps, Vector } from '../framework/interfaces.js';
import { roughStencilSpectrum, smallestStencilDiagonal, stencilNorm } from '../engine/levels/stencil-bounds.js';
import { stencilOf, stencilOperator } from '../engine/operators/stencil-operator.js';
import type { Grid } from '../algebra/stencils/grid.js';
import { Patches } from '../algebra/stencils/patches.js';
import type { Stencil } from '../algebra/stencils/stencil.js';
import type { BlockSymbol } from '../algebra/symbols/block-symbol.js';
import { FourierCell } from './fourier-cell.js';
import { FourierRelaxation } from './fourier-relaxation.js';

/** The image of every basis vector of the cell at once; undefined is zero. */
class FourierVector implements Vector {
  declare readonly isVector: true;
  value: Matrix | undefined;
}

/** A level on the infinite grid, at one frequency. A smoother that runs on it yields its own symbol. */
export class FourierLevel implements Level {
  private readonly stencil: Stencil;
  private shape: number[];
  private knownCell: FourierCell | undefined;
  private theta: readonly number[] = [];
  private matrices = new Map<object, Matrix>();

  /** The cell is at least `steps` blocks wide; relaxations made before the first use widen it to their colours. */
  constructor(
    readonly symbol: BlockSymbol,
    readonly grid: Grid,
    steps: readonly number[],
  ) {
    this.stencil = stencilOf(stencilOperator(symbol, grid))!;
    this.shape = [...steps];
  }

  get cell(): FourierCell {
    return (this.knownCell ??= new FourierCell(this.shape));
  }

  /** Moves to a frequency, and returns A there. */
  tune(theta: readonly number[]): Matrix {
    this.theta = theta;
    this.matrices = new Map();
    return this.a;
  }

  /** M for the iteration x += M (b − A x) that `step` performs. */
  matrixOf(step: (x: Vector, b: Vector) => void): Matrix {
    const [x, b] = [this.vector(), this.vector()];
    b.value = Matrix.identity(this.a.rows);
    step(x, b);
    return x.value ?? b.value.scale(0);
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

  relaxation({ patch = 'point', whole, order, omega = 1 }: RelaxationOptions): Required<Sweeps> {
    if (whole) throw new NoSymbol(`it solves for whole ${whole}`);
    const periods = this.grid.fromBox(new Patches(this.stencil, patch).colourPeriods());
    if (order === 'coloured') this.shape = this.shape.map((size, k) => Math.max(size, periods[k]));
    const r = this.vector();
    const direction = (backward: boolean): Sweeps['sweep'] => {
      let relaxation: FourierRelaxation | undefined;
      return (x: FourierVector, b: FourierVector) => {
        const own = (relaxation ??= new FourierRelaxation(
          this.symbol,
          this.grid,
          this.cell,
          { patch, order, omega },
          periods,
          backward,
        ));
        this.residual(x, b, r);
        r.value &&= cached(this.matrices, own, () => own.at(this.theta)).times(r.value);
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
    return roughStencilSpectrum(this.stencil, this.symbol, patch);
  }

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
