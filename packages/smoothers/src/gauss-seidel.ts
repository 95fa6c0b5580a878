// Smoothers that solve for one patch after another, each seeing the updates before it.
import { type Component, defineComponent, type RelaxationOptions, type Smoother } from '@symgrid/sdk';

const OMEGA = { type: 'number', positive: true, max: 2, default: 1, help: 'the weight' } as const;

function successive(name: string, help: string, relaxation: RelaxationOptions): Component<Smoother> {
  return defineComponent({
    name,
    help,
    options: { omega: OMEGA },
    create: ({ omega }): Smoother => ({ setUp: (level) => level.relaxation({ ...relaxation, omega }) }),
  });
}

export const gaussSeidel = successive('gauss_seidel', 'one unknown after another, in their natural order', {
  order: 'natural',
});

export const redBlack = successive(
  'red_black',
  'the blocks of one colour of a chessboard, and then those of the other',
  {
    patch: 'block',
    order: 'coloured',
    redBlack: true,
  },
);

export const sor = successive('sor', 'successive over-relaxation: gauss_seidel, with a weight', { order: 'natural' });

export const blockGaussSeidel = successive('block_gauss_seidel', 'one block after another, in their natural order', {
  patch: 'block',
  order: 'natural',
});

export const vertexPatch = defineComponent({
  name: 'vertex_patch',
  help: 'overlapping patches of the blocks round each vertex, by colours',
  options: {
    omega: OMEGA,
    width: { type: 'integer', min: 2, max: 32, help: 'the blocks across a patch; by default 2' },
    stride: { type: 'integer', min: 1, help: 'the blocks from one patch to the next, a power of two; by default 1' },
  },
  create: (options): Smoother => ({
    setUp: (level) => level.relaxation({ patch: 'vertex', order: 'coloured', ...options }),
  }),
});

export const line = successive('line', 'whole lines of blocks along the last direction, by colours', {
  whole: 'lines',
  order: 'coloured',
});

export const plane = defineComponent({
  name: 'plane',
  help: 'whole planes along the last two directions of three, by colours; each gets one cycle with line relaxation',
  create: (): Smoother => ({ setUp: (level) => level.relaxation({ whole: 'planes', order: 'coloured' }) }),
});

export const colouredGaussSeidel = defineComponent({
  name: 'coloured_gauss_seidel',
  help: 'the blocks of one colour at a time, which vectorises and runs in parallel',
  options: {
    omega: OMEGA,
    patch: {
      type: 'choice',
      choices: ['block', 'point'],
      default: 'block',
      help: 'solve for a whole block, or for its unknowns in turn',
    },
  },
  create: ({ omega, patch }): Smoother => ({ setUp: (level) => level.relaxation({ patch, order: 'coloured', omega }) }),
});

export const ssor = defineComponent({
  name: 'ssor',
  help: 'symmetric SOR: a forward sweep and a backward one',
  options: { omega: OMEGA },
  create: ({ omega }): Smoother => ({
    setUp(level) {
      const { sweep, adjoint } = level.relaxation({ order: 'natural', omega });
      return {
        sweep(x, b) {
          sweep(x, b);
          adjoint(x, b);
        },
      };
    },
  }),
});
