// −∇·(k∇u) + σu by differences of second order. Two neighbours are joined by the harmonic mean of their coefficients.
import { elementOperator, type Grid, Matrix, type Operator } from '@symgrid/sdk';
import { cellValues, POSITIVE } from './cell-values.js';
import { forEachCell, product, stridesOf } from './indices.js';

/** Without `walls`, nothing flows through the ends of the lines; with them, u is 0 one step beyond. */
export function varyingDifferences(
  grid: Grid,
  coefficient: unknown,
  diffusion: readonly number[],
  mass: number,
  walls: boolean,
): Operator {
  const { shape, dimension } = grid;
  const { periodic } = grid.axes[0];
  const centres = shape.map((n) => Array.from({ length: n }, (_, i) => (walls ? (i + 1) / (n + 1) : (i + 0.5) / n)));
  const k = cellValues('-problem_coefficient', coefficient, { noun: 'point', centres }, POSITIVE);

  // An element is the corner of a point with the points before it. Each of its matrices joins the point to one of those.
  const point = 2 ** dimension - 1;
  const outer = (v: (node: number) => number): Matrix => Matrix.build(point + 1, point + 1, (i, j) => v(i) * v(j));
  const matrices = shape.map((_, t) =>
    outer((node) => Number(node === point) - Number(node === point - 2 ** (dimension - 1 - t))),
  );
  if (mass !== 0) matrices.push(outer((node) => Number(node === point)));

  const padded = shape.map((n) => n + Number(!periodic));
  const [strides, paddedStrides] = [shape, padded].map(stridesOf);
  const factors = new Float64Array(matrices.length * product(padded));
  forEachCell(shape, (cell, index) => {
    let at = 0;
    for (let t = 0; t < dimension; t++) at += matrices.length * cell[t] * paddedStrides[t];
    for (let t = 0; t < dimension; t++) {
      const before = index - strides[t] + (cell[t] === 0 ? shape[t] * strides[t] : 0);
      if (cell[t] > 0 || periodic) factors[at + t] = (2 * diffusion[t]) / (1 / k[index] + 1 / k[before]);
      else if (walls) factors[at + t] = diffusion[t] * k[index];
      if (walls && cell[t] === shape[t] - 1)
        factors[at + matrices.length * paddedStrides[t] + t] = diffusion[t] * k[index];
    }
    if (mass !== 0) factors[at + dimension] = mass;
  });
  return elementOperator(grid, { matrices, factors });
}
