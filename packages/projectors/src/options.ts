export const BOUNDARY = {
  type: 'choice',
  choices: ['adapt', 'truncate'],
  default: 'adapt',
  help: 'fit P to the boundary condition and the grid size, or cut it off as the paper does',
} as const;
