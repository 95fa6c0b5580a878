import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import { normOf } from '../operators/levels.js';
import type { Measure } from './driver.js';
import type { Pipeline } from './pipeline.js';

export const NORM_TYPES = ['unpreconditioned', 'preconditioned', 'natural', 'none'] as const;

export interface Norms {
  readonly ofRhs: Measure;
  readonly ofResidual: Measure;
  /** ‖b − Ax‖₂ now. Only where x is watched. */
  trueResidual(): number;
}

/** The preconditioned norms ‖Mr‖ and √(rᴴMr) cost a residual and a preconditioning of their own. */
export function createNorms(pipeline: Pipeline, type: (typeof NORM_TYPES)[number], watched: boolean): Norms {
  const { level, preconditioner, x, b } = pipeline;
  const [r, z] = Array.from({ length: watched ? 2 : 0 }, () => level.vector());
  const residual = (): HeapVector => {
    level.residual(x, b, r);
    return r;
  };
  const weighted = (v: HeapVector): number => {
    preconditioner.apply(v, z);
    return Math.sqrt(Math.abs(level.dot(type === 'natural' ? v : z, z)));
  };
  const trueResidual = (): number => normOf(level, residual());
  if (type === 'none') return { ofRhs: (norm) => norm, ofResidual: () => undefined, trueResidual };
  if (type === 'unpreconditioned') return { ofRhs: (norm) => norm, ofResidual: (norm) => norm, trueResidual };
  return { ofRhs: () => weighted(b), ofResidual: () => weighted(residual()), trueResidual };
}
