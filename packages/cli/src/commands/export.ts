import { InputError, type Problem, TOKENS, writeMatrix, writeSymbol, writeVector } from '@symgrid/core';
import { arrayOf, checkOutput, checkWritable, createContainer, resolve } from '@symgrid/core/internal';
import { type Command, EXIT } from '../command.js';
import { printJson, tell, warn } from '../terminal.js';

const OUTPUTS = {
  o: { type: 'string', help: 'a file for the matrix: .mtx, .petsc or .npy, and .gz after any' },
  o_rhs: { type: 'string', help: 'a file for the right-hand side: those, or .txt or .csv' },
  o_solution: { type: 'string', help: 'a file for the exact solution' },
  o_symbol: { type: 'string', help: 'a file for the symbol, as JSON' },
} as const;

export const command: Command = {
  usage: '[-o MATRIX] [-o_rhs FILE] [-o_solution FILE] [-o_symbol FILE] [problem options …]',

  declare({ options, registry }) {
    options.read(OUTPUTS);
    resolve(createContainer(registry, options), TOKENS.problem);
  },

  run({ options, registry, json }) {
    const files = options.read(OUTPUTS);
    const paths = Object.values(files).filter((path) => path !== undefined);
    if (paths.length === 0) throw new InputError(`name a file to write: symgrid export ${this.usage}`);
    if (new Set(paths).size < paths.length) throw new InputError('two of the outputs have the same file name');
    if (files.o !== undefined) checkOutput(files.o, 'matrix');
    for (const path of [files.o_rhs, files.o_solution]) if (path !== undefined) checkOutput(path, 'vector');
    if (files.o_symbol !== undefined) checkWritable(files.o_symbol);
    const problem = resolve(createContainer(registry, options), TOKENS.problem);
    const { operator, solution } = problem;
    if (files.o_symbol !== undefined && !operator.symbol) throw new InputError('this operator has no symbol to write');
    if (files.o_solution !== undefined && !solution)
      throw new InputError("this problem's exact solution is not known; symgrid solve -o computes it");
    [...(problem.warnings ?? []), ...options.unused()].forEach(warn);

    if (files.o !== undefined) writeMatrix(files.o, operator);
    if (files.o_rhs !== undefined) writeVector(files.o_rhs, rightHandSide(problem), operator.complex);
    if (files.o_solution !== undefined)
      writeVector(files.o_solution, arrayOf(solution!, operator, 'the solution'), operator.complex);
    if (files.o_symbol !== undefined) writeSymbol(files.o_symbol, operator.symbol!);
    if (json) printJson({ unknowns: operator.size, files: paths });
    else tell(`wrote ${paths.join(', ')} (${operator.size} unknowns)`);
    return EXIT.done;
  },
};

function rightHandSide({ operator, rhs, solution }: Problem): Float64Array {
  if (rhs) return arrayOf(rhs, operator, 'the right-hand side');
  const x = arrayOf(solution!, operator, 'the solution');
  const b = new Float64Array(x.length);
  operator.apply(x, b);
  return b;
}
