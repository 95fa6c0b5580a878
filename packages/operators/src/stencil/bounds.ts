// Bounds on a stencil's spectrum: the symbol's, raised where a boundary row is heavier than its interior fellow.
import { range } from '@symgrid/algebra/arrays';
import { hermitianEigenvalues, hermitianFunction } from '@symgrid/algebra/dense/hermitian';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { absoluteSum, diagonalOf, type Row } from '@symgrid/algebra/stencils/row';
import type { Stencil } from '@symgrid/algebra/stencils/stencil';
import { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import { symbolNorm } from '@symgrid/algebra/spectra/norm';
import { lattice } from '@symgrid/algebra/spectra/search';

/** Weights and Chebyshev intervals need three digits at most. */
const RESOLUTION = 0.03;

export function stencilNorm(a: Stencil, f: BlockSymbol): number {
  return symbolNorm(f, RESOLUTION) * excess(a, absoluteSum);
}

export function smallestStencilDiagonal(a: Stencil): number {
  return Math.min(...a.interior.map((row, component) => Math.abs(diagonalOf(row, component))));
}

/** Eigenvalues of D⁻¹f(θ): the least at a distance π/2 or more from the lowest point, and the largest anywhere. */
export function roughStencilSpectrum(a: Stencil, f: BlockSymbol, patch: 'point' | 'block'): [number, number] {
  const centre = f.coefficient(range(f.dimension).fill(0));
  const d = patch === 'block' ? centre : Matrix.build(f.rows, f.rows, (i, j) => (i === j ? centre.at(i, i) : 0));
  const root = hermitianFunction(d, (value) => (value === 0 ? 0 : 1 / Math.sqrt(Math.abs(value))));
  const scaled = BlockSymbol.constant(root, f.dimension).times(f).times(root);
  const high = symbolNorm(scaled, RESOLUTION) * excess(a, (row, c) => absoluteSum(row) / Math.abs(diagonalOf(row, c)));
  const samples = lattice(range(f.dimension).fill(4)).map((theta) =>
    Math.min(...hermitianEigenvalues(scaled.evaluate(theta)).map(Math.abs)),
  );
  return [samples.sort((x, y) => x - y)[1], high];
}

function excess(a: Stencil, weight: (row: Row, component: number) => number): number {
  const inside = a.interior.map(weight);
  const ratios = a.classes
    .all()
    .map((rows) => Math.max(...rows.map((row, c) => weight(row, c) / inside[c]).filter(Number.isFinite)));
  return Math.max(1, ...ratios);
}
