import { range } from '../../algebra/arrays.js';
import type { Entries, Operator } from '../../framework/interfaces.js';
import { stencilOf } from '../../engine/operators/stencil-operator.js';
import { unknownAt } from '../../algebra/stencils/assemble.js';
import type { Stencil } from '../../algebra/stencils/stencil.js';
import { ScaledSymbol } from '../../algebra/spectra/scaled-symbol.js';
import { principal } from '../../algebra/spectra/search.js';
import { minimaOf, zeroAt } from '../../algebra/spectra/zeros.js';

export function isCirculant({ rowGrid, margins: { head, tail } }: Stencil): boolean {
  return rowGrid.axes.every((axis) => axis.periodic) && ![...head, ...tail].some(Boolean);
}

/** The null space of a Hermitian circulant: v exp(−i r·θ) for each zero θ on its grid, and each v in the kernel there. */
export function circulantNullSpace(operator: Operator): Entries[] {
  const stencil = stencilOf(operator);
  if (!stencil || !isCirculant(stencil) || operator.symbol!.nonHermitianOffset()) return [];
  const [f, grid] = [operator.symbol!, stencil.rowGrid];
  const symbol = ScaledSymbol.of(f);
  const onGrid = (theta: readonly number[]): number[] =>
    theta.map((angle, k) =>
      principal((2 * Math.PI * Math.round((angle * grid.shape[k]) / (2 * Math.PI))) / grid.shape[k]),
    );
  const places = minimaOf(f)
    .filter(({ value }) => Math.abs(value) <= symbol.noise)
    .map(({ theta }) => onGrid(theta));

  return [...new Map(places.map((theta) => [theta.join(), theta])).values()].flatMap((theta) => {
    const kernel = Math.abs(symbol.least(theta)) <= symbol.noise ? zeroAt(f, theta)?.kernel : undefined;
    const frequency = grid.toBox(theta, 0);
    const entry = (column: number, index: number, part: number): number => {
      const { block, component } = unknownAt(grid, index);
      const [re, im] = kernel!.at(grid.complex ? component >> 1 : component, column);
      const angle = -(block[0] * frequency[0] + block[1] * frequency[1] + block[2] * frequency[2]);
      return part === 0 ? re * Math.cos(angle) - im * Math.sin(angle) : re * Math.sin(angle) + im * Math.cos(angle);
    };
    // A real operator has its zeros in pairs ±θ. One of them gives both the real and the imaginary part.
    const turn = theta.find((angle) => angle !== 0 && Math.abs(angle) < Math.PI - 1e-9);
    const parts = turn === undefined ? [0] : turn > 0 ? [0, 1] : [];
    return range(kernel?.columns ?? 0).flatMap((column): Entries[] =>
      grid.complex
        ? [(index) => entry(column, index, index % 2)]
        : parts.map((part) => (index) => entry(column, index, part)),
    );
  });
}
