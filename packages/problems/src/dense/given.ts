// The dense Toeplitz matrices that users bring.
import {
  defineComponent,
  denseToeplitz,
  type FileInput,
  InputError,
  parseFormula,
  perDirection,
  type Problem,
  type SymbolFunction,
} from '@symgrid/sdk';
import { BLOCKS, UNBOUNDED } from '../grid-options.js';

const ARRAY = 'FileInput | ArrayLike<number>';

export const toeplitzProblem = defineComponent({
  name: 'toeplitz',
  help: "a user's dense Toeplitz matrix, by its first column",
  selectedBy: 'toeplitz_column',
  optionPrefix: '',
  options: {
    toeplitz_column: {
      type: 'any',
      inCode: ARRAY,
      help: 'a file with the first column, in any format of -rhs; an array of 2 or 3 dimensions has that many levels',
    },
    toeplitz_row: {
      type: 'any',
      inCode: ARRAY,
      help: 'a file with the first row; by default the conjugate of the column',
    },
    toeplitz_block_size: {
      type: 'integer',
      min: 1,
      max: 1024,
      help: 'the size of the blocks that the arrays hold in their last two dimensions',
    },
    toeplitz_centred: {
      type: 'boolean',
      default: false,
      help: 'the column holds all 2n − 1 offsets in each direction, with 0 in the middle',
    },
    problem_bc: UNBOUNDED,
  },
  create(options): Problem {
    const { toeplitz_column: column, toeplitz_block_size: blockSize, toeplitz_centred: centred } = options;
    if (column === undefined) throw new InputError('the problem "toeplitz" needs -toeplitz_column FILE');
    const [row, periodic] = [options.toeplitz_row as FileInput | undefined, options.problem_bc === 'periodic'];
    return { operator: denseToeplitz(column as FileInput, { row, blockSize, centred, periodic }) };
  },
});

export const formulaProblem = defineComponent({
  name: 'formula',
  help: 'the dense Toeplitz or circulant matrix of a function f(θ)',
  selectedBy: 'symbol_formula',
  optionPrefix: '',
  options: {
    symbol_formula: {
      type: 'any',
      inCode: 'string | SymbolFunction',
      help: 'f on [−π, π], as a formula in t, or in t1, t2 and t3',
    },
    problem_n: BLOCKS,
    problem_bc: UNBOUNDED,
  },
  create({ symbol_formula: formula, problem_n: blocks, problem_bc: bc }): Problem {
    if (formula === undefined)
      throw new InputError('the problem "formula" needs -symbol_formula, such as "abs(t)^1.5"');
    const f = typeof formula === 'function' ? (formula as SymbolFunction) : parseFormula(String(formula));
    const n = perDirection(blocks, Math.max(f.length, blocks.length), '-problem_n');
    const operator = denseToeplitz(f, { n, periodic: bc === 'periodic' });
    return { operator, ...(operator.structure && { warnings: [operator.structure] }) };
  },
});
