import { range } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import { unknownAt } from '@symgrid/algebra/stencils/assemble';
import { type Axis, ORIGIN } from '@symgrid/algebra/stencils/grid';
import { stepsOf, type SymbolTransfer } from '@symgrid/algebra/stencils/restriction';
import { Stencil } from '@symgrid/algebra/stencils/stencil';
import { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import { linearRestriction } from '@symgrid/algebra/varying/interpolation';
import type { Coarsening } from '@symgrid/core/operators/representation';
import type { TableEntries, TableOf } from '@symgrid/core/operators/table';
import { estimateFactors } from '@symgrid/kernels/direct/estimate';
import { VaryingCoarsening } from './coarsening.js';
import { VaryingLevel } from './level.js';
import { lengthOf } from '@symgrid/core/operators/entries';
import { stencilOperator } from '../stencil/operator.js';
import { VaryingOperator } from './operator.js';
import { Workspace } from '@symgrid/kernels/runtime/workspace';
import { coarsenByEntries, stencilCoarsening, transferRowsFor } from '../levels/coarsenings.js';
import { BYTES_PER_UNKNOWN, representation, rowMagnitudes } from '../function/representation.js';

/** The weights and the coarse levels. */
const COARSE_BYTES_PER_BLOCK = 60;

export const varyingRepresentation = representation(
  'varying',
  'a stencil with coefficients for each block, as from elementOperator or a matrix on a grid',
  tableOfVarying,
);

function tableOfVarying(operator: VaryingOperator, tableOf: TableOf): TableEntries {
  const { varying: a, facts } = operator;
  const { count } = a.storage;
  return {
    traits: {
      definite: facts.variation && true,
      productCost: a.pattern.entriesPerRow * a.grid.length,
      storage: `compiled, with ${count} varying ${count === 1 ? 'number' : 'numbers'} a block`,
      variation: facts.variation,
      assembled: operator.matrix !== undefined,
    },
    diagonal() {
      const [values, pair] = [operator.coefficients.all(), a.grid.complex ? ~1 : ~0];
      return new Float64Array(lengthOf(operator)).map((_, i) => {
        const { block, component } = unknownAt(a.grid, operator.cut?.unknowns[i] ?? i);
        const own = a.entryAt(component, ORIGIN, component & pair);
        return !own ? 0 : a.isUnknown(values, block, own) ? a.valueAt(values, block, own) : facts.diagonal[0];
      });
    },
    coarsen(transfer, workspace) {
      if (!workspace || operator.cut || 'prolongation' in transfer || transfer.restriction)
        return coarsenByEntries(tableOf(operator), transfer);
      return coarseningOf(workspace, tableOf, operator, transfer);
    },
    compile: (workspace, precision = 'double') => new VaryingLevel(workspace, tableOf, operator, precision),
    onWholeGrid: () => (operator.cut ? operator.whole : operator),
    forAnalysis: () => ({
      operator: stencilOperator(operator.symbol, a.grid, { minima: operator.minima }),
      symbol: operator.symbol,
      warning: 'the coefficients vary or the grid is cut, so this is the analysis of their mean on the whole grid',
    }),
    constraintLabels: () => undefined,
    diagonalSizes: () => facts.diagonal.map(Math.abs),
    // The errors of the stiffest part reach every coarse row.
    magnitudes: (byComponent) =>
      byComponent ? range(a.grid.width).fill(2 * Math.abs(facts.diagonal[1])) : rowMagnitudes(operator.toSparse()),
    estimateFactors: () => estimateFactors(a.pattern),
    footprint() {
      const { length, width } = a.coefficientGrid;
      const bytes = BYTES_PER_UNKNOWN * lengthOf(operator) + 12 * length + (COARSE_BYTES_PER_BLOCK * length) / width;
      return { bytes, parallel: operator.grid?.dimension !== 1 };
    },
  };
}

function coarseningOf(
  workspace: Workspace,
  tableOf: TableOf,
  fine: VaryingOperator,
  transfer: SymbolTransfer,
): Coarsening | undefined {
  const { grid, storage } = fine.varying;
  if (transfer.induced && transfer.induced.length !== grid.dimension)
    throw new InputError(`the projector's "induced" needs one entry for each of the ${grid.dimension} directions`);
  const linear = transfer.induced && linearRestriction(grid, grid.toBox(transfer.induced, false));
  if (transfer.induced && !linear) return undefined;
  const isLinear = linear !== undefined && hasWeightsOf(transfer.symbol, linear);
  const r = isLinear ? linear : transferRowsFor(fine, transfer)?.p;
  // A function that goes all round a periodic direction would have two weights in one place.
  const meetsItself = ({ periodic, blocks }: Axis, t: number): boolean =>
    periodic && blocks <= r!.reach.high[t] - r!.reach.low[t];
  if (!r || (storage.masked && r.columnGrid.box.some(meetsItself))) return undefined;
  const symbolBelow = (f: BlockSymbol): BlockSymbol => f.coarsened(transfer.symbol, stepsOf(transfer));
  const coarsening = new VaryingCoarsening(workspace, tableOf, fine, r, isLinear, symbolBelow);
  return {
    ...stencilCoarsening({ p: r, r }, coarsening.coarse),
    link: (above, below) => ({ ...coarsening.transfer(above.storage, below.storage), replayable: true }),
    followsCoefficients: true,
    ...(linear &&
      !isLinear && {
        warning:
          'the projector says "induced", but its symbol is not linear interpolation, so its own weights are used',
      }),
  };
}

/** Whether p has the weights of R, up to a factor. */
function hasWeightsOf(p: BlockSymbol, r: Stencil): boolean {
  const scaled = (values: readonly number[]): number[] => {
    const sizes = values.map(Math.abs).filter((size) => size > 1e-12);
    const largest = Math.max(...sizes);
    return sizes.map((size) => size / largest).sort((x, y) => x - y);
  };
  const given = scaled(p.coefficients.flatMap(({ block }) => Array.from(block.re)));
  const linear = scaled(r.interior.flatMap(({ values }, c) => (r.rowGrid.complex && c % 2 === 1 ? [] : values)));
  return given.length === linear.length && given.every((size, k) => Math.abs(size - linear[k]) < 1e-9);
}
