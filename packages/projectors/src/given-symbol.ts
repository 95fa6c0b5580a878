import {
  type BlockSymbol,
  defineComponent,
  type FileInput,
  InputError,
  Matrix,
  type Projector,
  readSymbol,
} from '@symgrid/sdk';
import { BOUNDARY } from './options.js';

const MAX_OFFSET = 64;

export const givenSymbol = defineComponent({
  name: 'symbol',
  help: "a user's symbol p; a scalar one acts on each component",
  options: {
    file: {
      type: 'any',
      inCode: 'FileInput | BlockSymbol',
      help: 'the symbol file of p, with square or rectangular blocks',
    },
    halve: {
      type: 'boolean',
      default: true,
      help: 'halve the grid; if false, a rectangular p only shrinks the blocks',
    },
    boundary: BOUNDARY,
  },
  create({ file, halve, boundary }): Projector {
    if (file === undefined) throw new InputError('the projector "symbol" needs -pc_mg_projector_file FILE');
    const p = 'coefficients' in Object(file) ? (file as BlockSymbol) : readSymbol(file as FileInput);
    if (p !== file && p.coefficients.some(({ offset }) => offset.some((j) => Math.abs(j) > MAX_OFFSET)))
      throw new InputError(`an offset of a projector's symbol may be at most ${MAX_OFFSET} in size`);
    // p filters every direction in which it varies, so each of those is halved, however short it has become.
    const varies = Array.from(
      { length: p.dimension },
      (_, k) => halve && p.coefficients.some(({ offset }) => offset[k] !== 0),
    );
    return {
      setUp: (level) => ({
        symbol: p.rows * p.columns === 1 ? p.times(Matrix.identity(level.grid.blockSize)) : p,
        halve: varies,
        factors: level.factors,
        boundary,
        zero: level.minima()[0],
      }),
    };
  },
});
