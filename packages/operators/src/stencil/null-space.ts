// The null vectors that a stencil shows: a constant pressure in an enclosed flow, and the waves at the zeros of a circulant.
import { range, sum } from '@symgrid/algebra/arrays';
import { hermitianEigen } from '@symgrid/algebra/dense/hermitian';
import { ScaledSymbol } from '@symgrid/algebra/spectra/scaled-symbol';
import { principal } from '@symgrid/algebra/spectra/search';
import { minimaOf, zeroAt } from '@symgrid/algebra/spectra/zeros';
import { ByClass, withCuts } from '@symgrid/algebra/stencils/by-class';
import { Grid, triple } from '@symgrid/algebra/stencils/grid';
import { absoluteSum, filterRow } from '@symgrid/algebra/stencils/row';
import { Stencil } from '@symgrid/algebra/stencils/stencil';
import { wavesOn } from '@symgrid/algebra/stencils/waves';
import type { Entries, Operator } from '@symgrid/core/interfaces';
import type { Table } from '@symgrid/core/operators/table';
import { StencilOperator } from './operator.js';
import { ROUNDING_OF_SUM } from '../function/representation.js';

export function stencilNullSpace(
  operator: StencilOperator,
  labels: Int32Array | undefined,
): ReturnType<Table['nullSpace']> {
  const { stencil, grid } = operator;
  const isCirculant = grid.axes.every((axis) => axis.periodic) && isUncorrected(stencil);
  if (labels && !grid.complex) {
    // A periodic flow may have constant velocities too.
    if (isCirculant && grid.blockSize === labels.length) return { vectors: constantsOf(operator), hermitian: false };
    if (stencilAnnihilates(stencil, labels))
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

function stencilAnnihilates(a: Stencil, labels: Int32Array): boolean {
  const grid = a.rowGrid;
  const widened = (margin: readonly number[]): ReturnType<typeof triple> => triple((t) => margin[t] + a.radius[t]);
  const { head, tail } = withCuts(grid, a.margins);
  const vanishes = new ByClass(grid, { head: widened(head), tail: widened(tail) }, ([i0, i1, i2]) =>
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
  return vanishes.all().every(Boolean);
}
