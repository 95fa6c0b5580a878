// The operators of all levels and the restrictions between them. No vector is needed yet.
import { product } from '../../algebra/arrays.js';
import { Matrix } from '../../algebra/dense/matrix.js';
import { InputError } from '../../algebra/errors.js';
import type {
  Choice,
  FineLevel,
  Operator,
  OperatorTransfer,
  Transfer,
  UnknownDetails,
} from '../../framework/interfaces.js';
import { createLevel } from '../../engine/levels/create-level.js';
import { entriesOf } from '../../engine/levels/plain-level.js';
import { VaryingCoarsening } from '../../engine/levels/varying/coarsening.js';
import { varyingOf, type VaryingOperator } from '../../engine/operators/varying-operator.js';
import type { Workspace } from '../../engine/runtime/workspace.js';
import { linearRestriction } from '../../algebra/varying/interpolation.js';
import { coarseSymbol, wholeColumns } from '../../algebra/toeplitz/coarsening.js';
import { denseOf, DenseOperator } from '../../engine/operators/dense-operator.js';
import { lengthOf } from '../../engine/operators/entries.js';
import { operatorOfMatrix, type Structure } from '../../engine/operators/sparse-operator.js';
import { stencilOf, StencilOperator, stencilOperator } from '../../engine/operators/stencil-operator.js';
import { SparseMatrix } from '../../algebra/sparse/sparse-matrix.js';
import { tripleProduct } from '../../algebra/sparse/triple-product.js';
import { assemble } from '../../algebra/stencils/assemble.js';
import { galerkin } from '../../algebra/stencils/galerkin.js';
import { type Axis, Grid } from '../../algebra/stencils/grid.js';
import { halvedDirections, restrictionOf, type SymbolTransfer } from '../../algebra/stencils/restriction.js';
import type { Stencil } from '../../algebra/stencils/stencil.js';
import { BlockSymbol } from '../../algebra/symbols/block-symbol.js';
import { ScaledSymbol } from '../../algebra/spectra/scaled-symbol.js';
import { type Extremum, principal } from '../../algebra/spectra/search.js';
import { minimaOf } from '../../algebra/spectra/zeros.js';
import { Budget } from './budget.js';
import { upwinded } from './flows.js';
import { recordOrigin } from './magnitudes.js';

/** Rounding leaves the zero of a dense symbol up to this far below 0, and each level makes that count for more. */
const ROUNDED_ZERO = 1e-13;
/** A least eigenvalue that rises no more than this many times has no dip. */
const FLAT = 10;

/** A projector's answer for one level. */
export interface Projection {
  readonly transfer: Transfer;
  readonly title: string;
  /** The options that a projector chose for this level. */
  readonly chosen?: Choice['choose'];
  /** For the user, if the hierarchy keeps this level. */
  readonly warning?: string;
  /** What the projector advises for its own options here. */
  recommended(): Readonly<Record<string, number | string>>;
}

/** One step down: from an operator A to R A Rᵀ. */
export interface Coarsening extends Projection {
  readonly restriction: Stencil | SparseMatrix;
  /** Rᵀ, if R is a matrix. */
  readonly prolongation?: SparseMatrix;
  readonly coarse: Operator;
  /** Whether A has gained diffusion. */
  readonly upwinded?: boolean;
  /** Where the coefficients vary, this makes the transfers, and `restriction` has their pattern. */
  readonly varying?: VaryingCoarsening;
}

export interface HierarchyLimits {
  /** The most levels, counting the finest. */
  readonly levels: number;
  /** A grid with at most this many blocks in each direction is the coarsest. */
  readonly coarseBlocks: number;
  /** Whether an automatic design may end early, where a direct solve is cheaper than more levels. */
  readonly budgeted: boolean;
  /** Whether levels gain diffusion where a flow needs it. Default: if their projectors were chosen automatically. */
  readonly upwind: boolean | undefined;
}

export interface Hierarchy {
  /** The operator that the finest level is smoothed with. */
  readonly finest: Operator;
  readonly steps: readonly Coarsening[];
  /** Whether the budget ended it. */
  readonly cutShort: boolean;
}

