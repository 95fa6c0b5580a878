import type { Plugin } from '@symgrid/core';
import { pz } from './pz.js';

export const projectorsPlugin: Plugin = { name: 'projectors', projectors: [pz], defaults: { projector: 'pz' } };
