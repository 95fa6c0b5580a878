import { createProblem, createSolver } from '@symgrid/library';
import { norm } from './dense.js';

/** One solve of the problem that the options describe, or of `operator` with `b`. */
export function run(options, { operator, b, plugins, ...settings } = {}) {
  const solver = createSolver(options, { plugins });
  try {
    return (operator ? solver.setOperator(operator) : solver).solve(b, settings);
  } finally {
    solver.dispose();
  }
}

/** A problem with its vectors written out, and a residual that owes nothing to the kernels. */
export function system(options) {
  const { operator, solution } = createProblem(options);
  const matrix = operator.toSparse();
  const product = (x) => {
    const y = new Float64Array(matrix.rows);
    matrix.apply(x, y);
    return y;
  };
  const exact = Float64Array.from({ length: matrix.rows }, (_, i) => solution(i));
  const b = product(exact);
  return { operator, matrix, exact, b, residual: (x) => norm(product(x).map((value, i) => value - b[i])) / norm(b) };
}
