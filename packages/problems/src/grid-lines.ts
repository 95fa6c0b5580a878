// Where the elements of each direction begin and end.
import { InputError, type OptionValues, perDirection } from '@symgrid/sdk';
import { arrayOf } from './cell-values.js';
import { BLOCKS, blocksOf } from './grid-options.js';

export const LINE_OPTIONS = {
  grid_lines: {
    type: 'any',
    inCode: 'FileInput | ArrayLike<number> | readonly (FileInput | ArrayLike<number>)[]',
    help: 'the ends of the elements, ascending: .npy files with commas between them, or lists; one for each direction, or for all',
  },
  grading: {
    type: 'numbers',
    positive: true,
    help: 'how many times as long the last element of each direction is as the first; they grow by a constant factor',
  },
} as const;

type LineOptions = OptionValues<typeof LINE_OPTIONS> & {
  readonly dim: number;
  readonly n: readonly number[];
  readonly length: readonly number[] | undefined;
};

/** By default they divide the unit cube evenly. */
export function gridLinesOf(options: LineOptions): number[][] {
  const { dim, grid_lines: given, grading, length } = options;
  if (given === undefined) {
    const [ratios, sides] = [
      perDirection(grading ?? [1], dim, '-problem_grading'),
      perDirection(length ?? [1], dim, '-problem_length'),
    ];
    return blocksOf(options, 1).map((n, k) => graded(n, ratios[k], sides[k]));
  }
  if (grading || length)
    throw new InputError(`-problem_grid_lines leaves no room for -problem_${grading ? 'grading' : 'length'}`);
  const lines = perDirection(listsIn(given), dim, '-problem_grid_lines').map(checkedLines);
  const counts = lines.map((ends) => ends.length - 1);
  if (options.n !== BLOCKS.default && blocksOf(options).join() !== counts.join())
    throw new InputError(
      `-problem_grid_lines makes ${counts.join('×')} elements, but -problem_n is ${options.n.join(',')}`,
    );
  return lines;
}

export function evenLines(n: number, length: number): number[] {
  return Array.from({ length: n + 1 }, (_, i) => (i * length) / n);
}

function graded(n: number, ratio: number, length: number): number[] {
  if (ratio === 1 || n === 1) return evenLines(n, length);
  const rate = Math.log(ratio) / (n - 1);
  return Array.from({ length: n + 1 }, (_, i) => (length * Math.expm1(rate * i)) / Math.expm1(rate * n));
}

function listsIn(given: unknown): unknown[] {
  if (typeof given !== 'string') return Array.isArray(given) && typeof given[0] !== 'number' ? given : [given];
  const words = given.split(',').map((word) => word.trim());
  return words.every((word) => word !== '' && !Number.isNaN(Number(word))) ? [words.map(Number)] : words;
}

function checkedLines(given: unknown, direction: number): number[] {
  const label =
    typeof given === 'string' ? `-problem_grid_lines ${given}` : `-problem_grid_lines of direction ${direction}`;
  const { shape, values } = arrayOf(label, given);
  if (values.length < 2 || !shape.includes(values.length))
    throw new InputError(
      `${label}: a list of at least two numbers is needed, but the array is ${shape.join('×') || 'one number'}`,
    );
  const bad = values.findIndex((x, i) => !Number.isFinite(x) || (i > 0 && x <= values[i - 1]));
  if (bad >= 0)
    throw new InputError(
      `${label}: entry ${bad} (counted from 0) is ${values[bad]}, but they must be finite and ascend`,
    );
  return Array.from(values);
}
