import type { Plugin } from '@symgrid/core/plugins/plugin';
import { fieldsplit } from './fieldsplit/fieldsplit.js';
import { gamg, hypre } from './algebraic-names.js';
import { circulant, tau } from './algebras.js';
import { cholesky, lu, redundant, svd } from './direct.js';
import { bjacobi, icc, ilu } from './incomplete.js';
import { jacobi, none, pbjacobi, sor } from './relaxation.js';
import { shell } from './shell.js';

/** These serve indefinite matrices too, where CG would fail. */
const GENERAL = [lu, ilu, bjacobi, redundant, svd].map((component) => ({ ...component, outerMethod: 'gmres' }));

/** A plugin may have had one of these names before symgrid did, and keeps it. */
const YIELDING = [...GENERAL, { ...fieldsplit, outerMethod: 'fgmres' }, icc, gamg, hypre, circulant, tau].map(
  (component) => ({
    ...component,
    yields: true,
  }),
);

export const preconditionersPlugin: Plugin = {
  name: 'preconditioners',
  preconditioners: [none, jacobi, pbjacobi, sor, cholesky, shell, ...YIELDING],
};
