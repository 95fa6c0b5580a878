import type { Plugin } from '@symgrid/core';
import { fem } from './fem.js';
import { staggeredDg } from './staggered-dg.js';
import { symbolProblem } from './symbol-problem.js';

export const problemsPlugin: Plugin = {
  name: 'problems',
  problems: [fem, staggeredDg, symbolProblem],
  defaults: { problem: 'fem' },
};
