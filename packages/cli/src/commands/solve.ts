import { readVector, type SolveResult, TOKENS, writeVector } from '@symgrid/core';
import { checkWritable, resolve, Solver } from '@symgrid/core/internal';
import { type Command, EXIT } from '../command.js';
import { aligned, print, printJson, tell, warn } from '../terminal.js';

const FILE_OPTIONS = {
  rhs: { type: 'string', help: 'a file with the right-hand side' },
  x0: { type: 'string', help: 'a file with the first guess' },
  o: { type: 'string', help: 'a file to write the solution to' },
} as const;

export const command: Command = {
  usage: '[-option value …]',

  declare({ options, registry }) {
    options.read(FILE_OPTIONS);
    new Solver(registry, options, print).setUp().dispose();
  },

  run({ options, registry, json }) {
    const files = options.read(FILE_OPTIONS);
    if (files.o !== undefined) checkWritable(files.o);
    const solver = new Solver(registry, options, json ? tell : print);
    solver.on('warning', warn);
    const { operator } = resolve(solver.container, TOKENS.problem);
    const [b, x0] = [files.rhs, files.x0].map((path) => (path === undefined ? undefined : readVector(path, operator)));
    const result = solver.solve(b, { x0, x: b });
    if (files.o !== undefined) writeVector(files.o, result.x, operator.complex);
    if (json) printJson({ ...result, x: undefined });
    else print(summary(result));
    solver.dispose();
    return result.converged ? EXIT.done : EXIT.failed;
  },
};

function summary(result: SolveResult): string {
  const { unknowns, converged, reason, iterations, relativeResidual, setupSeconds, solveSeconds, threads } = result;
  return aligned([
    ['unknowns', String(unknowns)],
    ['result', `${converged ? 'converged' : 'did not converge'} (${reason})`],
    ['iterations', String(iterations)],
    ['relative residual', relativeResidual.toExponential(2)],
    ...(result.l2Error === undefined ? [] : [['L² error', result.l2Error.toExponential(4)] as const]),
    [
      'time',
      `${setupSeconds.toFixed(3)} s set-up + ${solveSeconds.toFixed(3)} s solve, on ${threads} ${threads === 1 ? 'thread' : 'threads'}`,
    ],
  ]);
}
