import type { Operator } from '../../framework/interfaces.js';
import { denseOf } from '../operators/dense-operator.js';
import { matrixOf } from '../operators/sparse-operator.js';
import { stencilOf, type StencilOperator } from '../operators/stencil-operator.js';
import { varyingOf } from '../operators/varying-operator.js';
import type { Workspace } from '../runtime/workspace.js';
import type { Precision } from '../kernels/tables.js';
import { DenseLevel } from './dense-level.js';
import type { HeapLevel } from './heap-level.js';
import { PlainLevel } from './plain-level.js';
import { SparseLevel } from './sparse-level.js';
import { StencilLevel } from './stencil-level.js';
import { VaryingLevel } from './varying/level.js';

/** Wasm needs a copy of a matrix in its memory, and a whole hierarchy must fit there. */
const MOST_COPIED_ENTRIES = 6e7;

/** Only compiled passes can run in single precision. */
export function createLevel(workspace: Workspace, operator: Operator, precision: Precision = 'double'): HeapLevel {
  const varying = varyingOf(operator);
  if (varying) return new VaryingLevel(workspace, varying, precision, createLevel);
  if (stencilOf(operator)) return new StencilLevel(workspace, operator as StencilOperator, precision, createLevel);
  const dense = denseOf(operator);
  if (dense) return new DenseLevel(workspace, dense, createLevel);
  const matrix = matrixOf(operator);
  return matrix && (workspace.backend.addressOf || matrix.values.length <= MOST_COPIED_ENTRIES)
    ? new SparseLevel(workspace, operator, matrix, createLevel)
    : new PlainLevel(workspace, operator, createLevel);
}
