import type { Plugin } from '@symgrid/sdk';
import { braessSarazin } from './braess-sarazin.js';
import { chebyshev, chebyshevMethod } from './chebyshev.js';
import {
  blockGaussSeidel,
  colouredGaussSeidel,
  gaussSeidel,
  line,
  plane,
  redBlack,
  sor,
  ssor,
  vertexPatch,
} from './gauss-seidel.js';
import { blockJacobi, jacobi } from './jacobi.js';
import { richardson } from './richardson.js';
import { vanka } from './vanka.js';

export const smoothersPlugin: Plugin = {
  name: 'smoothers',
  smoothers: [
    richardson,
    jacobi,
    blockJacobi,
    chebyshev,
    gaussSeidel,
    sor,
    ssor,
    blockGaussSeidel,
    colouredGaussSeidel,
    vertexPatch,
    // A plugin may have had the name of one that yields first, and keeps it.
    ...[redBlack, line, plane, vanka, braessSarazin].map((smoother) => ({ ...smoother, yields: true })),
  ],
  methods: [chebyshevMethod],
};
