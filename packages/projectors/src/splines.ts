import { BlockSymbol } from '@symgrid/core';

/** The refinement mask of the B-spline of this order, which sums to 2: order 2 is 1 + cos θ. */
function mask(order: number): BlockSymbol {
  let weights = [2];
  for (let k = 0; k < order; k++) weights = [...weights, 0].map((weight, i) => (weight + (weights[i - 1] ?? 0)) / 2);
  return BlockSymbol.scalar(weights);
}

/** The scalar symbol that vanishes to this order at the mirror points of `zero`, in the directions that are halved. */
export function splineSymbol(halve: readonly boolean[], order: number, zero?: readonly number[]): BlockSymbol {
  const p = halve.map((yes) => (yes ? mask(order) : BlockSymbol.scalar([1]))).reduce((a, b) => a.tensor(b));
  return zero ? p.modulate(zero) : p;
}
