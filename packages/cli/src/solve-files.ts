import { type OptionValues, readVector, type Solver, type SolveResult, TOKENS } from '@symgrid/core';
import { resolve } from '@symgrid/core/internal';

export const VECTOR_OPTIONS = {
  rhs: { type: 'string', help: 'a file with the right-hand side: .npy, Matrix Market, PETSc binary, text or CSV' },
  x0: { type: 'string', help: 'a file with the first guess' },
} as const;

/** Solves the solver's problem, with the vectors that these files hold. */
export function solveFiles(solver: Solver, files: OptionValues<typeof VECTOR_OPTIONS>): SolveResult {
  const { operator } = resolve(solver.container, TOKENS.problem);
  // One process reads its files before the set-up, so that a fault in them shows at once.
  const shared = resolve(solver.container, TOKENS.communicator).size > 1;
  const [b, x0] = [files.rhs, files.x0].map((path) =>
    path === undefined ? undefined : readVector(path, operator, shared ? solver.part() : undefined),
  );
  return solver.solve(b, { x0, x: b });
}
