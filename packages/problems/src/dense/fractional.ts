import { defineComponent, denseToeplitz, type Problem } from '@symgrid/sdk';
import { BLOCKS, blocksOf, COEFFICIENTS, diffusionOf, DIMENSION, UNBOUNDED } from '../grid-options.js';

export const fractional = defineComponent({
  name: 'fractional',
  help: 'Riesz diffusion, the sum of −∂^α/∂|x|^α over the directions, by fractional centred differences with spacing 1',
  options: {
    dim: DIMENSION,
    n: BLOCKS,
    order: { type: 'number', positive: true, max: 2, default: 1.5, help: 'α; 2 is the Laplacian' },
    bc: UNBOUNDED,
    anisotropy: COEFFICIENTS.anisotropy,
    mass: { ...COEFFICIENTS.mass, help: 'the multiple of u that is added, as in a time step' },
  },
  create(options): Problem {
    const { dim, order, bc, anisotropy, mass } = options;
    const [n, diffusion] = [blocksOf(options, 3), diffusionOf(anisotropy, dim)];
    if (bc === 'periodic') {
      const f = (...theta: number[]): number =>
        theta.reduce((total, angle, k) => total + diffusion[k] * Math.abs(2 * Math.sin(angle / 2)) ** order, mass);
      return { operator: denseToeplitz(f, { n, periodic: true }) };
    }
    const column = new Float64Array(n.reduce((total, blocks) => total * blocks));
    column[0] = mass;
    for (let k = dim - 1, stride = 1; k >= 0; stride *= n[k--]) {
      // g_j = (−1)ʲ Γ(α + 1) / (Γ(α/2 − j + 1) Γ(α/2 + j + 1)), whose symbol is |2 sin(θ/2)|^α.
      let g = (diffusion[k] * gamma(order + 1)) / gamma(order / 2 + 1) ** 2;
      for (let j = 0; j < n[k]; g *= (j - order / 2) / (++j + order / 2)) column[j * stride] += g;
    }
    return { operator: denseToeplitz(column, { n }) };
  },
});

/** Stirling's series, taken where it is exact to rounding. */
function gamma(x: number): number {
  if (x < 16) return gamma(x + 1) / x;
  const series =
    [1 / 1188, -1 / 1680, 1 / 1260, -1 / 360, 1 / 12].reduce((total, term) => total / (x * x) + term, 0) / x;
  return Math.sqrt((2 * Math.PI) / x) * x ** x * Math.exp(-x) * Math.exp(series);
}
