// Block Fourier analysis of the two-grid method on the infinite grid.
import type { DependencyContainer } from 'tsyringe';
import { product, range } from '@symgrid/algebra/arrays';
import {
  hermitianEigen,
  hermitianEigenvalues,
  hermitianFunction,
  pseudoInverse,
} from '@symgrid/algebra/dense/hermitian';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { iteratedRadius, spectralRadius } from '@symgrid/algebra/dense/spectral-radius';
import { NoSymbol } from '@symgrid/algebra/errors';
import { ScaledSymbol } from '@symgrid/algebra/spectra/scaled-symbol';
import { lattice, minimise, principal, type SearchEffort } from '@symgrid/algebra/spectra/search';
import type { Zero } from '@symgrid/algebra/spectra/zeros';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import { stepsOf, type SymbolTransfer } from '@symgrid/algebra/stencils/restriction';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import { REPRESENTATIONS } from '@symgrid/core/plugins/representations';
import { resolve } from '@symgrid/core/plugins/tokens';
import { levelSmoothing, type Smoothing } from '@symgrid/core/multigrid/smoothing';
import { type Factor, factorOf } from './factor.js';
import { FourierCell } from './fourier-cell.js';
import { FourierLevel } from './fourier-level.js';
import { awayFromZeros, effortFor, supremum } from '@symgrid/algebra/spectra/suprema';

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

/** Overlapping patches need many colours. Beyond this order, the matrices of their cell are only applied to vectors. */
const LARGEST_DENSE = 64;
/** And beyond this they would take minutes to form. */
const LARGEST_CELL = 2000;

type Propagation = (errors: Matrix) => Matrix;

export interface Smoothed {
  readonly level: FourierLevel;
  readonly smoothing: Smoothing;
  /** Null where it is not found. */
  alpha(): number | null;
  /** Of x += ω M (b − A x), with the two-grid cycle as M. */
  factor(omega?: number): Factor;
  /** What the smoothing before a coarse correction leaves of the rough waves. */
  smoothingFactor(): Factor;
}

export class TwoGrid {
  readonly steps: number[];
  /** The fine block of coarse block 0. */
  readonly kept: number[];

  constructor(
    readonly f: BlockSymbol,
    private readonly grid: Grid,
    readonly transfer: SymbolTransfer,
    /** Given unless f is Hermitian and nonnegative, R is Pᴴ, and the coarse operator is PᴴAP. */
    private readonly coarse?: BlockSymbol,
  ) {
    this.steps = stepsOf(transfer);
    this.kept = this.steps.map((step, k) => (grid.axes[k].periodic ? 0 : step - 1));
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
  smoothed(container: DependencyContainer, prefixes: readonly string[]): Smoothed {
    const level = new FourierLevel(this.f, this.grid, this.steps, resolve(container, REPRESENTATIONS).of);
    const smoothing = levelSmoothing(container, level, prefixes, this.transfer);
    const { cell } = level;
    const size = cell.blocks.length * this.f.rows;
    if (level.overlaps && size > LARGEST_CELL)
      throw new NoSymbol(`its colours repeat only after ${size} unknowns, which are too many to analyse`);
    const isLarge = level.overlaps && size > LARGEST_DENSE;
    const effort = this.effort(cell);
    const largest = (errorsAt: (theta: number[], a: Matrix) => Propagation): Factor => {
      const at = this.guarded(cell, (theta) => {
        const propagate = errorsAt(theta, level.tune(theta));
        return isLarge ? iteratedRadius(size, propagate) : spectralRadius(propagate(Matrix.identity(size)));
      });
      // One half of the torus mirrors the other.
      const searched = (phi: number[]): number =>
        isLarge && this.f.isReal && principal(phi[0]) < 0 ? -Infinity : at(phi);
      return factorOf({ shape: cell.shape, at, order: size }, effort, { searched });
    };
    const alphaAt = (phi: number[]): number =>
      smoothingOf(level.tune(fineAngles(cell, phi)), level.matrixOf(smoothing.up));
    return {
      level,
      smoothing,
      alpha: () => (isLarge ? null : minimise(alphaAt, { ...effort, shift: 0 }).value),
      factor: (omega = 1) =>
        largest((theta, a) => {
          const p = this.prolongation(cell, theta);
          const { restriction: r } = this.transfer;
          const left = r ? cell.prolongation(r.adjoint(), theta, this.steps, this.kept) : p;
          const correct = this.correction(a, p, left, this.coarseOperator(cell, theta));
          return (errors) => {
            const after = level.propagated(smoothing.up, correct(level.propagated(smoothing.down, errors)));
            return omega === 1 ? after : after.scale(omega).plus(errors, 1 - omega);
          };
        }),
      smoothingFactor: () =>
        largest((theta, a) => {
          const waves = this.smoothWaves(cell, theta);
          const correct = this.correction(a, waves, waves);
          return (errors) => correct(level.propagated(smoothing.down, errors));
        }),
    };
  }

  /** I − P A_c⁻¹ R A, with R = `left`ᴴ. */
  private correction(a: Matrix, p: Matrix, left: Matrix, coarse?: Matrix): Propagation {
    const ra = left.adjoint().times(a);
    const inverse = this.coarse ? (coarse ?? ra.times(p)).inverse() : pseudoInverse(ra.times(p), 1e-13);
    return (errors) => (inverse ? errors.minus(p.times(inverse.times(ra.times(errors)))) : errors);
  }

  private coarseOperator({ shape }: FourierCell, theta: readonly number[]): Matrix | undefined {
    const cell = new FourierCell(shape.map((size, k) => size / this.steps[k]));
    return (
      this.coarse &&
      cell.operator(
        this.coarse,
        theta.map((angle, k) => angle * this.steps[k]),
      )
    );
  }

  /** What an ideal coarse level would hold: at each low frequency, as many of the lowest eigenvectors as its block has. */
  private smoothWaves(cell: FourierCell, theta: readonly number[]): Matrix {
    const { g, basis } = ScaledSymbol.of(this.f);
    const { symbol: p, zero = theta.map(() => 0) } = this.transfer;
    const isLow = (angle: number, k: number): boolean =>
      this.steps[k] === 1 || Math.abs(principal(angle - zero[k] + 1e-7)) < Math.PI / this.steps[k];
    return cell.waves(theta, (frequency) => {
      if (!frequency.every(isLow)) return undefined;
      if (p.columns >= g.rows) return basis;
      return basis.times(hermitianEigen(g.evaluate(frequency)).vectors.pick(range(g.rows), range(p.columns)));
    });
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
