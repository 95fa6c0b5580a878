import { defineComponent, type Smoother } from '@symgrid/core';

export const gaussSeidel = defineComponent({
  name: 'gauss_seidel',
  help: 'one unknown after another, in their natural order',
  options: { omega: { type: 'number', positive: true, max: 2, default: 1, help: 'the weight' } },
  create: ({ omega }): Smoother => ({ setUp: (level) => level.relaxation({ order: 'natural', omega }) }),
});