/** Varying coefficients are coarsened in the `workspace`, which an analysis does not have. */
export function buildHierarchy(
  given: Operator,
  workspace: Workspace | undefined,
  limits: HierarchyLimits,
  project: (level: FineLevel) => Projection | undefined,
): Hierarchy {
  const steps: Coarsening[] = [];
  const budget = new Budget();
  const minimaAt = (depth: number): (readonly number[])[] =>
    steps.slice(0, depth).reduce(followed, placesOfMinima(given));
  let finest = given;
  for (let operator = finest; steps.length + 1 < limits.levels;) {
    const depth = steps.length;
    const grid = operator.grid ?? new Grid([operator.size], 1, operator.complex);
    if (grid.shape.every((blocks) => blocks <= limits.coarseBlocks)) break;
    // The mean symbol of a thin strip says little about it, and its band is narrow.
    if (limits.budgeted && depth === 0 && grid.dimension === 1 && isUnknownKind(operator))
      return { finest, steps, cutShort: true };
    // A short direction goes on being halved with the long ones. Left alone, it would make the levels anisotropic.
    const directions = grid.shape.map((blocks) => blocks > 1);
    const dense = denseOf(operator);
    const level: FineLevel = {
      operator,
      grid,
      get symbol() {
        return this.operator.symbol;
      },
      variation: varyingOf(operator)?.facts.variation,
      ...(dense && { zeroOrder: dense.outline.low.isZero ? dense.outline.low.order : 0 }),
      uncorrected: isUncorrected(operator),
      directions,
      depth,
      minima: () => dense?.minima ?? minimaAt(depth),
      follow: (theta) => steps.slice(0, depth).reduce(followed, [theta])[0] ?? theta,
    };
    const projection = project(level);
    if (!projection) break;
    const { transfer } = projection;
    // The coarsest level needs none, and is more accurate without.
    const stable = (limits.upwind ?? projection.chosen) && upwinded(operator, level.minima);
    if (stable) {
      operator = stable;
      if (depth === 0) finest = stable;
      else steps[depth - 1] = { ...steps[depth - 1], coarse: stable };
    }
    const projections = [...steps, projection];
    const transfers = projections.map((each) => each.transfer);
    if (limits.budgeted && transfers.every((each) => 'symbol' in each) && projections.every(({ chosen }) => chosen)) {
      const coarsest = budget.coarsestInstead([finest, ...steps.map(({ coarse }) => coarse)], transfers);
      if (coarsest !== undefined) return { finest, steps: steps.slice(0, coarsest), cutShort: true };
    }
    const step = dense
      ? denseStep(dense, transfer as SymbolTransfer, depth)
      : 'prolongation' in transfer
        ? coarsenByOperator(operator, transfer)
        : coarsenBySymbol(operator, grid, transfer, workspace);
    if (!step) break;
    const fewerBlocks = step.coarse.grid && product(step.coarse.grid.shape) < product(grid.shape);
    if (step.coarse.size > operator.size || (step.coarse.size === operator.size && !fewerBlocks)) {
      throw new InputError(
        `the projector turns ${operator.size} unknowns into ${step.coarse.size}; a coarse level must be smaller`,
      );
    }
    if (!dense) recordOrigin(step.coarse, operator, step.restriction);
    steps.push({ ...projection, ...step, upwinded: Boolean(stable) });
    operator = step.coarse;
  }
  return { finest, steps, cutShort: false };
}

function isUncorrected(operator: Operator): boolean {
  const margins = stencilOf(operator)?.margins;
  return margins !== undefined && ![...margins.head, ...margins.tail].some(Boolean);
}

function isUnknownKind(operator: Operator): boolean {
  const varying = varyingOf(operator);
  return varying !== undefined && !varying.facts.variation;
}

export function placesOfMinima(operator: Operator): (readonly number[])[] {
  if (operator.minima) return [...operator.minima];
  const { symbol } = operator;
  if (!symbol) return [];
  // The Hermitian part says nothing of a symbol that is far from definite.
  const minima = minimaOf(symbol);
  if (symbol.nonHermitianOffset() && minima[0].value < -1e-4) return [];
  return isFlat(symbol, minima[0]) ? [ScaledSymbol.of(symbol).softest()] : minima.map(({ theta }) => theta);
}

/** Where the least eigenvalue hardly varies, as that of edge elements, its minima are ripples. The other eigenvalues need the coarse level. */
function isFlat(f: BlockSymbol, { theta, value }: Extremum): boolean {
  if (f.rows === 1 || f.rows > f.dimension || value <= 0) return false;
  return ScaledSymbol.of(f)
    .samplesAround(theta)
    .every(({ eigenvalues }) => eigenvalues[0] <= FLAT * value);
}

/** Halving a direction doubles the angle in it. */
export function followed(
  places: readonly (readonly number[])[],
  { transfer }: Pick<Coarsening, 'transfer'>,
): (readonly number[])[] {
  if ('prolongation' in transfer) return [];
  return places.map((theta) => theta.map((angle, k) => (halvedDirections(transfer)[k] ? principal(2 * angle) : angle)));
}

