import type { Operator } from '../../framework/interfaces.js';
import { stencilOf, type StencilOperator } from '../operators/stencil-operator.js';
import { varyingOf } from '../operators/varying-operator.js';
import type { Workspace } from '../runtime/workspace.js';
import type { Precision } from '../kernels/tables.js';
import type { HeapLevel } from './heap-level.js';
import { PlainLevel } from './plain-level.js';
import { StencilLevel } from './stencil-level.js';
import { VaryingLevel } from './varying/level.js';

/** Only compiled passes can run in single precision. */
export function createLevel(workspace: Workspace, operator: Operator, precision: Precision = 'double'): HeapLevel {
  const varying = varyingOf(operator);
  if (varying) return new VaryingLevel(workspace, varying, precision, createLevel);
  return stencilOf(operator)
    ? new StencilLevel(workspace, operator as StencilOperator, precision, createLevel)
    : new PlainLevel(workspace, operator, createLevel);
}
