// The null vectors that a stencil shows: a constant pressure in an enclosed flow, and the waves at the zeros of a circulant.
import { range, sum } from '../../algebra/arrays.js';
import { hermitianEigen } from '../../algebra/dense/hermitian.js';
import { ScaledSymbol } from '../../algebra/spectra/scaled-symbol.js';
import { principal } from '../../algebra/spectra/search.js';
import { minimaOf, zeroAt } from '../../algebra/spectra/zeros.js';
import { ByClass, withCuts } from '../../algebra/stencils/by-class.js';
import { Grid, triple } from '../../algebra/stencils/grid.js';
import { absoluteSum, filterRow } from '../../algebra/stencils/row.js';
import { Stencil } from '../../algebra/stencils/stencil.js';
import { wavesOn } from '../../algebra/stencils/waves.js';
import type { Entries, Operator } from '../../framework/interfaces.js';
import type { Table } from '../../framework/represented.js';
import { StencilOperator } from '../operators/stencil-operator.js';
import { ROUNDING_OF_SUM } from './function.js';

export function stencilNullSpace(
  operator: StencilOperator,
  labels: Int32Array | undefined,
): ReturnType<Table['nullSpace']> {
  const { stencil, grid } = operator;
  const isCirculant = grid.axes.every((axis) => axis.periodic) && isUncorrected(stencil);
  if (labels && !grid.complex) {
    // A periodic flow may have constant velocities too.
    if (isCirculant && grid.blockSize === labels.length) return { vectors: constantsOf(operator), hermitian: false };
    if (stencilIsBlind(stencil, labels))
      return { vectors: [(index) => labels[index % labels.length]], hermitian: false };
  }
  return { vectors: isCirculant && !operator.symbol.nonHermitianOffset() ? wavesOf(operator) : [], hermitian: true };
}

export function isUncorrected({ margins: { head, tail } }: Stencil): boolean {
  return ![...head, ...tail].some(Boolean);
}

/** v exp(−i r·θ) for each zero θ on the grid, and each v in the kernel there. */
function wavesOf({ symbol: f, grid }: StencilOperator): Entries[] {
  const symbol = ScaledSymbol.of(f);
  const places = minimaOf(f)
    .filter(({ value }) => Math.abs(value) <= symbol.noise)
    .map(({ theta }) => nearestWave(grid, theta));
  return [...new Map(places.map((theta) => [theta.join(), theta])).values()].flatMap((theta) => {
    const kernel = Math.abs(symbol.least(theta)) <= symbol.noise ? zeroAt(f, theta)?.kernel : undefined;
    return kernel ? wavesOn(grid, theta, kernel) : [];
  });
}

/** The nearest frequency that a periodic grid holds. */
export function nearestWave({ shape }: Grid, theta: readonly number[]): number[] {
  return shape.map((n, k) => principal((2 * Math.PI * Math.round((theta[k] * n) / (2 * Math.PI))) / n));
}

function constantsOf({ symbol: f }: Operator): Entries[] {
  const { values, vectors } = hermitianEigen(f!.adjoint().times(f!).evaluate(range(f!.dimension).fill(0)));
  return range(f!.rows)
    .filter((k) => values[k] < 1e-15 * values.at(-1)!)
    .map((k) => (index) => vectors.at(index % f!.rows, k)[0]);
}

function stencilIsBlind(a: Stencil, labels: Int32Array): boolean {
  const grid = a.rowGrid;
  const widened = (margin: readonly number[]): ReturnType<typeof triple> => triple((t) => margin[t] + a.radius[t]);
  const { head, tail } = withCuts(grid, a.margins);
  const blind = new ByClass(grid, { head: widened(head), tail: widened(tail) }, ([i0, i1, i2]) =>
    a.rowsAt([i0, i1, i2]).every((row, own) => {
      const seen = filterRow(
        row,
        (d0, d1, d2, c) => labels[c % labels.length] === 1 && grid.has(i0 + d0, i1 + d1, i2 + d2, c),
      );
      const total = sum(seen.values);
      return (
        !grid.has(i0, i1, i2, own) || Math.abs(total) <= ROUNDING_OF_SUM * absoluteSum(seen) + 1e-15 * absoluteSum(row)
      );
    }),
  );
  return blind.all().every(Boolean);
}
