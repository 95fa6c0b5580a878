import {
  type BlockSymbol,
  circulant,
  defineComponent,
  denseToeplitz,
  type FileInput,
  InputError,
  perDirection,
  type Problem,
  readSymbol,
  toeplitz,
} from '@symgrid/sdk';
import { BLOCKS, UNBOUNDED } from './grid-options.js';

/** A file with a larger offset is never compiled as a stencil. */
const WIDEST_STENCIL = 64;

export const symbolProblem = defineComponent({
  name: 'symbol',
  help: "the Toeplitz or circulant matrix of a user's symbol",
  selectedBy: 'symbol',
  optionPrefix: '',
  options: {
    symbol: { type: 'any', inCode: 'FileInput | BlockSymbol', help: 'a symbol file, in JSON or YAML' },
    problem_n: BLOCKS,
    problem_bc: UNBOUNDED,
  },
  create({ symbol, problem_n: blocks, problem_bc: bc }): Problem {
    if (symbol === undefined) throw new InputError('the problem "symbol" needs -symbol FILE');
    const f = 'coefficients' in Object(symbol) ? (symbol as BlockSymbol) : readSymbol(symbol as FileInput);
    const isWide =
      f !== symbol && f.coefficients.some(({ offset }) => offset.some((j) => Math.abs(j) > WIDEST_STENCIL));
    const [n, periodic] = [perDirection(blocks, f.dimension, '-problem_n'), bc === 'periodic'];
    return { operator: isWide ? denseToeplitz(f, { n, periodic }) : (periodic ? circulant : toeplitz)(f, n) };
  },
});
