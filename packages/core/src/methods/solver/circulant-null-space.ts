import { range } from '../../algebra/arrays.js';
import { hermitianEigen } from '../../algebra/dense/hermitian.js';
import { denseOf, type DenseOperator } from '../../engine/operators/dense-operator.js';
import type { Entries, Operator } from '../../framework/interfaces.js';
import { stencilOf } from '../../engine/operators/stencil-operator.js';
import { wavesOn } from '../../algebra/stencils/waves.js';
import type { Stencil } from '../../algebra/stencils/stencil.js';
import { ScaledSymbol } from '../../algebra/spectra/scaled-symbol.js';
import { principal } from '../../algebra/spectra/search.js';
import { minimaOf, type Zero, zeroAt } from '../../algebra/spectra/zeros.js';

/** What rounding leaves of a zero in the sum of all of a dense symbol's terms. */
const NOISE = 2e-14;

type Kernel = Pick<Zero, 'theta' | 'kernel'>;

export function isCirculant({ rowGrid, margins: { head, tail } }: Stencil): boolean {
  return rowGrid.axes.every((axis) => axis.periodic) && ![...head, ...tail].some(Boolean);
}

/** The null space of a Hermitian circulant: v exp(−i r·θ) for each zero θ on its grid, and each v in the kernel there. */
export function circulantNullSpace(operator: Operator): Entries[] {
  return zerosOnGrid(operator).flatMap(({ theta, kernel }) => wavesOn(operator.grid!, theta, kernel));
}

function zerosOnGrid(operator: Operator): Kernel[] {
  const [stencil, dense] = [stencilOf(operator), denseOf(operator)];
  if (dense) return dense.periodic && dense.hermitian ? ofDense(dense) : [];
  if (!stencil || !isCirculant(stencil) || operator.symbol!.nonHermitianOffset()) return [];
  const f = operator.symbol!;
  const symbol = ScaledSymbol.of(f);
  const places = minimaOf(f)
    .filter(({ value }) => Math.abs(value) <= symbol.noise)
    .map(({ theta }) => nearestOn(operator, theta));
  return [...new Map(places.map((theta) => [theta.join(), theta])).values()].flatMap((theta) => {
    const kernel = Math.abs(symbol.least(theta)) <= symbol.noise ? zeroAt(f, theta)?.kernel : undefined;
    return kernel ? { theta, kernel } : [];
  });
}

/** Only its lowest point is looked at. */
function ofDense(operator: DenseOperator): Kernel[] {
  const { dense, outline } = operator;
  const lowest = nearestOn(operator, outline.low.theta);
  const turned = dense.isReal && lowest.find((angle) => angle !== 0 && Math.abs(angle) < Math.PI - 1e-9)! < 0;
  const theta = turned ? lowest.map((angle) => principal(-angle)) : lowest;
  const { values, vectors } = hermitianEigen(outline.scaledAt(dense.sampler(dense.radius, () => 1)(theta)));
  const columns = range(dense.rows).filter((k) => Math.abs(values[k]) < NOISE);
  return columns.length > 0
    ? [{ theta, kernel: outline.scaled.basis.times(vectors.pick(range(dense.rows), columns)) }]
    : [];
}

function nearestOn({ grid }: Operator, theta: readonly number[]): number[] {
  return grid!.shape.map((n, k) => principal((2 * Math.PI * Math.round((theta[k] * n) / (2 * Math.PI))) / n));
}
