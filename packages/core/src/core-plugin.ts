import { bcgs } from './krylov/bcgs.js';
import { cg } from './krylov/cg.js';
import { fgmres, gmres } from './krylov/gmres.js';
import { minres } from './krylov/minres.js';
import { preonly, richardson } from './krylov/richardson.js';
import { multigrid } from './multigrid/multigrid.js';
import type { Plugin } from './plugins/plugin.js';
import { cholesky } from './preconditioners/cholesky.js';
import { jacobi, none, pbjacobi, sor } from './preconditioners/relaxation.js';
import { shell } from './preconditioners/shell.js';

/** The outer methods and preconditioners. */
export const corePlugin: Plugin = {
  name: 'core',
  methods: [cg, richardson, minres, gmres, fgmres, bcgs, preonly],
  preconditioners: [multigrid, none, jacobi, pbjacobi, sor, cholesky, shell],
  defaults: { method: 'cg', preconditioner: 'mg' },
};
