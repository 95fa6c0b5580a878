import { InputError, writeMatrix, writeSymbol } from '@symgrid/library';
import {
  checkOutput,
  checkWritable,
  describeUnused,
  wholeSymbolOf,
  writeProblemVector,
} from '@symgrid/library/command';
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

  declare({ options, workbench }) {
    options.read(OUTPUTS);
    workbench.declare('problem');
  },

  run({ options, workbench, json }) {
    const outputs = options.read(OUTPUTS);
    const paths = Object.values(outputs).filter((path) => path !== undefined);
    if (paths.length === 0) throw new InputError(`name a file to write: symgrid export ${this.usage}`);
    if (outputs.o !== undefined) checkOutput(outputs.o, 'matrix');
    for (const path of [outputs.o_rhs, outputs.o_solution]) if (path !== undefined) checkOutput(path, 'vector');
    if (outputs.o_symbol !== undefined) checkWritable(outputs.o_symbol);
    const { problem, unused } = workbench.problem();
    const { operator, solution } = problem;
    const symbol = outputs.o_symbol === undefined ? undefined : wholeSymbolOf(operator);
    if (outputs.o_symbol !== undefined && !symbol) throw new InputError('this operator has no symbol to write');
    if (outputs.o_solution !== undefined && !solution)
      throw new InputError("this problem's exact solution is not known; symgrid solve -o computes it");
    [...(problem.warnings ?? []), ...unused.map(describeUnused)].forEach(warn);

    if (outputs.o !== undefined) writeMatrix(outputs.o, operator);
    if (outputs.o_rhs !== undefined) writeProblemVector(outputs.o_rhs, problem, 'rhs');
    if (outputs.o_solution !== undefined) writeProblemVector(outputs.o_solution, problem, 'solution');
    if (outputs.o_symbol !== undefined) writeSymbol(outputs.o_symbol, symbol!);
    if (json) printJson({ unknowns: operator.size, files: paths });
    else tell(`wrote ${paths.join(', ')} (${operator.size} unknowns)`);
    return EXIT.done;
  },
};
