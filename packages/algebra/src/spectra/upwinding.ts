// The least diffusion that keeps Gauss-Seidel stable under convection. Halving a grid doubles its cell Péclet number, so Galerkin's
// coarse operators become central differences that no sweep can smooth. Each pair of offsets ±j is treated by itself: it gains
// diffusion until its Hermitian part outweighs the rest, on the eigenvectors that the coarse levels carry.
import { inner, opposite, range, sum } from '../arrays.js';
import { hermitianEigen, hermitianEigenvalues, spectralNorm } from '../dense/hermitian.js';
import { type Matrix, phase } from '../dense/matrix.js';
import { ScaledSymbol } from './scaled-symbol.js';
import { BlockSymbol, type Coefficient } from '../symbols/block-symbol.js';
import { isFar } from '../stencils/grid.js';
import { absoluteSum, combineRows, unitRow } from '../stencils/row.js';
import { mapRows, onGrid, Stencil } from '../stencils/stencil.js';
import { rowsOfSymbol } from '../stencils/symbol-rows.js';

/** The coarse levels carry the eigenvectors of the scaled symbol whose eigenvalues are within this of the least. */
const CARRIED = 0.02;
/** Less diffusion than this share of the diagonal is not needed; and a mass term makes up for its own size. */
const NEGLIGIBLE = 0.02;

/** `zero` is the lowest point of f's Hermitian part. Undefined if nothing need be added. */
export function addedDiffusion(f: BlockSymbol, zero: readonly number[]): BlockSymbol | undefined {
  const { g, basis, sign } = ScaledSymbol.of(f);
  const { values, vectors } = hermitianEigen(g.evaluate(zero));
  if (values[0] < -1e-4) return undefined;
  const low = vectors.pick(range(f.rows), range(values.filter((value) => value < values[0] + CARRIED).length));
  const [into, back] = [basis.times(low), basis.inverse()!.adjoint().times(low)];
  const coupling = (offset: readonly number[]): Matrix =>
    into
      .adjoint()
      .times(f.coefficient(offset).times(into))
      .scale(phase(inner(offset, zero)))
      .scale(sign);
  const pairs = new Map(
    f.coefficients
      .map(({ offset }) => (offset.find(Boolean)! > 0 ? offset : opposite(offset)))
      .filter((offset) => offset.some(Boolean))
      .map((offset) => [offset.join(), offset]),
  );
  const lacks = [...pairs.values()].map((offset) => {
    const [ahead, behind] = [coupling(offset), coupling(opposite(offset)).adjoint()];
    const even = ahead.plus(behind);
    const diffusion = -hermitianEigenvalues(even.plus(even.adjoint())).at(-1)! / 4;
    // What is the same ahead and behind, such as an absorption, carries nothing along.
    const odd = ahead.minus(behind);
    return { offset, lack: Math.max(0, spectralNorm(odd.plus(odd.adjoint())) / 4 - Math.max(0, diffusion)) };
  });
  const total = 2 * sum(lacks.map(({ lack }) => lack));
  if (total < NEGLIGIBLE + values[0]) return undefined;
  const unit = back.times(back.adjoint()).scale(sign);
  const terms = lacks
    .filter(({ lack }) => lack > 1e-9 * total)
    .flatMap(({ offset, lack }): Coefficient[] =>
      [offset, opposite(offset)].map((j) => ({ offset: j, block: unit.scale(-lack) })),
    );
  return new BlockSymbol([...terms, { offset: zero.map(() => 0), block: unit.scale(total) }]).modulate(zero);
}

/** A + T(d). At a free side, where the rows of A sum to zero, nothing diffuses out of the grid. */
export function withDiffusion(a: Stencil, d: BlockSymbol): Stencil {
  const gains = rowsOfSymbol(d, a.rowGrid);
  return mapRows(a, (row, c, place) => {
    const kept = onGrid(a, place, gains[c]);
    const isFree = !place.every(isFar) && Math.abs(sum(onGrid(a, place, row).values)) < 1e-6 * absoluteSum(row);
    const leak = isFree ? sum(kept.values) - sum(gains[c].values) : 0;
    return combineRows([
      [1, row],
      [1, gains[c]],
      [-leak, unitRow(c)],
    ]);
  });
}
