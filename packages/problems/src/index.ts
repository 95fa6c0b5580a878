import type { Plugin } from '@symgrid/core';
import { bsplines } from './bsplines.js';
import { elasticity } from './elasticity.js';
import { fem } from './fem.js';
import { laplaceFd } from './laplace-fd.js';
import { matrixProblem } from './matrix-problem.js';
import { staggeredDg } from './staggered-dg.js';
import { symbolProblem } from './symbol-problem.js';

export const problemsPlugin: Plugin = {
  name: 'problems',
  problems: [fem, staggeredDg, laplaceFd, bsplines, elasticity, symbolProblem, matrixProblem],
  defaults: { problem: 'fem' },
};
