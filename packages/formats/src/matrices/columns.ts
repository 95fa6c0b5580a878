// A file's array as vectors of a system.
import { product } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import { nodeCount } from '@symgrid/algebra/stencils/grid';
import type { Operator } from '@symgrid/core/interfaces';
import type { Part } from '@symgrid/host/communicator';
import { caution } from '../files/files.js';
import type { Source } from '../files/source.js';
import { fits, isVector, type Variable } from './variable.js';

const MAX_COLUMNS = 2 ** 16;

export type Shape = Pick<Operator, 'size' | 'complex'>;

export interface Columns {
  readonly vectors: readonly Float64Array[];
  /** Whether each entry is re, im: always for a complex system, and for a real one if the file is complex. */
  readonly complex: boolean;
}

export function columnsOf(
  source: Source,
  variable: Variable,
  operator: Shape,
  { first, end }: Part = { first: 0, end: operator.size },
): Columns {
  const count = columnCount(variable, operator.size);
  if (count === 1) checkLayout(source, variable, operator);
  const parts = variable.complex ? 2 : 1;
  const values = variable.read(first * count, end * count);
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) {
    const entry = Math.floor(bad / parts);
    const column = count > 1 ? ` of column ${entry % count}` : '';
    throw new InputError(`entry ${first + Math.floor(entry / count)}${column} (counted from 0) is ${values[bad]}`);
  }
  // One vector that is complex only in its type is a vector of a real system.
  const complex =
    Boolean(operator.complex) || (variable.complex && (count > 1 || values.some((x, i) => i % 2 === 1 && x !== 0)));
  if (count === 1 && complex === variable.complex) return { vectors: [values], complex };
  const stride = complex ? 2 : 1;
  const vectors = Array.from({ length: count }, (_, column) => {
    const vector = new Float64Array(stride * (end - first));
    for (let i = 0; i < end - first; i++) {
      vector[stride * i] = values[parts * (i * count + column)];
      if (complex && variable.complex) vector[2 * i + 1] = values[2 * (i * count + column) + 1];
    }
    return vector;
  });
  return { vectors, complex };
}

/** An array is flattened with its last index fastest, which is the order of the unknowns only if it has the grid's shape. */
function checkLayout(
  source: Source,
  { shape }: Variable,
  { size, model, grid = model?.unknowns ? undefined : model?.operator.grid }: Partial<Operator>,
): void {
  if (!grid || grid.size !== size) return;
  const [given, own] = [shape, [...grid.axes.map(nodeCount), grid.components]].map((all) => all.filter((n) => n > 1));
  const strides = (lengths: number[]): number[] => lengths.map((_, k) => product(lengths.slice(k)));
  // Directions that are joined keep the order.
  if (strides(given).every((stride) => strides(own).includes(stride))) return;
  const mismatch = `the array is ${shape.join('×')}, but the grid has ${own.join('×')} unknowns`;
  if (given.toSorted().join() === own.toSorted().join()) throw new InputError(`${mismatch}; it may need a transpose`);
  caution(source, `${mismatch}; it is read row by row`);
}

function columnCount(variable: Variable, size: number): number {
  const { shape } = variable;
  if (isVector(variable, size)) return 1;
  if (fits(variable, size)) {
    if (shape[1] > MAX_COLUMNS) throw new InputError(`it has ${shape[1]} columns, and the limit is ${MAX_COLUMNS}`);
    return shape[1];
  }
  if (shape.filter((length) => length > 1).length < 2)
    throw new InputError(`the vector has ${product(shape)} entries, but the system has ${size} unknowns`);
  const advice =
    product(shape) === size
      ? 'save it as one column, in the order of the unknowns'
      : shape.length === 2 && shape[1] === size
        ? 'vectors are columns, so transpose it'
        : 'each needs a row';
  throw new InputError(`the array is ${shape.join('×')}, but the system has ${size} unknowns; ${advice}`);
}
