import type { Plugin } from '@symgrid/sdk';
import { bsplines } from './bsplines.js';
import { convectionDiffusion } from './convection-diffusion.js';
import { curlCurl } from './curl-curl.js';
import { fractional } from './dense/fractional.js';
import { formulaProblem, toeplitzProblem } from './dense/given.js';
import { integroDifferential } from './dense/integro-differential.js';
import { elasticity } from './elasticity.js';
import { fem } from './fem.js';
import { interiorPenalty } from './interior-penalty.js';
import { laplaceFd } from './laplace-fd.js';
import { matrixProblem } from './matrix-problem.js';
import { staggeredDg } from './staggered-dg.js';
import { stokes } from './stokes/problem.js';
import { symbolProblem } from './symbol-problem.js';

export const problemsPlugin: Plugin = {
  name: 'problems',
  problems: [
    fem,
    staggeredDg,
    laplaceFd,
    bsplines,
    elasticity,
    // A plugin may have had one of these names first, and keeps it.
    ...[
      interiorPenalty,
      curlCurl,
      convectionDiffusion,
      stokes,
      fractional,
      integroDifferential,
      { ...toeplitzProblem, alsoSelectedBy: 'toeplitz_row' },
      formulaProblem,
    ].map((problem) => ({ ...problem, yields: true })),
    symbolProblem,
    matrixProblem,
  ],
  defaults: { problem: 'fem' },
};
