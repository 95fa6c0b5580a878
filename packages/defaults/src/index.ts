import type { Plugin } from '@symgrid/core/plugins/plugin';
import type { HierarchyRules } from '@symgrid/core/operators/table';
import { coarsest } from './coarsest.js';
import { defaultPlan } from './plan.js';
import { singleIsHarmless } from './precision.js';
import { auto as projector } from './projector/auto.js';
import { auto as smoother } from './smoother/auto.js';

export const defaultsPlugin: Plugin = {
  name: 'defaults',
  projectors: [projector],
  smoothers: [smoother],
  defaults: { projector: 'auto', smoother: 'auto' },
  plan: (_, situation) => defaultPlan(situation),
  hierarchyRules: { coarsest, singleIsHarmless } satisfies HierarchyRules,
};
