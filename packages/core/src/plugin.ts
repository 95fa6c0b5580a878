import type { Plugin } from './plugins/plugin.js';
import { bcgs } from './krylov/bcgs.js';
import { cg } from './krylov/cg.js';
import { fgmres, gmres } from './krylov/gmres.js';
import { minres } from './krylov/minres.js';
import { preonly, richardson } from './krylov/richardson.js';
import { multigrid } from './multigrid/multigrid.js';

/** The outer methods and multigrid. */
export const corePlugin: Plugin = {
  name: 'core',
  methods: [cg, richardson, minres, gmres, fgmres, bcgs, preonly],
  preconditioners: [multigrid],
  defaults: { method: 'cg', preconditioner: 'mg' },
};
