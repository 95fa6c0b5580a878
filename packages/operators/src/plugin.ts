import type { Plugin } from '@symgrid/core/plugins/plugin';
import { denseRepresentation } from './dense/representation.js';
import { functionRepresentation } from './function/representation.js';
import { rowsRepresentation } from './rows/representation.js';
import { stencilRepresentation } from './stencil/representation.js';
import { varyingRepresentation } from './varying/representation.js';

export const operatorsPlugin: Plugin = {
  name: 'operators',
  representations: [
    stencilRepresentation,
    varyingRepresentation,
    rowsRepresentation,
    denseRepresentation,
    functionRepresentation,
  ],
  defaults: { representation: 'function' },
};
