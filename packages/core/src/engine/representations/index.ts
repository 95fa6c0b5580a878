import type { Plugin } from '../../framework/plugins/plugin.js';
import { denseRepresentation } from './dense.js';
import { functionRepresentation } from './function.js';
import { rowsRepresentation } from './rows.js';
import { stencilRepresentation } from './stencil.js';
import { varyingRepresentation } from './varying.js';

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
