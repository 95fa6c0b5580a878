// Interpolation for one unknown on each edge, or each face, of a cell. It commutes with differences: a coarse gradient
// becomes a fine gradient, and a coarse curl a fine curl.
import { BlockSymbol, hermitianEigen, Matrix, ScaledSymbol } from '@symgrid/sdk';
import type { Point } from './low-points.js';
import { splineWeights } from './splines.js';
import { count } from './offsets.js';

/** An eigenvalue counts as null if the next is this many times as large. */
const SEPARATED = 12;

/** Component k is a spline of one order less along direction k if it lies on edges, and across it if on faces. */
export interface Staggering {
  readonly on: 'edges' | 'faces';
  /** Its columns are the components. */
  readonly basis: Matrix;
}

/** Undefined unless f, along each axis through the centre, annihilates one component or all but one. */
export function staggeringOf(f: BlockSymbol, centre: Point): Staggering | undefined {
  const { g, basis } = ScaledSymbol.of(f);
  const d = f.dimension;
  if (f.rows !== d || d < 2) return undefined;
  const onAxes = centre.map((angle, k) => g.evaluate(centre.with(k, angle + Math.PI)));
  for (const on of ['edges', 'faces'] as const) {
    const spectra = onAxes.map((own, k) =>
      hermitianEigen(on === 'edges' ? own : onAxes.filter((_, l) => l !== k).reduce((a, b) => a.plus(b))),
    );
    if (spectra.some(({ values }) => values[1] < SEPARATED * values[0])) continue;
    const components = Matrix.build(d, d, (i, k) => spectra[k].vectors.at(i, 0));
    if (hermitianEigen(components.adjoint().times(components)).values[0] > 1e-3)
      return { on, basis: basis.times(components) };
  }
  return undefined;
}

/** `order` is that of the splines whose differences the components are. The coarse basis is the fine one. */
export function staggeredSymbol(f: BlockSymbol, centre: Point, { on, basis }: Staggering, order: number): BlockSymbol {
  const d = f.dimension;
  const isLower = (k: number, l: number): boolean => (k === l) === (on === 'edges');
  const places = placesOf(BlockSymbol.constant(basis.adjoint(), d).times(f).times(basis));
  const orders = count(d).map((k) => count(d).map((l) => order - Number(isLower(k, l))));
  // A coarse unknown at the place s of its block lies at 2s on the fine grid, which is s from its like there.
  const starts = places.map((place, k) => place.map((s, l) => s - orders[k][l] / 2));
  const origin = count(d).map((l) => {
    const middle = places.reduce((total, place) => total + place[l], 0) / d;
    return starts[0][l] - Math.round(starts[0][l] - middle);
  });
  const inverse = basis.inverse()!;
  return count(d)
    .map((k) =>
      count(d)
        .map((l) => BlockSymbol.scalar(splineWeights(orders[k][l]), Math.round(starts[k][l] - origin[l])))
        .reduce((a, b) => a.tensor(b))
        .times(basis.pick(count(d), [k]).times(inverse.pick([k], count(d)))),
    )
    .reduce((a, b) => a.plus(b))
    .modulate(centre);
}

/** Where each component lies, from the first: its couplings with that are centred there. */
function placesOf(f: BlockSymbol): number[][] {
  return count(f.rows).map((k) => {
    const weights = f.coefficients.map(({ block }) => Math.hypot(...block.at(0, k)) ** 2);
    const total = weights.reduce((a, b) => a + b);
    return count(f.dimension).map(
      (l) =>
        Math.round((2 * f.coefficients.reduce((sum, { offset }, c) => sum + weights[c] * offset[l], 0)) / total) / 2,
    );
  });
}
