// The multigrid method that the options describe, on the infinite grid.
import { cached, product, range } from '@symgrid/algebra/arrays';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { iteratedRadius, spectralRadius } from '@symgrid/algebra/dense/spectral-radius';
import { NoSymbol } from '@symgrid/algebra/errors';
import { lattice } from '@symgrid/algebra/spectra/search';
import { awayFromZeros, effortFor } from '@symgrid/algebra/spectra/suprema';
import { stepsOf, type SymbolTransfer } from '@symgrid/algebra/stencils/restriction';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import { restrictsByAdjoint } from '@symgrid/algebra/symbols/restrictions';
import type { Operator, Vector } from '@symgrid/core/interfaces';
import { Cycles } from '@symgrid/core/multigrid/cycles';
import type { Descent } from '@symgrid/core/multigrid/hierarchy';
import { ANALYSED_OPTIONS } from '@symgrid/core/multigrid/multigrid';
import { planHierarchy } from '@symgrid/core/multigrid/projection';
import { levelPrefixes } from '@symgrid/core/multigrid/smoothing';
import type { TableOf } from '@symgrid/core/operators/table';
import type { OptionValues } from '@symgrid/core/options/declarations';
import { REPRESENTATIONS } from '@symgrid/core/plugins/representations';
import { OPTIONS, resolve } from '@symgrid/core/plugins/tokens';
import type { StructuredOperator } from '@symgrid/operators/stencil/operator';
import type { DependencyContainer } from 'tsyringe';
import { type Factor, factorOf } from './factor.js';
import { type FourierStage, Harmonics, type Walk } from './harmonics.js';
import { TwoGrid } from './two-grid.js';

export type SymbolDescent = Descent & { readonly transfer: SymbolTransfer };

/** The factor of the whole cycle. */
export interface MultigridFactor {
  readonly value: number;
  /** Of the cycle on this many grids from the finest, whose cell was affordable. With fewer than all, the value is an estimate. */
  readonly exact: Factor;
  readonly exactLevels: number;
}

/** The multiply-adds that a cell may take at one θ: a few tenths of a second. */
const AFFORDABLE = 5e8;
/** Up to this order all eigenvalues of a cycle are found, and beyond it the largest by so many of Arnoldi's steps. */
const ARNOLDI_STEPS = 48;
/** The eigenvalues of a dense matrix take about this many multiply-adds times the cube of its order. */
const DENSE_COST = 20;

export class FourierCycle {
  readonly settings: OptionValues<typeof ANALYSED_OPTIONS>;
  /** The steps down to the first that has no symbol, and their levels. */
  readonly steps: readonly SymbolDescent[];
  readonly operators: readonly StructuredOperator[];
  /** The number of all steps. */
  readonly depth: number;
  /** A regrouping loses nothing, so two grids are analysed at the first step that does; −1 if there is none. */
  readonly first: number;
  private readonly tableOf: TableOf;
  private readonly stages = new Map<number, FourierStage>();

  constructor(
    private readonly container: DependencyContainer,
    operator: Operator,
  ) {
    this.tableOf = resolve(container, REPRESENTATIONS).of;
    this.settings = resolve(container, OPTIONS).within('pc_mg_').read(ANALYSED_OPTIONS);
    const { levels, steps } = planHierarchy(container, operator, this.settings);
    const opaque = steps.findIndex(
      ({ transfer }, depth) => 'prolongation' in transfer || !levels[depth + 1].forAnalysis().symbol,
    );
    this.steps = (opaque < 0 ? steps : steps.slice(0, opaque)) as SymbolDescent[];
    this.operators = levels.slice(0, this.steps.length + 1).map((level) => level.operator) as StructuredOperator[];
    this.depth = steps.length;
    this.first = this.steps.findIndex(
      ({ transfer }) => transfer.symbol.columns !== transfer.symbol.rows * product(stepsOf(transfer)),
    );
  }

  /** Why no two grids can be analysed, if none can. */
  get obstacle(): string | undefined {
    if (this.first >= 0) return undefined;
    if (this.steps.length > 0)
      return 'the projector only regroups blocks, so the coarsest level is the whole system, and there is no rate to predict';
    return this.depth > 0
      ? 'the projector has no symbol, so it cannot be analysed'
      : 'this grid is not coarsened; give a larger -problem_n';
  }

  symbolAt(depth: number): BlockSymbol {
    return this.tableOf(this.operators[depth]).forAnalysis().symbol!;
  }

  /** Whether the coarse correction of this step is an A-orthogonal projection, as the theorems assume. */
  isVariational(depth: number): boolean {
    const { transfer, source } = this.steps[depth];
    const isDefinite = !this.symbolAt(0).nonHermitianOffset() && !this.tableOf(this.operators[0]).traits.constraints;
    return (
      isDefinite &&
      source === 'galerkin' &&
      this.steps.slice(0, depth).every((step) => restrictsByAdjoint(step.transfer)) &&
      !transfer.restriction
    );
  }

