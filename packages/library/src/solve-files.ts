import { InputError } from '@symgrid/algebra/errors';
import type { Problem } from '@symgrid/core/interfaces';
import type { Options } from '@symgrid/core/options/options';
import { resolve, TOKENS } from '@symgrid/core/plugins/tokens';
import { hearWarnings } from '@symgrid/formats/files/files';
import type { Columns } from '@symgrid/formats/matrices/columns';
import { readStoredColumns } from '@symgrid/formats/matrices/matrix-file';
import { readColumns } from '@symgrid/formats/matrices/vector-file';
import { solveColumns, type Solved } from './solve-columns.js';
import type { Solver } from '@symgrid/core/solver/solver';

export const VECTOR_OPTIONS = {
  rhs: {
    type: 'string',
    help: 'a file with the right-hand side, or several as columns: any format of -matrix, text or CSV',
  },
  x0: { type: 'string', help: 'a file with the first guess, or one for each right-hand side' },
} as const;

/** Solves the solver's problem, with the vectors in the files that the options name. */
export function solveFiles(solver: Solver, options: Options): Solved {
  const heard: string[] = [];
  const before = hearWarnings(
    (message) => heard.includes(message) || (heard.push(message) && solver.emit('warning', message)),
  );
  try {
    const { result, ...rest } = readAndSolve(solver, options);
    return { ...rest, result: { ...result, warnings: [...heard, ...result.warnings] } };
  } finally {
    hearWarnings(before);
  }
}

function readAndSolve(solver: Solver, options: Options): Solved {
  const files = options.read(VECTOR_OPTIONS);
  const problem = resolve(solver.container, TOKENS.problem);
  const { operator } = problem;
  const complex = operator.complex === true;
  // One process reads its files before the set-up, so that a fault in them shows at once.
  const shared = resolve(solver.container, TOKENS.communicator).size > 1;
  const read = (path: string, role: 'rhs' | 'guess'): Columns =>
    readColumns(path, operator, role, shared ? solver.part() : undefined);
  const b = files.rhs === undefined ? storedWithMatrix(problem, options) : read(files.rhs, 'rhs');
  const x0 = files.x0 === undefined ? undefined : read(files.x0, 'guess');

  const [count, guesses] = [b, x0].map((columns) => columns?.vectors.length ?? 1);
  if (shared && b && (count > 1 || b.complex !== complex))
    throw new InputError('several processes solve for one right-hand side at a time, and a real one if the system is');
  if (guesses !== 1 && guesses !== count)
    throw new InputError(`${files.x0}: it has ${guesses} first guesses, for ${count} right-hand side(s)`);
  if (x0?.complex && !(b?.complex ?? complex))
    throw new InputError(`${files.x0}: the first guess is complex, but the system and its right-hand side are real`);
  if (b) return solveColumns(solver, b, x0, complex);
  const result = solver.solve(undefined, { x0: x0?.vectors[0] });
  return { result, x: { vectors: [result.x], complex }, worst: 0, madeUp: !problem.rhs && options.has('matrix') };
}

/** A problem holds one right-hand side of its operator's type, but its matrix file may hold others. */
function storedWithMatrix({ operator, rhs }: Problem, options: Options): Columns | undefined {
  const { problem_type: type, matrix } = options.resolved();
  return rhs || type !== 'matrix' || typeof matrix !== 'string' ? undefined : readStoredColumns(matrix, operator);
}
