// A smoother that asks a service for its weight. A program may register another service in a solver's container.
import { defineComponent, type Level, type Plugin } from 'symgrid';

export interface Weights {
  of(level: Level): number;
}
export const WEIGHTS = Symbol('weights');

const weighted = defineComponent({
  kind: 'smoother',
  name: 'weighted',
  help: 'Jacobi, with the weight that a service gives',
  create(_, container) {
    const weights = container.resolve<Weights>(WEIGHTS);
    return { setUp: (level) => level.relaxation({ order: 'simultaneous', omega: weights.of(level) }) };
  },
});

export default {
  name: 'with-a-service',
  smoothers: [weighted],
  configureContainer(container) {
    container.register<Weights>(WEIGHTS, { useValue: { of: (level) => 1.4 / level.roughSpectrum('point')[1] } });
  },
} satisfies Plugin;
