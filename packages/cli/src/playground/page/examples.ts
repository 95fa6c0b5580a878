import type { Values } from '../messages.js';

/** What a problem that is typed starts with. */
export const STARTING_TEXTS: Values = {
  symbol: `# Quadratic elements in one dimension
hermitian: true
coefficients:
  - offset: [0]
    block: [[16/3, -8/3], [-8/3, 14/3]]
  - offset: [1]
    block: [[0, -8/3], [0, 1/3]]
`,
  symbol_formula: '(2 - 2*cos(t))^2',
};

export const EXAMPLES: Readonly<Record<string, Values>> = {
  "The paper's method": {
    problem_dim: '1',
    problem_bc: 'toeplitz',
    problem_solution: 'sine',
    pc_mg_projector: 'pz',
    mg_levels_smoother: 'sor',
    ksp_type: 'richardson',
  },
  'The defaults, in two dimensions': { problem_n: '31', problem_source: '1' },
  'A symbol of your own': { problem_type: 'symbol', rhs_constant: '1' },
  'A formula of your own': { problem_type: 'formula', rhs_constant: '1' },
  'A lid-driven cavity': { problem_type: 'stokes', problem_n: '16', problem_source: 'cavity' },
};

/** One that suits any boundary condition. */
export function smoothLoad(problem: string): Values {
  return problem === 'stokes' ? { problem_source: 'cavity' } : { problem_solution: 'sine' };
}
