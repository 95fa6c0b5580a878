import {
  defineComponent,
  type FileInput,
  findStructure,
  InputError,
  type Operator,
  type Problem,
  readCoordinates,
  readMatrix,
  readVector,
  readVectors,
} from '@symgrid/sdk';

/** A v may be this large against |A||v|, as v may have been stored in single precision. */
const NULL = 1e-5;

export const matrixProblem = defineComponent({
  name: 'matrix',
  help: "a user's matrix, whose grid and symbol are found from its entries",
  selectedBy: 'matrix',
  optionPrefix: '',
  options: {
    matrix: {
      type: 'any',
      inCode: 'FileInput',
      help: 'a matrix file: Matrix Market, PETSc binary, MATLAB, Harwell-Boeing, .npy or .npz; FILE:NAME picks a variable',
    },
    matrix_grid: {
      type: 'integers',
      min: 1,
      choices: ['none'],
      help: 'its blocks, elements or nodes in each direction, in place of a guess',
    },
    matrix_block_size: { type: 'integer', min: 1, max: 1024, help: 'its unknowns per block, in place of a guess' },
    matrix_coordinates: {
      type: 'any',
      inCode: 'FileInput',
      help: 'a file with the place of each unknown as a row, from which a grid is found in any order of the unknowns',
    },
    matrix_fields: {
      type: 'any',
      inCode: 'FileInput',
      help: 'a file with a whole number for each unknown, which names its physical quantity',
    },
    matrix_near_null_space: {
      type: 'any',
      inCode: 'FileInput',
      help: 'a file with vectors of little energy in its columns, for algebraic multigrid',
    },
    matrix_mirror: {
      type: 'choice',
      choices: ['symmetric', 'hermitian', 'none'],
      help: 'complete a matrix that is stored as one triangle; none says that it is triangular',
    },
    matrix_null_space: {
      type: 'any',
      inCode: 'FileInput',
      help: 'a file with a basis of its null space, a vector in each column',
    },
  },
  create(options): Problem {
    const { matrix: file, matrix_grid: grid, matrix_block_size: blockSize, matrix_mirror: mirror } = options;
    if (file === undefined) throw new InputError('the problem "matrix" needs -matrix FILE');
    const {
      operator: plain,
      rhs,
      upperTriangle,
    } = readMatrix(file as FileInput, { mirror: mirror === 'none' ? undefined : mirror });
    const nullSpace = nullSpaceOf(plain, options.matrix_null_space as FileInput | undefined);
    const read = <T>(input: unknown, reader: (from: FileInput, shape: { size: number }) => T): T | undefined =>
      input === undefined ? undefined : reader(input as FileInput, { size: plain.size });
    const operator = findStructure(plain, {
      grid: grid === 'none' ? [] : grid,
      blockSize,
      coordinates: read(options.matrix_coordinates, readCoordinates),
      fields: read(options.matrix_fields, (from, shape) => readVector(from, shape)),
      nearNullSpace: read(options.matrix_near_null_space, readVectors),
    });
    const triangle =
      `${nameOf(file, 'the matrix')} holds only an upper triangle, as PETSc writes a symmetric (SBAIJ) matrix, and that triangle is what is solved; ` +
      'if it is half of the matrix, add -matrix_mirror symmetric';
    return { operator, rhs, nullSpace, ...(upperTriangle && !mirror && { warnings: [triangle] }) };
  },
});

function nameOf(file: unknown, otherwise: string): string {
  return typeof file === 'string' ? file : otherwise;
}

function nullSpaceOf(operator: Operator, file: FileInput | undefined): Problem['nullSpace'] {
  if (file === undefined) return undefined;
  const vectors = readVectors(file, operator);
  vectors.forEach((v, k) => {
    const row = firstRowThatSees(operator, v);
    if (row < 0) return;
    const place = Math.floor(row / (operator.complex ? 2 : 1));
    throw new InputError(
      `${nameOf(file, 'the null space')}: vector ${k + 1} is no null vector: row ${place} (counted from 0) of A times it is not zero`,
    );
  });
  return vectors;
}

/** The first row of A v that is not zero, against the largest entry of v; −1 if there is none. */
function firstRowThatSees(operator: Operator, v: Float64Array): number {
  const largest = v.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const { rows, rowStarts, columnIndices, values } = operator.toSparse!();
  for (let row = 0; row < rows; row++) {
    let [sum, terms] = [0, 0];
    for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
      sum += values[k] * v[columnIndices[k]];
      terms += Math.abs(values[k]);
    }
    if (Math.abs(sum) > NULL * largest * terms) return row;
  }
  return -1;
}
