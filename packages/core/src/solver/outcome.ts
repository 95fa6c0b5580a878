import type { Reason } from '../interfaces.js';

/** The residual that was tested after an iteration. */
export interface IterationEvent {
  /** 0 is the first guess. */
  readonly iteration: number;
  readonly residualNorm: number;
  readonly relativeResidual: number;
}

export interface Outcome {
  readonly reason: Reason;
  readonly iterations: number;
  /** ‖b − Ax‖₂, and its ratio to ‖b‖₂. */
  readonly residualNorm: number;
  readonly relativeResidual: number;
}

/** What a failure's reason does not tell. `share` is a part of b, in the norm that is tested, or for `uncertainty` of x. */
export interface Trouble {
  readonly kind: 'rounding' | 'stagnation' | 'slowness' | 'uncertainty' | 'inconsistency' | 'input' | 'range';
  readonly share: number;
}

export interface Ending extends Outcome {
  readonly trouble?: Trouble;
}

export type Run = Generator<IterationEvent, Ending, boolean>;