type Step = Pick<Coarsening, 'restriction' | 'prolongation' | 'coarse' | 'varying'>;

function coarsenBySymbol(
  operator: Operator,
  grid: Grid,
  transfer: SymbolTransfer,
  workspace?: Workspace,
): Step | undefined {
  const varying = workspace && varyingOf(operator);
  if (varying && transfer.induced)
    return varyingStep(workspace, varying, linearRestriction(grid, inducedIn(transfer, grid)), transfer);
  if (typeof transfer.symbol?.evaluate !== 'function') {
    throw new InputError("a projector's setUp() must return { symbol } with a BlockSymbol, or { prolongation }");
  }
  const stencil = stencilOf(operator);
  if (stencil) {
    const restriction = restrictionOf(transfer, stencil);
    return restriction && { restriction, coarse: new StencilOperator(galerkin(restriction, stencil, true)) };
  }
  // Without a stencil, the boundary is adapted to the Toeplitz matrix of the symbol, if there is one.
  const { symbol } = operator;
  const model = stencilOperator(symbol ?? BlockSymbol.constant(Matrix.identity(grid.blockSize), grid.dimension), grid);
  const r = restrictionOf(symbol ? transfer : { ...transfer, boundary: 'truncate' }, stencilOf(model)!);
  if (varying) return varyingStep(workspace, varying, r, transfer);
  return (
    r &&
    sparseStep(operator, assemble(r).transpose(), {
      grid: r.rowGrid,
      symbol: symbol?.galerkin(transfer.symbol, halvedDirections(transfer)),
    })
  );
}

function denseStep(
  { dense, grid, periodic, outline }: DenseOperator,
  transfer: SymbolTransfer,
  depth: number,
): Step | undefined {
  const restriction = wholeColumns(transfer, grid, depth);
  if (!restriction) return undefined;
  const [f, [near]] = [coarseSymbol(dense, transfer, restriction.rowGrid), followed([outline.low.theta], { transfer })];
  if (depth === 0) f.raiseDiagonal(ROUNDED_ZERO);
  return { restriction, coarse: new DenseOperator(f, restriction.rowGrid.shape, periodic, grid.complex, near) };
}

function inducedIn({ induced }: SymbolTransfer, grid: Grid): boolean[] {
  if (induced?.length !== grid.dimension)
    throw new InputError(`the projector's "induced" needs one entry for each of the ${grid.dimension} directions`);
  return grid.toBox(induced, false);
}

function varyingStep(
  workspace: Workspace,
  fine: VaryingOperator,
  r: Stencil | undefined,
  transfer: SymbolTransfer,
): Step | undefined {
  // A function that goes all round a ring would have two weights in one place.
  const meetsItself = ({ periodic, blocks }: Axis, t: number): boolean =>
    periodic && blocks <= r!.reach.high[t] - r!.reach.low[t];
  if (!r || (fine.varying.storage.masked && r.columnGrid.box.some(meetsItself))) return undefined;
  const symbolBelow = (f: BlockSymbol): BlockSymbol => f.galerkin(transfer.symbol, halvedDirections(transfer));
  const varying = new VaryingCoarsening(workspace, createLevel, fine, r, transfer.induced !== undefined, symbolBelow);
  return { restriction: r, coarse: varying.coarse, varying };
}

function coarsenByOperator(operator: Operator, { prolongation, grid, details }: OperatorTransfer): Step {
  const length = lengthOf(operator);
  if ('transpose' in prolongation) {
    if (prolongation.rows !== length)
      throw new InputError(`the prolongation has ${prolongation.rows} rows, but the level has ${length}`);
    return sparseStep(operator, prolongation, { grid }, details);
  }
  const [unit, column] = [new Float64Array(prolongation.columns), new Float64Array(length)];
  const r = SparseMatrix.build(prolongation.columns, length, (j, add) => {
    unit.fill(0)[j] = 1;
    prolongation.apply(unit, column.fill(0));
    column.forEach((value, i) => value !== 0 && add(i, value));
  });
  return sparseStep(operator, r.transpose(), { grid }, details);
}

function sparseStep(operator: Operator, p: SparseMatrix, structure: Structure, details?: UnknownDetails): Step {
  const r = p.transpose();
  const coarse = operatorOfMatrix(
    tripleProduct(r, entriesOf(operator, 'multigrid'), p),
    operator.complex === true,
    structure,
  );
  return { restriction: r, prolongation: p, coarse: { ...coarse, details } };
}
