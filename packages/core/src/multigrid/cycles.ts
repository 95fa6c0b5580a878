import type { Level, Vector } from '../interfaces.js';

type Step = (first: Vector, second: Vector) => void;

/** A level that has a coarser one below it. `coarseX` and `coarseB` belong to that one. */
export interface Stage {
  readonly level: Pick<Level, 'clear'>;
  readonly down: Step;
  readonly up: Step;
  /** The smoothing where no coarse correction comes between. */
  readonly alone: Step;
  readonly residual: (x: Vector, b: Vector, r: Vector) => void;
  readonly restrict: Step;
  readonly prolong: Step;
  readonly r: Vector;
  readonly coarseX: Vector;
  readonly coarseB: Vector;
}

export type CycleShape = 'v' | 'w' | 'f';

/** The ways to walk a hierarchy. Each improves x towards A⁻¹b from a given depth down; depth 0 is the finest. */
export class Cycles {
  constructor(
    private readonly stages: readonly Stage[],
    private readonly solveCoarsest: Step,
    private readonly shape: CycleShape,
  ) {}

  multiplicative(depth: number, x: Vector, b: Vector, shape = this.shape): void {
    if (depth === this.stages.length) return this.solveCoarsest(x, b);
    const stage = this.stages[depth];
    const { coarseX, coarseB } = stage;
    descend(stage, x, b);
    this.multiplicative(depth + 1, coarseX, coarseB, shape);
    if (shape !== 'v' && depth + 1 < this.stages.length)
      this.multiplicative(depth + 1, coarseX, coarseB, shape === 'f' ? 'v' : 'w');
    ascend(stage, x, b);
  }

  /** Every level smooths its own restriction of b, and the results are summed. x starts as zero. */
  additive(depth: number, x: Vector, b: Vector): void {
    if (depth === this.stages.length) return this.solveCoarsest(x, b);
    const stage = this.handDown(depth, b);
    this.additive(depth + 1, stage.coarseX, stage.coarseB);
    stage.alone(x, b);
    stage.prolong(stage.coarseX, x);
  }

  /** Each level starts from the solution of the one below, and runs a cycle. x starts as zero. */
  full(depth: number, x: Vector, b: Vector): void {
    if (depth < this.stages.length) {
      const stage = this.handDown(depth, b);
      this.full(depth + 1, stage.coarseX, stage.coarseB);
      stage.prolong(stage.coarseX, x);
    }
    this.multiplicative(depth, x, b);
  }

  /** Like `full`, with smoothing in place of the cycle. */
  kaskade(depth: number, x: Vector, b: Vector): void {
    if (depth === this.stages.length) return this.solveCoarsest(x, b);
    const stage = this.handDown(depth, b);
    this.kaskade(depth + 1, stage.coarseX, stage.coarseB);
    ascend(stage, x, b);
  }

  private handDown(depth: number, b: Vector): Stage {
    const stage = this.stages[depth];
    stage.restrict(b, stage.coarseB);
    stage.level.clear(stage.coarseX);
    return stage;
  }
}

/** Smooths, and sets up the coarse problem. */
export function descend(stage: Stage, x: Vector, b: Vector): void {
  stage.down(x, b);
  stage.residual(x, b, stage.r);
  stage.restrict(stage.r, stage.coarseB);
  stage.level.clear(stage.coarseX);
}

/** Adds the coarse solution, and smooths. */
export function ascend(stage: Stage, x: Vector, b: Vector): void {
  stage.prolong(stage.coarseX, x);
  stage.up(x, b);
}
