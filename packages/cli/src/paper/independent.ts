import type { Counts } from './counts.js';

/** The counts of a separate SciPy implementation of the 2D tables. In 1D it agrees with the paper in every cell. */
export const INDEPENDENT: Counts = {
  'vcycle-q2-2d': {
    '7': [69, 32, 23, 20, 20],
    '15': [168, 42, 26, 22, 21],
    '31': [427, 50, 27, 23, 22],
    '63': [1153, 58, 27, 23, 22],
    '127': [null, 66, 28, 23, 23],
    '255': [null, 72, 28, 23, 24],
  },
  'vcycle-q3-2d': {
    '7': [169, 60, 52, 50, 51],
    '15': [445, 66, 56, 57, 58],
    '31': [1197, 72, 59, 60, 61],
    '63': [3344, 77, 59, 60, 61],
    '127': [null, 83, 59, 60, 61],
  },
  'vcycle-dg': {
    '7': [13, 13, 13, 13, 13],
    '15': [20, 14, 14, 15, 15],
    '31': [37, 15, 15, 16, 17],
    '63': [83, 16, 16, 18, 19],
    '127': [null, 17, 16, 19, 21],
  },
};
