import { BlockSymbol, type BoundaryCorrection, defineComponent, Grid, InputError, type Problem } from '@symgrid/sdk';
import { IN_CODE } from './cell-values.js';
import { BLOCKS, blocksOf, BOUNDARY, COEFFICIENTS, diffusionOf, DIMENSION } from './grid-options.js';
import { discretised, everywhere, laplacian, rescaled } from './tensor.js';
import { varyingDifferences } from './varying-fd.js';

export const laplaceFd = defineComponent({
  name: 'laplace_fd',
  help: 'the Laplacian by central differences, with spacing 1',
  options: {
    dim: DIMENSION,
    n: BLOCKS,
    order: { type: 'integer', min: 2, max: 16, default: 2, help: 'the order of accuracy, an even number' },
    bc: BOUNDARY,
    ...COEFFICIENTS,
    coefficient: {
      type: 'any',
      inCode: IN_CODE,
      help: 'k in −∇·(k∇u): a .npy file or an array with a number for each point, or in code a function on the unit cube',
    },
  },
  create(options): Problem {
    const { dim, order, bc, anisotropy, mass, coefficient } = options;
    if (order % 2 !== 0) throw new InputError(`-problem_order must be even, not ${order}`);
    const grid = new Grid(
      blocksOf(options, coefficient === undefined ? 0 : 1).map((blocks) => ({ blocks, periodic: bc === 'periodic' })),
    );
    if (coefficient !== undefined) {
      if (order !== 2)
        throw new InputError(
          `-problem_coefficient needs differences of order 2, not ${order}; for higher orders use fem`,
        );
      const held = bc === 'dirichlet' || bc === 'toeplitz';
      const operator = varyingDifferences(grid, coefficient, diffusionOf(anisotropy, dim), mass, held);
      return { operator, nullSpace: held || mass !== 0 ? undefined : [() => 1] };
    }
    const weights = secondDifference(order / 2);
    const walls = bc === 'dirichlet' || bc === 'neumann';
    const fits = ({ shape, blockSize }: Grid): boolean =>
      blockSize === 1 && (!walls || Math.min(...shape) >= order / 2);
    if (!fits(grid)) throw new InputError(`differences of order ${order} need -problem_n of at least ${order / 2}`);
    const line = [
      everywhere(BlockSymbol.scalar([...weights.slice(1).reverse(), ...weights])),
      ...(walls ? reflections(weights, bc) : []),
    ];
    const [unit, diffusion] = [[everywhere(BlockSymbol.scalar([1]))], diffusionOf(anisotropy, dim)];
    const operator = discretised(
      (own, scales, volume) =>
        fits(own) ? laplacian(line, unit, rescaled(diffusion, scales, volume), mass * volume) : undefined,
      grid,
    );
    return { operator, nullSpace: bc === 'neumann' && mass === 0 ? [() => 1] : undefined };
  },
});

/** The weights of −d²/dx² at distances 0 to w: c_j = 2(−1)ʲ w!² / (j² (w − j)! (w + j)!). */
function secondDifference(w: number): number[] {
  const weights = [0];
  for (let j = 1, ratio = 1; j <= w; j++) {
    ratio *= -(w - j + 1) / (w + j);
    weights.push((2 * ratio) / j ** 2);
    weights[0] -= 2 * weights[j];
  }
  return weights;
}

/** Points beyond a wall are mirror images: odd about the point −1 for Dirichlet, and even about −½ for Neumann. */
function reflections(weights: readonly number[], bc: 'dirichlet' | 'neumann'): BoundaryCorrection[] {
  const [sign, mirror] = bc === 'dirichlet' ? [-1, -2] : [1, -1];
  return weights.flatMap((weight, j) =>
    Array.from({ length: Math.max(0, j + mirror + 1) }, (_, row) => {
      const offset = row - (mirror - (row - j));
      return [
        { at: [row], symbol: BlockSymbol.scalar([sign * weight], offset) },
        { at: [-1 - row], symbol: BlockSymbol.scalar([sign * weight], -offset) },
      ];
    }).flat(),
  );
}
