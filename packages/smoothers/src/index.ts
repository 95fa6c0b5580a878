import type { Plugin } from '@symgrid/core';
import { gaussSeidel } from './gauss-seidel.js';
import { jacobi } from './jacobi.js';
import { richardson } from './richardson.js';

export const smoothersPlugin: Plugin = {
  name: 'smoothers',
  smoothers: [richardson, jacobi, gaussSeidel],
  defaults: { smoother: 'gauss_seidel' },
};
