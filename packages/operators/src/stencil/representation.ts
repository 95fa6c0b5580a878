import { once, range } from '@symgrid/algebra/arrays';
import { indefiniteness } from '@symgrid/algebra/spectra/faults';
import { beyondPrecision } from '@symgrid/algebra/spectra/resolution';
import { addedDiffusion, withDiffusion } from '@symgrid/algebra/spectra/upwinding';
import { unknownAt } from '@symgrid/algebra/stencils/assemble';
import { galerkin } from '@symgrid/algebra/stencils/galerkin';
import { transferRowsOf } from '@symgrid/algebra/stencils/restriction';
import { absoluteSum, diagonalOf } from '@symgrid/algebra/stencils/row';
import { SplitStencil } from '@symgrid/algebra/stencils/split-stencil';
import { DenseSymbol } from '@symgrid/algebra/toeplitz/dense-symbol';
import type { Operator } from '@symgrid/core/interfaces';
import type { Traits } from '@symgrid/core/operators/representation';
import type { Represented, TableEntries, TableOf } from '@symgrid/core/operators/table';
import { placesOfMinima } from '@symgrid/core/multigrid/minima';
import { planDirectSolve } from '@symgrid/kernels/direct/direct-solve';
import { estimateFactors } from '@symgrid/kernels/direct/estimate';
import { StencilLevel } from './level.js';
import { constraintsOfStencil } from '../levels/constraints.js';
import { DenseOperator } from '../dense/operator.js';
import { StencilOperator } from './operator.js';
import { coarsenByEntries, stencilCoarsening } from '../levels/coarsenings.js';
import { magnitudeOf, representation } from '../function/representation.js';
import { setUpCountsOf } from './counts.js';
import { isUncorrected, stencilNullSpace } from './null-space.js';

/** From this many blocks in a row on, a solve by FFT is the faster. By dimension. */
const WIDE = [65, 200, 500];

/** Up to this many times as wide, a symbol that is small at high frequencies keeps its patches, as splines of a high degree do. */
const VERY_WIDE = 4;

export const stencilRepresentation = representation(
  'stencil',
  'a few block rows for any size of grid, as from toeplitz, circulant or stencilOperator',
  tableOfStencil,
);

function tableOfStencil(operator: StencilOperator, tableOf: TableOf): TableEntries {
  const { stencil: a, grid } = operator;
  const self = (): Represented => tableOf(operator);
  const constraintLabels = once(() => constraintsOfStencil(a));
  return {
    traits: {
      get hermitian() {
        return (operator as Operator).hermitian ?? !operator.symbol.nonHermitianOffset();
      },
      get definite() {
        return operator.symbol.nonHermitianOffset() ? undefined : !indefiniteness(operator.symbol);
      },
      constant: true,
      get productCost() {
        return a.entriesPerRow * grid.length;
      },
      storage: 'compiled stencil',
      uncorrected: isUncorrected(a),
    },
    diagonal() {
      const pair = grid.complex ? ~1 : ~0;
      return new Float64Array(grid.length).map((_, i) => {
        const { block, component } = unknownAt(grid, i);
        return diagonalOf(a.wrappedRowsAt(block)[component], component & pair);
      });
    },
    coarsen(transfer) {
      if ('prolongation' in transfer) return coarsenByEntries(self(), transfer);
      const rows = transferRowsOf(transfer, a);
      if (!rows) return undefined;
      const origin = { fine: operator, r: rows.p };
      return stencilCoarsening(rows, Object.assign(new StencilOperator(galerkin(rows, a, true)), { origin }));
    },
    compile: (workspace, precision = 'double') => new StencilLevel(workspace, tableOf, operator, precision),
    upwinded(minima) {
      const [zero] = operator.symbol.nonHermitianOffset() ? minima() : [];
      const diffusion = zero && addedDiffusion(operator.symbol, zero);
      return diffusion && new StencilOperator(withDiffusion(a, diffusion), undefined, operator.minima);
    },
    byFft: once(() => denseFormOf(operator, self().traits)),
    labelPeriod: () => grid.components,
    constraintLabels,
    split: (labels) => new SplitStencil(a, labels),
    nullSpace: () => stencilNullSpace(operator, constraintLabels()),
    illConditioning() {
      const [lowest] = grid.axes.every((axis) => axis.periodic) ? [] : placesOfMinima(operator);
      return lowest && beyondPrecision(operator.symbol, lowest, grid.shape);
    },
    diagonalSizes: () => a.interior.map((row, c) => Math.abs(diagonalOf(row, c))),
    magnitudes(byComponent) {
      const values = a.interior.map((row, c) => magnitudeOf(absoluteSum(row), diagonalOf(row, c)));
      return byComponent ? values : range(grid.length).map((i) => values[unknownAt(grid, i).component]);
    },
    planDirectSolve: (maxEntries) => planDirectSolve(a, grid, maxEntries),
    estimateFactors: () => estimateFactors(a),
    setUpCounts: once(() => setUpCountsOf(operator)),
  };
}

function denseFormOf(operator: StencilOperator, traits: Traits): DenseOperator | undefined {
  const { stencil: a, grid } = operator;
  const [blocks, wide] = [a.entriesPerRow / grid.width, WIDE[grid.dimension - 1]];
  const { axes, shape, complex } = grid;
  const [{ periodic }] = axes;
  const isPlain = traits.uncorrected && axes.every((axis) => axis.periodic === periodic && axis.nodes === 1);
  if (blocks < wide || !isPlain || traits.constraints) return undefined;
  const f = DenseSymbol.of(
    operator.symbol,
    shape,
    shape.map(() => periodic),
  );
  const dense = new DenseOperator(f, shape, periodic, complex);
  return blocks >= VERY_WIDE * wide || dense.outline.isSmoothable ? dense : undefined;
}
