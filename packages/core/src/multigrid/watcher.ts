// Lets the playground see inside a cycle.
import type { DependencyContainer } from 'tsyringe';
import { lengthOf } from '../operators/entries.js';
import type { SolverLevel, Vector } from '../interfaces.js';
import { resolve, token } from '../plugins/tokens.js';
import type { Stage } from './cycles.js';

/** Gets the finest level's x after each step of a cycle. */
export type Watcher = (step: 'smoothing' | 'the coarse correction' | 'smoothing again', x: Float64Array) => void;

export const WATCHER = token<Watcher>('watcher');

export function watched(
  container: DependencyContainer,
  stages: readonly Stage[],
  finest: SolverLevel,
): readonly Stage[] {
  if (stages.length === 0 || !container.isRegistered(WATCHER, true)) return stages;
  const [watcher, { down, up }] = [resolve(container, WATCHER), stages[0]];
  const show = (step: Parameters<Watcher>[0], x: Vector): void => {
    const values = new Float64Array(lengthOf(finest.operator));
    finest.read(x, values);
    watcher(step, values);
  };
  return stages.with(0, {
    ...stages[0],
    down(x, b) {
      down(x, b);
      show('smoothing', x);
    },
    up(x, b) {
      show('the coarse correction', x);
      up(x, b);
      show('smoothing again', x);
    },
  });
}
