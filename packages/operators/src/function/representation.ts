// The default representation. It knows only an operator's public fields, and does what any other leaves out.
import { once, range } from '@symgrid/algebra/arrays';
import { largestOf } from '@symgrid/algebra/dense/loops';
import { suitsAlgebraicMultigrid } from '@symgrid/algebra/sparse/ellipticity';
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { ASSEMBLY_ROUNDING, isSymmetric } from '@symgrid/algebra/sparse/symmetry';
import { DenseSymbol } from '@symgrid/algebra/toeplitz/dense-symbol';
import type { Operator } from '@symgrid/core/interfaces';
import type { Component } from '@symgrid/core/plugins/plugin';
import type { Representation } from '@symgrid/core/operators/representation';
import type { Represented, Table, TableEntries, TableOf } from '@symgrid/core/operators/table';
import { planDirectSolve } from '@symgrid/kernels/direct/direct-solve';
import { ComposedLevel } from '../levels/heap-level.js';
import { PlainLevel } from './level.js';
import { constraintsOfMatrix } from '../levels/constraints.js';
import { entriesOf, lengthOf } from '@symgrid/core/operators/entries';
import { coarsenByEntries, transferRowsFor } from '../levels/coarsenings.js';
import { coarsenAnew, discretisedAnew } from '../levels/rediscretisation.js';

/** What CG with a single-precision cycle touches. */
export const BYTES_PER_UNKNOWN = 38;

/** The share of its terms that rounding leaves of a sum. */
export const ROUNDING_OF_SUM = 1e-11;

export const functionRepresentation = representation(
  'function',
  'any object with a size and apply(x, y); its entries come from toSparse(), if it has that',
  tableOfFunction,
);

export function representation<A extends Operator>(
  name: string,
  help: string,
  setUp: (operator: A, tableOf: TableOf) => TableEntries,
): Component<Representation> {
  return { name, help, create: () => ({ setUp }) };
}

