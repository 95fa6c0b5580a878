// A sum of Kronecker products is diagonal in a product basis S₀ ⊗ S₁ ⊗ S₂ if one congruence makes all the factors of a
// direction diagonal. That holds where they span two Hermitian matrices, one of them definite: a stiffness and a mass.
import { sum } from '../arrays.js';
import { hermitianEigen, hermitianFunction } from './hermitian.js';
import { diagonalEntries, diagonalMatrix, Matrix } from './matrix.js';
import { mapTrain, type Train } from './tensor-train.js';

/** What is left off the diagonal counts as rounding up to this share. */
const DIAGONAL = 1e-10;

/** Sᴴ F S is diagonal for each factor F of one direction. */
export interface Eigenbasis {
  readonly vectors: Matrix;
  /** The diagonal of each. */
  readonly values: readonly (readonly number[])[];
}

/** The weights of each direction's factors in the trace over the other two, which is definite if the whole is. */
export function traceWeights(train: Train<Matrix>): Train<number> {
  const [first, middle, last] = mapTrain(train, (factor) => sum(diagonalEntries(factor)));
  return [
    first.map((_, a) => sum(last.map((trace, c) => middle[a * last.length + c] * trace))),
    first.flatMap((left) => last.map((right) => left * right)),
    last.map((_, c) => sum(first.map((trace, a) => trace * middle[a * last.length + c]))),
  ];
}

/** Undefined unless the weighted sum is definite, and the factors share a basis. */
export function eigenbasis(factors: readonly Matrix[], weights: readonly number[]): Eigenbasis | undefined {
  const combined = (matrices: readonly Matrix[], weight: (k: number) => number): Matrix =>
    matrices.reduce((total, matrix, k) => total.plus(matrix, weight(k)), matrices[0].scale(0));
  const definite = combined(factors, (k) => weights[k]);

  const sign = Math.sign(definite.re[0]);
  const units = diagonalMatrix(diagonalEntries(definite).map((value) => (sign * value) ** -0.5));
  const scaled = units.times(definite).times(units).scale(sign);
  const root = units.times(hermitianFunction(scaled, (value, most) => (value > 1e-13 * most ? value ** -0.5 : NaN)));
  if (!Number.isFinite(root.norm())) return undefined;
  const inBasis = (basis: Matrix): Matrix[] => factors.map((factor) => basis.adjoint().times(factor).times(basis));
  const reduced = inBasis(root);
  const largest = Math.max(...reduced.map((factor) => factor.norm()));
  // Any mixture that is no multiple of the identity will do. A factor that is only rounding must stay small in it.
  const mixture = combined(reduced, (k) => Math.sqrt(k + 2) ** (k + 1) / (reduced[k].norm() + 1e-4 * largest));
  const vectors = root.times(hermitianEigen(mixture).vectors);
  const diagonals = inBasis(vectors);
  const values = diagonals.map(diagonalEntries);
  const isDiagonal = (matrix: Matrix, k: number): boolean =>
    matrix.minus(diagonalMatrix(values[k])).norm() <= DIAGONAL * largest;
  return diagonals.every(isDiagonal) ? { vectors, values } : undefined;
}

/** The diagonal of the whole sum in the product of these bases. */
export function productSpectrum([first, middle, last]: readonly Eigenbasis[]): Float64Array {
  const [n0, n1, n2] = [first, middle, last].map(({ vectors }) => vectors.columns);
  const spectrum = new Float64Array(n0 * n1 * n2);
  middle.values.forEach((between, k) => {
    const left = first.values[Math.floor(k / last.values.length)];
    const right = last.values[k % last.values.length];
    for (let i = 0, at = 0; i < n0; i++)
      for (let j = 0; j < n1; j++) for (let l = 0; l < n2; l++) spectrum[at++] += left[i] * between[j] * right[l];
  });
  return spectrum;
}
