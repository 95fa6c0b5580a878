import { product, range } from '@symgrid/algebra/arrays';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { hermitianEigen } from '@symgrid/algebra/dense/hermitian';
import { InputError } from '@symgrid/algebra/errors';
import { tooIllConditioned } from '@symgrid/algebra/spectra/resolution';
import { principal } from '@symgrid/algebra/spectra/search';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import { stepsOf, type SymbolTransfer } from '@symgrid/algebra/stencils/restriction';
import { wavesOn } from '@symgrid/algebra/stencils/waves';
import { coarseSymbol, leadingPart, wholeColumns } from '@symgrid/algebra/toeplitz/coarsening';
import { symbolOf } from './sampled-symbol.js';
import type { Entries } from '@symgrid/core/interfaces';
import type { Coarsening } from '@symgrid/core/operators/representation';
import type { TableEntries, TableOf } from '@symgrid/core/operators/table';
import { followed } from '@symgrid/core/multigrid/minima';
import { DenseLevel } from './level.js';
import { DenseOperator, MAX_ASSEMBLED } from './operator.js';
import { stencilCoarsening } from '../levels/coarsenings.js';
import { type Anew, coarsenAnew } from '../levels/rediscretisation.js';
import { suitedCirculant, tailMatters } from './decay.js';
import { representation } from '../function/representation.js';
import { nearestWave } from '../stencil/null-space.js';

/** Rounding leaves the zero of a dense symbol up to this far below 0, and each level makes that count for more. */
const ROUNDED_ZERO = 1e-13;

/** The fit of a dense symbol cannot tell a floor below this from a zero. */
const MIN_FLOOR = 1e-10;

/** What rounding leaves of a zero in the sum of all of a symbol's terms. */
const NOISE = 2e-14;
/** The spectra take more than a stencil's vectors. */
const BYTES_PER_UNKNOWN = 64;

export const denseRepresentation = representation(
  'dense',
  'a Toeplitz or circulant matrix with no band, whose product is by FFT, as from denseToeplitz',
  tableOfDense,
);

function tableOfDense(operator: DenseOperator, tableOf: TableOf): TableEntries {
  const { dense, grid, periodic, size } = operator;
  return {
    traits: {
      get definite() {
        return !operator.outline.isIndefinite;
      },
      relaxable: false,
      // Two transforms of twice the length in each direction, and a block for each frequency.
      productCost: 2 ** grid.dimension * grid.length * (2 * Math.log2(2 * size) + grid.width),
      storage: 'dense, by FFT',
      outline: {
        periodic,
        get even() {
          return dense.isEven;
        },
        real: dense.isReal,
        get low() {
          return operator.outline.low;
        },
        get slowDecay() {
          return tailMatters(operator, 1);
        },
        get smoothable() {
          return operator.outline.isSmoothable;
        },
      },
    },
    diagonal: () => tableOf(operator.blockDiagonal()).diagonal(),
    coarsen: (transfer) => coarseningOf(operator, transfer as SymbolTransfer),
    coarsenAnew(_, transfer, own) {
      const rows = wholeColumns(transfer, grid, operator.depth);
      return (
        rows &&
        coarsenAnew(operator, transfer, rows, own, (coarse) => scaledByOrder(operator, stepsOf(transfer), coarse))
      );
    },
    compile: (workspace) => new DenseLevel(workspace, tableOf, operator),
    entries(purpose) {
      if (operator.toSparse) return operator.toSparse();
      throw new InputError(
        `${purpose} needs the matrix's entries, but a dense operator of ${size} unknowns has over ${MAX_ASSEMBLED / 1e6} million`,
      );
    },
    forAnalysis: () => ({ operator, symbol: symbolOf(operator) }),
    toeplitzPart: () => ({ f: dense, grid, exact: true, circulant: () => suitedCirculant(operator) }),
    nullSpace: () => ({ vectors: periodic && dense.isHermitian ? wavesOf(operator) : [], hermitian: true }),
    illConditioning() {
      const { isZero, floor, order } = operator.outline.low;
      const shortest = Math.min(...grid.shape.filter((n) => n > 1));
      return isZero && Math.abs(floor) < MIN_FLOOR ? tooIllConditioned((shortest / 2) ** order) : undefined;
    },
    estimateFactors: () => ({ work: grid.length ** 3 / 6, entries: grid.length ** 2 / 2 }),
    footprint: () => ({ bytes: BYTES_PER_UNKNOWN * grid.length, parallel: true }),
  };
}

function coarseningOf(
  { dense, grid, periodic, outline, depth }: DenseOperator,
  transfer: SymbolTransfer,
): Coarsening | undefined {
  const rows = wholeColumns(transfer, grid, depth);
  if (!rows) return undefined;
  const coarse = rows.p.rowGrid;
  const [f, [near]] = [coarseSymbol(dense, transfer, coarse), followed([outline.low.theta], transfer)];
  if (depth === 0) f.raiseDiagonal(ROUNDED_ZERO);
  return stencilCoarsening(rows, new DenseOperator(f, coarse.shape, periodic, grid.complex, near, depth + 1));
}

/** A zero of order q on cells that are m times as long has the same coefficients, times their volume over m^q. */
function scaledByOrder(
  { dense, outline, periodic, complex, depth }: DenseOperator,
  steps: readonly number[],
  grid: Grid,
): Anew | string {
  const { theta, order, isZero } = outline.low;
  const isPlain = dense.rows === 1 && grid.blockSize === 1 && !periodic && steps.every((step) => step === steps[0]);
  if (!isPlain || !isZero || theta.some((angle) => angle !== 0))
    return 'a dense symbol is only scaled if it is scalar and Toeplitz, with a zero at the origin and one factor for all directions';
  const f = leadingPart(dense, grid.shape, product(steps) / steps[0] ** order);
  const one = Matrix.identity(1);
  return {
    operator: new DenseOperator(f, grid.shape, false, complex, theta, depth + 1),
    waves: { theta, fine: one, coarse: one },
  };
}

/** The null vectors of a Hermitian circulant. Only its lowest point is looked at. */
function wavesOf({ dense, outline, grid }: DenseOperator): Entries[] {
  const lowest = nearestWave(grid, outline.low.theta);
  const turned = dense.isReal && lowest.find((angle) => angle !== 0 && Math.abs(angle) < Math.PI - 1e-9)! < 0;
  const theta = turned ? lowest.map((angle) => principal(-angle)) : lowest;
  const { values, vectors } = hermitianEigen(outline.scaledAt(dense.sampler(dense.radius, () => 1)(theta)));
  const columns = range(dense.rows).filter((k) => Math.abs(values[k]) < NOISE);
  return columns.length > 0
    ? wavesOn(grid, theta, outline.scaled.basis.times(vectors.pick(range(dense.rows), columns)))
    : [];
}
