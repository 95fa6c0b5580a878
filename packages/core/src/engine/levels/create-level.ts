import type { Operator } from '../../framework/interfaces.js';
import { stencilOf, type StencilOperator } from '../operators/stencil-operator.js';
import type { Workspace } from '../runtime/workspace.js';
import type { Precision } from '../kernels/tables.js';
import type { HeapLevel } from './heap-level.js';
import { PlainLevel } from './plain-level.js';
import { StencilLevel } from './stencil-level.js';

/** Only a stencil can run in single precision. */
export function createLevel(workspace: Workspace, operator: Operator, precision: Precision = 'double'): HeapLevel {
  return stencilOf(operator)
    ? new StencilLevel(workspace, operator as StencilOperator, precision)
    : new PlainLevel(workspace, operator);
}
