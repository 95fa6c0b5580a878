// Block Fourier analysis of the two-grid method on the infinite grid.
import type { DependencyContainer } from 'tsyringe';
import { product, range } from '../algebra/arrays.js';
import { hermitianEigen, hermitianEigenvalues, hermitianFunction, pseudoInverse } from '../algebra/dense/hermitian.js';
import { Matrix } from '../algebra/dense/matrix.js';
import { spectralRadius } from '../algebra/dense/spectral-radius.js';
import { levelSmoothing, type Smoothing } from '../methods/multigrid/smoothing.js';
import type { Grid } from '../algebra/stencils/grid.js';
import { halvedDirections, type SymbolTransfer } from '../algebra/stencils/restriction.js';
import type { BlockSymbol } from '../algebra/symbols/block-symbol.js';
import { lattice, maximise, minimise, type SearchEffort } from '../algebra/spectra/search.js';
import type { Zero } from '../algebra/spectra/zeros.js';
import { FourierCell } from './fourier-cell.js';
import { FourierLevel } from './fourier-level.js';
import { awayFromZeros, effortFor, supremum } from './suprema.js';

/** The least γ with W ≤ γA, where W = I − P(PᴴP)⁺Pᴴ projects off the coarse space. A⁻¹ is taken off the kernel. */
export function approximationOf(a: Matrix, p: Matrix): number {
  const root = hermitianFunction(a, (value, largest) => (value > 1e-13 * largest ? 1 / Math.sqrt(value) : 0));
  const back = p.adjoint();
  const rest = root.minus(p.times(pseudoInverse(back.times(p), 1e-14).times(back.times(root))));
  return hermitianEigenvalues(rest.adjoint().times(rest))[a.rows - 1];
}

/** The largest α with ‖Vx‖²_A ≤ ‖x‖²_A − α‖Ax‖² for V = I − MA: the least eigenvalue of M + Mᴴ − MᴴAM. */
export function smoothingOf(a: Matrix, m: Matrix): number {
  const back = m.adjoint();
  return hermitianEigenvalues(m.plus(back).minus(back.times(a.times(m))))[0];
}

/** I − P(PᴴAP)⁺PᴴA */
export function coarseCorrection(a: Matrix, p: Matrix): Matrix {
  const pa = p.adjoint().times(a);
  return Matrix.identity(a.rows).minus(p.times(pseudoInverse(pa.times(p), 1e-13).times(pa)));
}

/** I − MA */
export function errorPropagation(a: Matrix, m: Matrix): Matrix {
  return Matrix.identity(a.rows).minus(m.times(a));
}

export class TwoGrid {
  private readonly steps: number[];
  private readonly kept: number[];

  constructor(
    private readonly f: BlockSymbol,
    private readonly grid: Grid,
    private readonly transfer: SymbolTransfer,
  ) {
    this.steps = halvedDirections(transfer).map((halved) => (halved ? 2 : 1));
    this.kept = this.steps.map((step, k) => (step === 2 && !grid.axes[k].periodic ? 1 : 0));
  }

  /** γ of the approximation property. */
  gamma(zeros: readonly Zero[]): number {
    const cell = new FourierCell(this.steps);
    const value = this.guarded(cell, (theta) =>
      approximationOf(cell.operator(this.f, theta), this.prolongation(cell, theta)),
    );
    const inCell = zeros.map((zero) => ({ ...zero, theta: zero.theta.map((angle, k) => angle * cell.shape[k]) }));
    return supremum(value, inCell, this.effort(cell)).value;
  }

  /**
   * The share of the energy of a very smooth vector that the coarse correction misses. If it does not tend to 0, each
   * level of a V-cycle loses that much again.
   */
  smoothLoss(zero: readonly number[]): number {
    const cell = new FourierCell(this.steps);
    const theta = zero.map((angle) => angle + 0.03);
    const a = cell.operator(this.f, theta);
    const v = hermitianEigen(a).vectors.pick(range(a.rows), [0]);
    const energy = (u: Matrix): number => u.adjoint().times(a.times(u)).re[0];
    return energy(coarseCorrection(a, this.prolongation(cell, theta)).times(v)) / energy(v);
  }

  /** Sets up the smoothers that the options choose under these prefixes. */
  smoothed(
    container: DependencyContainer,
    prefixes: readonly string[],
  ): { smoothing: Smoothing; alpha(): number; factor(): number } {
    const level = new FourierLevel(this.f, this.grid, this.steps);
    const smoothing = levelSmoothing(container, level, prefixes, this.transfer);
    const { cell } = level;
    const effort = this.effort(cell);
    const radius = this.guarded(cell, (theta) => {
      const a = level.tune(theta);
      const [down, up] = [smoothing.down, smoothing.up].map((step) => errorPropagation(a, level.matrixOf(step)));
      return spectralRadius(up.times(coarseCorrection(a, this.prolongation(cell, theta)).times(down)));
    });
    const alphaAt = (phi: number[]): number =>
      smoothingOf(level.tune(fineAngles(cell, phi)), level.matrixOf(smoothing.up));
    return {
      smoothing,
      alpha: () => minimise(alphaAt, { ...effort, shift: 0 }).value,
      factor: () => maximise(radius, effort).value,
    };
  }

  private prolongation(cell: FourierCell, theta: readonly number[]): Matrix {
    return cell.prolongation(this.transfer.symbol, theta, this.steps, this.kept);
  }

  private effort(cell: FourierCell): SearchEffort {
    return effortFor(this.f.dimension, product(cell.shape) * this.f.rows);
  }

  /** g as a function of the phase φ across one cell, kept away from the zeros of f. */
  private guarded(cell: FourierCell, g: (theta: number[]) => number): (phi: number[]) => number {
    const safe = awayFromZeros(this.f, lattice(cell.shape), g);
    return (phi) => safe(fineAngles(cell, phi));
  }
}

function fineAngles(cell: FourierCell, phi: readonly number[]): number[] {
  return phi.map((angle, k) => angle / cell.shape[k]);
}
