// The row weights W of an operator whose rows differ much in scale, on a level's vectors.
import { range } from '../../algebra/arrays.js';
import { stencilOf } from '../operators/stencil-operator.js';
import { productPass } from '../passes/product.js';
import type { HeapVector } from '../runtime/heap-vector.js';
import { equilibrate } from '../../algebra/sparse/equilibration.js';
import { EVEN_SPREAD, RowWeights, spreadOf, weightedNorm } from '../../algebra/sparse/row-weights.js';
import { SparseMatrix } from '../../algebra/sparse/sparse-matrix.js';
import { ORIGIN } from '../../algebra/stencils/grid.js';
import { type Row, unitRow } from '../../algebra/stencils/row.js';
import { Stencil } from '../../algebra/stencils/stencil.js';
import { DenseLevel } from './dense-level.js';
import type { HeapLevel } from './heap-level.js';
import { VaryingLevel } from './varying/level.js';

export interface Weighting {
  /** The ratio of the largest row's scale to the smallest's. */
  readonly spread: number;
  /** The same without any penalty, if that is known. */
  readonly contrast?: number;
  /** Settles W for a solve with this right-hand side. */
  suitTo(b: HeapVector): void;
  /** Raises the weights of rows that this x shows to have been neglected, and says whether there were any. */
  revise(x: HeapVector, b: HeapVector, r: HeapVector, rtol: number): boolean;
  /** ‖r‖₂/‖b‖₂ as it would be without penalties; 0 where that is not known. */
  unpenalisedShare(r: HeapVector, b: HeapVector): number;
  /** y = W x */
  weigh(x: HeapVector, y: HeapVector): void;
  /** y = W⁻¹x */
  unweigh(x: HeapVector, y: HeapVector): void;
}

/** Undefined if the rows are even, or if the operator is only a function or dense. */
export function weightingOf(level: HeapLevel): Weighting | undefined {
  const stencil = stencilOf(level.operator);
  if (stencil) return ofStencil(level, stencil);
  if (level instanceof VaryingLevel && (level.variation || !level.operator.matrix)) return ofDiagonal(level);
  if (level instanceof DenseLevel) return undefined;
  return level.operator.toSparse && ofMatrix(level, level.operator.toSparse());
}

/** All unknowns of a diffusion operator have one unit, so the diagonal tells the scale of a row. */
function ofDiagonal(level: VaryingLevel): Weighting | undefined {
  const [least, most] = level.operator.facts.diagonal;
  return most / least > EVEN_SPREAD
    ? fixed(most / least, level.diagonalScaling(true), level.diagonalScaling(false))
    : undefined;
}

function fixed(spread: number, weigh: Weighting['weigh'], unweigh: Weighting['weigh']): Weighting {
  return { spread, suitTo() {}, revise: () => false, unpenalisedShare: () => 0, weigh, unweigh };
}

function ofMatrix(level: HeapLevel, a: SparseMatrix): Weighting | undefined {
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

/** The interior tells the units of each component, and then every row is divided by its sum in those units. */
function ofStencil({ workspace, layout }: HeapLevel, a: Stencil): Weighting | undefined {
  const units = unitsOf(a.interior);
  const sizeOf = ({ columns, values }: Row): number => {
    let total = 0;
    for (let e = 0; e < values.length; e++) total += Math.abs(values[e]) * units[columns[4 * e + 3]];
    return total;
  };
  const spread = spreadOf([...new Set(a.classes.all())].flatMap((rows) => rows.map(sizeOf)).filter((size) => size > 0));
  if (spread <= EVEN_SPREAD) return undefined;
  const scaling = (power: number): Weighting['weigh'] => {
    const diagonal = new Stencil(a.rowGrid, a.rowGrid, a.step, a.margins, (place) =>
      a.rowsAt(place).map((row, c) => unitRow(c, ORIGIN, (sizeOf(row) || 1) ** power)),
    );
    const pass = workspace.compile('double', () => productPass(diagonal, layout, layout));
    return (x, y) => {
      y.replace();
      pass(y, x);
    };
  };
  return fixed(spread, scaling(-1), scaling(1));
}

function unitsOf(interior: readonly Row[]): ArrayLike<number> {
  const d = interior.length;
  const sums = new Float64Array(d * d);
  interior.forEach(({ columns, values }, c) => {
    for (let e = 0; e < values.length; e++) sums[c * d + columns[4 * e + 3]] += Math.abs(values[e]);
  });
  const roots = range(d).map((c) => sums[c * d + c] ** -0.5);
  const isMirrored = (value: number, k: number): boolean => {
    const [i, j] = [Math.floor(k / d), k % d];
    return Math.abs(value - sums[j * d + i]) <= 1e-6 * Math.max(value, 1 / (roots[i] * roots[j]));
  };
  if (roots.every(Number.isFinite) && sums.every(isMirrored)) return roots;
  const matrix = SparseMatrix.build(d, d, (c, add) =>
    sums.subarray(c * d, (c + 1) * d).forEach((value, j) => value && add(j, value)),
  );
  return equilibrate(matrix).columns;
}
