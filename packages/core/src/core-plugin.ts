import { cg } from './krylov/cg.js';
import { preonly, richardson } from './krylov/richardson.js';
import { multigrid } from './multigrid/multigrid.js';
import type { Plugin } from './plugins/plugin.js';
import { cholesky } from './preconditioners/cholesky.js';

/** The outer methods and preconditioners. */
export const corePlugin: Plugin = {
  name: 'core',
  methods: [cg, richardson, preonly],
  preconditioners: [multigrid, cholesky],
  defaults: { method: 'cg', preconditioner: 'mg' },
};
