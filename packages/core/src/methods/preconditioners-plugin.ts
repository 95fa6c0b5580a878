import type { Plugin } from '../framework/plugins/plugin.js';
import { fieldsplit } from './fieldsplit/fieldsplit.js';
import { gamg, hypre } from './multigrid/algebraic-names.js';
import { circulant, tau } from './preconditioners/algebras.js';
import { cholesky, lu, redundant, svd } from './preconditioners/direct.js';
import { bjacobi, icc, ilu } from './preconditioners/incomplete.js';
import { jacobi, none, pbjacobi, sor } from './preconditioners/relaxation.js';
import { shell } from './preconditioners/shell.js';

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
