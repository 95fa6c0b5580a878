import type { Plugin } from '../framework/plugins/plugin.js';
import type { HierarchyRules } from '../framework/represented.js';
import { coarsest } from './coarsest.js';
import { defaultPlan } from './plan.js';
import { singleIsHarmless } from './precision.js';

export const defaultsPlugin: Plugin = {
  name: 'defaults',
  plan: (_, situation) => defaultPlan(situation),
  hierarchyRules: { coarsest, singleIsHarmless } satisfies HierarchyRules,
};
