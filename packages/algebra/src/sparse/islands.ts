// An island is a region that only weak couplings hold. A constant error on it leaves almost no residual in any row, and a
// preconditioner may miss it. But the sum of its rows' residuals is the flux through those couplings, which shows the error.
import type { SparseMatrix } from './sparse-matrix.js';
import { UnionFind } from './union-find.js';

/** Of the larger diagonal entry. A stronger hold shows in the residual. */
const WEAK = 1e-4;

/** Gives, for a residual r, the largest of Galerkin's corrections zᵀr / zᵀAz, where z is 1 on an island. */
export function islandError(a: SparseMatrix): (r: Float64Array) => number {
  const { rows, rowStarts, columnIndices, values } = a;
  const [diagonal, regions] = [a.diagonal().map(Math.abs), new UnionFind(rows)];
  for (let i = 0; i < rows; i++) {
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
      const j = columnIndices[k];
      if (Math.abs(values[k]) > WEAK * Math.max(diagonal[i], diagonal[j])) regions.join(i, j);
    }
  }
  const [energies, holds] = [new Float64Array(rows), new Float64Array(rows)];
  for (let i = 0; i < rows; i++) {
    const root = regions.rootOf(i);
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
      if (regions.rootOf(columnIndices[k]) === root) energies[root] += values[k];
      else holds[root] += Math.abs(values[k]);
    }
  }
  return (r) => {
    const fluxes = new Float64Array(rows);
    for (let i = 0; i < rows; i++) fluxes[regions.rootOf(i)] += r[i];
    // The energy is a sum that nearly cancels, so the couplings themselves bound it from below.
    return fluxes.reduce(
      (most, flux, i) =>
        holds[i] > 0 ? Math.max(most, Math.abs(flux) / Math.max(Math.abs(energies[i]), holds[i])) : most,
      0,
    );
  };
}