  twoGridAt(depth: number): TwoGrid {
    const { transfer, coarsening } = this.steps[depth];
    const scaled = { ...transfer, restriction: coarsening.restriction ?? transfer.restriction };
    const coarse = this.isVariational(depth) ? undefined : this.symbolAt(depth + 1);
    return new TwoGrid(this.symbolAt(depth), this.operators[depth].grid, scaled, coarse);
  }

  stageAt(depth: number): FourierStage {
    return cached(this.stages, depth, () => {
      const twoGrid = this.twoGridAt(depth);
      return { twoGrid, ...twoGrid.smoothed(this.container, levelPrefixes(this.depth - depth, depth === 0)) };
    });
  }

  /** Whether CG can use the cycle on this many grids. */
  isSymmetric(levels: number): boolean {
    const { type, cycle_type: shape } = this.settings;
    const mirrored = type === 'additive' || (type === 'multiplicative' && (shape !== 'f' || levels < 4));
    return range(levels - 1).every((depth) => {
      const { smoothing } = this.stageAt(depth);
      return (
        mirrored &&
        restrictsByAdjoint(this.steps[depth].transfer) &&
        (type === 'additive' ? smoothing.symmetricAlone : smoothing.symmetric)
      );
    });
  }

  /** The cycle on this many grids, from the finest. Undefined if its cell is too large. */
  harmonics(levels: number): Harmonics | undefined {
    const harmonics = new Harmonics(
      range(levels - 1).map((depth) => this.stageAt(depth)),
      this.symbolAt(levels - 1),
      this.walk,
    );
    return harmonics.cost <= AFFORDABLE ? harmonics : undefined;
  }

  /** Of x += ω M (b − A x), with the whole cycle as M. */
  multigridFactor(omega = 1): MultigridFactor {
    if (this.steps.length < this.depth)
      throw new NoSymbol(`the projector of level ${this.depth - this.steps.length} has no symbol`);
    const known = new Map<number, Factor | false>();
    const factorOn = (levels: number): Factor | false =>
      cached(
        known,
        levels,
        () => this.exactFactor(levels, omega) || (levels === this.first + 2 && this.stageAt(this.first).factor(omega)),
      );
    const exactLevels = range(this.depth)
      .map((k) => this.depth + 1 - k)
      .find(factorOn)!;
    const exact = factorOn(exactLevels) as Factor;
    if (exactLevels > this.depth) return { value: exact.value, exact, exactLevels };
    const values = [2, 1, 0]
      .flatMap((fewer) => (exactLevels - fewer > this.first + 1 && factorOn(exactLevels - fewer)) || [])
      .map(({ value }) => value);
    // No cycle is faster than the two coarsest grids alone.
    const value = Math.max(
      extrapolated(values, this.depth + 1 - exactLevels),
      this.stageAt(this.depth - 1).factor(omega).value,
    );
    return { value, exact, exactLevels };
  }

  readonly walk: Walk = (stages, solveCoarsest, x: Vector, b: Vector) =>
    new Cycles(stages, solveCoarsest, this.settings.cycle_type)[this.settings.type](0, x, b);

  private exactFactor(levels: number, omega: number): Factor | false {
    const harmonics = this.harmonics(levels);
    if (!harmonics) return false;
    const {
      size,
      shapes: [shape],
    } = harmonics;
    const f = this.symbolAt(0);
    const radius = awayFromZeros(f, lattice(shape), (theta) => {
      const times = harmonics.preconditioned(theta);
      const propagate = (error: Matrix): Matrix => error.plus(times(error), -omega);
      return size > ARNOLDI_STEPS
        ? iteratedRadius(size, propagate, ARNOLDI_STEPS)
        : spectralRadius(matrixOfProduct(size, propagate));
    });
    const order = Math.cbrt(harmonics.cost / DENSE_COST + Math.min(size, ARNOLDI_STEPS) ** 3);
    const at = (phi: number[]): number => radius(phi.map((angle, k) => angle / shape[k]));
    const zero = this.steps[0].transfer.zero ?? shape.map(() => 0);
    const factor = factorOf({ shape, at, order }, effortFor(f.dimension, order), { zero });
    return factor.value > -Infinity && factor;
  }
}

/** The matrix that has this product with a column. */
export function matrixOfProduct(size: number, multiply: (column: Matrix) => Matrix): Matrix {
  const columns = range(size).map((j) => multiply(Matrix.build(size, 1, (i) => Number(i === j))));
  return Matrix.build(size, size, (i, j) => columns[j].at(i, 0));
}

/**
 * The factor with so many more grids than the last of these. Each grid adds to −log(1 − ρ) a fixed share of what the one before
 * added: less than 1 if the factor levels off, and 1 if it tends to 1.
 */
function extrapolated(factors: readonly number[], more: number): number {
  const last = factors.at(-1)!;
  if (factors.length < 2 || !factors.every((factor) => factor < 1)) return last;
  const [third, second, first] = factors.map((factor) => -Math.log(1 - factor)).reverse();
  const step = Math.max(0, third - second);
  const share = second > first ? Math.min(1, step / (second - first)) : 0.5;
  return 1 - (1 - last) * Math.exp(-range(more).reduce((total, k) => total + step * share ** (k + 1), 0));
}
