import { Grid, perDirection } from '@symgrid/sdk';

export const DIMENSION = {
  type: 'integer',
  min: 1,
  max: 3,
  default: 2,
  help: 'the number of space dimensions',
} as const;
export const BLOCKS = {
  type: 'integers',
  min: 1,
  default: [63],
  help: 'blocks (elements) in each direction, or one number for all',
} as const;
export const DEGREE = { type: 'integer', min: 1, max: 32, default: 2, help: 'the polynomial degree' } as const;
export const BOUNDARY = {
  type: 'choice',
  choices: ['toeplitz', 'dirichlet', 'periodic', 'neumann'],
  default: 'toeplitz',
  help: "the boundary condition; toeplitz cuts the symbol's matrix off",
} as const;
export const UNBOUNDED = { ...BOUNDARY, choices: ['toeplitz', 'periodic'] } as const;

export const COEFFICIENTS = {
  anisotropy: {
    type: 'numbers',
    positive: true,
    default: [1],
    help: 'the diffusion in each direction; one number is that of the last',
  },
  mass: { type: 'number', default: 0, help: 'σ in −Δu + σu' },
} as const;

export function diffusionOf(anisotropy: readonly number[], dimension: number): number[] {
  const all = perDirection(anisotropy, dimension, '-problem_anisotropy');
  return anisotropy.length === 1 ? all.fill(1, 0, -1) : all;
}

/** `stored` is the count of numbers that the problem keeps for each block, if it keeps any. */
export function blocksOf({ n, dim }: { readonly n: readonly number[]; readonly dim: number }, stored = 0): number[] {
  const blocks = perDirection(n, dim, '-problem_n');
  if (stored > 0) new Grid(blocks, stored).checkRoom(`this problem, at -problem_n ${n.join()},`);
  return blocks;
}
