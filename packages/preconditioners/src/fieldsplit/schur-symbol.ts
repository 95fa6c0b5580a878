// An approximate inverse of the Schur complement, from its symbol s(θ) = f₁₁ − f₁₀ f₀₀⁻¹ f₀₁. For Stokes flow s⁻¹ is smooth, and its
// first Fourier coefficients are a short stencil. A mass term adds a pole, which is that of L⁻¹.
import { cartesian, inner, range } from '@symgrid/algebra/arrays';
import { hermitianEigen } from '@symgrid/algebra/dense/hermitian';
import { accumulate, Matrix, phase } from '@symgrid/algebra/dense/matrix';
import { InputError } from '@symgrid/algebra/errors';
import { ScaledSymbol } from '@symgrid/algebra/spectra/scaled-symbol';
import { lattice, shifted } from '@symgrid/algebra/spectra/search';
import { minimaOf } from '@symgrid/algebra/spectra/zeros';
import { type Triple, triple } from '@symgrid/algebra/stencils/grid';
import { diagonalOf } from '@symgrid/algebra/stencils/row';
import type { SplitStencil } from '@symgrid/algebra/stencils/split-stencil';
import { Stencil } from '@symgrid/algebra/stencils/stencil';
import { rowsOfSymbol } from '@symgrid/algebra/stencils/symbol-rows';
import { wavesOn } from '@symgrid/algebra/stencils/waves';
import { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import { StencilOperator } from '@symgrid/operators/stencil/operator';
import type { SchurInverse } from './division.js';

/** By dimension: the samples along each direction, and the largest offset that is kept. */
const SAMPLES = [12, 6, 4];
const RADIUS = [2, 2, 1];
/** A coefficient below this share of the central one is dropped. */
const NEGLIGIBLE = 0.005;
/** The pole is worth a multigrid cycle if it makes this share of s⁻¹ for the smoothest wave of the grid. */
const WORTHWHILE = 0.6;

const ONE_AND_I = Matrix.build(1, 2, (_, j) => [1 - j, j]);

type SchurSymbol = (theta: readonly number[]) => Matrix;

export function schurSymbol(f: BlockSymbol, splits: SplitStencil): SchurSymbol {
  const [first, second] = [splits.symbolRows(0), splits.symbolRows(1)];
  return (theta) => {
    const a = f.evaluate(theta);
    const solved = invertible(a.pick(first, first).solve(a.pick(first, second)));
    return a.pick(second, second).minus(a.pick(second, first).times(solved));
  };
}

export function inverseFromSymbol(schurAt: SchurSymbol, lumped: StencilOperator): SchurInverse {
  const { dimension, blockSize, complex } = lumped.grid;
  const [{ theta: zero }] = minimaOf(lumped.symbol);
  const { g, basis } = ScaledSymbol.of(lumped.symbol);
  const v = basis.times(hermitianEigen(g.evaluate(zero)).vectors.pick(range(g.rows), [0]));
  const weight = poleOf(schurAt, lumped, zero, v);
  const points = lattice(
    zero.map(() => SAMPLES[dimension - 1]),
    0.5,
  ).map((theta) => shifted(theta, zero));
  const samples = points.map((theta) => {
    const inverse = invertible(schurAt(theta).inverse());
    return weight === 0 ? inverse : inverse.plus(invertible(lumped.symbol.evaluate(theta).inverse()), -weight);
  });
  const radius = RADIUS[dimension - 1];
  const terms = cartesian(zero.map(() => range(2 * radius + 1).map((j) => j - radius))).map((offset) => {
    const block = new Matrix(blockSize, blockSize);
    points.forEach((theta, k) => accumulate(block, samples[k], phase(-inner(offset, theta))));
    if (!complex) block.im.fill(0);
    return { offset, block: block.scale(1 / points.length) };
  });
  const largest = Math.max(...terms.map(({ block }) => block.norm()));
  const near = new BlockSymbol(terms.filter(({ block }) => block.norm() >= NEGLIGIBLE * largest));
  return {
    near: new StencilOperator(fittedToBoundary(near, lumped.stencil)),
    weight,
    smoothest: wavesOn(lumped.grid, zero, complex ? v.times(ONE_AND_I) : v),
    title: `${near.coefficients.length} Fourier coefficient(s) of its inverse symbol`,
  };
}

function invertible(result: Matrix | undefined): Matrix {
  if (result) return result;
  throw new InputError('the symbol of the first split, or its Schur complement, is singular');
}

/** β in s⁻¹ ≈ α + β/l, from the two smoothest waves. */
function poleOf(schurAt: SchurSymbol, { symbol, grid }: StencilOperator, zero: readonly number[], v: Matrix): number {
  const inverseOn = (a: Matrix): number => 1 / v.adjoint().times(a.times(v)).re[0];
  const [near, far] = [1, 2]
    .map((waves) => zero.map((angle) => angle + (waves * Math.PI) / Math.max(8, ...grid.shape)))
    .map((theta) => ({ s: inverseOn(schurAt(theta)), l: inverseOn(symbol.evaluate(theta)) }));
  const weight = (near.s - far.s) / (near.l - far.l);
  return near.l / far.l > 2 && (weight * near.l) / near.s > WORTHWHILE ? weight : 0;
}

/** A function at a wall has less support, and so a smaller Schur complement. The diagonal of L shows by how much. */
function fittedToBoundary(near: BlockSymbol, l: Stencil): Stencil {
  const grid = l.rowGrid;
  const interior = rowsOfSymbol(near, grid);
  const gain = (block: Triple, c: number): number => {
    const ratio = diagonalOf(l.interior[c], c) / diagonalOf(l.rowsAt(block)[c], c);
    return ratio > 0 && ratio < Infinity ? Math.sqrt(ratio) : 1;
  };
  const widened = (margin: Triple): Triple => triple((t) => margin[t] && margin[t] + RADIUS[grid.dimension - 1]);
  const margins = { head: widened(l.margins.head), tail: widened(l.margins.tail) };
  return new Stencil(grid, grid, l.step, margins, (place) =>
    interior.map(({ columns, values }, c) => ({
      columns,
      values: values.map((value, e) => {
        const [d0, d1, d2, column] = columns.slice(4 * e, 4 * e + 4);
        return gain(place, c) * value * gain([place[0] + d0, place[1] + d1, place[2] + d2], column);
      }),
    })),
  );
}
