// The row weights W of an operator whose rows differ much in scale, on a level's vectors.
import { RowWeights, weightedNorm } from '@symgrid/algebra/sparse/row-weights';
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import type { LevelStorage, Weighting } from '@symgrid/core/operators/table';
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';

export function fixedWeighting(spread: number, weigh: Weighting['weigh'], unweigh: Weighting['weigh']): Weighting {
  return { spread, suitTo() {}, revise: () => false, unpenalisedShare: () => 0, weigh, unweigh };
}

/** Undefined if the rows are even. */
export function weightingOfMatrix(level: LevelStorage, a: SparseMatrix): Weighting | undefined {
  const weights = RowWeights.of(a);
  if (!weights) return undefined;
  const arrays: Float64Array[] = [];
  const valuesOf = (x: HeapVector, k = 0): Float64Array => {
    level.read(x, (arrays[k] ??= new Float64Array(a.rows)));
    return arrays[k];
  };
  const scaling = (inverse: boolean): Weighting['weigh'] => {
    return (x, y) => {
      const [scaled, { values }] = [valuesOf(x), weights];
      for (let i = 0; i < scaled.length; i++) scaled[i] = inverse ? scaled[i] / values[i] : scaled[i] * values[i];
      level.write(scaled, y);
    };
  };
  return {
    spread: weights.spread,
    contrast: weights.contrast,
    suitTo: (b) => weights.suitTo(valuesOf(b)),
    revise: (x, b, r, rtol) => weights.revise(valuesOf(x), valuesOf(b, 1), valuesOf(r, 2), rtol),
    unpenalisedShare(r, b) {
      const [left, size] = [r, b].map((v) => weightedNorm(valuesOf(v), weights.unpenalised));
      return size > 0 ? left / size : 0;
    },
    weigh: scaling(false),
    unweigh: scaling(true),
  };
}
