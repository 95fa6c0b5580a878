import { defineComponent, InputError, type Operator, type Problem, readMatrix, findStructure } from '@symgrid/core';

export const matrixProblem = defineComponent({
  name: 'matrix',
  help: "a user's matrix, whose grid and symbol are found from its entries",
  selectedBy: 'matrix',
  optionPrefix: '',
  options: {
    matrix: { type: 'string', help: "a matrix file: Matrix Market, PETSc binary, .npy or SciPy's .npz" },
    matrix_grid: {
      type: 'integers',
      min: 1,
      choices: ['none'],
      help: 'its blocks, elements or nodes in each direction, in place of a guess',
    },
    matrix_block_size: { type: 'integer', min: 1, max: 1024, help: 'its unknowns per block, in place of a guess' },
  },
  create({ matrix: path, matrix_grid: grid, matrix_block_size: blockSize }): Problem {
    if (path === undefined) throw new InputError('the problem "matrix" needs -matrix FILE');
    const { operator: plain, rhs } = readMatrix(path);
    const operator = grid === 'none' ? plain : findStructure(plain, { grid, blockSize });
    return { operator, rhs, nullSpace: rowsSumToZero(plain) ? [() => 1] : undefined };
  },
});

/** As with Neumann or periodic ends. */
function rowsSumToZero(operator: Operator): boolean {
  const a = operator.toSparse!();
  for (let row = 0; row < a.rows; row++) {
    let [sum, size] = [0, 0];
    a.visitRow(row, (_, value) => ([sum, size] = [sum + value, size + Math.abs(value)]));
    if (Math.abs(sum) > 1e-14 * size) return false;
  }
  return true;
}
