// The iteration tables of Donatelli, Ferrari, Furci, Serra-Capizzano and Sesana (arXiv 1910.13792), as options.
import type { Count } from './counts.js';
import { INDEPENDENT } from './independent.js';
import { PUBLISHED } from './published.js';

/** The paper gives up here, and prints "4000+". */
const MAX_ITERATIONS = 4000;

export interface Cell {
  readonly table: string;
  readonly n: number;
  readonly z: number;
  readonly unknowns: number;
  readonly published: Count;
  /** The count of a separate SciPy implementation, where it has one. */
  readonly independent?: Count;
}

export interface PaperTable {
  readonly title: string;
  readonly options: Readonly<Record<string, string | number>>;
  /** In 1D the paper states all that decides a count. In 2D it does not state the right-hand side. */
  readonly exact: boolean;
  unknowns(n: number): number;
}

const COMMON = {
  problem_solution: 'sine',
  ksp_type: 'richardson',
  ksp_rtol: 1e-7,
  ksp_max_it: MAX_ITERATIONS,
  pc_mg_projector: 'pz',
  pc_mg_coarse_n: 3,
};
const GAUSS_SEIDEL = { mg_levels_smoother: 'gauss_seidel', mg_levels_smoother_sweep: 'forward' };
const JACOBI = {
  mg_levels_smoother: 'jacobi',
  mg_levels_down_smoother_omega: '7/8',
  mg_levels_up_smoother_omega: '7/12',
};

function line(method: 'Two-grid' | 'V-cycle', degree: number, smoother: 'Jacobi' | 'Gauss-Seidel'): PaperTable {
  return {
    title: `${method}, Q${degree} in 1D, ${smoother}`,
    options: {
      ...COMMON,
      ...(smoother === 'Jacobi' ? JACOBI : GAUSS_SEIDEL),
      ...(method === 'Two-grid' ? { pc_mg_levels: 2 } : {}),
      problem_dim: 1,
      problem_degree: degree,
      problem_bc: 'toeplitz',
    },
    exact: true,
    unknowns: (n) => degree * n,
  };
}

function square(degree: number): PaperTable {
  return {
    title: `V-cycle, Q${degree} in 2D, Gauss-Seidel`,
    options: { ...COMMON, ...GAUSS_SEIDEL, problem_degree: degree, pc_mg_coarse_n: 1 },
    exact: false,
    unknowns: (n) => (degree * n - 1) ** 2,
  };
}

export const TABLES: Readonly<Record<string, PaperTable>> = {
  'tgm-q2-jacobi': line('Two-grid', 2, 'Jacobi'),
  'tgm-q2-gs': line('Two-grid', 2, 'Gauss-Seidel'),
  'vcycle-q2-jacobi': line('V-cycle', 2, 'Jacobi'),
  'vcycle-q2-gs': line('V-cycle', 2, 'Gauss-Seidel'),
  'tgm-q3-gs': line('Two-grid', 3, 'Gauss-Seidel'),
  'tgm-q4-gs': line('Two-grid', 4, 'Gauss-Seidel'),
  'vcycle-q3-gs': line('V-cycle', 3, 'Gauss-Seidel'),
  'vcycle-q4-gs': line('V-cycle', 4, 'Gauss-Seidel'),
  'vcycle-q2-2d': square(2),
  'vcycle-q3-2d': square(3),
  'vcycle-dg': {
    title: 'V-cycle, staggered DG of degree 2 in 2D, Gauss-Seidel',
    options: { ...COMMON, ...GAUSS_SEIDEL, problem_type: 'staggered_dg' },
    exact: false,
    unknowns: (n) => 9 * n * n,
  },
};

export function cellsOf(table: string): Cell[] {
  return Object.entries(PUBLISHED[table]).flatMap(([n, counts]) =>
    counts.map((published, k) => ({
      table,
      n: Number(n),
      z: k + 1,
      unknowns: TABLES[table].unknowns(Number(n)),
      published: published!,
      independent: INDEPENDENT[table]?.[n]?.[k] ?? undefined,
    })),
  );
}

export function optionsOf({ table, n, z }: Cell): Record<string, string | number> {
  return { ...TABLES[table].options, problem_n: n, pc_mg_projector_z: z };
}

export function numberOf(count: Count): number {
  return count === '4000+' ? MAX_ITERATIONS : count;
}

/** Whether a count is right; undefined where there is nothing to hold it to. */
export function agrees({ table, published, independent }: Cell, computed: Count): boolean | undefined {
  if (TABLES[table].exact) return computed === published;
  return independent === undefined ? undefined : Math.abs(numberOf(computed) - numberOf(independent)) <= 1;
}
