import { BlockSymbol, defineComponent, Grid, perDirection, type Problem } from '@symgrid/sdk';
import { BLOCKS, blocksOf, DIMENSION } from './grid-options.js';
import { placeOf } from './indices.js';
import { pointwiseDistance } from './integration.js';
import { type Discretise, discretised, everywhere, kronecker, scaled } from './tensor.js';

export const convectionDiffusion = defineComponent({
  name: 'convection_diffusion',
  help: '−νΔu + w·∇u + σu by finite differences, with u = 0 on the boundary',
  options: {
    dim: DIMENSION,
    n: BLOCKS,
    wind: { type: 'numbers', default: [1], help: 'w in each direction, or one number for all' },
    diffusion: { type: 'number', positive: true, default: 1, help: 'ν' },
    mass: { type: 'number', min: 0, default: 0, help: 'σ' },
    scheme: { type: 'choice', choices: ['upwind', 'central'], default: 'upwind', help: 'the differences for w·∇u' },
    source: {
      type: 'choice',
      choices: ['sine'],
      help: 'a source with a known smooth solution on the unit cube; without a source the grid spacing is 1',
    },
  },
  create(options): Problem {
    const { dim, diffusion, mass, scheme, source } = options;
    const [points, wind] = [blocksOf(options), perDirection(options.wind, dim, '-problem_wind')];
    const spacing = points.map((n) => (source ? 1 / (n + 1) : 1));
    const lineOf = (h: number, t: number): BlockSymbol => {
      const flow = wind[t] / (2 * h);
      const spread = diffusion / h ** 2 + (scheme === 'upwind' ? Math.abs(flow) : 0);
      return BlockSymbol.scalar([flow - spread, 2 * spread + mass / dim, -flow - spread]);
    };
    const discretise: Discretise = ({ blockSize }, scales, volume) => {
      const terms = spacing.flatMap((h, t) =>
        kronecker(spacing.map((_, s) => [everywhere(s === t ? lineOf(h * scales[t], t) : BlockSymbol.scalar([1]))])),
      );
      return blockSize === 1 ? scaled(terms, volume) : undefined;
    };
    const operator = discretised(discretise, new Grid(points));
    const peclet = Math.max(...wind.map((w, t) => (Math.abs(w) * spacing[t]) / (2 * diffusion)));
    const wiggles = `the cell Péclet number is ${peclet.toPrecision(2)}, and above 1 central differences oscillate at layers; -problem_scheme upwind does not`;
    const warnings = scheme === 'central' && peclet > 1 ? [wiggles] : [];
    if (!source) return { operator, warnings };

    const anglesOf = (index: number): number[] => placeOf(index, points).map((i, t) => Math.PI * (i + 1) * spacing[t]);
    const wave = (angles: readonly number[], turned = -1): number =>
      angles.reduce((value, angle, t) => value * (t === turned ? Math.cos(angle) : Math.sin(angle)), 1);
    const rhs = (index: number): number => {
      const angles = anglesOf(index);
      const carried = wind.reduce((total, w, t) => total + Math.PI * w * wave(angles, t), 0);
      return (dim * diffusion * Math.PI ** 2 + mass) * wave(angles) + carried;
    };
    return { operator, warnings, rhs, l2Error: (x) => pointwiseDistance(x, (i) => wave(anglesOf(i)), spacing) };
  },
});
