import { InputError } from '@symgrid/algebra/errors';
import type { RelaxationOptions, SolverLevel } from '@symgrid/core/interfaces';

/** Names a plugin's mistake, on a level that runs or one that is analysed. */
export function checkRelaxation(options: RelaxationOptions, { grid, size }: Pick<SolverLevel, 'grid' | 'size'>): void {
  const { order, patch = 'point', whole = 'lines', patches, shapes, nearSides, weights, diagonal } = options ?? {};
  const count = shapes ? grid?.blockSize : size;
  const mistakes = [
    !['simultaneous', 'natural', 'coloured'].includes(order) &&
      "a relaxation needs an order: 'simultaneous', 'natural' or 'coloured'",
    !(['point', 'block', 'vertex'].includes(patch) && ['lines', 'planes'].includes(whole)) &&
      "a relaxation's patch is 'point', 'block' or 'vertex', and its whole is 'lines' or 'planes'",
    patches !== undefined && !Array.isArray(patches) && 'patches must be a list, with a list of unknowns for each',
    shapes &&
      (patches || options.whole || !grid) &&
      'shapes need an operator with a grid, and go with neither patches nor whole',
    !patches && !shapes && (weights ?? diagonal) !== undefined && 'weights and diagonal go with patches or shapes',
    weights &&
      (weights.length !== count || !Array.from(weights).every(Number.isFinite)) &&
      `weights must be ${count} numbers`,
    nearSides !== undefined &&
      !(shapes && Number.isInteger(nearSides) && nearSides > 0) &&
      'nearSides is a number of blocks, and goes with shapes',
    diagonal !== undefined && !(diagonal > 0 && diagonal < Infinity) && 'diagonal must be a positive number',
  ];
  const mistake = mistakes.find(Boolean);
  if (mistake) throw new InputError(mistake);
}
