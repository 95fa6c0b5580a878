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