function tableOfFunction(operator: Operator, tableOf: TableOf): Table {
  const { size, complex = false } = operator;
  const self = (): Represented => tableOf(operator);
  const given = (): SparseMatrix | undefined => operator.toSparse && entriesOf(operator, 'the method');
  // An operator with a level of its own is never assembled unasked.
  const stored = (): SparseMatrix | undefined => (self().traits.relaxable ? given() : undefined);

  return {
    traits: {
      size,
      complex,
      get hermitian() {
        const a = operator.hermitian === undefined ? stored() : undefined;
        return a ? isSymmetric(a, ASSEMBLY_ROUNDING) : operator.hermitian;
      },
      definite: undefined,
      grid: operator.grid ?? operator.cut?.grid,
      constant: false,
      get constraints() {
        return self().constraintLabels() !== undefined;
      },
      get constraintRows() {
        const labels = self().constraintLabels();
        const count = self().traits.constant ? operator.grid!.blockSize : size;
        return labels ? range(count).filter((row) => labels[row % labels.length] === 1) : [];
      },
      get elliptic() {
        const a = complex ? undefined : given();
        return a !== undefined && suitsAlgebraicMultigrid(a, self().traits.hermitian !== false);
      },
      entries: operator.toSparse !== undefined,
      get relaxable() {
        return operator.toSparse !== undefined && !self().own.level;
      },
      get productCost() {
        return stored()?.values.length ?? lengthOf(operator);
      },
      get storage() {
        const { name } = self();
        return name ? `represented as ${name}` : operator.toSparse ? 'sparse matrix' : 'function';
      },
      variation: undefined,
      uncorrected: false,
      assembled: false,
      outline: undefined,
    },
    diagonal() {
      const a = self().entries('the diagonal');
      return complex ? new Float64Array(a.rows).map((_, i) => a.at(i, i & ~1)) : a.diagonal();
    },
    coarsen: (transfer) => coarsenByEntries(self(), transfer),
    coarsenAnew(level, transfer, own) {
      if (operator.cut) return 'the domain is cut from its grid';
      const rows = transferRowsFor(operator, transfer);
      return rows && coarsenAnew(operator, transfer, rows, own, (coarse) => discretisedAnew(level, transfer, coarse));
    },
    compile(workspace) {
      const { own } = self();
      if (own.level)
        return new ComposedLevel(
          tableOf,
          operator,
          own.level((other) => tableOf(other).compile(workspace)),
        );
      const level = new PlainLevel(workspace, tableOf, operator);
      return own.diagonal && !operator.toSparse ? new ComposedLevel(tableOf, operator, { vectors: level }) : level;
    },
    entries: (purpose) => entriesOf(operator, purpose),
    onWholeGrid: () => operator,
    upwinded: () => undefined,
    byFft: () => operator.byFft,
    forAnalysis: () => ({ operator, symbol: operator.symbol }),
    toeplitzPart: () => toeplitzPartOf(operator, self().traits.uncorrected),
    labelPeriod: () => size,
    constraintLabels: once(() => {
      const a = complex ? undefined : stored();
      return a && constraintsOfMatrix(a);
    }),
    split: () => undefined,
    nullSpace() {
      const constraints = self().constraintLabels();
      const isNull = constraints && matrixAnnihilates(operator, constraints);
      return { vectors: isNull ? [(index) => constraints[index]] : [], hermitian: false };
    },
    floating: () => undefined,
    grounded: () => operator,
    illConditioning: () => undefined,
    diagonalSizes: () => undefined,
    magnitudes(byComponent) {
      if (!byComponent) return rowMagnitudes(self().entries('a direct solve'));
      return range(operator.grid!.width).fill(2 * largestOf(self().diagonal()));
    },
    planDirectSolve: (maxEntries) => planDirectSolve(self().entries('a direct solve'), operator.grid, maxEntries),
    estimateFactors: () => undefined,
    setUpCounts: () => undefined,
    footprint: () => ({ bytes: BYTES_PER_UNKNOWN * lengthOf(operator), parallel: operator.grid?.dimension !== 1 }),
  };
}

/** `plain` says that the operator is nothing but the symbol's matrix. */
function toeplitzPartOf({ grid, symbol }: Operator, plain: boolean): ReturnType<Table['toeplitzPart']> {
  if (!grid || !symbol) return undefined;
  const periodic = grid.axes.map((axis) => axis.periodic);
  return {
    f: DenseSymbol.of(symbol, grid.shape, periodic),
    grid,
    exact: plain && grid.axes.every(({ skipFirst, skipLast }) => skipFirst + skipLast === 0),
    circulant: () => 'strang',
  };
}

/** A row sum beyond this many times the diagonal only shows that other unknowns have other units. */
const WIDEST_ROW = 8;

export function magnitudeOf(rowSum: number, diagonal: number): number {
  return Math.min(rowSum, WIDEST_ROW * Math.abs(diagonal)) || rowSum || 1;
}

export function rowMagnitudes(a: SparseMatrix): number[] {
  return range(a.rows).map((i) => magnitudeOf(a.absoluteRowSum(i), a.at(i, i)));
}

/** Whether the vector that is 1 on the constraints is a null vector, as a constant pressure is in an enclosed flow. */
function matrixAnnihilates(operator: Operator, labels: Int32Array): boolean {
  const { rows, rowStarts, columnIndices, values } = operator.toSparse!();
  let [worst, largest] = [0, 0];
  for (let row = 0; row < rows; row++) {
    let total = 0;
    let terms = 0;
    for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
      total += labels[columnIndices[k]] * values[k];
      terms += labels[columnIndices[k]] * Math.abs(values[k]);
    }
    // A row may hold nothing but the rounding of zeros.
    if (Math.abs(total) > ROUNDING_OF_SUM * terms) worst = Math.max(worst, Math.abs(total));
    largest = Math.max(largest, terms);
  }
  return worst <= 1e-13 * largest;
}
