import type { Plugin } from '@symgrid/core';
import { aggregation } from './aggregation.js';
import { algebraic } from './algebraic/projector.js';
import { auto } from './auto.js';
import { blackbox } from './blackbox.js';
import { bspline } from './bspline.js';
import { compatible } from './compatible.js';
import { eigenvector } from './eigenvector.js';
import { geometric, q1 } from './finite-elements.js';
import { givenSymbol } from './given-symbol.js';
import { grouping } from './grouping.js';
import { pz } from './pz.js';

export const projectorsPlugin: Plugin = {
  name: 'projectors',
  projectors: [
    auto,
    pz,
    bspline,
    geometric,
    q1,
    blackbox,
    eigenvector,
    compatible,
    grouping,
    aggregation,
    algebraic,
    givenSymbol,
  ],
  defaults: { projector: 'auto' },
};
