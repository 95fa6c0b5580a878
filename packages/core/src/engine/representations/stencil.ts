import { once, range } from '../../algebra/arrays.js';
import { indefiniteness } from '../../algebra/spectra/faults.js';
import { beyondPrecision } from '../../algebra/spectra/resolution.js';
import { addedDiffusion, withDiffusion } from '../../algebra/spectra/upwinding.js';
import { unknownAt } from '../../algebra/stencils/assemble.js';
import { galerkin } from '../../algebra/stencils/galerkin.js';
import { restrictionOf } from '../../algebra/stencils/restriction.js';
import { absoluteSum, diagonalOf } from '../../algebra/stencils/row.js';
import { SplitStencil } from '../../algebra/stencils/split-stencil.js';
import { DenseSymbol } from '../../algebra/toeplitz/dense-symbol.js';
import type { Operator } from '../../framework/interfaces.js';
import type { Traits } from '../../framework/representation.js';
import type { Represented, TableEntries, TableOf } from '../../framework/represented.js';
import { placesOfMinima } from '../../methods/multigrid/minima.js';
import { planDirectSolve } from '../direct/direct-solve.js';
import { estimateFactors } from '../direct/estimate.js';
import { StencilLevel } from '../levels/stencil-level.js';
import { constraintsOfStencil } from '../operators/constraints.js';
import { DenseOperator } from '../operators/dense-operator.js';
import { StencilOperator } from '../operators/stencil-operator.js';
import { coarsenByEntries, stencilStep } from './coarsenings.js';
import { magnitudeOf, representation } from './function.js';
import { setUpCountsOf } from './stencil-counts.js';
import { isUncorrected, stencilNullSpace } from './stencil-null-space.js';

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
      const r = restrictionOf(transfer, a);
      return (
        r && stencilStep(r, Object.assign(new StencilOperator(galerkin(r, a, true)), { origin: { fine: operator, r } }))
      );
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
